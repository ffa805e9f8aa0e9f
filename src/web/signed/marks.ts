import { setImmediate } from "node:timers/promises";
import type { Carried } from "../../conversation/links/links.js";
import { digestOfSpans, type Anchor, type Mark, type Span } from "../../core/anchor.js";
import { lineOf, type Block, type Page } from "../../core/page.js";
import { textOf, type Passage } from "../../core/passage.js";

export type Marks = Map<Block, Mark[]>;

/** A longer range only spans the rows that were counted, so just its first row is sure to be one of them. */
const MOST_MARKED_ROWS = 20;
/** The event loop gets a turn after this many blocks, so that a huge file holds nobody up. */
const BLOCKS_AT_ONCE = 4000;
/** A quote fits into a link, so it spans fewer blocks than this. */
const MOST_QUOTED_BLOCKS = 1000;

/** Blocks in slices, from `start` on, each with the first `overlap` blocks of the next. */
export async function* windowsOf(blocks: Block[], start = 0, overlap = 0): AsyncGenerator<Block[]> {
  for (let at = start; at < blocks.length; at += BLOCKS_AT_ONCE) {
    await setImmediate();
    yield blocks.slice(at, at + BLOCKS_AT_ONCE + overlap);
  }
}

/** Whether a link names this page. A citation's label is its part's, with the rows after it. */
export const isNamedBy = ({ page, label = "" }: Carried["view"], { number, label: part }: Omit<Page, "blocks">) =>
  number === page && (part === undefined || `${label},`.startsWith(`${part},`));

/** Marks a stretch of the blocks' text, in which each block is a line. */
function addMark(marks: Marks, blocks: readonly Block[], { start, end, deciding }: Mark): void {
  let lineEnd = -1;
  for (const block of blocks) {
    lineEnd += lineOf(block).length + 1;
    const offset = lineEnd - block.text.length;
    const mark = { start: Math.max(start - offset, 0), end: Math.min(end - offset, block.text.length), deciding };
    if (mark.start < mark.end) marks.set(block, [...(marks.get(block) ?? []), mark]);
  }
}

/** Nothing if other words stand at the anchor's places now. */
export function marksAt(passages: readonly Passage[], anchor: Anchor | undefined): Marks | undefined {
  if (!anchor) return undefined;
  const ordinals = new Set(anchor.spans.map(([ordinal]) => ordinal));
  const cited = new Map(
    passages.filter(({ ordinal }) => ordinals.has(ordinal)).map((one) => [one.ordinal, one.blocks]),
  );
  const textAt = ([ordinal, start, end]: Span) => textOf({ blocks: cited.get(ordinal) ?? [] }).slice(start, end);
  if (digestOfSpans(anchor.spans.map(textAt)) !== anchor.digest) return undefined;
  const marks: Marks = new Map();
  for (const [ordinal, start, end] of anchor.spans) addMark(marks, cited.get(ordinal) ?? [], { start, end });
  for (const [ordinal, start, end] of anchor.deciding)
    addMark(marks, cited.get(ordinal) ?? [], { start, end, deciding: true });
  return marks;
}

/** For a link whose anchor is of no use: the rows that it names, or else its quote, or else just its heading. */
export async function searchMarks(pages: readonly Page[], link: Carried["view"]): Promise<Marks> {
  const { quote, heading } = link;
  const named = await rowsNamed(pages, link.label);
  // Tables side by side share their rows' numbers, so the quote tells which is meant.
  const quoted = named.filter(({ text }) => quote?.split("\n").includes(text.trimEnd()));
  const isOneRow = new Set(named.map((row) => row.kind === "row" && row.number)).size === 1;
  const rows = isOneRow && quoted.length > 0 ? quoted : named;
  if (rows.length > 0) return new Map(rows.map((row) => [row, [{ start: 0, end: row.text.length }]]));

  let title: Block | undefined;
  for (const { blocks } of pages) {
    const section =
      heading === undefined ? -1 : blocks.findIndex(({ kind, text }) => kind === "heading" && text === heading);
    title ??= blocks[section];
    // The same words may stand under several headings.
    for (const start of quote ? new Set([Math.max(section, 0), 0]) : []) {
      for await (const window of windowsOf(blocks, start, MOST_QUOTED_BLOCKS)) {
        const marks = quoteIn(window, quote ?? "");
        if (marks) return marks;
      }
    }
  }
  return new Map(title && [[title, []]]);
}

async function rowsNamed(pages: readonly Page[], label = ""): Promise<Block[]> {
  const [, first, last = first] = /\brows? (\d+)(?:–(\d+))?$/.exec(label) ?? [];
  const isCited = (block: Block) =>
    block.kind === "row" &&
    !block.repeated &&
    Number(first) <= (block.number ?? 0) &&
    (block.number ?? 0) <= Number(last);
  const rows: Block[] = [];
  for (const { blocks } of first ? pages : [])
    for await (const window of windowsOf(blocks)) rows.push(...window.filter(isCited));
  return rows.length > MOST_MARKED_ROWS ? rows.slice(0, 1) : rows;
}

/** The quote as it is, or else its lines in their order, with other text between them. */
function quoteIn(blocks: Block[], quote: string): Marks | undefined {
  const text = textOf({ blocks });
  const marks: Marks = new Map();
  let end = 0;
  for (const piece of text.includes(quote) ? [quote] : quote.split("\n")) {
    const start = text.indexOf(piece, end);
    if (start < 0) return undefined;
    end = start + piece.length;
    addMark(marks, blocks, { start, end });
  }
  return marks;
}
