import { freeName } from "../../../core/table-columns.js";
import type { FoundSheet, LeftOutSheet } from "../../../core/table.js";
import { periodOf, sectionColumnOf } from "../../../core/values/periods.js";
import { joinCells } from "../../../ingest/readers/rows.js";
import { findTables } from "../../../ingest/readers/sheet/find-tables.js";
import { placesIn, type Grid, type GridRow } from "../../../ingest/readers/sheet/grid.js";
import { titlesOf, type SheetTable } from "../../../ingest/readers/sheet/sections.js";
import { sqlColumnsOf } from "../../query/layout.js";
import { withCurrencies } from "./currency-columns.js";
import { isStruckOut, linkColumnOf, runsOf, textsAt, withMarks } from "./marked-cells.js";
import { recordsOf } from "./records.js";
import { habitsOf, typeColumn, type TypedColumn } from "./type-column.js";

/** SQLite holds 2,000 columns, and each of a table's takes up to three. */
const [MAX_SQL_COLUMNS, MAX_COLUMNS] = [2000, 600];
const MOST_HEADINGS = 2000;
const MAX_NAME_CHARS = 120;

export interface SheetsFound {
  tables: FoundSheet[];
  leftOut: LeftOutSheet[];
}

/** The column that says which block each record is from. A table's own dates say it better than periods in titles. */
function sectionsOf(blocks: SheetTable[], records: GridRow[][], columns: TypedColumn[]): TypedColumn | undefined {
  const titles = titlesOf(blocks).map((title) => title.slice(0, MAX_NAME_CHARS));
  const found = sectionColumnOf(titles);
  if (!found || (titles.every(periodOf) && columns.some(({ column }) => column.type === "date"))) return undefined;
  return { column: found.column, cells: records.flatMap((rows, at) => rows.map(() => found.cells[at] ?? null)) };
}

/** A table, given as its blocks. */
function typed(blocks: SheetTable[], { hidden }: Grid, isWorkbook: boolean): FoundSheet | LeftOutSheet | undefined {
  const [{ above, header, left }] = blocks as [SheetTable];
  const body = blocks.flatMap((block) => block.body);
  const places = placesIn([...header, ...body]);
  // A corner that names the first block's period is no name for its column.
  const isCorner = (at: number) => blocks.some((block) => block.header[0]?.cells[at] !== header[0]?.cells[at]);
  const nameAt = (at: number) =>
    isCorner(at) ? "" : [...new Set(header.map(({ cells }) => cells[at]))].join(" ").trim().slice(0, MAX_NAME_CHARS);
  const headings = places.slice(0, MOST_HEADINGS).map(nameAt);
  const tooWide = (count: number): LeftOutSheet => ({ why: "tooWide", headings, width: { count, most: MAX_COLUMNS } });
  if (places.length > MAX_COLUMNS) return tooWide(places.length);
  if (places.length === 0) return undefined;
  const habits = habitsOf(
    places.map((at) => textsAt(body, at)),
    isWorkbook,
  );
  // A sheet's own totals still add up what is struck out, so those rows go only after the totals are known.
  const parted = blocks.map((block) => recordsOf(block.body, header, habits.decimal));
  const byBlock = parted.map(({ records }) => records.filter((row) => !isStruckOut(row)));
  const records = byBlock.flat();
  const struck = parted.flatMap((block) => block.records.filter(isStruckOut));
  if (body.length > 0 && records.length + struck.length === 0) return { why: "onlyTotals", headings };

  const taken = new Set<string>();
  const own = places.map((at, position) => {
    const name = freeName(nameAt(at) || `Column ${position + 1}`, taken);
    const { column, ...rest } = withMarks(typeColumn(name, textsAt(records, at), habits, position === 0), records, at);
    return { ...rest, column: { ...column, hidden: hidden.columns.has(left + at) || undefined } };
  });
  const added = [
    ...own.map(({ column }, position) => linkColumnOf(column, records, places[position] ?? 0)),
    sectionsOf(blocks, byBlock, own),
  ].flatMap((each) => (each ? { ...each, column: { ...each.column, name: freeName(each.column.name, taken) } } : []));
  const columns = withCurrencies([...own, ...added]);
  // Each column of amounts in several currencies has gained a column for them.
  if (sqlColumnsOf(columns.map(({ column }) => column)).length >= MAX_SQL_COLUMNS) return tooWide(columns.length);
  return {
    title: above[0]?.cells.find(Boolean)?.slice(0, MAX_NAME_CHARS),
    header: joinCells(places.map((at) => (header[0] ?? body[0])?.cells[at] ?? "")),
    columns: columns.map(({ column }) => column),
    rows: records.map(({ number }, at) => ({
      number,
      source: 0,
      cells: columns.map(({ cells }) => cells[at] ?? null),
    })),
    totalRows: parted.flatMap(({ totalRows }) => totalRows),
    struckRows: runsOf(struck),
    editedRows: runsOf(records.filter(({ details }) => details?.some((detail) => detail?.struck))),
    hiddenRows: runsOf(records.filter(({ number }) => hidden.rows.has(number))),
  };
}

/** The typed tables of a grid. */
export function typedTables(grid: Grid, isWorkbook: boolean): SheetsFound {
  const stacks: SheetTable[][] = [];
  for (const table of findTables(grid)) if (!table.continues || !stacks.at(-1)?.push(table)) stacks.push([table]);
  const isBeside = stacks.some(([first]) => first?.left);
  const found = stacks.flatMap((blocks) => {
    // A row of names with nothing below it is a table only where the sheet has no other.
    const table = stacks.length > 1 && blocks[0]?.body.length === 0 ? undefined : typed(blocks, grid, isWorkbook);
    return table && isBeside && "columns" in table
      ? { ...table, title: table.title ?? table.columns[0]?.name }
      : (table ?? []);
  });
  const tables = found.flatMap((each) => ("why" in each ? [] : each));
  // A block of totals needs no notice where its sheet has a table.
  const leftOut = found.flatMap((each) =>
    "why" in each && (each.why === "tooWide" || tables.length === 0) ? each : [],
  );
  return { tables, leftOut };
}
