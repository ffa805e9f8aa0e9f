import type { LineCell } from "../cells.js";
import { isAmount } from "./figures.js";

/** From one edge of a column to the other. */
export interface Extent {
  left: number;
  right: number;
}

export const centreOf = ({ left, right }: Extent): number => (left + right) / 2;

const overlap = (a: Extent, b: Extent) => Math.min(a.right, b.right) - Math.max(a.left, b.left);

/** The places of the columns that a cell lies over. */
export const columnsUnder = (cell: Extent, columns: Extent[]): number[] =>
  columns.flatMap((column, at) => (overlap(cell, column) > 0 ? [at] : []));

export function nearestColumn(cell: Extent, columns: Extent[]): number {
  const overlaps = columns.map((column) => overlap(cell, column));
  return overlaps.indexOf(Math.max(...overlaps));
}

/**
 * Merges neighbouring columns that no row fills both of. They are one column whose cells are aligned in different ways.
 */
function withoutHalves(columns: Extent[], rows: LineCell[][]): Extent[] {
  const whole: Extent[] = [];
  const fills = (cells: LineCell[], column: Extent) => cells.some((cell) => overlap(cell, column) > 0);
  for (const [at, column] of columns.entries()) {
    const [before, after] = [whole.at(-1), columns[at + 1]];
    const isApart = (other: Extent) => rows.some((cells) => fills(cells, column) && fills(cells, other));
    const belongsToNext = before && after && !isApart(after) && overlap(column, after) > overlap(column, before);
    if (before && !isApart(before) && !belongsToNext) before.right = column.right;
    else whole.push(column);
  }
  return whole;
}

/** A table's columns from left to right. The fullest rows settle them, and a header can only widen one or add one. */
export function columnsOf(body: LineCell[][], header: LineCell[] = []): Extent[] {
  const columns: Extent[] = [];
  const rows = [...body.toSorted((a, b) => b.length - a.length), header];
  for (const cells of rows) {
    for (const { left, right } of cells) {
      const [column, second] = columns.filter((other) => overlap({ left, right }, other) > 0);
      if (!column) columns.push({ left, right });
      else if (!second) [column.left, column.right] = [Math.min(column.left, left), Math.max(column.right, right)];
    }
  }
  return withoutHalves(
    columns.sort((a, b) => a.left - b.left),
    rows,
  );
}

/** Longer text is given once, however many rows or columns its cell is merged over. */
export const MAX_REPEATED_CHARS = 200;

/** The columns that a boxed cell is merged over. A label that starts in the first is given once, as "Total" is. */
function mergedOver(cell: LineCell, columns: Extent[]): number[] {
  if (!cell.lattice || cell.text.length > MAX_REPEATED_CHARS) return [];
  const covered = columns.flatMap((column, at) =>
    overlap(cell, column) > (column.right - column.left) * 0.9 ? [at] : [],
  );
  return covered.length > 1 && covered[0] !== 0 ? covered : [];
}

/**
 * A row's texts, one for each column. Undefined if two of its figures fall in one column, which shows that the columns
 * do not fit the row. A merged cell is repeated where the columns `areNamed`, and so not in a form's irregular grid.
 */
export function placed(cells: LineCell[], columns: Extent[], areNamed = false): string[] | undefined {
  const texts = columns.map(() => "");
  for (const cell of cells) {
    const merged = areNamed ? mergedOver(cell, columns) : [];
    for (const at of merged) texts[at] = cell.text;
    if (merged.length > 0) continue;
    // Words that run over several columns start in the first. A figure ends in the last, with its sign far to the left.
    const at = (isAmount(cell.text) ? undefined : columnsUnder(cell, columns)[0]) ?? nearestColumn(cell, columns);
    const held = texts[at] ?? "";
    if (isAmount(held) && isAmount(cell.text) && !/^\(\d\)$/.test(cell.text)) return undefined;
    texts[at] = held === "" ? cell.text : `${held} ${cell.text}`;
  }
  return texts;
}
