import { dateOf } from "../../core/values/cell-dates.js";

/** A merged cell's text is copied to the places that it covers only if it is a label, not prose. */
const MAX_LABEL_CHARS = 200;

/** A number, amount, share or date, in any country's spelling. */
export const isFigure = (cell: string): boolean =>
  /^[-+−(]? ?\p{Sc}? ?-?[.,]?\d[\d\s.,'’/:-]*(%|\p{Sc}|[eE][-+]?\d+)?\)?$/u.test(cell);
const isPeriod = (cell: string) => /^(19|20)\d\d([-/]\d\d)?$/.test(cell);

/**
 * Whether a merged cell's text may be copied to each row that it covers. A figure may not: sums would count it twice.
 */
export const isLabel = (cell: string): boolean =>
  cell.length <= MAX_LABEL_CHARS &&
  (!isFigure(cell) || isPeriod(cell) || (dateOf(cell, "day") ?? dateOf(cell, "month")) !== undefined);

/** What a merged cell shows in each further place that it covers. A figure is marked, so that nobody adds it twice. */
export const mergedCopy = (cell: string): string => (isLabel(cell) ? cell : isFigure(cell) ? `${cell} (merged)` : "");

/** Whether a row could name columns: it holds words, or a run of years or months, and few other figures. */
export function namesColumns(cells: string[]): boolean {
  const filled = cells.filter((cell) => cell !== "");
  const figures = filled.filter(isFigure);
  if (figures.length === 0) return filled.length > 0;
  return figures.every(isPeriod) ? figures.length > 1 : figures.length * 10 < filled.length;
}

/** Cells as a row's text. A bar that stands alone in a cell would pass for a border, so it becomes a broken bar. */
export const joinCells = (cells: string[]): string =>
  cells.map((cell) => (cell.includes("|") ? cell.replace(/(?<=^| )\|(?= |$)/g, "¦") : cell)).join(" | ");
