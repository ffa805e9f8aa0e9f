import type { Carried } from "../../conversation/links/links.js";
import type { MarkedBlock } from "../../core/anchor.js";
import type { Page } from "../../core/page.js";
import { isHeader } from "../../core/table-layout.js";
import { isNamedBy, windowsOf, type Marks } from "./marks.js";

/** A sheet can have a million rows, and a browser is given this many blocks at a time. */
const BLOCKS_ON_A_SCREEN = 200;

export interface Screen extends Page {
  blocks: MarkedBlock[];
}

/** Divides a file's text into screens. `cited` is the one to open, and counts from 1. */
export async function screensOf(
  pages: readonly Page[],
  marks: Marks,
  link: Carried["view"],
): Promise<{ screens: Screen[]; cited: number }> {
  const screens: Screen[] = [];
  // A header's copies are not shown, so the header takes their marks.
  const copies = new Map([...marks].filter(([{ repeated }]) => repeated).map(([{ text }, own]) => [text, own]));
  for (const { blocks, ...page } of pages) {
    let last: Screen | undefined;
    let header: MarkedBlock | undefined;
    let wasMarked = false;
    for await (const window of windowsOf(blocks)) {
      for (const block of window.filter(({ repeated }) => !repeated)) {
        const own = marks.get(block);
        const shown = own ? { ...block, marks: own } : { ...block };
        if (block.kind !== "row" || block.header) header = block.kind === "row" ? shown : undefined;
        else if (own && header) header.marks ??= copies.get(header.text);
        // A quote stays on one screen, and a table that goes on has its header again.
        if (last && (last.blocks.length < BLOCKS_ON_A_SCREEN || (own && wasMarked))) last.blocks.push(shown);
        else screens.push((last = { ...page, blocks: header && header !== shown ? [header, shown] : [shown] }));
        wasMarked = own !== undefined;
      }
    }
  }
  const found = [
    screens.findIndex(({ blocks }) =>
      blocks.some((block) => !isHeader(block) && block.marks?.some((one) => one.deciding)),
    ),
    screens.findIndex(({ blocks }) => blocks.some((block) => !isHeader(block) && block.marks)),
    screens.findIndex(({ blocks }) => blocks.some((block) => block.marks)),
    screens.findIndex((screen) => isNamedBy(link, screen)),
  ];
  return { screens, cited: (found.find((index) => index >= 0) ?? 0) + 1 };
}
