// Each method rejects with a `service` DocentError when its model cannot be used, and the caller does without it.

export interface Embedder {
  /** Names the model and all that shapes its vectors. Vectors of different ids are never compared. */
  readonly id: string;
  /** It knows other languages than English, and puts a question near its answer across them. */
  readonly multilingual: boolean;
  /** How many passages keep it busy, if that is more than a few. */
  readonly batch?: number;
  /** Unit vectors. A `query` goes ahead of passages that are waiting. */
  embed(texts: readonly string[], purpose: "query" | "passage"): Promise<Float32Array[]>;
}

/** Every embedder whose vectors an index may hold. The first makes the vectors of new files. */
export type Embedders = readonly [Embedder, ...Embedder[]];

export interface Reranker {
  /** How well each text answers the query, as log-odds: above 0 is more likely than not. */
  score(query: string, texts: readonly string[]): Promise<number[]>;
}

/** The few words of a sentence that answer best. The score is their log-odds against the text holding no answer. */
export interface AnswerSpan {
  text: string;
  score: number;
}

export interface SpanFinder {
  /** Reads the sentences as one running text, and gives each one's best span. */
  find(question: string, sentences: readonly string[]): Promise<AnswerSpan[]>;
}

export interface Inference {
  premise: string;
  hypothesis: string;
}

/** Probabilities. What they leave of 1 is that the premise says nothing either way. */
export interface EntailmentScores {
  entailed: number;
  contradicted: number;
}

/** Natural language inference, in English. */
export interface Entailment {
  entail(pairs: readonly Inference[]): Promise<EntailmentScores[]>;
}
