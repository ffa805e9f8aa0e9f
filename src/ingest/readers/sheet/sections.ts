import { areOtherPeriods, periodOf } from "../../../core/values/periods.js";
import { isFigure, isLabel } from "../rows.js";
import { filledIn, isAfterGap, type GridRow, type Merge } from "./grid.js";

/** A table of a sheet, or one of several blocks that are stacked under the same header. Any of its parts may be empty. */
export interface SheetTable {
  /** Titles and remarks above it. */
  above: GridRow[];
  header: GridRow[];
  body: GridRow[];
  /** The place of its first column in the grid. */
  left: number;
  /** It is a further block of the table before it. */
  continues?: boolean;
  /** The row below the header that names this block, such as "2023". */
  label?: GridRow;
}

const MAX_PERIOD_CHARS = 40;
const firstIn = (row?: GridRow) => row?.cells.find(Boolean) ?? "";
const isPeriod = (text = "") => text.length <= MAX_PERIOD_CHARS && isLabel(text) && periodOf(text) !== undefined;

/** Whether a row is a header again. Its corner may name another period. */
function repeats(header: GridRow | undefined, row: GridRow | undefined): boolean {
  if (!header || !row || filledIn(header) < 2) return false;
  const corner = header.cells.findIndex(Boolean);
  const isSame = (cell: string, at: number) => at === corner || cell === row.cells[at];
  if (!header.cells.every(isSame)) return false;
  const [one = "", other = ""] = [header.cells[corner], row.cells[corner]];
  return one === other || (isPeriod(one) && isPeriod(other));
}

/** Parts a table where its header comes again, with the titles above that. */
function atRepeatedHeaders(table: SheetTable): SheetTable[] {
  const { above, header, body, left } = table;
  const isCaption = (row?: GridRow) =>
    row && filledIn(row) < filledIn(header.at(-1) ?? row) && row.cells.every((cell) => isLabel(cell));
  const blocks: SheetTable[] = [{ ...table, body: [] }];
  for (let at = 0; at < body.length; at++) {
    const before = blocks.at(-1)?.body ?? [];
    if (before.length === 0 || !repeats(header[0], body[at])) {
      before.push(body[at] as GridRow);
      continue;
    }
    let count = 0;
    while (count < Math.min(above.length, before.length - 1) && isCaption(body[at - count - 1]))
      if (isAfterGap(body, at - ++count)) break;
    // The lower rows of a header of several tiers have been spread, and these have not.
    const again = header.map((row, tier) => (tier === 0 ? body[at] : { ...row, number: body[at + tier]?.number }));
    const tiers = again.filter(
      (_, tier) =>
        tier === 0 || body[at + tier]?.cells.every((cell, place) => !cell || cell === header[tier]?.cells[place]),
    );
    blocks.push({
      above: before.splice(before.length - count),
      header: tiers as GridRow[],
      body: [],
      left,
      continues: true,
    });
    at += tiers.length - 1;
  }
  return blocks;
}

/** Parts a table at rows that hold nothing but the name of the rows below them. The first row must be one. */
function atLabels(table: SheetTable, merges: Map<number, Merge[]>): SheetTable[] {
  const { header, body, left } = table;
  const [first] = body;
  if (!first || filledIn(first) > 1 || filledIn(header.at(-1) ?? first) < 2) return [table];
  const place = first.cells.findIndex(Boolean);
  const isAlone = (row: GridRow, at: number) =>
    filledIn(row) === 1 && row.cells[place] !== "" && filledIn(body[at + 1] ?? row) > 1;
  // In a column of years, a year alone is a record with nothing in it.
  const areRecords = body.some(
    (row) =>
      filledIn(row) > 1 && isFigure(row.cells[place] ?? "") && row.cells[place]?.length === firstIn(first).length,
  );
  const isLabelRow = isPeriod(firstIn(first))
    ? (row: GridRow) => !areRecords && isPeriod(firstIn(row))
    : (row: GridRow, at: number) =>
        !isFigure(firstIn(row)) && (at === 0 || isAfterGap(body, at) || merges.has(row.number));
  const starts = body.flatMap((row, at) => (isAlone(row, at) && isLabelRow(row, at) ? at : []));
  if (starts.length < 2 || starts[0] !== 0) return [table];
  return starts.map((start, at) => ({
    ...(at === 0 ? table : { above: [], header, left, continues: true }),
    label: body[start],
    body: body.slice(start + 1, starts[at + 1]),
  }));
}

/** Fills in a first column that gives each period only in the first of its rows. */
function withPeriodsFilled(table: SheetTable): SheetTable {
  const { body } = table;
  const place = body[0]?.cells.findIndex(Boolean) ?? 0;
  const given = body.flatMap(({ cells }) => cells[place] || []);
  const isSparse = given.length > 1 && given.length * 2 <= body.length && new Set(given).size === given.length;
  if (!isSparse || !given.every(isPeriod)) return table;
  let last = body[0];
  const filled = body.map((row) => {
    if (row.cells[place]) return (last = row);
    // A row with no name of its own may be a total, which belongs to no one period.
    if (!row.cells[place + 1]) return row;
    const details = Object.assign([...(row.details ?? [])], { [place]: last?.details?.[place] });
    return { ...row, cells: row.cells.with(place, last?.cells[place] ?? ""), details };
  });
  return { ...table, body: filled };
}

/** What tells each of a table's blocks from the others: the titles that it has of its own, its label, and its corner. */
export function titlesOf(blocks: readonly SheetTable[]): string[] {
  const lines = blocks.reduce((fewest, { above }) => Math.min(fewest, above.length), Infinity);
  const corners = new Set(blocks.map(({ header }) => firstIn(header[0])));
  return blocks.map(({ above, header, label }) =>
    [...above.slice(above.length - lines), ...(label ? [label] : [])]
      .flatMap(({ cells }) => cells.filter(Boolean))
      .concat(corners.size > 1 ? firstIn(header[0]) : [])
      .join(" "),
  );
}

/** Tables from top to bottom, each as its blocks. A table under the same header for another period is a further block. */
export function inSections(tables: SheetTable[], merges: Map<number, Merge[]>): SheetTable[] {
  return tables.flatMap((table, at) => {
    const before = tables[at - 1];
    const [earlier = "", own = ""] = before ? titlesOf([before, table]) : [];
    const continues =
      before?.left === table.left && repeats(before.header[0], table.header[0]) && areOtherPeriods(earlier, own);
    return atRepeatedHeaders({ ...table, continues })
      .flatMap((block) => atLabels(block, merges))
      .map(withPeriodsFilled);
  });
}
