export interface NumberedVector {
  ordinal: number;
  vector: Float32Array;
}

/** What indexing asks of an index, beside what search does. */
export interface IndexUpkeep {
  /** Tells this index from any other, and from an earlier one in its place. */
  identity(): Promise<string>;
  /** Empties a document for the job with this fencing token. No earlier job can change what it holds from then on. */
  reset(owner: { id: string; library: string }, fence: number): Promise<void>;
  /** How many passages it holds of a document. */
  count(document: string): Promise<number>;
  /** The vectors that an embedder made for those of these passages that have one. */
  vectorsOf(document: string, embedder: string, ordinals: readonly number[]): Promise<NumberedVector[]>;
  /** For an index that shows a write only later: resolves when queries see all that was written of a document. */
  caughtUp?(document: string, signal?: AbortSignal): Promise<void>;
}
