import { glueBetween } from "../../clean.js";
import { middleOf, waistOf, type Box, type Piece } from "../pieces.js";
import { rowsOf, spansOf, textOfSpans, type SpanRow, type Span } from "../spans.js";
import { isAmount } from "./figures.js";
import { passes, placesOf, type Lattice } from "./lattice.js";

/** In points. Keeps a cell's extent clear of its neighbour's. */
const INSET = 1;
/** A cell with more text than this is a frame around part of the page. */
const MAX_CELL_CHARS = 1500;
/**
 * Two bands are in one table if they share this fraction of their inner vertical rules, counted on the band with fewer.
 */
const MIN_SHARED = 0.75;

interface Boxed {
  left: number;
  right: number;
  lines: SpanRow[];
}

interface Band {
  /** The places of the upright rules that cross it. */
  sides: number[];
  cells: Boxed[];
}

/** The filled cells of each band between two level rules. A cell that spans bands is in its first. */
function bandsOf(pieces: Piece[], lattice: Lattice): Band[] {
  const tops = placesOf(lattice.level);
  const sidesAt = (y: number) => placesOf(lattice.upright.filter((rule) => y > rule.from && y < rule.to));
  const bands = tops.slice(1).map((bottom, at) => {
    const top = tops[at] ?? 0;
    return {
      top,
      bottom,
      sides: sidesAt((top + bottom) / 2),
      cells: new Map<number, { right: number; pieces: Piece[] }>(),
    };
  });
  for (const piece of pieces) {
    const [x, y] = [middleOf(piece), waistOf(piece)];
    const own = bands.findLast(({ top }) => top < y);
    const [left, right] = [own?.sides.findLast((at) => at < x), own?.sides.find((at) => at >= x)];
    // Labels beside a column of boxes have no cell of their own, and go with the box that they are level with.
    const roof =
      left === undefined || right === undefined
        ? undefined
        : lattice.level.filter((rule) => rule.at < y && passes(rule, x));
    const band = roof?.length ? bands.find(({ top }) => top === placesOf(roof).at(-1)) : own;
    const cell = band?.cells.get(left ?? lattice.left) ?? { right: right ?? lattice.right, pieces: [] };
    cell.pieces.push(piece);
    band?.cells.set(left ?? lattice.left, cell);
  }
  return bands
    .map(({ sides, cells }) => ({
      sides,
      cells: [...cells]
        .sort(([a], [b]) => a - b)
        .map(([left, cell]) => ({ left, right: cell.right, lines: rowsOf(spansOf(cell.pieces)) })),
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

/** A band that lists figures one under the other holds several rows with no rule between them. */
function rowsIn(band: Boxed[]): Boxed[][] {
  const lists = band.filter(({ lines }) => lines.filter(({ spans }) => isAmount(textOfSpans(spans))).length > 1);
  const starts =
    lists
      .at(-1)
      ?.lines.map(({ y, size }) => y - size / 2)
      .slice(1) ?? [];
  return [-Infinity, ...starts].map((from, at) =>
    band.map((cell) => ({ ...cell, lines: cell.lines.filter(({ y }) => y >= from && y < (starts[at] ?? Infinity)) })),
  );
}

function spanOf({ left, right, lines }: Boxed, y: number, lattice: Box): Span[] {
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
  return [{ ...first, text, words, bold, y, left: left + INSET, right: right - INSET, lattice }];
}

/**
 * The text inside a lattice as one span for each cell, with a row's cells on one baseline.
 * Text that is only framed, such as a form's title, keeps its lines.
 */
export function boxedSpans(pieces: Piece[], lattice: Lattice): Span[] {
  return tablesOf(bandsOf(pieces, lattice)).flatMap((bands) => {
    const table = { ...lattice };
    const rows = bands
      .flatMap(({ cells }) => rowsIn(cells))
      .map((cells) => {
        const y = Math.min(...cells.flatMap(({ lines }) => lines.map((line) => line.y)));
        return cells.flatMap((cell) => spanOf(cell, y, table));
      });
    const spans = rows.flat();
    const isTable = rows.some((row) => row.length > 1) && spans.every(({ text }) => text.length <= MAX_CELL_CHARS);
    return isTable
      ? spans
      : bands.flatMap(({ cells }) => cells.flatMap(({ lines }) => lines.flatMap((line) => line.spans)));
  });
}
