import type { Signals, Situation } from "./signals.js";

export const WEIGHTS: Record<Situation, { choice: Signals; confidence: Signals }> = {
  models: { choice: { passage: 0.6, span: 0.2, relevance: 0.1, covered: 0.7 }, confidence: { base: 1, passageRelevance: 0.5 } },
  reranker: { choice: { passage: 0.6, covered: 7 }, confidence: { base: 1, passageRelevance: 0.5 } },
  meaning: { choice: { passage: 0.6, cosine: 10 }, confidence: { base: -4.3, cosine: 7 } },
  words: { choice: { passage: 0.6, covered: 7 }, confidence: { base: -5, coveredAround: 9 } },
};
