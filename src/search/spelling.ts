import { distance } from "fastest-levenshtein";
import { stemOf, wordsOf } from "./words.js";

/** Among shorter words, one letter makes another word. */
const LEAST_LETTERS = 4;
const TWO_TYPOS_FROM = 9;

/**
 * The question with its typos corrected. A word that none of the passages found has is replaced by one that they do have
 * and that is a letter away, or a swap of two.
 */
export function respell(question: string, terms: readonly string[], passages: readonly string[]): string {
  const uses = new Map<string, number>();
  for (const word of passages.flatMap(wordsOf)) uses.set(word, (uses.get(word) ?? 0) + 1);
  const stems = new Set(Array.from(uses.keys(), stemOf));
  const unknown = terms.filter(
    (term) => term.length >= LEAST_LETTERS && /^[a-z]+$/.test(term) && !stems.has(stemOf(term)),
  );
  if (unknown.length === 0) return question;

  const known = [...uses].sort(([, a], [, b]) => b - a).map(([word]) => word);
  return question.replace(/\p{L}+/gu, (written) => {
    const word = written.toLowerCase();
    const meant = unknown.includes(word) ? known.find((other) => isTypo(word, other)) : undefined;
    if (!meant) return written;
    return written === word ? meant : meant.charAt(0).toUpperCase() + meant.slice(1);
  });
}

function isTypo(word: string, meant: string): boolean {
  if (word[0] !== meant[0] || Math.abs(word.length - meant.length) > 2) return false;
  const edits = distance(word, meant);
  const letters = (text: string) => Array.from(text).sort().join("");
  if (edits === 2) return letters(word) === letters(meant) || word.length >= TWO_TYPOS_FROM;
  // A short word with one letter changed is mostly a word of its own: "cake" is no typo for "care".
  return edits === 1 && (word.length > LEAST_LETTERS + 1 || meant.length > word.length);
}
