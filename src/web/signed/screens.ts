import type { Carried } from "../../conversation/links/links.js";
import { lineOf, type Block, type Page } from "../../core/page.js";

/** A sheet can have a million rows, and a browser is given this many blocks at a time. */
const BLOCKS_ON_A_SCREEN = 200;

/** A longer range only spans the rows that were counted, so just its first row is sure to be one of them. */
const MOST_MARKED_ROWS = 20;

/** A range of a block's text. */
type Mark = [start: number, end: number];

export interface Screen extends Page {
  marks: Map<Block, Mark>;
}

/** Divides a file's text into screens, and marks the quote on the one that holds it. `cited` counts from 1. */
export function screensOf(pages: Page[], link: Carried["view"]): { screens: Screen[]; cited: number } {
  const named = pages.filter(({ number, label }) => number === link.page && isPartOf(label, link.label));
  const marks = marksIn(named.length > 0 ? named : pages, link);
  const screens = pages.flatMap(({ blocks, ...page }) => {
    const own: Screen[] = [];
    let header: Block | undefined;
    for (const block of blocks.filter(({ repeated }) => !repeated)) {
      const last = own.at(-1);
      if (block.kind !== "row" || block.header) header = block.kind === "row" ? block : undefined;
      // A quote stays on one screen, and a table that goes on has its header again.
      if (last && (last.blocks.length < BLOCKS_ON_A_SCREEN || marks.has(block))) last.blocks.push(block);
      else own.push({ ...page, blocks: header && header !== block ? [header, block] : [block], marks: new Map() });
      const mark = marks.get(block);
      if (mark) own.at(-1)?.marks.set(block, mark);
    }
    return own;
  });
  const isNamed = ({ number, label }: Page) => number === named[0]?.number && label === named[0]?.label;
  const marked = screens.findLastIndex((screen) => screen.marks.size > 0);
  return { screens, cited: Math.max(marked < 0 ? screens.findIndex(isNamed) : marked, 0) + 1 };
}

/** A citation's label is its part's, with the rows after it. */
const isPartOf = (part: string | undefined, label = "") => part === undefined || `${label},`.startsWith(`${part},`);

function marksIn(pages: Page[], { quote, label = "", heading }: Carried["view"]): Map<Block, Mark> {
  const [, first, last = first] = /\brows? (\d+)(?:–(\d+))?$/.exec(label) ?? [];
  const isCited = (block: Block) =>
    block.kind === "row" && Number(first) <= (block.number ?? 0) && (block.number ?? 0) <= Number(last);
  const rows = pages.flatMap(({ blocks }) => blocks.filter((block) => isCited(block) && !block.repeated));
  if (rows.length > 0)
    return new Map(
      rows.slice(0, rows.length > MOST_MARKED_ROWS ? 1 : undefined).map((row) => [row, [0, row.text.length]]),
    );

  const isHeading = (block: Block) => block.kind === "heading" && block.text === heading;
  for (const { blocks } of quote ? pages : []) {
    // The same words may stand under several headings.
    const section = blocks.slice(Math.max(blocks.findIndex(isHeading), 0));
    const marks = quoteIn(section, quote ?? "") ?? quoteIn(blocks, quote ?? "");
    if (marks) return marks;
  }
  const title = pages.flatMap(({ blocks }) => blocks.filter(isHeading))[0];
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
