import { gapsOf, isFigureCell, isMarker } from "./cells.js";
import type { SpanRow } from "./spans.js";

/** In type sizes. Justifying seldom stretches a space beyond this. */
const MAX_STRETCH = 5;

/**
 * Whether a row's spaces are stretched evenly. `wraps` says that a sentence runs on into it from a full line above: it
 * is then running text even if it has only a few words, far apart.
 */
function isJustified({ spans, size }: SpanRow, wraps: boolean): boolean {
  const words = spans.flatMap((span) => span.words).sort((a, b) => a.left - b.left);
  const gaps = gapsOf(words).slice(words.length > 2 && isMarker(words[0]?.text ?? "") ? 1 : 0);
  const widest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  if (gaps.some((gap) => widest - gap >= size / 2)) return false;
  if (wraps && !words.some(({ text }) => isFigureCell(text))) return true;
  return widest < size * MAX_STRETCH && words.some(({ text }) => /^[\p{Ll}\p{Lo}]|\p{L}[,.]$/u.test(text));
}

/**
 * The justified rows of a column: they reach its right edge with evenly stretched spaces, whose width must not be taken
 * for gaps between cells.
 */
export function justifiedAmong(rows: SpanRow[], { left, right }: { left: number; right: number }): Set<SpanRow> {
  const justified = new Set<SpanRow>();
  let wraps = false;
  for (const row of rows) {
    const last = row.spans.at(-1);
    const isFull = last !== undefined && right - last.right < row.size;
    if (isFull && (row.spans.length === 1 || isJustified(row, wraps))) justified.add(row);
    const isWide = (row.spans[0]?.left ?? right) - left < row.size * MAX_STRETCH;
    wraps = justified.has(row) && isWide && /\p{Ll},?$/u.test(last?.text.slice(-3) ?? "");
  }
  return justified;
}
