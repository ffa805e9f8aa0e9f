import type { Block } from "../../core/page.js";
import { dateOf } from "../../core/values/cell-dates.js";
import type { Allowance } from "../read/limits.js";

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

export interface TableRow {
  /** `across` and `down` count the columns and rows that a merged cell covers. */
  cells: { text: string; across?: number; down?: number }[];
  /** The file marks it as a header. */
  header?: boolean;
}

function gridOf(rows: TableRow[], allowance: Allowance): string[][] {
  const grid = rows.map((): (string | undefined)[] => []);
  for (const [top, { cells, header }] of rows.entries()) {
    let left = 0;
    for (const { text, across = 1, down = 1 } of cells) {
      while (grid[top]?.[left] !== undefined) left++;
      const covered = grid.slice(top, top + down);
      if (across * covered.length > 1) allowance.takeCells(across * covered.length - 1);
      // A value holds for each column that it spans. A row's own name, such as "Total", stands once.
      const spans = header ? cells.length > 1 : left > 0 && grid[top]?.[0] !== "";
      const copy = header && !isLabel(text) ? "" : mergedCopy(text);
      for (const [below, line] of covered.entries()) {
        for (let right = 0; right < across; right++)
          line[left + right] = below + right === 0 ? text : right === 0 || spans ? copy : "";
      }
      left += across;
    }
  }
  const width = grid.reduce((widest, line) => Math.max(widest, line.length), 0);
  allowance.takeCells(width * grid.length);
  return grid.map((line) => Array.from({ length: width }, (_, column) => line[column] ?? ""));
}

/** A table in a document, a slide or a web page. Merged cells are spread out, so that its columns line up. */
export function tableBlocks(rows: TableRow[], allowance: Allowance): Block[] {
  const grid = gridOf(rows, allowance);
  const [first = [], second = []] = grid;
  // An unmarked first row is not taken for a header if the table is two columns of words (perhaps a form's labels and
  // values), or if the row's last cell is empty (perhaps a title).
  const isEvident =
    grid.length > 1 && namesColumns(first) && first.at(-1) !== "" && (first.length > 2 || second.some(isFigure));
  const isMarked = rows.some(({ header }) => header);
  const isAllMarked = rows.every(({ header }) => header);
  return grid.flatMap((cells, at): Block[] => {
    const header = isMarked && !isAllMarked ? rows[at]?.header : at === 0 && (isMarked || isEvident);
    return cells.some((cell) => cell !== "")
      ? [{ kind: "row", ...(header && { header }), text: joinCells(cells) }]
      : [];
  });
}
