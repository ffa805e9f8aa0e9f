import { setImmediate } from "node:timers/promises";
import type { Carried } from "../../conversation/links/links.js";
import { lineOf, type Block, type Page } from "../../core/page.js";

/** A sheet can have a million rows, and a browser is given this many blocks at a time. */
const BLOCKS_ON_A_SCREEN = 200;

/** A longer range only spans the rows that were counted, so just its first row is sure to be one of them. */
const MOST_MARKED_ROWS = 20;

/** The event loop gets a turn after this many blocks, so that a huge file holds nobody up. */
const BLOCKS_AT_ONCE = 4000;
/** A quote fits into a link, so it spans fewer blocks than this. */
const MOST_QUOTED_BLOCKS = 1000;

/** A range of a block's text. */
type Mark = [start: number, end: number];

export interface Screen extends Page {
  marks: Map<Block, Mark>;
}

/** Divides a file's text into screens, and marks the quote on the one that holds it. `cited` counts from 1. */
export async function screensOf(pages: Page[], link: Carried["view"]): Promise<{ screens: Screen[]; cited: number }> {
  const named = pages.filter(({ number, label }) => number === link.page && isPartOf(label, link.label));
  const marks = await marksIn(named.length > 0 ? named : pages, link);
  const screens: Screen[] = [];
  for (const { blocks, ...page } of pages) {
    let last: Screen | undefined;
    let header: Block | undefined;
    for await (const window of windowsOf(blocks)) {
      for (const block of window.filter(({ repeated }) => !repeated)) {
        if (block.kind !== "row" || block.header) header = block.kind === "row" ? block : undefined;
        // A quote stays on one screen, and a table that goes on has its header again.
        if (last && (last.blocks.length < BLOCKS_ON_A_SCREEN || marks.has(block))) last.blocks.push(block);
        else
          screens.push(
            (last = { ...page, blocks: header && header !== block ? [header, block] : [block], marks: new Map() }),
          );
        const mark = marks.get(block);
        if (mark) last.marks.set(block, mark);
      }
    }
  }
  const isNamed = ({ number, label }: Page) => number === named[0]?.number && label === named[0]?.label;
  const marked = screens.findLastIndex((screen) => screen.marks.size > 0);
  return { screens, cited: Math.max(marked < 0 ? screens.findIndex(isNamed) : marked, 0) + 1 };
}

/** A citation's label is its part's, with the rows after it. */
const isPartOf = (part: string | undefined, label = "") => part === undefined || `${label},`.startsWith(`${part},`);

/** Blocks in slices, from `start` on, each with the first `overlap` blocks of the next. */
async function* windowsOf(blocks: Block[], start = 0, overlap = 0): AsyncGenerator<Block[]> {
  for (let at = start; at < blocks.length; at += BLOCKS_AT_ONCE) {
    await setImmediate();
    yield blocks.slice(at, at + BLOCKS_AT_ONCE + overlap);
  }
}

async function marksIn(pages: Page[], { quote, label = "", heading }: Carried["view"]): Promise<Map<Block, Mark>> {
  const [, first, last = first] = /\brows? (\d+)(?:–(\d+))?$/.exec(label) ?? [];
  const isCited = (block: Block) =>
    block.kind === "row" &&
    !block.repeated &&
    Number(first) <= (block.number ?? 0) &&
    (block.number ?? 0) <= Number(last);
  const rows: Block[] = [];
  for (const { blocks } of first ? pages : [])
    for await (const window of windowsOf(blocks)) rows.push(...window.filter(isCited));
  if (rows.length > 0)
    return new Map(
      rows.slice(0, rows.length > MOST_MARKED_ROWS ? 1 : undefined).map((row) => [row, [0, row.text.length]]),
    );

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
  return new Map(title && [[title, [0, 0]]]);
}

function quoteIn(blocks: Block[], quote: string): Map<Block, Mark> | undefined {
  const start = blocks.map(lineOf).join("\n").indexOf(quote);
  if (start < 0) return undefined;
  const marks = new Map<Block, Mark>();
  let lineEnd = -1;
  for (const block of blocks) {
    lineEnd += lineOf(block).length + 1;
    const offset = start - (lineEnd - block.text.length);
    const mark: Mark = [Math.max(offset, 0), Math.min(offset + quote.length, block.text.length)];
    if (mark[0] < mark[1]) marks.set(block, mark);
  }
  return marks;
}
