import { digestOf } from "./digest.js";
import type { Block } from "./page.js";

/** A stretch of a passage's text. `passage` is the ordinal. */
export type Span = [passage: number, start: number, end: number];

/** Where a citation's words stand in its file. Their text alone cannot tell, since it may stand there twice. */
export interface Anchor {
  spans: Span[];
  /** The stretches of those that decide the answer. */
  deciding: Span[];
  /** Of the spans' texts. A file that has been read anew may have other words at these places. */
  digest: string;
}

export const digestOfSpans = (texts: readonly string[]) => digestOf(texts).slice(0, 12);

/** A cited stretch of a block's `text`. A deciding one lies within another. */
export interface Mark {
  start: number;
  end: number;
  deciding?: boolean;
}

export type MarkedBlock = Block & { marks?: Mark[] };

/** A quote whose blocks are not known, as a block for each line. */
export function blocksOfQuote(quote: string): MarkedBlock[] {
  return quote
    .split("\n")
    .filter((text) => text.trim())
    .map((text) => ({
      kind: text.includes(" | ") ? "row" : "paragraph",
      text,
      marks: [{ start: 0, end: text.length }],
    }));
}
