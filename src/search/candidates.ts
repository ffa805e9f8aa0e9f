import type { Document } from "../core/document.js";
import type { Filter, KeywordQuery, Match, PassageIndex } from "../core/ports/passage-index.js";
import { fuse, passageKeyOf } from "./fuse.js";

/** Taken from each ranking before they are fused. */
const DEPTH = 50;
/** An exact term that more passages hold than this singles none out. */
const RARE = 5;

export const filterOf = (documents: readonly Document[]): Filter => ({
  libraries: [...new Set(documents.map(({ library }) => library))],
  documents: documents.map(({ id }) => id),
});

export interface EncodedQuery extends KeywordQuery {
  text: string;
  /** The query by each embedder that can be used. */
  vectors: { embedder: string; vector: Float32Array }[];
}

export interface Gathered {
  /** By keywords and vectors together. */
  fused: Match[];
  byKeywords: Match[];
  byVectors: Match[];
  /** Those that the index has reranked itself, with its log-odds. */
  reranked: Match[];
}

export async function gather(
  index: PassageIndex,
  query: EncodedQuery,
  documents: readonly Document[],
): Promise<Gathered> {
  const filter = filterOf(documents);
  const { vectors, ...words } = query;
  const [byKeywords, reranked] = await Promise.all([
    index.keywords(words, filter, DEPTH),
    index.hybrid?.({ ...words, vector: vectors[0] }, filter, DEPTH),
  ]);
  if (reranked) return { fused: reranked, byKeywords, byVectors: [], reranked };
  const rankings = await Promise.all(vectors.map((vector) => index.nearest(vector, filter, DEPTH)));
  const byVectors = rankings.flat();
  // A file with no usable vectors is in one ranking only, and would lose to every file that is in two,
  // so its keyword matches count twice.
  const lacking = new Set(
    documents
      .filter(({ state, embedder }) => state !== "ready" || !vectors.some((vector) => vector.embedder === embedder))
      .map(({ id }) => id),
  );
  const seen = new Set(byVectors.map(({ passage }) => passageKeyOf(passage)));
  const standIns = byKeywords.filter(
    ({ passage }) => lacking.has(passage.document) && !seen.has(passageKeyOf(passage)),
  );
  return { fused: fuse([byKeywords, ...rankings, standIns]), byKeywords, byVectors, reranked: [] };
}

/** The passages that hold a rare exact term, once for each such term, and the terms that no passage holds. */
export async function exactMatches(
  index: PassageIndex,
  terms: readonly string[],
  documents: readonly Document[],
): Promise<{ matches: Match[]; absent: string[] }> {
  const found = await Promise.all(
    terms.map((term) => index.keywords({ terms: [term] }, filterOf(documents), RARE + 1)),
  );
  return {
    matches: found.filter(({ length }) => length <= RARE).flat(),
    absent: terms.filter((_, position) => found[position]?.length === 0),
  };
}

/** How surely a name points at these documents, from 0 to 1: "Boeing" stands in Boeing's reports only, "French" anywhere. */
export async function exclusivenessOf(
  index: PassageIndex,
  name: string,
  named: readonly Document[],
  all: readonly Document[],
): Promise<number> {
  const uses = await index.keywords({ terms: [name] }, filterOf(all), DEPTH);
  return (uses.filter(({ passage }) => named.some(({ id }) => id === passage.document)).length + 1) / (uses.length + 1);
}
