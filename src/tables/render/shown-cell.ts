import { isIdentifier } from "../../core/table-values.js";
import type { Cell, Column } from "../../core/table.js";

/** A cell for people: "1,234.50 EUR", "$20.00", "12.5%", "2024-03-31 09:30:00". An empty one is an empty text. */
export function shownCell(column: Column, cell: Cell | undefined, mostDecimals = 4): string {
  if (typeof cell !== "number") return column.type === "date" ? (cell ?? "").replace(/(?<=\d)T/, " ") : (cell ?? "");
  const { type, unit } = column;
  if (column.type === "text" || (isIdentifier(column) && !/^Number of /.test(column.name))) return String(cell);
  const isYear =
    type === "number" &&
    !unit &&
    Number.isInteger(cell) &&
    cell >= 1800 &&
    cell <= 2200 &&
    !column.name.includes(" of ");
  const digits = Math.abs(cell).toLocaleString("en", {
    useGrouping: !isYear,
    minimumFractionDigits: type === "money" ? 2 : 0,
    maximumFractionDigits: cell !== 0 && Math.abs(cell) < 0.1 ? Math.max(8, mostDecimals) : mostDecimals,
  });
  const sign = cell < 0 ? "-" : "";
  if (unit && /^\p{Sc}$/u.test(unit)) return sign + unit + digits;
  return sign + digits + (unit === "%" ? unit : unit ? ` ${unit}` : "");
}

/** The cells of a line, each amount with the currency that stands beside it. */
export function shownLine(columns: readonly Column[], cells: readonly Cell[], mostDecimals?: number): string[] {
  return columns.map((column, at) => {
    const currency = cells[columns.findIndex(({ name }) => name === column.currencyColumn)];
    return shownCell(currency ? { ...column, unit: String(currency) } : column, cells[at], mostDecimals);
  });
}
