import type { Passage } from "../passage.js";

/** Applied before ranking. A passage counts only if both its library and its document are named. */
export interface Filter {
  libraries: readonly string[];
  documents: readonly string[];
}

export interface IndexedPassage extends Passage {
  document: string;
}

export interface Match {
  passage: IndexedPassage;
  /** Higher is better. Scores compare within one reply only. */
  score: number;
}

export interface KeywordQuery {
  /** Plain text with no operators: each a word, or words that must stand together. */
  terms: readonly string[];
  /** Also find other forms of the words in languages other than English, whose forms are always found. */
  loose?: boolean;
}

/** A job gives its `fence` with each write, which rejects with `LeaseLost` once a later job has `reset` the document. */
export interface PassageIndex {
  /** A passage that is there already is left as it is. */
  add(owner: { id: string; library: string }, passages: readonly Passage[], fence?: number): Promise<void>;
  addVectors(
    document: string,
    embedder: string,
    vectors: readonly { ordinal: number; vector: Float32Array }[],
    fence?: number,
  ): Promise<void>;
  /** A document's passages that have no vector yet, in order, from the ordinal `first` on. */
  withoutVectors(document: string, limit: number, first?: number): Promise<IndexedPassage[]>;
  /** A document's passages with ordinals from `first` to `last`, both included. */
  range(document: string, first: number, last: number): Promise<IndexedPassage[]>;
  /** Passages that hold any of the terms, best first. */
  keywords(query: KeywordQuery, filter: Filter, limit: number): Promise<Match[]>;
  /** Only vectors of the query's own embedder count. */
  nearest(query: { embedder: string; vector: Float32Array }, filter: Filter, limit: number): Promise<Match[]>;
  /**
   * Keywords, vectors and reranking in one, where a service does all three. Scores are log-odds, like a `Reranker`'s.
   * Gives nothing when its ranker cannot be used, and search then does those steps itself.
   */
  hybrid?(
    query: KeywordQuery & { text: string; vector?: { embedder: string; vector: Float32Array } },
    filter: Filter,
    limit: number,
  ): Promise<Match[] | undefined>;
  /** Only for a version that will never answer again, so it needs no fence. */
  remove(document: string): Promise<void>;
}
