import { isIdentifier } from "../../core/table-columns.js";
import { namesYears } from "../../core/values/periods.js";
import type { Cell, Column } from "../../core/table.js";

export interface CellStyle {
  mostDecimals?: number;
  /** Whose decimal and thousands marks to use. */
  language?: string;
}

/** Making a format costs far more than using it. Languages and decimals allow only a few hundred. */
const formats = new Map<string, Intl.NumberFormat>();

function formatOf(language: string, useGrouping: boolean, least: number, most: number): Intl.NumberFormat {
  const key = `${language} ${useGrouping} ${least} ${most}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat(language, { useGrouping, minimumFractionDigits: least, maximumFractionDigits: most });
  formats.set(key, format);
  return format;
}

/** Tables that an earlier release stored have no roles, so a number that could be a year is shown as one. */
const isYear = ({ type, unit, name, role }: Column, cell: number) =>
  role === "year" ||
  (type === "number" &&
    !unit &&
    Number.isInteger(cell) &&
    cell >= 1800 &&
    cell <= 2200 &&
    (!name.includes(" of ") || namesYears(name)));

function cellFormatter(column: Column, { mostDecimals = 4, language = "en" }: CellStyle) {
  const isCode = column.type === "text" || (isIdentifier(column) && !column.name.startsWith("Number of "));
  return (cell: Cell | undefined, currency?: Cell): string => {
    if (typeof cell !== "number") return column.type === "date" ? (cell ?? "").replace(/(?<=\d)T/, " ") : (cell ?? "");
    if (isCode) return String(cell);
    const unit = currency ? String(currency) : column.unit;
    const most = cell !== 0 && Math.abs(cell) < 0.1 ? Math.max(8, mostDecimals) : mostDecimals;
    const format = formatOf(language, !isYear({ ...column, unit }, cell), column.type === "money" ? 2 : 0, most);
    const [sign, digits] = [cell < 0 ? "-" : "", format.format(Math.abs(cell))];
    if (unit && /^\p{Sc}$/u.test(unit)) return sign + unit + digits;
    return sign + digits + (unit === "%" ? unit : unit ? ` ${unit}` : "");
  };
}

/** A cell for people: "1,234.50 EUR", "$20.00", "12.5%", "2024-03-31 09:30:00". An empty one is an empty text. */
export const shownCell = (column: Column, cell: Cell | undefined, style: CellStyle = {}): string =>
  cellFormatter(column, style)(cell);

/**
 * Gives a function that shows the cells of a line, each amount with the currency that stands beside it. Only the
 * columns at `positions` are formatted.
 */
export function lineFormatter(
  columns: readonly Column[],
  style: CellStyle = {},
  positions: readonly number[] = [...columns.keys()],
): (cells: readonly Cell[]) => string[] {
  const byName = new Map(columns.map(({ name }, at) => [name, at]));
  const formatters = positions.map((at) => {
    const column = columns[at];
    if (!column) return () => "";
    const format = cellFormatter(column, style);
    const currency = column.currencyColumn === undefined ? -1 : (byName.get(column.currencyColumn) ?? -1);
    return (cells: readonly Cell[]) => format(cells[at], cells[currency]);
  });
  return (cells) => formatters.map((format) => format(cells));
}
