import { freeName } from "../../../core/table-columns.js";
import type { FoundSheet, LeftOutSheet } from "../../../core/table.js";
import { joinCells } from "../../../ingest/readers/rows.js";
import { findTables, type SheetTable } from "../../../ingest/readers/sheet/find-tables.js";
import type { Grid, GridRow } from "../../../ingest/readers/sheet/grid.js";
import { sqlColumnsOf } from "../../query/layout.js";
import { withCurrencies } from "./currency-columns.js";
import { recordsOf } from "./records.js";
import { habitsOf, typeColumn } from "./type-column.js";

/** SQLite holds 2,000 columns, and each of a table's takes up to three. */
const [MAX_SQL_COLUMNS, MAX_COLUMNS] = [2000, 600];
const MOST_HEADINGS = 2000;
const MAX_NAME_CHARS = 120;

export interface SheetsFound {
  tables: FoundSheet[];
  leftOut: LeftOutSheet[];
}

const textsAt = (rows: readonly GridRow[], column: number) => rows.map(({ cells }) => cells[column] ?? "");

function typed({ above, header, body }: SheetTable, isWorkbook: boolean): FoundSheet | LeftOutSheet | undefined {
  const all = [...header, ...body];
  const places = [...(all[0]?.cells.keys() ?? [])].filter((at) => all.some(({ cells }) => cells[at]));
  const nameAt = (at: number) => [...new Set(textsAt(header, at))].join(" ").trim().slice(0, MAX_NAME_CHARS);
  const headings = places.slice(0, MOST_HEADINGS).map(nameAt);
  const tooWide = (count: number): LeftOutSheet => ({ why: "tooWide", headings, width: { count, most: MAX_COLUMNS } });
  if (places.length > MAX_COLUMNS) return tooWide(places.length);
  const habits = habitsOf(places.map((at) => textsAt(body, at)));
  if (isWorkbook) habits.decimal = ".";
  const { records, totalRows } = recordsOf(body, header, habits.decimal);
  if (records.length === 0) return all.length > 0 ? { why: "onlyTotals", headings } : undefined;

  const taken = new Set<string>();
  const columns = withCurrencies(
    places.map((at, position) => {
      return typeColumn(freeName(nameAt(at) || `Column ${position + 1}`, taken), textsAt(records, at), habits);
    }),
  );
  // Each column of amounts in several currencies has gained a column for them.
  if (sqlColumnsOf(columns.map(({ column }) => column)).length >= MAX_SQL_COLUMNS) return tooWide(columns.length);
  return {
    title: above[0]?.cells.find(Boolean)?.slice(0, MAX_NAME_CHARS),
    header: joinCells(places.map((at) => all[0]?.cells[at] ?? "")),
    columns: columns.map(({ column }) => column),
    rows: records.map(({ number }, at) => ({
      number,
      source: 0,
      cells: columns.map(({ cells }) => cells[at] ?? null),
    })),
    totalRows,
  };
}

/** The typed tables of a grid. `exact` has a workbook's values, where `displayed` has what they look like. */
export function typedTables(displayed: Grid, exact?: Grid): SheetsFound {
  const values = new Map(exact?.rows.map(({ number, cells }) => [number, cells]));
  const exactly = ({ number, cells }: GridRow) => ({
    number,
    cells: cells.map((cell, at) => values.get(number)?.[at] || cell),
  });
  const found = findTables(displayed).flatMap(
    (table) => typed(exact ? { ...table, body: table.body.map(exactly) } : table, exact !== undefined) ?? [],
  );
  const tables = found.flatMap((each) => ("why" in each ? [] : each));
  // A block of totals needs no notice where its sheet has a table.
  const leftOut = found.flatMap((each) =>
    "why" in each && (each.why === "tooWide" || tables.length === 0) ? each : [],
  );
  return { tables, leftOut };
}
