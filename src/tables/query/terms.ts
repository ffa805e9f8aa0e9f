import { fold, UNSPACED } from "../../core/language.js";

/** A word of a text, and where it stands. */
export interface WordSpan {
  text: string;
  /** Folded, and the same for its singular and its plural. */
  term: string;
  start: number;
  end: number;
}

const WORD = new RegExp(
  `${UNSPACED.source}|(?:(?!${UNSPACED.source})[\\p{L}\\p{N}\\p{M}])+[+#]{0,2}(?:['’]s\\b)?`,
  "gu",
);

export function termOf(word: string): string {
  const plain = (/^\w+$/.test(word) ? word.toLowerCase() : fold(word)).replace(/['’]s$/, "");
  if (plain.length <= 3 || /\d/.test(plain)) return plain;
  return plain
    .replace(/ies?$/, "y")
    .replace(/(?<=s|x|z|ch|sh|o)es?$/, "")
    .replace(/(?<=..[^s])s$/, "");
}

export const wordSpansIn = (text: string): WordSpan[] =>
  Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
    text: word,
    term: termOf(word),
    start: index,
    end: index + word.length,
  }));

export const cellTermsOf = (text: string): string[] => text.match(WORD)?.map(termOf) ?? [];

/** A text's terms between spaces, so that one such text holds another only as whole words. */
export const spacedTerms = (text: string): string => ` ${cellTermsOf(text).join(" ")} `;
