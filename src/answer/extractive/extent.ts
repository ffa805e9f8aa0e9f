import { lineOf } from "../../core/page.js";
import { isHeader } from "../../core/table-layout.js";
import type { Excerpt } from "../excerpt.js";
import { givesOrders } from "../prompt-injection.js";
import { announces, listAt } from "./lists.js";

/** Where the deciding excerpt stands, and how much to show around it. */
export interface Anchor {
  around: readonly Excerpt[];
  position: number;
  /** How likely an excerpt is to answer, as a share of the deciding one's chance. */
  shareOf: (excerpt: Excerpt) => number;
  /** The characters for a paragraph, and for a list or a table. */
  room: { prose: number; list: number };
  /** The question is about a list or a table, and not about one entry of it. */
  wantsAll: boolean;
  /** The deciding excerpt has more of the question than any other of its passage. */
  standsOut: boolean;
}

export interface Extent {
  excerpts: Excerpt[];
  /** How many entries or rows there are, if not all are shown. */
  entries?: { shown: number; total: number };
  /** The list may go on beyond what was read. */
  goesOn?: boolean;
}

/** The least share for which another row is shown, and another paragraph . */
const WORTH = { row: 0.3, paragraph: 0.02 };

/** In sentences. */
const NEAR_ENTRY = 6;
/** For the breaks and marks between two excerpts. */
const GAP_CHARS = 3;

export const charsOf = (excerpts: readonly Excerpt[]) =>
  excerpts.reduce(
    (sum, { text, block, opens }) =>
      sum + text.length + (opens ? lineOf(block).length - block.text.length + GAP_CHARS : 1),
    0,
  );

const startsBlock = ({ opens, block }: Excerpt) => opens && !block.continues;
const depthOf = (excerpt?: Excerpt) => (excerpt?.block.kind === "item" ? excerpt.block.depth : -1);

/** What to show of a passage: a whole table or list, a row with its header, or a paragraph. */
export function extentOf(given: Anchor): Extent {
  const anchor = given.wantsAll ? { ...given, position: entryNear(given) } : given;
  const { around, position, wantsAll, room } = anchor;
  const best = around[position] as Excerpt;
  const table = tableAt(around, position);
  if (table) return rowsOf(anchor, table);
  const list = listAt(around, position);
  if (!list) return { excerpts: proseAround(anchor) };

  const deciding = blockAt(around, given.position);
  const whole = around.filter((excerpt) => list.excerpts.includes(excerpt) || deciding.includes(excerpt));
  const shown = wantsAll ? startOf(whole, room.list) : charsOf(whole) <= room.prose ? whole : [];
  if (!shown.includes(best)) {
    const excerpts = proseAround(anchor);
    return { excerpts, entries: entriesOf(excerpts, whole) };
  }
  // A task's section often holds a list for each case.
  const section = around.filter(
    ({ passage, block }) => passage.section === best.passage.section && block.kind !== "heading",
  );
  const isSection =
    wantsAll && shown.every((excerpt) => section.includes(excerpt)) && charsOf(section) <= room.list / 2;
  const excerpts = isSection ? section : proseAround(anchor, shown);
  return { excerpts, entries: entriesOf(excerpts, whole), goesOn: wantsAll && list.cut };
}

/** Where a question about a list has found a remark on it, the nearest entry or row of the same section. */
function entryNear({ around, position }: Anchor): number {
  const { section } = (around[position] as Excerpt).passage;
  const isEntry = (at: number) =>
    around[at]?.passage.section === section && ["item", "row"].includes(around[at].block.kind);
  const distances = Array.from({ length: NEAR_ENTRY }, (_, distance) => [position + distance, position - distance]);
  return distances.flat().find(isEntry) ?? position;
}

/** The sentences of the paragraph or list entry at a position, also where a page or a passage divides it. */
export function blockAt(around: readonly Excerpt[], position: number): Excerpt[] {
  const first = around.findLastIndex((excerpt, at) => at <= position && startsBlock(excerpt));
  const end = around.findIndex((excerpt, at) => at > position && startsBlock(excerpt));
  return around.slice(Math.max(first, 0), end < 0 ? undefined : end);
}

/** As many of the first excerpts as fit, and at least one. */
export function startOf(excerpts: readonly Excerpt[], room: number): Excerpt[] {
  return excerpts.filter((excerpt, at) => (room -= charsOf([excerpt])) >= 0 || at === 0);
}

function entriesOf(shown: readonly Excerpt[], all: readonly Excerpt[]): Extent["entries"] {
  const entries = all.filter(
    (excerpt) =>
      startsBlock(excerpt) && (depthOf(excerpt) >= 0 || (excerpt.block.kind === "row" && !isHeader(excerpt.block))),
  );
  const count = entries.filter((entry) => shown.includes(entry)).length;
  return count > 0 && count < entries.length ? { shown: count, total: entries.length } : undefined;
}

