import type { Remark } from "./annotations/remarks.js";
import { chartsOf, type Chart } from "./drawn/charts.js";
import { MAX_BOX, type Shape } from "./drawn/shapes.js";
import { withoutLineNumbers } from "./line-numbers.js";
import { withMarksLowered } from "./marks.js";
import type { PictureArea } from "./picture-areas.js";
import { heightOf, isInside, uprightBox, widthOf, type Box, type Piece } from "./pieces.js";
import { rowsOf, spansOf, type SpanRow, type Span } from "./spans.js";
import { boxedSpans } from "./tables/boxed.js";
import { latticesOf } from "./tables/lattice.js";

/** A page's text as positioned rows, before columns, paragraphs and tables are found. */
export interface PageSheet {
  number: number;
  top: number;
  bottom: number;
  /** From top to bottom, with the page turned so that most of its text is upright. */
  rows: SpanRow[];
  /** Text that runs another way, such as a margin note or a chart's axis: the rows of each direction. */
  turned: SpanRow[][];
  /** The bar charts, whose labels are among the rows. */
  charts: Chart[];
  /** The boxes that are drawn on it, and could each hold a card. */
  frames: Box[];
  remarks?: Remark[];
  /** Where it shows pictures. */
  pictures?: PictureArea[];
  /** Its text was recognised in a picture. */
  scanned?: boolean;
  /** The share of its words that are in a font which does not say what its letters are. */
  unmapped?: number;
  /** Maps the page's own coordinates to fractions of the page as it is drawn. */
  toDrawn?: (x: number, y: number) => [number, number];
}

const NO_BOX: Box = { left: 0, top: 0, right: 0, bottom: 0 };

/**
 * The spans of words that all run in one direction. A ruled table's cells are put last in the drawing order, row by
 * row.
 */
function spansAmong(pieces: Piece[], rules: Box[]): Span[] {
  let free = pieces;
  const cells: Span[] = [];
  for (const lattice of latticesOf(rules)) {
    const boxed = boxedSpans(
      free.filter((piece) => isInside(piece, lattice)),
      lattice,
    );
    free = free.filter((piece) => !isInside(piece, lattice));
    for (const span of boxed) cells.push({ ...span, order: pieces.length + cells.length });
  }
  return [...spansOf(free), ...cells];
}

/**
 * `box` is the page's and `rules` are the lines drawn on it, both in the page's own coordinates. `shapes` are as seen
 * with most of its text upright.
 */
export function sheetOf(
  number: number,
  pieces: Piece[],
  box = NO_BOX,
  rules: Box[] = [],
  shapes: Shape[] = [],
): PageSheet {
  const length = (group: Span[]) => group.reduce((sum, { text }) => sum + text.length, 0);
  let charts: Chart[] = [];
  const [main = [], ...others] = [0, 1, 2, 3]
    .map((turn) => {
      const own = pieces.filter((piece) => piece.turn === turn);
      const isMost = own.length * 2 > pieces.length;
      // A page cropped from a spread still holds its neighbour's text.
      const { left, right, top, bottom } = uprightBox(box, turn);
      if (isMost) charts = chartsOf(own, shapes);
      const charted = new Set(isMost ? charts.flatMap((chart) => chart.pieces) : []);
      const text = charted.size > 0 ? own.filter((piece) => !charted.has(piece)) : own;
      return [
        ...spansAmong(text, isMost ? rules.map((rule) => uprightBox(rule, turn)) : []),
        ...spansOf([...charted]).map((span) => ({ ...span, isCharted: true })),
      ].filter((span) => span.right > left && span.left < right && span.y > top && span.y - span.size < bottom);
    })
    .filter((group) => group.length > 0)
    .sort((a, b) => length(b) - length(a));
  const { top, bottom } = uprightBox(box, main[0]?.turn ?? 0);
  const frames = shapes.filter(
    (shape) => shape.form === "rectangle" && Math.min(widthOf(shape), heightOf(shape)) > MAX_BOX,
  );
  const rows = withMarksLowered(withoutLineNumbers(rowsOf(main)));
  return { number, top, bottom, rows, turned: others.map(rowsOf), charts, frames };
}
