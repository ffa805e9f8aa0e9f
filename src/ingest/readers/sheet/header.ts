import { isFigure, namesColumns } from "../rows.js";
import { filledIn, isAfterGap, type GridRow, type Merge } from "./grid.js";

/** A report's title and its settings take a few rows. A header further down than this is none. */
export const MAX_ROWS_ABOVE = 20;
const MAX_HEADER_ROWS = 3;
const MAX_NAME_WORDS = 3;
/** A header names most columns, though not always a corner or a column of remarks. */
const MIN_NAMED_SHARE = 0.6;
/** Enough rows to tell how wide a table is. */
const SAMPLE_ROWS = 50;
const UNIT = /^([-%\p{Sc}]|[[(][^\d]{1,20}[\])]|[kmc]?[gml][²³]?|°[CF]|EUR|USD|GBP|CHF)$/u;
/** Words that stand in for a figure in a data row, such as "n/a", and so are never a column's name. */
const NO_NAME =
  /^(tb[acd]|n\.?\/?a\.?|none|null|nil|unknown|pending|#.*|[\d.,]+ ?(eur|usd|gbp|chf)|(eur|usd|gbp|chf) ?[\d.,]+)$/iu;
const YEAR_OR_DAY = /^((19|20)\d\d(-\d\d){0,2}|\d\d?[./-]\d\d?[./-](19|20)?\d\d)$/;

/** Where the header is, among rows that a table starts with. It is empty where the table has none. */
export function headerOf(all: GridRow[], merges: Map<number, Merge[]>): { start: number; end: number } {
  const rows = all.slice(0, SAMPLE_ROWS);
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
  // Names with nothing below them are a header that awaits its rows, and a sentence is a remark.
  const isRemark =
    rows.length === 1 && width === 1 && (rows[0]?.cells.join("").split(" ").length ?? 0) > MAX_NAME_WORDS;
  if (found < 0 || isRemark || !(names(rows[start]) || namesTimes(rows.slice(start)))) return { start, end: start };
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

/** Whether the first row's only figures are years or days, each over figures of another kind or, in the corner, over names. */
function namesTimes([row, ...below]: GridRow[]): boolean {
  const columns = row?.cells.flatMap((cell, column) => (isFigure(cell) ? [column] : [])) ?? [];
  return columns.every((column) => {
    const figures = below.map(({ cells }) => cells[column] ?? "").filter(isFigure);
    const times = figures.filter((cell) => YEAR_OR_DAY.test(cell));
    const isCorner =
      column === row?.cells.findIndex(Boolean) && below[0]?.cells[column] && !isFigure(below[0].cells[column]);
    return YEAR_OR_DAY.test(row?.cells[column] ?? "") && (times.length * 2 < figures.length || isCorner);
  });
}

/** Whether a row holds only signs of units, such as "$" or "(kg)", each over a figure of the next. */
function givesUnits(row?: GridRow, next?: GridRow): boolean {
  const units = row?.cells.filter((cell, column) => UNIT.test(cell) && isFigure(next?.cells[column] ?? "")) ?? [];
  return row !== undefined && units.length === filledIn(row) && units.some((cell) => cell !== "-");
}

/** Whether a new table starts here: after an empty row comes a row of names, with figures under them. */
export function opensTable(rows: GridRow[], at: number): boolean {
  if (!isAfterGap(rows, at)) return false;
  const titles = rows.slice(at, at + MAX_HEADER_ROWS).findIndex((row) => filledIn(row) > 1);
  const [names, first] = [rows[at + titles], rows[at + titles + 1]];
  if (titles < 0 || !names || !first || !namesColumns(names.cells)) return false;
  const figures = first.cells.flatMap((cell, column) => (isFigure(cell) ? [column] : []));
  const isName = (cell = "") => /\p{L}{2}|^\d{4}$/u.test(cell) && !NO_NAME.test(cell);
  return figures.length > 0 && figures.every((column) => isName(names.cells[column]));
}
