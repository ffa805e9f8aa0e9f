import type { Block } from "../../core/page.js";
import type { Allowance } from "../read/limits.js";
import { isFigure, joinCells, mergedCopy, namesColumns } from "./rows.js";

/** Of merged prose, the other places that it covers get only the start. */
const MAX_COPY_CHARS = 200;
/**
 * Word allows 63 columns, so no real table covers more places than this for each cell that it has. One that would,
 * such as a staircase of spans, grows with the square of its size.
 */
const MAX_PLACES_PER_CELL = 64;
/** So few places do no harm, however few the cells. */
const HARMLESS_PLACES = 4096;

export interface TableRow {
  /** `across` and `down` count the columns and rows that a merged cell covers. */
  cells: { text: string; across?: number; down?: number }[];
  /** The file marks it as a header. */
  header?: boolean;
}

/** A cell, and the place where it starts. */
interface Cell {
  text: string;
  top: number;
  left: number;
}
type Grid = (Cell | undefined)[][];

/** The cell that covers each place, or nothing if there would be too many places. */
function gridOf(rows: TableRow[]): Grid | undefined {
  const count = rows.reduce((sum, { cells }) => sum + cells.length + 1, 0);
  const most = Math.max(count * MAX_PLACES_PER_CELL, HARMLESS_PLACES);
  const grid = rows.map((): Grid[number] => []);
  let covered = 0;
  for (const [top, { cells }] of rows.entries()) {
    let left = 0;
    for (const { text, across = 1, down = 1 } of cells) {
      while (grid[top]?.[left]) left++;
      const lines = grid.slice(top, top + down);
      covered += across * lines.length;
      if (covered > most || (left + across) * rows.length > most) return undefined;
      const cell = { text, top, left };
      for (const line of lines) for (let right = 0; right < across; right++) line[left + right] = cell;
      left += across;
    }
  }
  return grid;
}

/** The rows that name the columns: those marked so, or else the first with several cells, and a tier below it. */
function headOf(rows: TableRow[]): number[] {
  const marked = rows.flatMap(({ header }, at) => (header ? [at] : []));
  const first = rows.findIndex(({ cells }) => cells.length > 1);
  if (marked.length < rows.length && marked.some((at) => at > first)) return marked;
  const cells = rows[first]?.cells ?? [];
  const below = rows[first + 1]?.cells.map(({ text }) => text) ?? [];
  // A second tier leaves the corner to the first: it is merged down, or empty.
  const hasCorner = (cells[0]?.down ?? 1) > 1 || below[0] === "" || cells[0]?.text === "";
  const isTiered = hasCorner && cells.slice(1).some(({ across = 1 }) => across > 1) && namesColumns(below);
  return isTiered && rows.length > first + 2 ? [first, first + 1] : [first];
}

function copyOf({ text }: Cell): string {
  if (text.length <= MAX_COPY_CHARS) return mergedCopy(text);
  const start = text.slice(0, MAX_COPY_CHARS);
  return `${start.slice(0, Math.max(start.lastIndexOf(" "), 0)) || Array.from(start).slice(0, -1).join("")}…`;
}

/** Each place's text. A merged cell holds for every row that it covers, and for every column with a name of its own. */
function spread(grid: Grid, head: Set<number>): string[][] {
  const [started, named] = [new Set<number>(), new Set<number>()];
  for (const [top, line] of grid.entries()) {
    for (const cell of line) {
      if (cell) started.add(cell.left);
      if (cell?.text && head.has(top)) named.add(cell.left);
    }
  }
  // A column in which no cell starts is only a line of the grid that the table was drawn on.
  const columns = [...started].sort((a, b) => a - b);
  return grid.map((line, top) => {
    const opening = line.find((cell) => cell?.text);
    const isAlone = line.every((cell) => !cell?.text || cell === opening);
    return columns.map((left) => {
      const cell = line[left];
      if (!cell) return "";
      if (left > cell.left) {
        // A row's first words, such as "Total", are its label and no value of the columns that they reach over.
        const holds = head.has(top) ? !isAlone || cell.left > 0 : cell !== opening && named.has(left);
        if (!holds) return "";
      }
      return top === cell.top && left === cell.left ? cell.text : copyOf(cell);
    });
  });
}

/** A table in a document, a slide or a web page. Merged cells are spread out, so that its columns line up. */
export function tableBlocks(rows: TableRow[], allowance: Allowance): Block[] {
  const head = new Set(headOf(rows));
  const grid = gridOf(rows);
  const lines = grid ? spread(grid, head) : rows.map(({ cells }) => cells.map(({ text }) => text));
  allowance.takeCells(lines.reduce((sum, { length }) => sum + length, 0));
  const [first = [], second = []] = lines;
  // An unmarked first row is not taken for a header if the table is two columns of words (perhaps a form's labels and
  // values), or if the row's last cell is empty (perhaps a title).
  const isEvident =
    lines.length > 1 && namesColumns(first) && first.at(-1) !== "" && (first.length > 2 || second.some(isFigure));
  const isMarked = rows.some(({ header }) => header);
  const isAllMarked = rows.every(({ header }) => header);
  const opensWithHeader = isAllMarked || (isMarked ? rows[0]?.header : isEvident);
  return lines.flatMap((cells, at): Block[] => {
    const header =
      (!isAllMarked && rows[at]?.header) || (opensWithHeader && (at === 0 || (head.has(0) && head.has(at))));
    return cells.some((cell) => cell !== "")
      ? [{ kind: "row", ...(header && { header }), text: joinCells(cells) }]
      : [];
  });
}
