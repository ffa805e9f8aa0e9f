import type { Embedder } from "../../core/ports/models.js";
import { cosineOf } from "../../core/vectors.js";
import { stemOf, topicWordsOf } from "../../search/words.js";
import { splitClauses } from "./clauses.js";
import type { Stated } from "./evidence.js";

/** How much of a sentence has nothing near it in the evidence. */
export interface Novelty {
  /** In topic words. One with a near synonym counts in part. */
  words: number;
  share: number;
  /** One of its clauses is new from end to end, like an invention added to a true sentence. */
  hasNewClause: boolean;
}

/** Two words are unrelated at the first cosine, and stand for each other at the second. */
const SYNONYM = { from: 0.4, to: 0.65 };
const NEW_CLAUSE = { words: 2.5, share: 0.7 };

const claimWordsOf = (text: string) => [...new Set(topicWordsOf(text))].filter((word) => /\p{L}{2}/u.test(word));

/** A word is old if `known` has it, or if `nearby` has a synonym. */
export async function measureNovelty(
  embedder: Embedder,
  text: string,
  known: readonly Stated[],
  nearby: string,
): Promise<Novelty> {
  const words = claimWordsOf(text);
  const missing = words.filter((word) => !known.some(({ stems }) => stems.has(stemOf(word))));
  const vectors = missing.length > 0 ? await embedder.embed([...missing, ...claimWordsOf(nearby)], "query") : [];
  const offered = vectors.slice(missing.length);
  const newness = new Map(
    vectors.slice(0, missing.length).map((vector, at) => [missing[at], newnessOf(vector, offered)]),
  );
  const noveltyOf = (own: string[]) => {
    const novel = own.reduce((sum, word) => sum + (newness.get(word) ?? 0), 0);
    return { words: novel, share: novel / Math.max(1, own.length) };
  };
  const hasNewClause = splitClauses(text)
    .map((clause) => noveltyOf(claimWordsOf(clause)))
    .some((clause) => clause.words >= NEW_CLAUSE.words && clause.share >= NEW_CLAUSE.share);
  return { ...noveltyOf(words), hasNewClause };
}

function newnessOf(word: Float32Array, offered: readonly Float32Array[]): number {
  const nearest = Math.max(0, ...offered.map((other) => cosineOf(word, other)));
  return Math.min(1, Math.max(0, (SYNONYM.to - nearest) / (SYNONYM.to - SYNONYM.from)));
}
