import type { Embedder } from "../../core/ports/models.js";
import { cosineOf } from "../../core/vectors.js";
import { stemOf, topicWordsOf } from "../../search/words.js";
import { clausesOf } from "./clauses.js";
import type { Stated } from "./evidence.js";

/** How much of a sentence has nothing near it in the evidence. */
export interface Novelty {
  /** In topic words. One with a near synonym counts in part. */
  words: number;
  share: number;
  /** One of its clauses is new from end to end, like an invention added to a true sentence. */
  hasNewClause: boolean;
}

/** Two words are unrelated at the first cosine, and stand for each other at the second. */
const SYNONYM = { from: 0.4, to: 0.65 };
const NEW_CLAUSE = { words: 2.5, share: 0.7 };

const claimWordsOf = (text: string) => [...new Set(topicWordsOf(text))].filter((word) => /\p{L}{2}/u.test(word));
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Measures novelty for the sentences of one reply, and embeds each word once. */
export class NoveltyMeter {
  private readonly vectors = new Map<string, Float32Array>();

  constructor(private readonly embedder: Embedder) {}

  /** A word is old if `known` has it, or if `nearby` has a synonym. */
  async measure(text: string, known: readonly Stated[], nearby: string): Promise<Novelty> {
    const words = claimWordsOf(text);
    const missing = words.filter((word) => !known.some(({ stems }) => stems.has(stemOf(word))));
    const offered = missing.length > 0 ? claimWordsOf(nearby) : [];
    await this.embed([...missing, ...offered]);
    const newness = new Map(missing.map((word) => [word, this.newnessOf(word, offered)]));
    const noveltyOf = (own: string[]) => {
      const novel = sum(own.map((word) => newness.get(word) ?? 0));
      return { words: novel, share: novel / Math.max(1, own.length) };
    };
    const hasNewClause = clausesOf(text)
      .map((clause) => noveltyOf(claimWordsOf(clause)))
      .some((clause) => clause.words >= NEW_CLAUSE.words && clause.share >= NEW_CLAUSE.share);
    return { ...noveltyOf(words), hasNewClause };
  }

  private async embed(words: readonly string[]) {
    const fresh = [...new Set(words)].filter((word) => !this.vectors.has(word));
    const vectors = fresh.length > 0 ? await this.embedder.embed(fresh, "query") : [];
    vectors.forEach((vector, index) => this.vectors.set(fresh[index] ?? "", vector));
  }

  private newnessOf(word: string, offered: readonly string[]): number {
    const own = this.vectors.get(word);
    const others = offered.flatMap((other) => this.vectors.get(other) ?? []);
    const nearest = Math.max(0, ...others.map((other) => (own ? cosineOf(own, other) : 0)));
    return Math.min(1, Math.max(0, (SYNONYM.to - nearest) / (SYNONYM.to - SYNONYM.from)));
  }
}
