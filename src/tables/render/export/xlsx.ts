import * as XLSX from "@e965/xlsx";
import { DocentError } from "../../../core/errors.js";
import { isTyped } from "../../../core/table-columns.js";
import type { Cell, Column } from "../../../core/table.js";
import { columnHeadingOf } from "./csv.js";

const MAX_ROWS = 1_048_575;
const MAX_CELL_CHARS = 32_767;
const DAY_MS = 86_400_000;
/** Excel's number for 1 January 1970, and the first day that it counts right. */
const [EPOCH, FIRST_DAY] = [25_569, "1900-03-01"];
const [MIN_WIDTH, MAX_WIDTH] = [12, 50];

function cellOf(column: Column, cell: Cell): XLSX.CellObject {
  if (cell === null) return { t: "z" };
  if (typeof cell === "number") return { t: "n", v: cell, ...(column.type === "money" && { z: "#,##0.00" }) };
  if (column.type === "date" && isTyped(column, cell) && cell >= FIRST_DAY) {
    const hasTime = cell.includes("T");
    const days = Date.parse(hasTime ? `${cell}Z` : cell) / DAY_MS + EPOCH;
    if (Number.isFinite(days)) return { t: "n", v: days, z: hasTime ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd" };
  }
  // In the text format, "=1+1" stays text even after someone edits the cell.
  return { t: "s", v: cell.slice(0, MAX_CELL_CHARS), z: "@" };
}

/** A workbook of one sheet, with real numbers and dates and no formula. */
export function xlsxOf(name: string, columns: readonly Column[], lines: readonly (readonly Cell[])[]): Uint8Array {
  if (lines.length > MAX_ROWS) throw new DocentError("input", "It has more rows than Excel holds. Write it as CSV.");
  const headings = columns.map(columnHeadingOf);
  const range = XLSX.utils.encode_range({ s: { r: 0, c: 0 }, e: { r: lines.length, c: columns.length - 1 } });
  const sheet: XLSX.WorkSheet = {
    "!ref": range,
    "!autofilter": { ref: range },
    "!cols": headings.map((heading, at) => {
      const lengths = lines.slice(0, 100).map((cells) => String(cells[at] ?? "").length);
      return { wch: Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, heading.length, ...lengths) + 2) };
    }),
    "!data": [
      headings.map((heading) => cellOf({ name: "", type: "text" }, heading)),
      ...lines.map((cells) => columns.map((column, at) => cellOf(column, cells[at] ?? null))),
    ],
  };
  const title = name
    .replace(/[^\p{L}\p{N} ._-]+/gu, " ")
    .slice(0, 31)
    .trim();
  const book = XLSX.utils.book_new(sheet, /^(history)?$/i.test(title) ? "Table" : title);
  return XLSX.write(book, { type: "buffer", bookType: "xlsx", compression: true, bookSST: true }) as Uint8Array;
}
