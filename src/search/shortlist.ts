import type { Document } from "../core/document.js";
import type { Match } from "../core/ports/passage-index.js";
import type { Gathered } from "./candidates.js";
import type { Candidate } from "./found.js";
import { fuse, passageKeyOf } from "./fuse.js";
import type { QueryEncoder } from "./query-encoder.js";

/** All that the index gave for one question. */
export interface Rankings {
  everywhere: Gathered;
  /** From the chosen documents if `narrowed`, and otherwise the same as `everywhere`. */
  inside: Gathered;
  narrowed: boolean;
  /** A passage is here once for each rare exact term that it holds. */
  exact: Match[];
  /** How surely the question means the chosen documents, from 0 to 1. */
  certainty: number;
}

interface ShortlistContext {
  chosen: readonly Document[];
  documentOf: (id: string) => Document;
  encoder: QueryEncoder;
}

/** The most passages that go to the reranker. */
const CANDIDATES = 24;
/** Of those, how many at least come from the ranking of all documents, in case the chosen ones are wrong. */
const OUTSIDERS = 3;
/** In log-odds, for a document that is surely the one named. */
const NAMED_BONUS = 4;

/** The passages that are worth ranking, each once. */
export function shortlist(rankings: Rankings, context: ShortlistContext): Candidate[] {
  const { exact, inside } = rankings;
  const matches = [...exact, ...inside.byKeywords.slice(0, 1), ...bestFused(rankings, context)];
  const distinct = new Map(matches.map((match) => [passageKeyOf(match.passage), match]));
  return [...distinct.values()].map((match) => candidateOf(match, rankings, context));
}

/** The less certain the chosen documents are, the more passages come from the others. */
function bestFused(rankings: Rankings, { chosen, documentOf }: ShortlistContext): Match[] {
  const { everywhere, inside, narrowed, certainty } = rankings;
  if (!narrowed) return everywhere.fused.slice(0, CANDIDATES);

  const ofChosen = everywhere.fused.filter(({ passage }) => chosen.includes(documentOf(passage.document)));
  const outsiders = Math.max(OUTSIDERS, Math.round(CANDIDATES * (1 - certainty)));
  return [
    ...fuse([inside.byKeywords, inside.byVectors, ofChosen]).slice(0, CANDIDATES - OUTSIDERS),
    ...everywhere.fused.slice(0, outsiders),
  ];
}

function candidateOf({ passage }: Match, rankings: Rankings, context: ShortlistContext): Candidate {
  const { everywhere, inside, exact, certainty } = rankings;
  const document = context.documentOf(passage.document);
  const key = passageKeyOf(passage);
  const isThis = (match: Match) => passageKeyOf(match.passage) === key;
  const scoreIn = (...lists: Match[][]) => lists.flat().find(isThis)?.score;
  const shareIn = (ranking: Match[]) => (scoreIn(ranking) ?? 0) / (ranking[0]?.score ?? 1);
  return {
    document,
    passage,
    exact: exact.filter(isThis).length,
    keywordShare: Math.max(shareIn(inside.byKeywords), shareIn(everywhere.byKeywords)),
    // A passage that the vector ranking lacks is at most as similar as its last entry.
    cosine: scoreIn(inside.byVectors, everywhere.byVectors) ?? inside.byVectors.at(-1)?.score,
    bridged: context.encoder.bridges(document),
    relevance: scoreIn(inside.reranked, everywhere.reranked),
    bonus: context.chosen.includes(document) ? NAMED_BONUS * certainty ** 2 : 0,
  };
}
