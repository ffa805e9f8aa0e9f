import { dateOfSerial, namesDays } from "../../../core/values/date-serials.js";
import { isFigure, isLabel } from "../rows.js";
import { filledIn, type Grid, type GridRow, type Merge } from "./grid.js";
import { headerOf, MAX_ROWS_ABOVE, opensTable } from "./header.js";
import { inSections, type SheetTable } from "./sections.js";
import { sidesOf, type Side } from "./side-by-side.js";

/** The merges of a grid, by their top rows. */
type Merges = Map<number, Merge[]>;

function mergesIn({ left, rows }: Side, all: Merges): Merges {
  const width = rows[0]?.cells.length ?? 0;
  const own: Merges = new Map();
  for (const { number } of all.size > 0 ? rows : []) {
    const merges = (all.get(number) ?? [])
      .filter((merge) => merge.left >= left && merge.left < left + width)
      .map((merge) => ({ ...merge, left: merge.left - left, right: Math.min(merge.right - left, width - 1) }));
    if (merges.length > 0) own.set(number, merges);
  }
  return own;
}

/** Copies each merged cell to the places that it covers. In the body, a row's own name, such as "Total", stands once. */
function spread(rows: GridRow[], merges: Merges, isHeader: boolean): GridRow[] {
  if (merges.size === 0) return rows;
  const copies = rows.map((row) => ({ ...row, cells: [...row.cells], details: [...(row.details ?? [])] }));
  // Merges that overlap are damage, and must not multiply the work.
  let budget = rows.length * (rows[0]?.cells.length ?? 0);
  for (const [at, { number, cells, details }] of copies.entries()) {
    for (const { bottom, left, right } of merges.get(number) ?? []) {
      const [text = "", detail] = [cells[left], details[left]];
      const last = isHeader || cells.findIndex(Boolean) < left ? right : left;
      const copy = isLabel(text) ? text : "";
      if (!copy && (isHeader || !isFigure(text) || detail?.struck)) continue;
      for (let below = at, row = copies[at]; row && row.number <= bottom && budget > 0; row = copies[++below]) {
        for (let column = left; column <= last; column++, budget--) {
          if (row.cells[column]) continue;
          row.cells[column] = copy;
          row.details[column] = copy ? detail : { merged: text };
        }
      }
    }
  }
  return copies;
}

/** Gives numbers such as 45671 their days, in a column whose name says that it holds days and that has no other numbers. */
function withSerialDates(table: SheetTable, date1904?: boolean): SheetTable {
  const { header, body } = table;
  for (const [at, name] of header.at(-1)?.cells.entries() ?? []) {
    if (!namesDays(name)) continue;
    const numbers = body.filter(({ cells }) => cells[at] && Number.isFinite(Number(cells[at].replace(",", "."))));
    const dates = numbers.map(({ cells }) => dateOfSerial(cells[at] ?? "", date1904));
    if (dates.includes(undefined)) continue;
    for (const [position, row] of numbers.entries()) {
      const exact = dates[position] ?? "";
      (row.details ??= [])[at] = { marked: `${exact} (${row.cells[at] ?? ""})`, ...row.details[at], exact };
    }
  }
  return table;
}

/** Parts rows where a new table starts. */
function bandsOf({ left, rows }: Side): Side[] {
  const starts = [...rows.keys()].filter((at) => at === 0 || opensTable(rows, at));
  return starts.map((start, at) => ({ left, rows: rows.slice(start, starts[at + 1]) }));
}

function tableOf(side: Side, all: Merges, isLast: boolean): SheetTable {
  const { left, rows } = side;
  const merges = mergesIn(side, all);
  // What stands above a later table is at most a line or a list of titles.
  const isTitles = !isLast && rows.length <= MAX_ROWS_ABOVE && rows.every((row) => filledIn(row) === 1);
  const { start, end } = isTitles ? { start: rows.length, end: rows.length } : headerOf(rows, merges);
  return {
    left,
    above: rows.slice(0, start),
    header: spread(rows.slice(start, end), merges, true),
    body: spread(rows.slice(end), merges, false),
  };
}

/** The tables of a grid, down each side from the left. Every cell is in one of them. */
export function findTables({ rows, merges, gaps, date1904 }: Grid): SheetTable[] {
  const byTop: Merges = new Map();
  for (const merge of merges) if (!byTop.get(merge.top)?.push(merge)) byTop.set(merge.top, [merge]);
  const tables = sidesOf({ left: 0, rows }, gaps).flatMap((side) => {
    const bands = bandsOf(side);
    // Tables may also stand side by side above or below a wider one.
    const own = bands.length > 1 ? bands.flatMap((band) => sidesOf(band, gaps)) : bands;
    return own.map((each, at) => tableOf(each, byTop, at === own.length - 1));
  });
  return inSections(tables, byTop).map((table) => withSerialDates(table, date1904));
}
