import { withMarksLowered } from "./marks.js";
import { uprightBox, type Box, type Piece } from "./pieces.js";
import { rowsOf, spansOf, type SpanRow, type Span } from "./spans.js";
import { boxedSpans, isInside } from "./tables/boxed.js";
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

/** `box` is the page's and `rules` are the lines drawn on it, both in the page's own coordinates. */
export function sheetOf(number: number, pieces: Piece[], box = NO_BOX, rules: Box[] = []): PageSheet {
  const length = (group: Span[]) => group.reduce((sum, { text }) => sum + text.length, 0);
  const [main = [], ...others] = [0, 1, 2, 3]
    .map((turn) => {
      const own = pieces.filter((piece) => piece.turn === turn);
      const isMost = own.length * 2 > pieces.length;
      // A page cropped from a spread still holds its neighbour's text.
      const { left, right, top, bottom } = uprightBox(box, turn);
      return spansAmong(own, isMost ? rules.map((rule) => uprightBox(rule, turn)) : []).filter(
        (span) => span.right > left && span.left < right && span.y > top && span.y - span.size < bottom,
      );
    })
    .filter((group) => group.length > 0)
    .sort((a, b) => length(b) - length(a));
  const { top, bottom } = uprightBox(box, main[0]?.turn ?? 0);
  return { number, top, bottom, rows: withMarksLowered(rowsOf(main)), turned: others.map(rowsOf) };
}
