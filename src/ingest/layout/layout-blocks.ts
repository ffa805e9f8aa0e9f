import type { Block, Page } from "../../core/page.js";
import type { LayoutPage, LayoutTable, LayoutText } from "../../core/ports/layout-reader.js";
import type { Allowance } from "../read/limits.js";
import { tidy } from "../readers/clean.js";
import { splitMarker } from "../readers/list-marker.js";
import { tableBlocks } from "../readers/table.js";

/** A heading this much smaller than the largest is a subheading. Boxes of one type size differ by less. */
const SMALLER = 0.7;
/** Shorter text may match a running header by chance. */
const MIN_RUNNING_LETTERS = 15;

const isText = (item: LayoutText | LayoutTable): item is LayoutText => "text" in item;
const widthOf = ({ text }: Block) => text.split(" | ").length;
const lettersOf = (text: string) => text.toLowerCase().replace(/\P{L}/gu, "");

/** What a layout service saw, as the blocks that the local readers give. */
export function pagesOfLayouts(layouts: readonly LayoutPage[], allowance: Allowance): Page[] {
  const texts = layouts.flatMap(({ items }) => items.filter(isText));
  const largest = texts.reduce((most, { role, size = 0 }) => Math.max(most, role === "heading" ? size : 0), 0);
  const furniture = texts.filter(({ role }) => role === "furniture").map(({ text }) => lettersOf(text));
  const running = new Set(furniture.filter((text, at) => text && furniture.indexOf(text) < at));
  const seen = new Set<string>();

  /** A letterhead is said once and is content. What runs from page to page is not, even where the service has missed that. */
  const isKept = ({ text, role }: LayoutText, page: number) => {
    const letters = lettersOf(text);
    if (role !== "furniture")
      return role === "heading" || !(page > 1 && letters.length >= MIN_RUNNING_LETTERS && running.has(letters));
    const isNew = !seen.has(letters);
    seen.add(letters);
    return isNew && !running.has(letters) && !/^(p|page|pageof|[ivxlc]*)$/.test(letters);
  };

  const pages: Page[] = [];
  let open: { number: number; last?: Block; header: Block[] } | undefined;
  for (const { number, items } of layouts.toSorted((a, b) => a.number - b.number)) {
    const before = open?.number === number - 1 ? open : undefined;
    const body = items.filter((item) => !isText(item) || (item.role !== "furniture" && item.role !== "footnote"));
    open = { number, header: [] };
    const blocks: Block[] = [];
    for (const item of items.filter((each) => !isText(each) || isKept(each, number))) {
      const made = isText(item) ? blocksOfText(item, largest) : rowsOf(item, allowance);
      const carried = item === body[0] && before ? carryOn(before, made) : made;
      blocks.push(...carried);
      if (item === body.at(-1))
        open = {
          number,
          last: carried.at(-1),
          header: carried.filter((block) => block.kind === "row" && block.header),
        };
    }
    // `continues` points at the block just before, so nothing may come between.
    if (blocks.at(-1) !== open.last && open.last?.kind !== "row") open.last = undefined;
    pages.push({ number, blocks });
  }
  return pages;
}

function rowsOf({ rows }: LayoutTable, allowance: Allowance): Block[] {
  const tidied = rows.map((row) => ({ ...row, cells: row.cells.map((cell) => ({ ...cell, text: tidy(cell.text) })) }));
  return tableBlocks(tidied, allowance);
}

function blocksOfText({ text: given, role, size }: LayoutText, largest: number): Block[] {
  const text = tidy(given);
  if (!text) return [];
  if (role === "title") return [{ kind: "heading", level: 1, text }];
  if (role === "heading") {
    // The service gives no levels. A number such as 2.1 does, and otherwise the height of the heading's box.
    const depth = /^\d+(\.\d+)*(?=[.)]?\s)/.exec(text)?.[0].split(".").length;
    return [{ kind: "heading", level: 1 + (depth ?? (size && size < largest * SMALLER ? 2 : 1)), text }];
  }
  const entry = role === undefined ? splitMarker(text) : undefined;
  return [entry ? { kind: "item", depth: 0, ...entry } : { kind: "paragraph", text }];
}

/** The service reads each page alone. A page's first blocks may go on with the sentence or the table that ended the last. */
function carryOn({ last, header }: { last?: Block; header: Block[] }, blocks: Block[]): Block[] {
  const [first, ...rest] = blocks;
  if (!last || !first) return blocks;
  if (last.kind === "row" && first.kind === "row")
    return !first.header && widthOf(first) === widthOf(last)
      ? [...header.map((block) => ({ ...block, repeated: true })), ...blocks]
      : blocks;
  const runsOver = /[\p{L}\p{N},;-]$/u.test(last.text) && /^\p{Ll}/u.test(first.text);
  return runsOver && first.kind === "paragraph" && (last.kind === "paragraph" || last.kind === "item")
    ? [{ ...last, text: first.text, continues: true }, ...rest]
    : blocks;
}
