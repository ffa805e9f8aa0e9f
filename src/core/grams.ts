import { fold, guessLanguage, isPlainlyEnglish, UNSPACED } from "./language.js";

/** Long enough to be a word's root, short enough to outlast its endings and to be found inside a compound. */
const GRAM_LETTERS = 4;
const EACH_UNSPACED = new RegExp(UNSPACED, "gu");

/** Arabic is written with and without its vowel marks, and with several forms of some letters. */
function plainLetters(text: string): string {
  return fold(text)
    .replace(/[\u064B-\u065F\u0670\u0640]/g, "")
    .replace(/[أإآ]/g, "ا")
    .replace(/ى/g, "ي")
    .replace(/ة/g, "ه")
    .replace(/ё/g, "е")
    .replace(/ß/g, "ss");
}

/** The overlapping pieces of a word. They match its other forms in any language, with no stemmer for each. */
export function gramsOf(word: string): string[] {
  // "q" marks the word's edges: the tokenizer keeps it, and few words start or end with one.
  const letters = Array.from(`q${plainLetters(word).replace(/^(?:[وفبك]?ال|لل)(?=...)/, "")}q`);
  if (letters.length <= GRAM_LETTERS || /\d/.test(word)) return [letters.join("")];
  return letters.slice(GRAM_LETTERS - 1).map((_, start) => letters.slice(start, start + GRAM_LETTERS).join(""));
}

/** An index breaks at spaces only, so each character of a script that has none is made a word. */
export const spaced = (text: string) => text.normalize("NFKC").replace(EACH_UNSPACED, " $& ");

export const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** The pieces of all a text's words, but for those of a script without spaces. */
export const gramsIn = (text: string) => wordsIn(text.replace(EACH_UNSPACED, " ")).flatMap(gramsOf);

/**
 * Whether an English stemmer may not serve a text. Needless pieces only take room, so a doubt is enough, and indexing
 * does without the n-gram model.
 */
export function needsGrams(text: string): boolean {
  const guess = guessLanguage(text);
  if (guess && guess !== "en") return true;
  return /[^\P{L}a-z]/iu.test(text) && !(guess === "en" && isPlainlyEnglish(text));
}
