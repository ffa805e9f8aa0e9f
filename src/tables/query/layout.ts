import { isTyped } from "../../core/table-columns.js";
import type { Cell, Column, Row } from "../../core/table.js";
import { spacedTerms } from "./terms.js";

/**
 * How a table lies in SQLite. Its columns are named by their positions, so no name from a file is ever part of a statement:
 * `c3` is the fourth as it is shown, `v3` what it is compared by, and `w3` a text's words.
 */
export const sqlColumnsOf = (columns: readonly Column[]): string[] => [
  "source",
  "number",
  ...columns.flatMap(({ type }, at) => [`c${at}`, `v${at}`, ...(type === "text" ? [`w${at}`] : [])]),
];

/** Texts that differ only in case are one value, as in Excel. */
export const comparable = (text: string | number): string => String(text).normalize("NFC").toLowerCase();

export function* sqlRowsOf(columns: readonly Column[], rows: readonly Row[]): Generator<Cell[]> {
  for (const { source, number, cells } of rows) {
    const values: Cell[] = [source, number];
    for (const [at, column] of columns.entries()) {
      const cell = cells[at] ?? null;
      if (column.type !== "text") values.push(cell, isTyped(column, cell) ? cell : null);
      else if (cell === null) values.push(null, null, null);
      else values.push(cell, comparable(cell), spacedTerms(String(cell)));
    }
    yield values;
  }
}
