import { hasLetter } from "./characters.js";
import { topicWordsOf } from "./words.js";

/** A pasted page is no question; this many words find whatever it is about. */
const MOST_TERMS = 64;
const MOST_EXACT_TERMS = 4;

/** Words with which a question asks, and which the answer need not hold. */
const REQUEST_WORDS = new Set(
  "according answer considering describe explain give know need please question say says want".split(" "),
);

const REQUEST_PHRASES =
  /\b(?:what|which) (?:year|(?:kind|type|sort|form)s? of)\b|\bthe (?:name|term) (?:of|for)\b|\b(?:called|known as|located|take place)\W*$|\bsteps (?:to|for)\b|\b(?:besides|in addition to|else)\b/gi;

/** A code such as INV-2041, E4012 or 4.2.1, a long number, an e-mail address, a snake_case name, or words in quotes. */
const EXACT =
  /["“]([^"”]{3,80})["”]|[\w.+-]+@[\w-]+(?:\.[\w-]+)+|(?<![\w-])(?!(?:FY|Q\d|H\d|\d+(?:st|nd|rd|th|s)\b|(?:mid|pre|post)-))(?=[\w./-]*\d)(?:[A-Z]+[-_/]?\d|\d+[-_/]?[A-Z]+\d|\d{5}|\d+\.\d+\.)(?:[-_/.]?[A-Z\d])*|\b[A-Z]+(?:_[A-Z\d]+)+\b/gi;

export function termsOf(question: string): string[] {
  const words = [...new Set(topicWordsOf(question))];
  const own = new Set(topicWordsOf(question.replace(REQUEST_PHRASES, " ")));
  const topical = words.filter((word) => own.has(word) && !REQUEST_WORDS.has(word));
  return (topical.length > 0 ? topical : words).slice(0, MOST_TERMS);
}

/** What a passage must hold to the letter. The models see such things as noise. */
export function exactTermsOf(question: string): string[] {
  const terms = Array.from(question.matchAll(EXACT), ([whole, quoted]) => quoted ?? whole);
  return [...new Set(terms.filter((term) => term.length >= 3))].slice(0, MOST_EXACT_TERMS);
}

/** An exact term that has one spelling only. A long number may be printed with commas, and a quotation be inexact. */
export const isCode = (term: string) => !/\s/.test(term) && hasLetter(term) && /[\d_@]/.test(term);
