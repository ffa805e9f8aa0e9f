import { withSigns, type LineCell } from "../cells.js";
import { composeAccents, type Word } from "../spans.js";
import { isAmount, isYear } from "./figures.js";
import { columnsUnder, nearestColumn, type Extent } from "./grid.js";

/** In type sizes. Wider than a space, and than the gap that groups a figure's thousands. */
const WIDE_SPACE = 0.42;
/** A space this many times as wide as its cell's narrowest is wide too. */
const WIDER = 1.4;

const bare = (text: string) => text.replaceAll(" ", "");
const isNumber = ({ text }: Word) => /\d|—/.test(text) && (isAmount(text) || isYear(text));

/** Splits a cell before each word for which `opens` is true. A cell of several lines is not split. */
function cut(cell: LineCell, opens: (word: Word, before: Word) => boolean): LineCell[] {
  const parts: Word[][] = [];
  for (const word of cell.words ?? []) {
    const before = parts.at(-1)?.at(-1);
    if (before && !opens(word, before)) parts.at(-1)?.push(word);
    else parts.push([word]);
  }
  if (parts.length < 2) return [cell];
  const cells = parts.map((words) => ({
    text: withSigns(composeAccents(words.map(({ text }) => text).join(" "))),
    left: words[0]?.left ?? 0,
    right: words.at(-1)?.right ?? 0,
    words,
  }));
  return bare(cells.map(({ text }) => text).join("")) === bare(cell.text) ? cells : [cell];
}

/** Parts figures that stand so close that they were read as one cell. */
export function apartFigures(cells: LineCell[], size: number): LineCell[] {
  const isNext = (word: Word, before: Word) =>
    (isNumber(before) || before.text === "%") &&
    (isNumber(word) || /^[$€£¥]$/.test(word.text)) &&
    !/^\(\d\)$/.test(word.text) &&
    word.left - before.right > size * WIDE_SPACE;
  return cells.flatMap((cell) => (/\p{L}/u.test(cell.text) ? [cell] : cut(cell, isNext)));
}

/** Parts a cell that lies over several columns, where a wide space in it falls between two of them. */
export function apartByColumns(cells: LineCell[], columns: Extent[], size: number): LineCell[] {
  return cells.flatMap((cell) => {
    if (cell.lattice ?? columnsUnder(cell, columns).length < 2) return [cell];
    const gaps = cell.words?.slice(1).map(({ left }, at) => left - (cell.words?.[at]?.right ?? 0)) ?? [];
    const wide = Math.min(size * WIDE_SPACE, Math.max(size / 4, Math.min(...gaps) * WIDER));
    return cut(
      cell,
      (word, before) =>
        nearestColumn(word, columns) !== nearestColumn(before, columns) &&
        !/^[$€£¥(]$/.test(before.text) &&
        !/^[%)]+$/.test(word.text) &&
        (word.left - before.right > wide || (isNumber(word) && isNumber(before) && !before.text.endsWith(","))),
    );
  });
}
