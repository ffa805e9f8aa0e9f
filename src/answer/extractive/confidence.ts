import { languageOf, type Language } from "../../core/language.js";
import { asksFact } from "../../search/question-kind.js";
import type { Retrieval } from "../../search/search.js";
import { signalsOf, type Signals } from "./signals.js";
import type { Option } from "./weigh.js";

/** A logistic regression. docs/quality.md says how the weights were fitted, and where `base` puts the floor. */
type Weights = Partial<Signals> & { base: number };

/** For a question that asks for one fact, where the reranker and the reader are at their best. */
const FOR_FACTS: Weights = {
  base: -3,
  relevance: 0.25,
  spanFound: 0.04,
  spanLacking: -0.18,
  passageCosine: 1.75,
  margin: 0.21,
  terms: 1,
  missingName: -0.8,
  otherFigure: -1.5,
  denial: -3.5,
  opposite: -2.8,
  swapped: -1.2,
  swappedName: -1.1,
};

/** For any other. A different figure or an opposite word is no fault here: it answers "Is it…?" with a no. */
const FOR_OTHERS: Weights = {
  base: -3.9,
  cosine: 7.1,
  relevance: 0.1,
  spanFound: 0.05,
  spanLacking: -0.1,
  coveredNearby: 1.5,
  pairs: 2.2,
  personal: 1.4,
  margin: 0.11,
  missingName: -1.5,
  denial: -3.5,
  swapped: -2.2,
};

/** Where only a reranker has read it: a service's, with the local models off or the text not in English. */
const BY_RELEVANCE: Weights = {
  base: -0.6,
  relevance: 0.2,
  coveredNearby: 1.2,
  personal: 2.3,
  margin: 0.09,
  missingName: -1,
  otherFigure: -2.2,
  denial: -3.5,
};

/** Where no model has read it. */
const BY_WORDS: Weights = { base: -5.5, coveredAround: 8.8, margin: 0.39, missingFigure: -4, terms: 0.22 };
/** Single Chinese characters match by chance, and Arabic words change too much to match whole. */
const BY_SCRIPT: Partial<Record<Language, number>> = { zh: -0.7, ja: -0.7, ar: 0.4 };

/** Where question and text are in different languages, which a multilingual embedder bridges. */
const BY_MEANING: Weights = { base: -4.3, cosine: 7, margin: 0.2, coveredAround: 6 };

/** Log-odds that the best excerpt answers. Below 0, Docent does not know. */
export function confidenceOf(retrieval: Retrieval, best: Option): number {
  const signals = signalsOf(retrieval, best);
  const { base, ...weights } = weightsFor(retrieval.query, best);
  return Object.entries(weights).reduce((sum, [name, weight]) => sum + weight * signals[name as keyof Signals], base);
}

function weightsFor(query: string, { found, span, cosine, foreign }: Option): Weights {
  if (foreign) return BY_MEANING;
  if (found.relevance === undefined)
    return { ...BY_WORDS, base: BY_WORDS.base + (BY_SCRIPT[languageOf(query) ?? "en"] ?? 0) };
  if (cosine === undefined) return BY_RELEVANCE;
  return asksFact(query) ? (span ? FOR_FACTS : BY_RELEVANCE) : FOR_OTHERS;
}
