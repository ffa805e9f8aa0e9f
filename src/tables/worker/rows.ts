// What a worker thread does with rows.
import { LRUCache } from "lru-cache";
import { TableDatabase } from "../query/database.js";
import type { Query } from "../../core/table-query.js";
import type { Cell, Column, Invoice, LeftOutSheet, Profile } from "../../core/table.js";
import { readSheets } from "../extract/sheets/read-sheets.js";
import { sqlColumnsOf, sqlRowsOf } from "../query/layout.js";
import { runQuery, type Loaded } from "../query/run.js";
import { Values } from "../query/values.js";
import { csvOf } from "../render/export/csv.js";
import { decode, encode, rowsIn, type StoredRows } from "../store/derived-file.js";
import { addColumn, carryOver, type Addition } from "../store/generated.js";
import { unpackList, type Packed } from "./packed.js";

/** What it takes to load a table. */
export interface Contents {
  columns: Column[];
  profile: Profile;
  sourceNames?: string[];
  rows: StoredRows;
}

export type SentAddition = Omit<Addition, "cells"> & { cells: Packed<[number, Cell]> };

/** Some 400 MB, in SQLite and in the heap together. */
const CACHED_CELLS = 2_000_000;
/** What a table costs however small it is, and how much text weighs as much as a cell. */
const [LEAST_CELLS, CHARS_PER_CELL] = [1000, 30];

let database: TableDatabase | undefined;
const cache = new LRUCache<string, Loaded & { name: string; values: Values }>({
  maxSize: CACHED_CELLS,
  dispose: ({ name }) => database?.drop(name),
});

async function load(id: string, { columns, profile, sourceNames, rows: given }: Contents) {
  // The stored rows may have gained a generated column since the outline was read. Its cells are dropped.
  const rows = await rowsIn(given);
  for (const { cells } of rows) cells.length = columns.length;
  const open = (database ??= new TableDatabase());
  const name = open.create(sqlColumnsOf(columns), sqlRowsOf(columns, rows));
  const all: Loaded["all"] = (sql, parameters) => open.all(name, sql, parameters);
  const size = rows.reduce(
    (sum, { cells }) => sum + cells.length + cells.join("").length / CHARS_PER_CELL,
    LEAST_CELLS,
  );
  const table = { name, columns, rows, sourceNames, all, values: new Values({ columns, rows }, profile) };
  // One that is larger than the whole cache is kept too, alone.
  cache.set(id, table, { size: Math.min(Math.ceil(size), CACHED_CELLS) });
  return table;
}

const loaded = async (id: string, contents?: Contents) => cache.get(id) ?? (contents && (await load(id, contents)));

/** Gives the derived file, or nothing if there is nothing to keep. `before` is that of the file's last reading. */
export async function deriveRows(
  file: { file: string; content: Uint8Array } | undefined,
  invoices: Invoice[] | Packed<Invoice>,
  before?: Uint8Array,
  leftOut: LeftOutSheet[] = [],
) {
  const derived = {
    sheets: file ? await readSheets(file, leftOut) : [],
    invoices: await unpackList(invoices),
    leftOut,
  };
  if (before) carryOver(await decode(before), derived);
  return derived.sheets.length + derived.invoices.length + leftOut.length > 0 ? encode(derived) : undefined;
}

export async function addColumns(bytes: Uint8Array, additions: SentAddition[]) {
  const derived = await decode(bytes);
  for (const addition of additions)
    addColumn(derived, { ...addition, cells: new Map(await unpackList(addition.cells)) });
  return encode(derived);
}

export async function restoreColumns(bytes: Uint8Array, saved: Uint8Array) {
  const derived = await decode(bytes);
  carryOver(await decode(saved), derived);
  return encode(derived);
}

export async function exportRows(format: "csv" | "xlsx", name: string, columns: Column[], lines: Packed<Cell[]>) {
  if (format === "csv") return csvOf(columns, await unpackList(lines));
  return (await import("../render/export/xlsx.js")).xlsxOf(name, columns, await unpackList(lines));
}

/** This and `query` give nothing if they need the table's `contents`. */
export async function match(id: string, text: string, contents?: Contents) {
  return (await loaded(id, contents))?.values.match(text);
}

export async function query(id: string, asked: Query, contents?: Contents) {
  const table = await loaded(id, contents);
  return table && runQuery(table, asked);
}
