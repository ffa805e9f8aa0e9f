import bidiFactory from "bidi-js";
import { isRightToLeft } from "./direction.js";
import type { Piece } from "./pieces.js";

const bidi = (bidiFactory as unknown as typeof bidiFactory.default)();

/** In type sizes: how far letters of one line differ in height, the gap that parts words, and the one that parts cells. */
const SAME_LINE = 0.5;
const WORD_GAP = 0.28;
const CELL_GAP = 0.7;
/** PDFium reports a vowel mark that its font does not map to Unicode as a phonetic modifier letter. */
const STRAY_MARK = /(?<=[\u0590-\u08FF])[\u02C0-\u02FF]/g;
/**
 * The Arabic ending "lan" is one glyph, whose three characters come in the wrong order. It only occurs at a word's end.
 */
const TURNED_ENDING = /اًل(?!\p{L})/u;
const HEBREW = /\p{sc=Hebrew}/u;
const ARABIC_MARK = "\u061C";
const BRACKETS = ["()", "[]", "{}"];

const isMark = ({ text }: Piece) => /^\p{M}/u.test(text);
const centreOf = ({ left, right }: Piece) => (left + right) / 2;

/**
 * Orders the letters of one glyph from left to right. They all have the same position, so they cannot be sorted by it.
 */
function withinGlyph(letters: Piece[]): Piece[] {
  if (letters.length === 1) return letters;
  // Arabic's ligatures with lam come in either order, and lam is always the first to be read.
  if (/^(ل\p{M}*[اأإآ]|الله)/u.test(letters.map(({ text }) => text).join(""))) return letters.toReversed();
  const rank = ({ text }: Piece) => (isRightToLeft(text) ? 0 : text === " " ? 1 : 2);
  return letters.toSorted((a, b) => rank(a) - rank(b));
}

/** A line's letters from left to right, each with its vowel marks. */
function asSeen(line: Piece[]): Piece[] {
  const letters = line.filter((piece) => !isMark(piece)).sort((a, b) => centreOf(a) - centreOf(b));
  for (const mark of line.filter(isMark)) {
    const distance = (letter: Piece) => Math.abs(centreOf(letter) - centreOf(mark));
    const shared = line[line.indexOf(mark) + 1];
    const isOneGlyph = shared?.left === mark.left && shared.right === mark.right && !isMark(shared);
    const [base] = isOneGlyph
      ? [shared]
      : letters.filter(({ text }) => text !== " ").sort((a, b) => distance(a) - distance(b));
    if (base) base.text += mark.text;
  }
  const glyphs: Piece[][] = [];
  for (const letter of letters) {
    const [first] = glyphs.at(-1) ?? [];
    if (first?.left === letter.left && first.right === letter.right) glyphs.at(-1)?.push(letter);
    else glyphs.push([letter]);
  }
  return glyphs.flatMap(withinGlyph);
}

/**
 * Turns each bracket to face the word beside it. Some files store a bracket as it looks and others as it is meant, so
 * the stored one cannot be trusted.
 */
function withBracketsFacing(word: string): string {
  return word.replace(/[()[\]{}]/g, (bracket, at: number) => {
    const [opening = "", closing = ""] = BRACKETS.find((pair) => pair.includes(bracket)) ?? [];
    const [before, after] = [word.slice(0, at), word.slice(at + 1)].map((side) => /[\p{L}\p{N}]/u.test(side));
    if (before && after && word.includes(bracket, at + 1)) return opening;
    return before === after ? bracket : after ? opening : closing;
  });
}

/**
 * Turns letters in visual order into words in reading order. The bidi algorithm goes from reading order to visual
 * order, and applying it to visual order reverses that.
 */
function wordsOf(seen: Piece[], direction: "ltr" | "rtl"): Piece[] {
  // After an Arabic letter, the bidi algorithm swaps the two numbers of a range. An invisible Arabic mark in front
  // gives a range at the line's left end the same treatment.
  const start = direction === "rtl" && !seen.some(({ text }) => HEBREW.test(text)) ? ARABIC_MARK : "";
  const text = start + seen.map((letter) => letter.text.charAt(0)).join("");
  const words: Piece[] = [];
  let word: Piece | undefined;
  for (const at of bidi.getReorderedIndices(text, bidi.getEmbeddingLevels(text, direction))) {
    const letter = seen[at - start.length];
    if (!letter || letter.text === " ") word = undefined;
    else if (!word) words.push((word = { ...letter, space: "drawn" }));
    else
      Object.assign(word, {
        text: word.text + letter.text,
        left: Math.min(word.left, letter.left),
        right: Math.max(word.right, letter.right),
      });
  }
  return words.map((made) => ({
    ...made,
    text: withBracketsFacing(made.text).replace(STRAY_MARK, "").replace(TURNED_ENDING, "لاً"),
  }));
}

function lineInOrder(line: Piece[]): Piece[] {
  const parts: Piece[][] = [];
  let reach = -Infinity;
  for (const letter of asSeen(line)) {
    const gap = (letter.left - reach) / letter.size;
    if (gap > CELL_GAP) parts.push([]);
    else if (gap > WORD_GAP) parts.at(-1)?.push({ ...letter, text: " " });
    parts.at(-1)?.push(letter);
    reach = Math.max(reach, letter.right);
  }
  // A number that ends a sentence may be alone in its line, with only the full stop at its left to show the direction.
  const seen = parts
    .flatMap((part) => part.map(({ text }) => text))
    .join("")
    .trim();
  const mirrored = isRightToLeft(seen) || /^[.,:;!?،؛؟]\d[\d.,]*$/.test(seen);
  return (mirrored ? parts.reverse() : parts).flatMap((part) => wordsOf(part, mirrored ? "rtl" : "ltr"));
}

/**
 * A page's single letters and spaces as words in the order in which they are read.
 * PDFium turns right-to-left runs round without regard to ligatures, numbers and brackets, so only the places are trusted.
 */
export function inLogicalOrder(letters: Piece[]): Piece[] {
  const lines: Piece[][] = [];
  for (const letter of letters) {
    const [first] = lines.at(-1) ?? [];
    if (first?.turn === letter.turn && (isMark(letter) || Math.abs(letter.y - first.y) < first.size * SAME_LINE))
      lines.at(-1)?.push(letter);
    else lines.push([letter]);
  }
  return lines.flatMap(lineInOrder);
}
