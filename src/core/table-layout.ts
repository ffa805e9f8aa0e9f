import type { ResultTable } from "./answer.js";
import type { Block } from "./page.js";

type Grid = Pick<ResultTable, "columns" | "rows">;

/** So many letters fit across a phone. A cell's padding takes the room of two. */
const PHONE_CHARS = 44;
const PADDING_CHARS = 2;
/** "30 de septiembre de 2024" is the longest kind of date. */
const MAX_UNBROKEN_CHARS = 24;
/** Text that wraps is still hard to read in a narrower column. */
const MIN_TEXT_CHARS = 10;
/** Scripts without spaces wrap anywhere, and so does a longer word. */
const MAX_WORD_CHARS = 16;

const FIGURE = /^[-+−(]?\D{0,4}\d[\d\s.,']*\D{0,4}$/;

export const isHeader = (block?: Block) => block?.kind === "row" && block.header === true;

const digitsIn = (cell: string) => Array.from(cell).filter((sign) => sign >= "0" && sign <= "9").length;

/** For each column, whether it holds numbers, which are set flush right. A dash stands for none. */
export const figuresIn = ({ columns, rows }: Grid) =>
  columns.map((_, at) => {
    const cells = rows.map((row) => row[at] ?? "").filter((cell) => !"-–—".includes(cell));
    return at > 0 && cells.every((cell) => FIGURE.test(cell));
  });

/** A date, an amount or a code, which must stay on one line. */
export const isUnbroken = (cell: string) => cell.length <= MAX_UNBROKEN_CHARS && digitsIn(cell) * 4 >= cell.length;

function leastWidthOf(cell: string, isName: boolean): number {
  if (!isName && isUnbroken(cell)) return cell.length;
  const word = Math.min(Math.max(...cell.split(" ", 100).map(({ length }) => length)), MAX_WORD_CHARS);
  return isName ? word : Math.max(word, Math.min(cell.length, MIN_TEXT_CHARS));
}

/** The letters that each column needs at the least, with its padding. */
const leastWidthsOf = ({ columns, rows }: Grid) =>
  columns.map(
    (name, at) =>
      rows.reduce((most, row) => Math.max(most, leastWidthOf(row[at] ?? "", false)), leastWidthOf(name, true)) +
      PADDING_CHARS,
  );

const sumOf = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0);

export const fitsPhone = (grid: Grid) => grid.columns.length <= 2 || sumOf(leastWidthsOf(grid)) <= PHONE_CHARS;

/** A phone's width shared among the columns: each gets what it needs, and the rest goes to those with the most text. */
export function phoneWidthsOf(grid: Grid): number[] {
  const least = leastWidthsOf(grid);
  const longest = grid.columns.map((name, at) =>
    [name, ...grid.rows.map((row) => row[at] ?? "")].reduce((most, { length }) => Math.max(most, length), 1),
  );
  const spare = Math.max(PHONE_CHARS - sumOf(least), 0);
  return least.map((width, at) => Math.round(width + (spare * (longest[at] ?? 0)) / sumOf(longest)));
}