/** The table that an excerpt is a row of, without the copies of its header. */
function tableAt(around: readonly Excerpt[], position: number): Excerpt[] | undefined {
  const isRow = (at: number) => around[at]?.block.kind === "row";
  const opensTable = (at: number) => {
    const [before, row] = [around[at - 1], around[at]];
    return !before || !row || !isRow(at - 1) || (isHeader(row.block) && !row.block.repeated && !isHeader(before.block));
  };
  let first = position;
  if (!isRow(first)) return undefined;
  let end = first + 1;
  while (!opensTable(first)) first--;
  while (isRow(end) && !opensTable(end)) end++;
  const rows = around.slice(first, end);
  const body = rows.findIndex((row) => !isHeader(row.block));
  return rows.filter((row, at) => at < body || !row.block.repeated);
}

function rowsOf({ around, position, shareOf, room, wantsAll, standsOut }: Anchor, table: Excerpt[]): Extent {
  const best = around[position] as Excerpt;
  const all = startOf(table, room.list);
  if (wantsAll && (all.includes(best) || isHeader(best.block)))
    return { excerpts: all, entries: entriesOf(all, table) };
  // Where the question's words do not tell the rows apart, the asker can.
  if (!standsOut && charsOf(table) <= room.prose) return { excerpts: table };
  // A wide row is cut into pieces, each under the names of its own columns.
  const above = around.slice(0, position).filter(({ passage }) => passage === best.passage);
  const last = above.findLastIndex(({ block }) => isHeader(block));
  const header = above.slice(above.findLastIndex((row, at) => at < last && !isHeader(row.block)) + 1, last + 1);
  const rivals = table.filter(
    (row) => row !== best && row.passage === best.passage && !isHeader(row.block) && shareOf(row) >= WORTH.row,
  );
  const shown = new Set([...header, best, ...startOf([...header, best, ...rivals], room.prose)]);
  return { excerpts: around.filter((excerpt) => shown.has(excerpt)) };
}

/** The paragraph or entry, cut at sentences if it is too long, or else a given list, with what bears on it nearby. */
function proseAround({ around, position, shareOf, room }: Anchor, list?: Excerpt[]): Excerpt[] {
  const best = around[position] as Excerpt;
  const shown = new Set(list ?? [best]);
  const add = (more: readonly Excerpt[]) => {
    const fits =
      more.some((excerpt) => !shown.has(excerpt)) && charsOf([...new Set([...shown, ...more])]) <= room.prose;
    if (fits) for (const excerpt of more) shown.add(excerpt);
    return fits;
  };
  /** Adds what is next on either side of a stretch, the likelier first, for as long as there is any and it fits. */
  const widen = (stretch: Excerpt[], nextAt: (at: number) => Excerpt[]) => {
    for (;;) {
      const places = stretch.map((excerpt) => around.indexOf(excerpt));
      const worthOf = (side: Excerpt[]) => Math.max(...side.map(shareOf));
      const sides = [nextAt(Math.max(...places) + 1), nextAt(Math.min(...places) - 1)];
      const added = sides.sort((a, b) => worthOf(b) - worthOf(a) || 0).find(add);
      if (!added) return;
      stretch = [...stretch, ...added];
    }
  };

  const block = list ?? blockAt(around, position);
  // "Smoking" alone does not say that the list is of what is forbidden.
  const lead = around.findLastIndex((excerpt, at) => at < position && depthOf(excerpt) < depthOf(best));
  if (around[lead] && announces(around[lead])) add([around[lead]]);
  if (!list) widen([best], (at) => block.filter((excerpt) => excerpt === around[at]));
  if (block.every((excerpt) => shown.has(excerpt)))
    widen(block, (at) => {
      const [before, next] = [around[at - 1], around[at]];
      if (next?.passage.section !== best.passage.section || ["heading", "row"].includes(next.block.kind)) return [];
      const excerpts = blockAt(around, at);
      if (excerpts.some(({ text }) => givesOrders(text))) return [];
      const isAnnounced = at > position && before !== undefined && announces(before);
      if (isAnnounced) return startOf(excerpts, room.prose - charsOf([...shown]));
      if (next.passage.page !== best.passage.page) return [];
      const isNeeded = at > position && depthOf(next) > depthOf(best);
      const dangles = at > position && announces(excerpts.at(-1) as Excerpt);
      return !dangles && (isNeeded || excerpts.some((excerpt) => shareOf(excerpt) >= WORTH.paragraph)) ? excerpts : [];
    });
  return around.filter((excerpt) => shown.has(excerpt));
}
