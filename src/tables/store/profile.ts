import { createHash } from "node:crypto";
import { isIdentifier, isTyped, wordsOfColumn } from "../../core/table-columns.js";
import type { Column, ColumnProfile, Profile, Table } from "../../core/table.js";
import { cellTermsOf } from "../query/terms.js";
import { bloomFilterOf } from "./bloom-filter.js";

/** A column with no more values than this is a set of categories, and all are kept as samples. */
export const FEW_VALUES = 25;
const OTHER_SAMPLES = 3;
const MAX_SAMPLE_CHARS = 60;
/** Cells that are longer than this on average are sentences. */
const PROSE_CHARS = 100;
const NAMES_PROSE = /(^| )(summary|text|comment|note|remark|feedback|message|review|body|answer|question)s?$/;

export const fingerprintOf = (value: unknown): string =>
  createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, 22);

/** Whether people name rows by a column's values. */
export const holdsNames = (column: Column, { prose }: Pick<ColumnProfile, "prose"> = {}): boolean =>
  column.type === "text" ? !prose : column.type === "number" && isIdentifier(column);

/** How often each of a column's values stands in it. */
export function countsOf({ columns, rows }: Pick<Table, "columns" | "rows">, at: number): Map<string | number, number> {
  const counts = new Map<string | number, number>();
  for (const { cells } of rows) {
    const cell = cells[at];
    if (isTyped(columns[at] as Column, cell)) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }
  return counts;
}

function profileOfColumn(column: Column, counts: Map<string | number, number>): ColumnProfile {
  const values = [...counts.keys()];
  const isFew = values.length <= FEW_VALUES;
  const samples = (isFew ? values.toSorted((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0)) : values)
    .slice(0, isFew ? FEW_VALUES : OTHER_SAMPLES)
    .map((value) => (typeof value === "string" ? value.slice(0, MAX_SAMPLE_CHARS) : value));
  const filled = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const profile = { filled, distinct: values.length, samples };
  if (values.length === 0) return profile;
  if (column.type !== "text")
    return { ...profile, range: [values.reduce((a, b) => (b < a ? b : a)), values.reduce((a, b) => (b > a ? b : a))] };
  const length = values.reduce<number>((sum, value) => sum + String(value).length, 0) / values.length;
  const prose = length > PROSE_CHARS || (NAMES_PROSE.test(wordsOfColumn(column.name)) && length > 12);
  return prose ? { ...profile, prose } : profile;
}

export function profileOf(table: Pick<Table, "columns" | "rows">): Profile {
  const words = new Set<string>();
  const columns = table.columns.map((column, at) => {
    const counts = countsOf(table, at);
    const profile = profileOfColumn(column, counts);
    if (holdsNames(column, profile))
      for (const value of counts.keys()) for (const term of cellTermsOf(String(value))) words.add(term);
    return profile;
  });
  const own = table.rows[0]?.cells.filter((_, at) => !table.columns[at]?.generated);
  return { columns, words: [bloomFilterOf(words)], firstRow: fingerprintOf(own ?? []) };
}
