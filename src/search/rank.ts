import { contextOf, withContext } from "../core/context.js";
import { mayBeEnglish } from "../core/language.js";
import { textOf } from "../core/passage.js";
import type { Reranker } from "../core/ports/models.js";
import { sentencesOf } from "../core/sentences.js";
import type { Coverage } from "./coverage.js";
import type { Candidate, Found } from "./found.js";
import type { ModelFallback } from "./model-fallback.js";
import { rerank } from "./rerank.js";
import { termsOf } from "./terms.js";

interface RankRequest {
  query: string;
  coverage: Coverage;
  english: boolean;
  fallback: ModelFallback;
}

type Unscored = Omit<Found, "score">;

// All in log-odds.
const EXACT_BONUS = 10;
const CONTENTS_PENALTY = 10;
/** The weight of keywords beside the reranker, and how many leaders are compared by sentence. A brief question needs more of both. */
const USUAL = { keywords: 1, leaders: 3 };
const BRIEF = { keywords: 2, leaders: 5, terms: 4 };
const MOST_TERMS_OF_A_FACT = 7;
/** Passages `within` this of the best are compared by their likeliest `sentences`, the best of which has this `weight`. */
const CLOSE = { within: 2.5, sentences: 2, weight: 0.4 };
/** The reranker's score for a text on another subject. */
const LOWEST_RELEVANCE = -12;

/** What stands in for the reranker, on its scale: a passage with half of the question's words is as likely as not. */
const oddsByWords = (covered: number, keywordShare: number) => 14 * covered + 6 * keywordShare - 12;

/** The same from a multilingual embedder, for a passage that shares no words with a question in another language. */
const oddsByMeaning = (cosine = -1) => 25 * (cosine - 0.45);

/** Scores the candidates, by the local reranker where it can read them, and gives them best first. */
export async function rank(
  reranker: Reranker,
  request: RankRequest,
  candidates: readonly Candidate[],
): Promise<Found[]> {
  const { query, coverage, english, fallback } = request;
  const brief = termsOf(query).length <= BRIEF.terms;
  const { keywords, leaders } = brief ? BRIEF : USUAL;
  const scored = (found: Unscored, relevance = found.relevance): Found => ({
    ...found,
    relevance,
    score: (relevance ?? estimatedRelevanceOf(found)) + keywords * found.keywordShare + found.bonus + marksOf(found),
  });
  const all = candidates.map((candidate) =>
    scored({
      ...candidate,
      english: english && mayBeEnglish(textOf(candidate.passage)),
      covered: coverage.of(withContext(candidate.document, candidate.passage)),
    }),
  );

  const readable = all.filter((each) => each.english && each.relevance === undefined);
  const reranked = await fallback.orElse(readable, () => rerank(reranker, query, readable, scored));
  const found = [...reranked, ...all.filter((each) => !readable.includes(each))].sort((a, b) => b.score - a.score);

  // A long question is mostly an open one, which a passage answers as a whole.
  const isOpen = termsOf(query).length > MOST_TERMS_OF_A_FACT;
  // A service's scores do not compare with local ones.
  const bySentence = !isOpen && candidates.every(({ relevance }) => relevance === undefined);
  return bySentence ? fallback.orElse(found, () => reorderLeaders(reranker, request, found, leaders)) : found;
}

function estimatedRelevanceOf({ covered, keywordShare, bridged, cosine }: Unscored): number {
  return Math.max(oddsByWords(covered, keywordShare), oddsByMeaning(bridged ? cosine : undefined));
}

/** The bonuses and penalties for what the reranker cannot see. */
function marksOf({ passage, exact }: Unscored): number {
  return EXACT_BONUS * exact - (passage.contents ? CONTENTS_PENALTY : 0);
}

/** Orders close leaders by their best sentence. A passage may score by words spread over it; an answer has them together. */
async function reorderLeaders(
  reranker: Reranker,
  request: RankRequest,
  found: Found[],
  most: number,
): Promise<Found[]> {
  const close = found.slice(0, most).filter(({ score }) => score >= (found[0]?.score ?? 0) - CLOSE.within);
  if (close.length < 2 || close.some(({ relevance }) => relevance === undefined)) return found;
  const compared = await Promise.all(
    close.map(async (leader) => {
      const gain = (await bestSentenceScoreOf(reranker, request, leader)) - (leader.relevance ?? 0);
      return { leader, order: leader.score + CLOSE.weight * gain };
    }),
  );
  // Each passage takes the score of the rank that it moves to, so that the scores stay in descending order.
  const reordered = compared
    .sort((a, b) => b.order - a.order)
    .map(({ leader }, at) => ({ ...leader, score: close[at]?.score ?? leader.score }));
  return [...reordered, ...found.slice(close.length)];
}

/** The reranker reads only the sentences that hold most of the question's words. */
async function bestSentenceScoreOf(
  reranker: Reranker,
  { query, coverage }: RankRequest,
  { document, passage }: Found,
): Promise<number> {
  const likeliest = passage.blocks
    .filter(({ kind }) => kind !== "heading")
    .flatMap(({ text }) => sentencesOf(text).map((sentence) => sentence.trim()))
    .map((text) => ({ text, covered: coverage.of(text) }))
    .sort((a, b) => b.covered - a.covered)
    .slice(0, CLOSE.sentences);
  const texts = likeliest.map(({ text }) => `${contextOf(document, passage)}\n${text}`);
  return Math.max(LOWEST_RELEVANCE, ...(await reranker.score(query, texts)));
}
