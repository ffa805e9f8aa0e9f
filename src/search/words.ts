import { stemmer } from "stemmer";
import { detectLanguage, fold, isFunctionWord, UNSPACED } from "../core/language.js";
import { hasLowerCase } from "./characters.js";

const WORD = new RegExp(`${UNSPACED.source}+|(?:(?!${UNSPACED.source})[\\p{L}\\p{N}\\p{M}])+`, "gu");

/** A text's words, folded. A script without spaces gives overlapping pairs of characters. */
export function wordsOf(text: string): string[] {
  return (fold(text).match(WORD) ?? []).flatMap((word) => (UNSPACED.test(word) ? pairsOf(Array.from(word)) : word));
}

export const hasWord = (text: string, ...anyOf: string[]) => wordsOf(text).some((word) => anyOf.includes(word));

/** The words that carry a text's topic. "IT" and "US" in capitals are among them. */
export function topicWordsOf(text: string): string[] {
  const language = detectLanguage(text);
  const capitals = new Set(hasLowerCase(text) ? wordsOf(text.match(/\b\p{Lu}{2,}\b/gu)?.join(" ") ?? "") : []);
  return wordsOf(text.replace(/\b(won|can)['’]t\b/gi, "")).filter(
    (word) => capitals.has(word) || !isFunctionWord(word, language),
  );
}

export const stemOf = (word: string) => stemmer(word);

export const stemsOf = (text: string) => new Set(wordsOf(text).map(stemOf));

/** Of a question's neighbouring topic words, the share that are neighbours in a text too. */
export function phraseShareOf(question: string, text: string): number {
  const neighboursIn = (words: string) =>
    topicWordsOf(words)
      .map(stemOf)
      .flatMap((stem, at, stems) => (at > 0 ? `${stems[at - 1] ?? ""} ${stem}` : []));
  const [asked, said] = [neighboursIn(question), new Set(neighboursIn(text))];
  return asked.filter((pair) => said.has(pair)).length / Math.max(1, asked.length);
}

function pairsOf(characters: string[]): string[] {
  return characters.length === 1
    ? characters
    : characters.slice(1).map((character, index) => `${characters[index] ?? ""}${character}`);
}
