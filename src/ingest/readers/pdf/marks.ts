import type { SpanRow, Span } from "./spans.js";

export const MARKS = /^(\(\w{1,2}\))+$/;
/** A raised mark is smaller than this share of its line's type. */
const SMALLER = 0.9;

const isRaisedOver = (row: SpanRow, next: SpanRow) =>
  row.spans.every(({ text }) => MARKS.test(text)) && row.size < next.size * SMALLER && next.y - row.y < next.size;

/**
 * Appends a footnote mark to the span at its left, without widening that span beyond its column. With no such span, the
 * mark starts the line.
 */
function withMark(spans: Span[], mark: Span): Span[] {
  const at = spans.findLastIndex(({ left }) => left < mark.left);
  const owner = spans[at];
  if (!owner) return [{ ...mark, y: spans[0]?.y ?? mark.y }, ...spans];
  return spans.with(at, { ...owner, text: `${owner.text} ${mark.text}`, words: [...owner.words, ...mark.words] });
}

/** Puts footnote marks that are raised so high that they make a row of their own into the row that they belong to. */
export function withMarksLowered(rows: SpanRow[]): SpanRow[] {
  const lowered: SpanRow[] = [];
  for (const row of rows) {
    const above = lowered.at(-1);
    const marks = above && isRaisedOver(above, row) ? lowered.pop()?.spans : undefined;
    lowered.push(marks ? { ...row, spans: marks.reduce(withMark, row.spans) } : row);
  }
  return lowered;
}
