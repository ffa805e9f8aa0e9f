import type { Block } from "../../../core/page.js";
import { joinCells, mergedCopy } from "../rows.js";
import { findTables } from "./find-tables.js";
import { placesIn, type Grid, type GridRow } from "./grid.js";
import type { SheetTable } from "./sections.js";

/** A longer line above a table is a remark and not its title. */
const MAX_TITLE_CHARS = 120;

function shownAt({ cells, details }: GridRow, at: number): string {
  const { marked = cells[at] ?? "", merged, link } = details?.[at] ?? {};
  return merged ? mergedCopy(merged) : link ? `${marked} (${link})` : marked;
}

function blocksOf({ above, header, body, left, label, continues }: SheetTable, { hidden }: Grid): Block[] {
  const textOf = (row: GridRow, places = placesIn([row]), namesColumns = true) => {
    const cells = places.map((at) => {
      const text = shownAt(row, at);
      return namesColumns && text && hidden.columns.has(left + at) ? `${text} [hidden column]` : text;
    });
    return joinCells(hidden.rows.has(row.number) ? cells.with(0, `[hidden row] ${cells[0] ?? ""}`.trim()) : cells);
  };
  const lineAbove = (row: GridRow, level?: number): Block => {
    const text = textOf(row);
    if (placesIn([row]).length > 1) return { kind: "row", number: row.number, text };
    return level && text.length <= MAX_TITLE_CHARS ? { kind: "heading", level, text } : { kind: "paragraph", text };
  };
  const places = placesIn([...header, ...body]);
  const isNamed = places.every((at) => !hidden.columns.has(left + at) || header.some(({ cells }) => cells[at]));
  const repeated = Boolean(continues && label && above.length === 0);
  return [
    ...above.map((row, at) => lineAbove(row, at === 0 ? 2 : undefined)),
    ...(label ? [lineAbove(label, 3)] : []),
    ...header.map((row): Block => ({
      kind: "row",
      header: true,
      number: row.number,
      text: textOf(row, places),
      ...(repeated && { repeated }),
    })),
    ...body.map((row): Block => ({ kind: "row", number: row.number, text: textOf(row, places, !isNamed) })),
  ];
}

/** A grid as blocks: each table's title as a heading, then its rows with their numbers. */
export const gridBlocks = (grid: Grid): Block[] => findTables(grid).flatMap((table) => blocksOf(table, grid));
