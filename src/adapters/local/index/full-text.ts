import { gramsIn, needsGrams, spaced } from "../../../core/grams.js";
import { textOf, type Passage } from "../../../core/passage.js";
import type { KeywordQuery } from "../../../core/ports/passage-index.js";

/** Inside double quotes FTS5 knows no operator, so any text is safe there. */
const phrase = (term: string) => `"${spaced(term).replace(/["\0]/g, " ")}"`;

/** A passage's headings, its text and, unless the English stemmer serves it, the pieces of its words. */
export function fullTextColumnsOf(passage: Passage): [string, string, string] {
  const [headings, body] = [passage.headings.join("\n"), textOf(passage)];
  return [spaced(headings), spaced(body), needsGrams(body) ? gramsIn(`${headings} ${body}`).join(" ") : ""];
}

/** A query as FTS5 expressions, of which a passage must match any. */
export function clausesOf({ terms, loose }: KeywordQuery): string[] {
  const grams = loose ? [...new Set(gramsIn(terms.join(" ")))] : [];
  return [...terms.map((term) => `{headings body}: ${phrase(term)}`), ...grams.map((gram) => `grams: ${phrase(gram)}`)];
}
