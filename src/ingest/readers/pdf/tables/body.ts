import type { Hyphens } from "../hyphens.js";
import { MARKS } from "../marks.js";
import { textOfParagraph, type Paragraph } from "../paragraphs.js";
import { isRow } from "./runs.js";
import { isAmount } from "./figures.js";
import { MAX_REPEATED_CHARS, nearestColumn, placed, type Extent } from "./grid.js";

/** The lines of one cell are closer than this share of the distance between rows. */
const WITHIN_CELL = 0.86;
/** In type sizes. Lines are never this close, unless one is centred beside two others. */
const HALF_LINE = 0.9;

/** An ending that shows that the text goes on: a short word such as "at" or "of", a comma, or an entry's number. */
export const LEADS_ON = /( \p{Ll}{1,3}|[,.&–-])$/u;

const gap = (above?: Paragraph, below?: Paragraph) =>
  above && below ? (below.lines[0]?.y ?? 0) - above.last.y : Infinity;

/** The row that a lone line is part of, as -1 for the one above and 1 for the one below, or 0 where it stands alone. */
function ownerOf(body: Paragraph[], at: number, pitch: number, columns: Extent[]): number {
  const [above, line, below] = [body[at - 1], body[at], body[at + 1]];
  if (!line) return 0;
  const near = Math.max(Math.min(pitch * WITHIN_CELL, line.first.size * 1.4), line.first.size * HALF_LINE);
  const up = above && isRow(above) ? gap(above, line) : Infinity;
  const down = below && isRow(below) && !line.last.text.endsWith(":") ? gap(line, below) : Infinity;
  const room = (columns[1]?.left ?? Infinity) - line.last.right;
  // A short line followed by one that starts with a capital did not wrap, however close they are. It is the label of a
  // group of rows.
  const namesGroup =
    below?.first.text.match(/^\p{Lu}/u) &&
    !LEADS_ON.test(line.last.text) &&
    nearestColumn(below.cells[0] ?? below.first, columns) === 0 &&
    down >= line.first.size * HALF_LINE &&
    room > line.last.right - line.last.left;
  if (Math.min(up, down) < near) return up < down ? -1 : namesGroup ? 0 : 1;
  // A label that fills its column and goes on, indented, in the next row.
  const fills = room < line.first.size * 6;
  const hangs = below && below.first.left > line.first.left + 1 && below.first.bold === line.first.bold;
  return fills && hangs && down < line.first.size * 1.4 && nearestColumn(line.first, columns) === 0 ? 1 : 0;
}

/** Repeats each cell that is merged downwards in the rows that it stands beside, so that every row is whole. */
function fillMerged(body: Paragraph[], rows: (string[] | undefined)[], columns: Extent[], areNamed: boolean): void {
  for (const [at, { cells }] of body.entries()) {
    for (const cell of cells) {
      if (cell.reachesDown === undefined || cell.text.length > MAX_REPEATED_CHARS) continue;
      const own = (areNamed || !isAmount(cell.text) ? placed([cell], columns, areNamed) : undefined) ?? [];
      for (let below = at + 1; (body[below]?.first.y ?? Infinity) < cell.reachesDown; below++)
        rows[below] = rows[below]?.map((text, column) => text || (own[column] ?? ""));
    }
  }
}

/** A table's rows, each with a text for every column. A label over a group of rows has its one text. */
export function bodyRows(body: Paragraph[], columns: Extent[], hyphens: Hyphens, areNamed: boolean): string[][] {
  const steps = body.flatMap((row, at) => (isRow(row) && at > 0 ? [gap(body[at - 1], row)] : []));
  const pitch = steps.sort((a, b) => a - b)[Math.floor(steps.length / 2)] ?? 0;
  const rows = body.map((row) => placed(row.cells, columns, areNamed));
  fillMerged(body, rows, columns, areNamed);
  const kept = body.map((row, at) => rows[at] ?? row.cells.map(({ text }) => text));
  return body.flatMap((line, at) => {
    const texts = kept[at] ?? [];
    if (isRow(line))
      return [
        texts[0] && line.cells.length === 1 && !isAmount(texts[0]) && !texts.slice(1).some(Boolean)
          ? [texts[0]]
          : texts,
      ];
    const column = texts.findIndex((text) => text !== "");
    const side = ownerOf(body, at, pitch, columns);
    const owner = side === 0 ? undefined : rows[at + side];
    const [text, held] = [textOfParagraph(line), owner?.[column]];
    if (!owner || held === undefined) return [column > 0 ? texts : [text]];
    owner[column] =
      held === "" ? text : side < 0 || MARKS.test(text) ? hyphens.join(held, text) : hyphens.join(text, held);
    return [];
  });
}
