import { isCentred } from "../lines.js";
import type { Paragraph } from "../paragraphs.js";
import { LARGER } from "../typography.js";
import { hasAmounts } from "./figures.js";
import { centreOf } from "./grid.js";

/** In type sizes, from baseline to baseline. Rows further apart are in different tables. */
const MAX_ROW_STEP = 4.5;
/** The distance assumed between the rows of a ruled table, so that tall rows do not split it. */
const RULED_STEP = 1.5;
/** More lines without cells than this are text between two tables. */
const MAX_LABELS = 3;
/** A full stop after fewer characters than this ends an abbreviation, not a sentence. */
const MIN_SENTENCE_CHARS = 40;
/** In type sizes. No row's label is indented this far. */
const MAX_INDENT = 5;
/** How many lines on to look for the first row of figures. */
const LOOK_AHEAD = 8;

export const isRow = ({ cells, first }: Paragraph): boolean => cells.length > 1 || first.lattice !== undefined;
export const isData = ({ cells }: Paragraph): boolean => hasAmounts(cells);

/** In type sizes, from the last baseline of one paragraph to the first of the next. */
export function stepBetween({ last }: Paragraph, { first, lines }: Paragraph): number {
  if (last.lattice ?? first.lattice) return last.lattice === first.lattice ? RULED_STEP : Infinity;
  return last.column === first.column ? ((lines[0]?.y ?? 0) - last.y) / first.size : Infinity;
}

/** Whether a line stands over the figures of `row`, clear of the labels at the left. */
export function isOver({ first }: Paragraph, row: Paragraph): boolean {
  // A centred line is a title for the whole table, not a header of its figures, unless it names a period.
  if (isCentred(first) && first.size >= row.first.size && !/\d|\bended\b/i.test(first.text)) return false;
  const isIndented = first.left > row.first.left + first.size * MAX_INDENT;
  return isIndented && (first.left > centreOf(row.first.column) || centreOf(first) > (row.cells[1]?.left ?? 0));
}

/** Whether a line without cells could be part of the table that `row` is in. */
function fitsBeside(line: Paragraph, row: Paragraph): boolean {
  const { first, last, lines, reach } = line;
  const isLabel = !first.entry && reach < Math.max(row.cells[1]?.right ?? 0, row.cells.at(-1)?.left ?? 0);
  const isSentence = /\p{L}[.。]$|\bfollow(s|ing)\b.*:$/u.test(last.text) && last.text.length > MIN_SENTENCE_CHARS;
  const isTitle = first.size > row.first.size * LARGER * LARGER;
  return lines.length <= MAX_LABELS && !isTitle && !isSentence && (isLabel || isOver(line, row));
}

/** Stretches of rows that follow each other closely, with the lone lines between them and just above them. */
export function runsOf(paragraphs: Paragraph[]): Paragraph[][] {
  const runs: Paragraph[][] = [];
  let end = -1;
  for (const [at, row] of paragraphs.entries()) {
    if (!isRow(row)) continue;
    const guide = paragraphs.slice(at, at + LOOK_AHEAD).find(isData) ?? row;
    const run = [row];
    for (const line of paragraphs.slice(Math.max(end + 1, at - MAX_LABELS), at).reverse()) {
      if (stepBetween(line, run[0] ?? row) > MAX_ROW_STEP || !fitsBeside(line, guide)) break;
      run.unshift(line);
    }
    const last = paragraphs[end];
    if (last && at - run.length === end && stepBetween(last, run[0] ?? row) < MAX_ROW_STEP) runs.at(-1)?.push(...run);
    else runs.push(run);
    end = at;
  }
  return runs;
}
