import { splitMarker } from "../list-marker.js";
import { cellsOf, withSigns, type LineCell } from "./cells.js";
import { isRightToLeft } from "./direction.js";
import { justifiedAmong } from "./justified.js";
import { textOfRow, type SpanRow, type Span } from "./spans.js";

/** A line of one column. It has several cells where it is a table's. */
export interface PdfLine extends LineCell {
  cells: LineCell[];
  spans: Span[];
  y: number;
  size: number;
  bold: boolean;
  mono: boolean;
  opens?: boolean;
  /** What it opens with, if that looks like a list's marker, and the text after it. */
  entry?: { marker: string; text: string };
  /** The edges of its column. Lines of one column share this object. */
  column: { left: number; right: number };
}

/** In type sizes: how exactly a centred line is in the middle, and how far it stays from the margin. */
const OFF_CENTRE = 1;
const MIN_MARGIN = 3;

export function isCentred({ left, right, size, column }: PdfLine): boolean {
  const [before, after] = [left - column.left, column.right - right];
  return Math.abs(before - after) < size * OFF_CENTRE * 2 && before > size * MIN_MARGIN;
}

/** Word's second-level bullet is the letter "o", in another font or set off by a tab. */
function entryOf(text: string, first?: Span): PdfLine["entry"] {
  const isBullet = /^o \p{Lu}/u.test(text) || (first?.text === "o" && text.length > 2);
  return isBullet ? { marker: "•", text: text.slice(2) } : splitMarker(text);
}

export function linesOf(rows: SpanRow[]): PdfLine[] {
  const column = { left: Infinity, right: -Infinity };
  for (const span of rows.flatMap(({ spans }) => spans)) {
    column.left = Math.min(column.left, span.left);
    column.right = Math.max(column.right, span.right);
  }
  const justified = justifiedAmong(rows, column);
  return rows.map((row) => {
    const { y, size } = row;
    const mirrored = isRightToLeft(textOfRow(row));
    const spans = mirrored ? row.spans.toReversed() : row.spans;
    const lattice = spans.find((span) => span.lattice)?.lattice;
    const cells = lattice
      ? spans.map(({ text, left, right, reachesDown }) => ({
          text: withSigns(text),
          left,
          right,
          lattice,
          reachesDown,
        }))
      : cellsOf(spans, size, justified.has(row) && spans.length > 1);
    const text = cells.map((cell) => cell.text).join(" | ");
    const entry = cells.length === 1 && !lattice ? entryOf(text, spans[0]) : undefined;
    const worded = spans.slice(entry && spans.length > 1 ? 1 : 0);
    const [from, to] = [row.spans[0]?.left ?? 0, row.spans.at(-1)?.right ?? 0];
    // Mirrored within its column, a right-to-left line indents and wraps like any other.
    const [left, right] = mirrored ? [column.left + column.right - to, column.left + column.right - from] : [from, to];
    const bold = worded.every((span) => span.bold);
    return {
      text,
      cells,
      spans,
      left,
      right,
      y,
      size,
      bold,
      mono: worded.every((span) => span.mono),
      entry,
      column,
      lattice,
      opens: row.opens,
    };
  });
}
