import { contextOf, withContext } from "../core/context.js";
import type { Document } from "../core/document.js";
import { mayBeEnglish } from "../core/language.js";
import { textOf } from "../core/passage.js";
import type { Reranker } from "../core/ports/models.js";
import type { IndexedPassage } from "../core/ports/passage-index.js";
import { sentencesOf } from "../core/sentences.js";
import type { Coverage } from "./coverage.js";
import { teaches } from "./how-to.js";
import type { ModelFallback } from "./model-fallback.js";
import { rerank } from "./rerank.js";
import { asksFact, isBrief } from "./question-kind.js";

export interface Candidate {
  document: Document;
  passage: IndexedPassage;
  /** How many rare exact terms of the question it holds. */
  exact: number;
  /** Its keyword score, as a share of the best. */
  keywordShare: number;
  /** Its nearness to the question, where vectors were searched. */
  cosine?: number;
  /** A multilingual embedder made its vector, so its nearness holds across languages. */
  bridged: boolean;
  /** A reranker's log-odds, where one could judge it: a service's in any language, the local one's in English. */
  relevance?: number;
  /** Log-odds for being in a document that the question names. */
  bonus: number;
  /** It is from the financial statement that the question needs. */
  statement: boolean;
}

export interface Found extends Candidate {
  /** Roughly log-odds that it answers. */
  score: number;
  /** Question and passage are both English, so the local models can read them. */
  english: boolean;
  /** The share of the question that it holds. */
  covered: number;
}

interface Asked {
  query: string;
  coverage: Coverage;
  english: boolean;
  fallback: ModelFallback;
}

// All in log-odds.
const EXACT_BONUS = 10;
export const STATEMENT_BONUS = 12;
const TEACHING_BONUS = 3;
const CONTENTS_PENALTY = 10;
/** What keywords add to the reranker, and how many passages compete by their sentences. A brief question needs more of both. */
const USUAL = { keywords: 1, settled: 3 };
const BRIEF = { keywords: 2, settled: 5 };
/** Passages this near the best are told apart by their best sentence, which counts this much beside the whole. */
const CLOSE = { within: 2.5, sentences: 2, weight: 0.4 };

/** What stands in for the reranker, on its scale: a passage with half of the question's words is as likely as not. */
const oddsByWords = (covered: number, keywordShare: number) => 14 * covered + 6 * keywordShare - 12;

/** The same from a multilingual embedder, for a passage that shares no words with a question in another language. */
const oddsByMeaning = (cosine = -1) => 25 * (cosine - 0.45);

export async function rank(reranker: Reranker, asked: Asked, candidates: readonly Candidate[]): Promise<Found[]> {
  const weights = isBrief(asked.query) ? BRIEF : USUAL;
  const scored = (found: Omit<Found, "score">, relevance = found.relevance): Found => {
    const { passage, exact, keywordShare, bonus, covered } = found;
    const odds =
      relevance ??
      Math.max(oddsByWords(covered, keywordShare), oddsByMeaning(found.bridged ? found.cosine : undefined));
    const marks =
      EXACT_BONUS * exact +
      (teaches(passage, asked.query) ? TEACHING_BONUS : 0) +
      (found.statement ? STATEMENT_BONUS : 0) -
      (passage.contents ? CONTENTS_PENALTY : 0);
    return { ...found, relevance, score: odds + weights.keywords * keywordShare + bonus + marks };
  };
  const all = candidates.map((candidate) =>
    scored({
      ...candidate,
      english: asked.english && mayBeEnglish(textOf(candidate.passage)),
      covered: asked.coverage.of(withContext(candidate.document, candidate.passage)),
    }),
  );
  const readable = all.filter(({ english, relevance }) => english && relevance === undefined);
  const judged = await asked.fallback.orElse(readable, () => rerank(reranker, asked.query, readable, scored));
  const found = [...judged, ...all.filter((each) => !readable.includes(each))];
  found.sort((a, b) => b.score - a.score);
  // A long, open question is answered by a passage as a whole.
  const bySentence = asksFact(asked.query) || weights === BRIEF;
  if (!bySentence || candidates.some(({ relevance }) => relevance !== undefined)) return found;
  return asked.fallback.orElse(found, () => settleLead(reranker, asked, found, weights.settled));
}

/** A passage may score by words that are spread over it. The one that answers has them in one sentence. */
async function settleLead(
  reranker: Reranker,
  { query, coverage }: Asked,
  found: Found[],
  most: number,
): Promise<Found[]> {
  const close = found.slice(0, most).filter(({ score }) => score >= (found[0]?.score ?? 0) - CLOSE.within);
  if (close.length < 2 || close.some(({ relevance }) => relevance === undefined)) return found;
  const settled = await Promise.all(
    close.map(async (each) => {
      const sentences = each.passage.blocks
        .filter(({ kind }) => kind !== "heading")
        .flatMap(({ text }) => sentencesOf(text).map((sentence) => sentence.trim()));
      const likeliest = sentences
        .map((text) => ({ text, covered: coverage.of(text) }))
        .sort((a, b) => b.covered - a.covered)
        .slice(0, CLOSE.sentences);
      const scores = await reranker.score(
        query,
        likeliest.map(({ text }) => `${contextOf(each.document, each.passage)}\n${text}`),
      );
      return { each, order: each.score + CLOSE.weight * (Math.max(-12, ...scores) - (each.relevance ?? 0)) };
    }),
  );
  // The places change hands, and the scores stay with the places, so that they still fall from first to last.
  const reordered = settled
    .sort((a, b) => b.order - a.order)
    .map(({ each }, place) => ({ ...each, score: close[place]?.score ?? each.score }));
  return [...reordered, ...found.slice(close.length)];
}
