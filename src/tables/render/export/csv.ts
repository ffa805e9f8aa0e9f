import type { Cell, Column } from "../../../core/table.js";

/** A spreadsheet runs a text that starts like this as a formula. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = "\uFEFF";
const LINES_PER_PIECE = 5000;

function fieldOf(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  // Where the list separator is a semicolon, an unquoted one would start a new cell.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A column's name in an exported file, with what its plain numbers no longer say. */
export function columnHeadingOf({ name, unit }: Column): string {
  return unit && !name.toUpperCase().includes(unit.toUpperCase()) && !/\p{Sc}/u.test(name) ? `${name} (${unit})` : name;
}

/** Numbers stay numbers, negative ones too. A text that would run as a formula gets an apostrophe in front. */
export function csvOf(columns: readonly Column[], lines: readonly (readonly Cell[])[]): Uint8Array {
  const textOf = (cells: readonly Cell[]) => `${cells.map(fieldOf).join(",")}\r\n`;
  const pieces = [Buffer.from(BYTE_ORDER_MARK + textOf(columns.map(columnHeadingOf)))];
  for (let first = 0; first < lines.length; first += LINES_PER_PIECE) {
    const some = lines.slice(first, first + LINES_PER_PIECE);
    pieces.push(Buffer.from(some.map(textOf).join("")));
  }
  return Buffer.concat(pieces);
}
