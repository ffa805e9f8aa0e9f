import type { Block } from "../../core/page.js";
import { tidy } from "./clean.js";
import { headingBlocks, textOfRuns, type Run } from "./runs.js";
import { endsSentence } from "./wording.js";

/** A bold line up to this length counts as a heading, at a level below all headings that have a heading style. */
const MAX_BOLD_HEADING_CHARS = 80;
export const BOLD_HEADING_LEVEL = 10;
/**
 * A longer paragraph in a heading style is body text. Contracts use that style for whole clauses, to get its numbering.
 */
const MAX_HEADING_CHARS = 200;
/** "7", "Page 7 of 12" and the like. */
const PAGE_NUMBER = /^(\p{L}{1,7}\.? ?)?[-– |]*\d+( ?(\/|\p{L}{2,3}) ?\d+)?[-– |]*$/u;

export interface ParagraphRole {
  /** Its level as a heading, from 1. */
  level?: number;
  entry?: { marker: string; depth: number };
  isBold: boolean;
}

/** A word processor's paragraph as a heading, a list's entry or plain text. */
export function paragraphBlocks(runs: Run[], { level, entry, isBold }: ParagraphRole): Block[] {
  const text = tidy(textOfRuns(runs));
  if (text === "") return [];
  if (level && text.length <= MAX_HEADING_CHARS)
    return headingBlocks(runs, level, entry?.marker === "•" ? undefined : entry?.marker);
  if (entry) return [{ kind: "item", marker: entry.marker, depth: entry.depth, text }];
  const standsOut = isBold && text.length <= MAX_BOLD_HEADING_CHARS && !endsSentence(text);
  return standsOut ? headingBlocks(runs, BOLD_HEADING_LEVEL) : [{ kind: "paragraph", text }];
}

/** A letterhead or a version number may stand nowhere else, so each line of the headers and footers is kept once. */
export const marginBlocks = (lines: Block[]): Block[] =>
  [...new Set(lines.map(({ text }) => text))]
    .filter((text) => !PAGE_NUMBER.test(text))
    .map((text) => ({ kind: "paragraph", text }));
