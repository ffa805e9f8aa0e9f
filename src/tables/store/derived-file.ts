import { setImmediate as nextTurn } from "node:timers/promises";
import type { Cell, FoundSheet, Invoice, LeftOutSheet, Profile, Row } from "../../core/table.js";
import { profileOf } from "./profile.js";
import { sketchOf } from "./row-sketch.js";
import { unpackList, type Packed } from "../worker/packed.js";

/** All the rows of one version of a file. */
export interface Derived {
  sheets: FoundSheet[];
  invoices: Invoice[];
  leftOut?: LeftOutSheet[];
}

/** The first line of a derived file. Each further line has some rows of one sheet. */
export interface Head {
  sheets: (Omit<FoundSheet, "rows"> & { rowCount: number; profile: Profile })[];
  invoices: Invoice[];
  leftOut?: LeftOutSheet[];
}

type RowLine = [sheet: number, ...rows: [number: number, ...cells: Cell[]][]];

/** The last line. It tells a whole file in this format from one that is cut short or older. */
const END = '\n"tables 1"\n';
/** A line is parsed in a few milliseconds. */
const CELLS_PER_LINE = 10_000;

const bufferOf = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const isWhole = (bytes: Uint8Array): boolean => bufferOf(bytes).subarray(-END.length).toString() === END;

export function encode({ sheets, invoices, leftOut }: Derived): Uint8Array {
  const head: Head = {
    sheets: sheets.map(({ rows, ...sheet }) => ({
      ...sheet,
      rowCount: rows.length,
      profile: { ...profileOf({ ...sheet, rows }), sketch: sketchOf({ ...sheet, rows }) },
    })),
    invoices,
    ...(leftOut?.length && { leftOut }),
  };
  const lines = [Buffer.from(JSON.stringify(head))];
  for (const [at, { rows, columns }] of sheets.entries()) {
    const step = Math.ceil(CELLS_PER_LINE / columns.length);
    for (let first = 0; first < rows.length; first += step) {
      const some = rows.slice(first, first + step).map(({ number, cells }) => [number, ...cells]);
      lines.push(Buffer.from(`\n${JSON.stringify([at, ...some])}`));
    }
  }
  return Buffer.concat([...lines, Buffer.from(END)]);
}

export const headSizeOf = (bytes: Uint8Array): number => bufferOf(bytes).indexOf("\n");

export function headOf(bytes: Uint8Array): { head: Head; size: number } {
  const size = headSizeOf(bytes);
  return { head: JSON.parse(bufferOf(bytes).toString("utf8", 0, size)) as Head, size };
}

/** Adds the rows of one sheet to `rows`. Other work gets its turn between lines. */
async function rowsOf({ bytes, sheet, layout }: StoredSheet, source = 0, rows: Row[] = []): Promise<Row[]> {
  const [buffer, opening] = [bufferOf(bytes), `\n[${sheet},`];
  for (let start = buffer.indexOf(opening); start >= 0; start = buffer.indexOf(opening, start + 1)) {
    const [, ...some] = JSON.parse(buffer.toString("utf8", start, buffer.indexOf("\n", start + 1))) as RowLine;
    for (const [number, ...own] of some) {
      const cells = layout?.map((place) => (typeof place === "number" ? (own[place] ?? null) : place.cell)) ?? own;
      rows.push({ number, source, cells });
    }
    await nextTurn();
  }
  return rows;
}

/** A table's rows, or for each of its sources the derived file and the sheet in it that holds them. */
export type StoredRows = Packed<Row> | StoredSheet[];

interface StoredSheet {
  bytes: Uint8Array;
  sheet: number;
  /** For each column of a joined table, its place in this sheet, or else the cell that all its rows have there. */
  layout?: (number | { cell: Cell })[];
}

export async function rowsIn(stored: StoredRows): Promise<Row[]> {
  if (!Array.isArray(stored)) return unpackList(stored);
  const rows: Row[] = [];
  for (const [source, sheet] of stored.entries()) await rowsOf(sheet, source, rows);
  return rows;
}

export async function decode(bytes: Uint8Array): Promise<Derived> {
  const { sheets, invoices, leftOut } = headOf(bytes).head;
  const whole = sheets.map(async (sheet, at) => ({ ...sheet, rows: await rowsOf({ bytes, sheet: at }) }));
  return { sheets: await Promise.all(whole), invoices, leftOut };
}
