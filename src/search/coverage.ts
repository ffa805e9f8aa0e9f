import { gramsOf } from "../core/grams.js";
import { UNSPACED } from "../core/language.js";
import type { Gloss } from "./glossary.js";
import { stemOf, wordsOf } from "./words.js";

/** Rarity is measured as if among at least this many passages, so that it means the same in a tiny library. */
const LEAST_POOL = 50;

/** How much of a question a text holds, with rare words counting for more. It needs no model and knows no language. */
export class Coverage {
  private readonly wanted: { term: string; pieces: { piece: string; weight: number }[] }[];
  private readonly total: number;

  /**
   * @param pool the passages that a keyword search gave, from which each word's rarity is taken
   * @param loose compare pieces of words, and not English stems
   */
  constructor(
    terms: readonly string[],
    pool: readonly string[],
    private readonly loose: boolean,
    private readonly glosses: readonly Gloss[] = [],
  ) {
    const held = pool.map((text) => this.piecesIn(text));
    const weightOf = (piece: string) =>
      Math.log((Math.max(pool.length, LEAST_POOL) + 2) / (held.filter((pieces) => pieces.has(piece)).length + 1));
    this.wanted = terms.map((term) => ({
      term,
      pieces: this.piecesOf(term).map((piece, _, all) => ({ piece, weight: weightOf(piece) / all.length })),
    }));
    this.total = this.wanted.flatMap(({ pieces }) => pieces).reduce((sum, { weight }) => sum + weight, 0);
  }

  /** From 0 to 1. */
  of(text: string): number {
    const held = this.piecesIn(text);
    const found = this.wanted.flatMap(({ pieces }) => pieces).filter(({ piece }) => held.has(piece));
    return this.total > 0 ? found.reduce((sum, { weight }) => sum + weight, 0) / this.total : 0;
  }

  /** How much of the question each sentence holds, with a word that many of these sentences share counting for less. */
  among(sentences: readonly string[]): number[] {
    const held = sentences.map((sentence) => this.piecesIn(sentence));
    const wanted = this.wanted
      .flatMap(({ pieces }) => pieces)
      .map(({ piece, weight }) => ({
        piece,
        weight: weight / Math.sqrt(held.filter((pieces) => pieces.has(piece)).length),
      }));
    return held.map(
      (pieces) =>
        wanted.reduce((sum, { piece, weight }) => sum + (pieces.has(piece) ? weight : 0), 0) / (this.total || 1),
    );
  }

  /** The terms of which a text holds less than half. */
  missingFrom(text: string): string[] {
    const held = this.piecesIn(text);
    return this.wanted
      .filter(({ pieces }) => 2 * pieces.filter(({ piece }) => held.has(piece)).length < pieces.length)
      .map(({ term }) => term);
  }

  private piecesIn(text: string): Set<string> {
    const implied = this.glosses.flatMap((gloss) => (gloss.isIn(text) ? gloss.asked : []));
    return new Set([...new Set([text, ...implied].flatMap(wordsOf))].flatMap((word) => this.piecesOf(word)));
  }

  private piecesOf(word: string): string[] {
    if (UNSPACED.test(word)) return [word, ...Array.from(word)];
    return this.loose ? gramsOf(word) : [stemOf(word)];
  }
}
