import type { DecimalMark } from "../../../../core/values/decimals.js";
import { onlyAmountsIn } from "../fields/amounts.js";
import { datesIn } from "../fields/dates.js";
import { overlapOf, type LayoutLine, type LayoutWord } from "../page/layout.js";
import type { ItemColumn, ColumnKind } from "./headings.js";

/** Rows under a header that show what its columns hold. */
export const SAMPLE_ROWS = 6;
const WORDY: ColumnKind[] = ["description", "other", "code"];

export function nearestItemColumn(part: LayoutWord, columns: ItemColumn[]): ItemColumn | undefined {
  return columns.toSorted((a, b) => overlapOf(part, b) - overlapOf(part, a))[0];
}

/** Where headings are not known, or mislead: the description has the words, and the amount is the last sum of money. */
export function byContent(columns: ItemColumn[], rows: LayoutLine[], decimal: DecimalMark): ItemColumn[] {
  const priced = rows.filter(
    ({ cells }) => cells.length > 2 && cells.some(({ text }) => onlyAmountsIn(text, decimal)?.[0]?.isMoney),
  );
  const cellsUnder = (column: ItemColumn) =>
    priced.flatMap(({ cells }) => cells.filter((cell) => nearestItemColumn(cell, columns) === column));
  const lettersIn = (column: ItemColumn) =>
    cellsUnder(column).reduce(
      (sum, { text }) => sum + (onlyAmountsIn(text, decimal) ? 0 : text.replace(/\P{L}/gu, "").length),
      0,
    );
  const holdsMoney = (column: ItemColumn) => {
    const cells = cellsUnder(column);
    return cells.length > 0 && cells.every(({ text }) => onlyAmountsIn(text, decimal)?.[0]?.isMoney);
  };
  const has = (kind: ColumnKind) =>
    columns.some((column) => column.kind === kind && !(kind === "description" && holdsMoney(column)));
  const [wordiest] = columns
    .filter((column) => WORDY.includes(column.kind) && lettersIn(column) > priced.length * 5)
    .sort((a, b) => lettersIn(b) - lettersIn(a));
  const last = columns.findLast(holdsMoney);
  const holdsCodes = (column: ItemColumn) => {
    const cells = cellsUnder(column);
    return (
      cells.length > 0 &&
      cells.every(({ text }) => /^\S*\d\S*/.test(text) && !onlyAmountsIn(text, decimal) && datesIn(text).length === 0)
    );
  };
  return columns.map((column): ItemColumn => {
    if (column === columns[0] && column.kind === "other" && !has("code") && holdsCodes(column))
      return { ...column, kind: "code" };
    if (column === wordiest && !has("description")) return { ...column, kind: "description" };
    if (column === last && WORDY.includes(column.kind) && !has("amount")) return { ...column, kind: "amount" };
    return column.kind === "description" && holdsMoney(column) ? { ...column, kind: "other" } : column;
  });
}
