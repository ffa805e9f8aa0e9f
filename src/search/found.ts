import type { Document } from "../core/document.js";
import type { IndexedPassage } from "../core/ports/passage-index.js";

/** A passage that is to be ranked, with what the index says of it. */
export interface Candidate {
  document: Document;
  passage: IndexedPassage;
  /** How many rare exact terms of the question it holds. */
  exact: number;
  /** Its keyword score, as a share of the best. */
  keywordShare: number;
  /** Its similarity to the question, where vectors were searched. */
  cosine?: number;
  /** A multilingual embedder made its vector, so its similarity holds across languages. */
  bridged: boolean;
  /** A reranker's log-odds, where one has read it: a service's in any language, the local one's in English. */
  relevance?: number;
  /** Log-odds for being in a document that the question names. */
  bonus: number;
}

export interface Found extends Candidate {
  /** Roughly log-odds that it answers. */
  score: number;
  /** Question and passage are both English, so the local models can read them. */
  english: boolean;
  /** The share of the question that it holds. */
  covered: number;
}
