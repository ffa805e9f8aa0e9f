import { glueBetween } from "../../clean.js";
import { middleOf, waistOf, type Box, type Piece } from "../pieces.js";
import { rowsOf, spansOf, textOfSpans, type Span } from "../spans.js";
import { Sorted } from "../sorted.js";
import { passes, placesOf, type Lattice } from "./lattice.js";
import { unruledRows, withUnruledColumns, type Boxed } from "./unruled.js";

/** In points. Keeps a cell's extent clear of its neighbour's. */
const INSET = 1;
/** A cell with more text than this is a frame around part of the page. */
const MAX_CELL_CHARS = 1500;
/**
 * Two bands are in one table if they share this fraction of their inner vertical rules, counted on the band with fewer.
 */
const MIN_SHARED = 0.75;

interface Band {
  bottom: number;
  /** The places of the upright rules that cross it. */
  sides: number[];
  cells: Boxed[];
}

/** The filled cells of each band between two level rules. A cell that spans bands is in its first. */
function bandsOf(pieces: Piece[], lattice: Lattice): Band[] {
  const tops = placesOf(lattice.level);
  const levels = new Sorted(lattice.level, ({ at }) => at);
  const words = new Sorted([...pieces.entries()], ([, piece]) => waistOf(piece));
  const isRuled = (at: number, x: number) => levels.between(at, at + 0.01).some((rule) => passes(rule, x));
  const bands = tops.slice(1).map((bottom, at) => {
    const top = tops[at] ?? 0;
    const sides = placesOf(lattice.upright.filter(({ from, to }) => from * 2 < top + bottom && to * 2 > top + bottom));
    return { top, bottom, sides, cells: new Map<number, { right: number; bottom: number; own: [number, Piece][] }>() };
  });
  for (const [at, { top, bottom, sides, cells: own }] of bands.entries()) {
    for (const word of words.between(top, bottom)) {
      const x = middleOf(word[1]);
      const [left, right] = [sides.findLast((side) => side < x), sides.find((side) => side >= x)];
      let [first, last] = [at, at];
      // Labels beside a column of boxes have no cell of their own, and go with the box that they are level with.
      if (left !== undefined && right !== undefined) {
        while (first >= 0 && !isRuled(tops[first] ?? 0, x)) first--;
        while (last < bands.length && !isRuled(tops[last + 1] ?? 0, x)) last++;
      }
      const cells = bands[first]?.cells ?? own;
      const key = left ?? lattice.left;
      const cell = cells.get(key) ?? { right: right ?? lattice.right, bottom: bands[last]?.bottom ?? bottom, own: [] };
      cell.own.push(word);
      cells.set(key, cell);
    }
  }
  return bands
    .map(({ sides, cells, bottom }) => ({
      sides,
      bottom,
      cells: [...cells]
        .sort(([a], [b]) => a - b)
        .map(([left, { right, own, ...cell }]) => {
          const lines = rowsOf(spansOf(own.sort(([a], [b]) => a - b).map(([, piece]) => piece)));
          return { left, right, lines, reachesDown: cell.bottom > bottom ? cell.bottom : undefined };
        }),
    }))
    .filter(({ cells }) => cells.length > 0);
}

/** Splits a form's grid into tables. A new one starts where most vertical rules end and others begin. */
function tablesOf(bands: Band[]): Band[][] {
  const tables: Band[][] = [];
  for (const band of bands) {
    const above = tables
      .at(-1)
      ?.findLast(({ sides }) => sides.length > 2)
      ?.sides.slice(1, -1);
    const inner = band.sides.slice(1, -1);
    const shared = inner.filter((at) => above?.includes(at)).length;
    const isFrame = inner.length === 0 && (!above || band.cells.some(({ lines }) => lines.length > 1));
    const isOther = above ? shared < Math.min(above.length, inner.length) * MIN_SHARED : true;
    if (isFrame || isOther) tables.push([band]);
    else tables.at(-1)?.push(band);
  }
  return tables;
}

function spanOf({ left, right, lines, reachesDown }: Boxed, y: number, lattice?: Box): Span[] {
  const spans = lines.flatMap((line) => line.spans);
  const [first] = spans;
  if (!first) return [];
  const text = lines
    .map((line) => textOfSpans(line.spans))
    .reduce((before, after) => before + (/\S-$/.test(before) ? "" : glueBetween(before, after)) + after);
  const words = lines.flatMap((line) =>
    line.spans.flatMap((span) => span.words.map((word) => ({ ...word, y: line.y }))),
  );
  const bold = spans.every((span) => span.bold);
  return [{ ...first, text, words, bold, y, left: left + INSET, right: right - INSET, lattice, reachesDown }];
}

/** A note in a box of its own, which stands at the right of all of a table's rows and belongs to none. */
function sideNoteOf([first, ...rest]: Band[]): Boxed | undefined {
  const cell = first?.cells.at(-1);
  const isBesideAll = rest.length > 1 && (cell?.reachesDown ?? -Infinity) >= (rest.at(-1)?.bottom ?? 0);
  return isBesideAll && cell && cell.right === first?.sides.at(-1) && cell.lines.length > 1 ? cell : undefined;
}

/**
 * The text inside a lattice as one span for each cell, with a row's cells on one baseline.
 * Text that is only framed, such as a form's title, keeps its lines.
 */
export function boxedSpans(pieces: Piece[], lattice: Lattice): Span[] {
  return tablesOf(bandsOf(pieces, lattice)).flatMap((bands) => {
    const table = { ...lattice };
    const note = sideNoteOf(bands);
    const rows = unruledRows(withUnruledColumns(bands.map(({ cells }) => cells.filter((cell) => cell !== note)))).map(
      (cells) => {
        const y = Math.min(...cells.flatMap(({ lines }) => lines.map((line) => line.y)));
        return cells.flatMap((cell) => spanOf(cell, y, table));
      },
    );
    const spans = rows.flat();
    const isTable = rows.some((row) => row.length > 1) && spans.every(({ text }) => text.length <= MAX_CELL_CHARS);
    return isTable
      ? [...spans, ...(note ? spanOf(note, (note.reachesDown ?? 0) + (note.lines[0]?.size ?? 0) / 3) : [])]
      : bands.flatMap(({ cells }) => cells.flatMap(({ lines }) => lines.flatMap((line) => line.spans)));
  });
}
