import { isFigure, isLabel, namesColumns } from "../rows.js";
import type { Grid, GridRow, Merge } from "./grid.js";

/** A table of a sheet. Any of its parts may be empty. */
export interface SheetTable {
  /** Titles and remarks above it. */
  above: GridRow[];
  header: GridRow[];
  body: GridRow[];
}

/** A report's title and its settings take a few rows. A header further down than this is none. */
const MAX_ROWS_ABOVE = 20;
const MAX_HEADER_ROWS = 3;
/** A header names most columns, though not always a corner or a column of remarks. */
const MIN_NAMED_SHARE = 0.6;
/** Enough rows to tell how wide a table is. */
const SAMPLE_ROWS = 50;
const UNIT = /^([-%\p{Sc}]|[[(][^\d]{1,20}[\])]|[kmc]?[gml][²³]?|°[CF]|EUR|USD|GBP|CHF)$/u;
/** Words that stand in for a figure in a data row, such as "n/a", and so are never a column's name. */
const NO_NAME =
  /^(tb[acd]|n\.?\/?a\.?|none|null|nil|unknown|pending|#.*|[\d.,]+ ?(eur|usd|gbp|chf)|(eur|usd|gbp|chf) ?[\d.,]+)$/iu;
const YEAR_OR_DAY = /^((19|20)\d\d(-\d\d){0,2}|\d\d?[./-]\d\d?[./-](19|20)?\d\d)$/;

const filledIn = ({ cells }: GridRow) => cells.reduce((count, cell) => count + (cell === "" ? 0 : 1), 0);

/** Copies a merged label to the rows below it, and a header's to the columns beside it. */
function spread(rows: GridRow[], merges: Map<number, Merge[]>, across: boolean): GridRow[] {
  if (merges.size === 0) return rows;
  const copies = rows.map((row) => ({ ...row, cells: [...row.cells] }));
  for (const [at, { number, cells }] of copies.entries()) {
    for (const { bottom, left, right } of merges.get(number) ?? []) {
      const text = cells[left] ?? "";
      for (let below = at, row = copies[at]; isLabel(text) && row && row.number <= bottom; row = copies[++below]) {
        for (let column = left; column <= (across ? right : left); column++) row.cells[column] ||= text;
      }
    }
  }
  return copies;
}

/** Where the header is, among rows that a table starts with. It is empty where the table has none. */
function headerOf(rows: GridRow[], merges: Map<number, Merge[]>): { start: number; end: number } {
  const width = Math.max(...rows.map(filledIn));
  const groups = (row: GridRow) => filledIn(row) > 1 && merges.get(row.number)?.some(({ left, right }) => right > left);
  const isWide = (row: GridRow) => filledIn(row) >= Math.max(Math.min(2, width), width * MIN_NAMED_SHARE);
  const isSetting = (row: GridRow) => filledIn(row) === 2 && row.cells.some((cell) => cell.endsWith(":"));
  const found = rows.slice(0, MAX_ROWS_ABOVE + 1).findIndex((row) => (isWide(row) && !isSetting(row)) || groups(row));
  // In a single column only a gap tells a title from the header.
  const isTitled = width === 1 && rows.length > 2 && isAfterGap(rows, 1) && !isAfterGap(rows, 2);
  const start = isTitled
    ? 1
    : ((rows[found] && !groups(rows[found]) ? afterPreamble(rows, width) : undefined) ?? Math.max(found, 0));
  const names = (row?: GridRow) => row !== undefined && namesColumns(row.cells);
  if (found < 0 || rows.length === 1 || !(names(rows[start]) || namesTimes(rows.slice(start))))
    return { start, end: start };
  // A second row belongs to the header if figures follow it, or if it is empty under each name that is not merged
  // across columns.
  const goesOn = (upper: GridRow, lower?: GridRow, next?: GridRow) =>
    next?.cells.some(isFigure) === true ||
    upper.cells.every(
      (cell, column) =>
        !cell ||
        !lower?.cells[column] ||
        merges.get(upper.number)?.some(({ left, right }) => left === column && right > left),
    );
  let end = start + 1;
  for (; end - start < MAX_HEADER_ROWS; end++) {
    const upper = rows[end - 1] as GridRow;
    if (!groups(upper) || !names(rows[end]) || !goesOn(upper, rows[end], rows[end + 1])) break;
  }
  return { start, end: givesUnits(rows[end], rows[end + 1]) ? end + 1 : end };
}

/** The row that names every column and stands over figures, below pairs such as "Account, Checking" only. */
function afterPreamble(rows: GridRow[], width: number): number | undefined {
  const at = rows.slice(0, MAX_ROWS_ABOVE + 1).findIndex((row) => filledIn(row) > 2);
  const [row, next] = [rows[at], rows[at + 1]];
  const isHeader = row && filledIn(row) === width && !row.cells.some(isFigure) && next?.cells.some(isFigure);
  return isHeader ? at : undefined;
}

/** Whether the first row's only figures are years or days, each over figures of another kind. */
function namesTimes([row, ...below]: GridRow[]): boolean {
  const columns = row?.cells.flatMap((cell, column) => (isFigure(cell) ? [column] : [])) ?? [];
  return columns.every((column) => {
    const figures = below.map(({ cells }) => cells[column] ?? "").filter(isFigure);
    const times = figures.filter((cell) => YEAR_OR_DAY.test(cell));
    return YEAR_OR_DAY.test(row?.cells[column] ?? "") && times.length * 2 < figures.length;
  });
}

/** Whether a row holds only signs of units, such as "$" or "(kg)", each over a figure of the next. */
function givesUnits(row?: GridRow, next?: GridRow): boolean {
  const units = row?.cells.filter((cell, column) => UNIT.test(cell) && isFigure(next?.cells[column] ?? "")) ?? [];
  return row !== undefined && units.length === filledIn(row) && units.some((cell) => cell !== "-");
}

const isAfterGap = (rows: GridRow[], at: number) => (rows[at]?.number ?? 0) > (rows[at - 1]?.number ?? 0) + 1;

/** Whether a new table starts here: after an empty row comes a row of names, with figures under them. */
function opensTable(rows: GridRow[], at: number): boolean {
  if (!isAfterGap(rows, at)) return false;
  const titles = rows.slice(at, at + MAX_HEADER_ROWS).findIndex((row) => filledIn(row) > 1);
  const [names, first] = [rows[at + titles], rows[at + titles + 1]];
  if (titles < 0 || !names || !first || !namesColumns(names.cells)) return false;
  const figures = first.cells.flatMap((cell, column) => (isFigure(cell) ? [column] : []));
  const isName = (cell = "") => /\p{L}{2}|^\d{4}$/u.test(cell) && !NO_NAME.test(cell);
  return figures.length > 0 && figures.every((column) => isName(names.cells[column]));
}

/** The tables of a grid from top to bottom. Every row is in one of them. */
export function findTables({ rows, merges }: Grid): SheetTable[] {
  const byTop = new Map<number, Merge[]>();
  for (const merge of merges) byTop.set(merge.top, [...(byTop.get(merge.top) ?? []), merge]);
  const tables: SheetTable[] = [];
  for (let first = 0; first < rows.length;) {
    let next = first + 1;
    while (next < rows.length && !opensTable(rows, next)) next++;
    const own = rows.slice(first, next);
    const isTitles = own.length <= MAX_ROWS_ABOVE && next < rows.length && own.every((row) => filledIn(row) === 1);
    const { start, end } = isTitles
      ? { start: own.length, end: own.length }
      : headerOf(own.slice(0, SAMPLE_ROWS), byTop);
    tables.push({
      above: own.slice(0, start),
      header: spread(own.slice(start, end), byTop, true),
      body: spread(own.slice(end), byTop, false),
    });
    first = next;
  }
  return tables;
}
