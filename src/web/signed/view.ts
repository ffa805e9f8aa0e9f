import type { MarkedBlock } from "../../core/anchor.js";
import type { Document } from "../../core/document.js";
import type { Passage } from "../../core/passage.js";
import type { Docent } from "../../docent.js";
import type { Html } from "./html.js";
import type { Opened } from "./opened.js";

export type View = Opened<"view"> & { document: Document };

/** One page of a file, or one screenful of its text. All numbers count from 1. */
export interface Shown {
  content: Html;
  at: number;
  count: number;
  cited: number;
  /** Its name, where that is not simply its number. */
  spot?: string;
  /** Blocks whose marks are the cited words, if those are to be shown beside the page. */
  quote: MarkedBlock[];
  /** The cited words are marked on it. */
  marked: boolean;
  zooms?: boolean;
}

export const within = (count: number, wanted: number) => Math.min(Math.max(wanted, 1), count);

export async function passagesOf(
  docent: Docent,
  document: Document,
  first?: number,
  last?: number,
): Promise<Passage[]> {
  const passages: Passage[] = [];
  for await (const batch of docent.passages(document, first, last)) passages.push(...batch);
  return passages;
}
