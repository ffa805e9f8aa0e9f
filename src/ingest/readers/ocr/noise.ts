import type { Line, Word } from "tesseract.js";

/**
 * Tesseract's confidence, from 0 to 100. Texture misread as text averages well below the first, and real print above
 * the second.
 */
const MIN_LINE_CONFIDENCE = 45;
const SURE = 80;
/** One or two characters with less confidence than this are a speck or a piece of a ruled line. */
const MIN_SCRAP_CONFIDENCE = 35;
/**
 * If less than this share of what was recognised is print, the picture is a photograph, and only confident lines of
 * real words are kept.
 */
const MIN_PRINT_SHARE = 0.5;
/** With this many confidently read letters, a page counts as a document whatever else is on it. */
const DOCUMENT_LETTERS = 200;

const lettersIn = (words: Word[]) => words.reduce((sum, { text }) => sum + text.length, 0);
export const confidenceOf = (words: Word[]) =>
  words.reduce((sum, { text, confidence }) => sum + text.length * confidence, 0) / Math.max(1, lettersIn(words));
const isReal = ({ text, confidence }: Word) => confidence >= SURE && /[\p{L}\p{N}]{3}|\d[.,]\d|\p{Lo}/u.test(text);

export const isSure = ({ text, confidence }: Word): boolean => confidence >= SURE && /\d|\p{L}{3}/u.test(text);

function isPrint({ words }: Line): boolean {
  if (!words.some(({ text }) => /[\p{L}\p{N}]/u.test(text))) return false;
  const confidence = confidenceOf(words);
  return (
    confidence >= SURE ||
    words.some(isReal) ||
    (confidence >= MIN_LINE_CONFIDENCE && words.some(({ text }) => /\w{4}/.test(text)))
  );
}

/** Lines without what Tesseract made of photographs, stamps, specks and rules. */
export function withoutNoise(lines: Line[]): Line[] {
  const isRule = ({ text }: Word) => /^[|_\\]+$/.test(text);
  const isSpeck = ({ text, confidence }: Word) => text.length <= 2 && confidence < MIN_SCRAP_CONFIDENCE && text !== "•";
  const print = lines
    .map((line) => ({ ...line, words: line.words.filter((word) => !isRule(word) && !isSpeck(word)) }))
    .filter(isPrint);
  const all = lines.flatMap(({ words }) => words);
  const isDocument =
    lettersIn(all.filter(isReal)) > DOCUMENT_LETTERS ||
    lettersIn(print.flatMap(({ words }) => words)) > lettersIn(all) * MIN_PRINT_SHARE;
  if (!all.some(isReal)) return [];
  return isDocument ? print : print.filter(({ words }) => confidenceOf(words) >= SURE && words.some(isReal));
}
