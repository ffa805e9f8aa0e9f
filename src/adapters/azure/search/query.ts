import { gramsIn, needsGrams, spaced, wordsIn } from "../../../core/grams.js";
import { UNSPACED } from "../../../core/language.js";
import type { Filter, KeywordQuery } from "../../../core/ports/passage-index.js";

/** The service takes 1,024 clauses, and each word is one in each of three fields. */
const MAX_WORDS = 300;

/** Text that was cut to a length may end in half an emoji, which is no Unicode that a service need accept. */
export const wellFormed = (text: string) => text.replace(/\p{Cs}/gu, "");

/** What the English analyzer would miss in a text: the pieces of its words, and each character of an unspaced script. */
export function extraTermsOf(text: string): string {
  return [...(needsGrams(text) ? gramsIn(text) : []), UNSPACED.test(text) ? spaced(text) : ""].join(" ");
}

/** A query's text, with no operator left in it: as phrases, and as bare words for the semantic query type. */
export function textOfQuery({ terms, loose }: KeywordQuery): { phrases: string; words: string; fields: string[] } {
  const grams = loose ? new Set(gramsIn(terms.join(" "))) : [];
  let count = 0;
  const kept = [...terms.map(spaced), ...grams]
    .map((term) => term.replace(/["\\\p{Cc}\p{Cs}\s]+/gu, " ").trim())
    .filter((term) => wordsIn(term).length > 0 && (count += wordsIn(term).length) <= MAX_WORDS);
  return {
    phrases: kept.map((term) => `"${term}"`).join(" "),
    words: kept.flatMap((term) => term.match(/[\p{L}\p{M}\p{N}]+([.,][\p{N}]+)*/gu) ?? []).join(" "),
    fields: ["headings", "body", ...(loose || UNSPACED.test(terms.join("")) ? ["pieces"] : [])],
  };
}

/** Any text as letters, digits, `-`, `_` and `=`: fit for a key, and for a list in a filter, whatever it held. */
export const safeTokenOf = (text: string) =>
  /^[\w-]+$/.test(text) ? text : `=${Buffer.from(text).toString("base64url")}`;

/** The first generation has no number, as in format 1. */
export const documentKeyOf = (document: string, ordinal: number, generation = 1) =>
  `p${ordinal}${generation > 1 ? `g${generation}` : ""}-${safeTokenOf(document)}`;

export const searchIn = (field: string, tokens: readonly string[]) => `search.in(${field}, '${tokens.join("|")}', '|')`;

export const odataFilterOf = ({ libraries, documents }: Filter) =>
  `${searchIn("library", libraries.map(safeTokenOf))} and ${searchIn("document", documents.map(safeTokenOf))}`;
