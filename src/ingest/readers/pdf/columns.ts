import { cardBandsOf } from "./cards.js";
import { areColumns } from "./column-evidence.js";
import { isRightToLeft } from "./direction.js";
import type { Box } from "./pieces.js";
import { rowsOf, type SpanRow, type Span } from "./spans.js";

/** In points. Lines that start this close together share a left edge. */
const SAME_EDGE = 3;
/** Only the most used left edges are tried as a column's, which bounds the work on a dense table. */
const MAX_EDGES = 8;
/** How deeply bands and columns may nest within each other. A real page has a few levels. */
const MAX_NESTING = 12;
/** In type sizes: the gap that separates columns from a heading or a note above or below them. */
const APART = 1.8;
const MAX_STRAY_ROWS = 3;

/** The left edges that several lines of words share, away from the left margin. */
function edgesOf(rows: SpanRow[]): number[] {
  const lefts = rows
    .flatMap(({ spans }) => spans.filter(({ text }) => /\p{L}|^[•\uE000-\uF8FF]/u.test(text)).map(({ left }) => left))
    .sort((a, b) => a - b);
  const edges: { at: number; lines: number }[] = [];
  for (const left of lefts) {
    const edge = edges.at(-1);
    if (edge && left - edge.at < SAME_EDGE) edge.lines++;
    else edges.push({ at: left, lines: 1 });
  }
  return edges
    .filter(({ at, lines }) => lines >= 2 && at > (lefts[0] ?? 0) + SAME_EDGE * 20)
    .sort((a, b) => b.lines - a.lines)
    .slice(0, MAX_EDGES)
    .map(({ at }) => at - SAME_EDGE)
    .sort((a, b) => a - b);
}

const spansIn = (rows: SpanRow[], keep: (span: Span) => boolean) => rows.flatMap(({ spans }) => spans.filter(keep));

/** Whether a row is drawn straight across the gutter, as a table's is. */
function isTied({ spans }: SpanRow, gutter: number): boolean {
  const at = spans.findIndex(({ left }) => left > gutter);
  return at > 0 && spans[at]?.order === (spans[at - 1]?.order ?? NaN) + 1;
}

/** The stretches of rows that leave the gutter clear. */
function clearRuns(rows: SpanRow[], isClear: (row: SpanRow) => boolean): SpanRow[][] {
  const runs: SpanRow[][] = [[]];
  for (const row of rows) {
    if (isClear(row)) runs.at(-1)?.push(row);
    else runs.push([]);
  }
  return runs.filter((run) => run.length >= 3);
}

/**
 * Drops rows at the ends of a band that belong to neither column, such as a date above the right column, or a heading
 * below the left one that starts the next section.
 */
function withoutStrays(run: SpanRow[], gutter: number): SpanRow[] {
  const isApart = (at: number) =>
    (run[at]?.y ?? 0) - (run[at - 1]?.y ?? 0) > Math.min(run[at]?.size ?? 0, run[at - 1]?.size ?? 0) * APART;
  const firstLeft = run.findIndex(({ spans }) => spans.some(({ left }) => left < gutter));
  const afterRight = run.findLastIndex(({ spans }) => spans.some(({ left }) => left > gutter)) + 1;
  const order = (at: number) => run[at]?.spans.at(-1)?.order ?? NaN;
  const start =
    firstLeft > 0 && firstLeft <= MAX_STRAY_ROWS && isApart(firstLeft) && order(0) < order(firstLeft) ? firstLeft : 0;
  const lastDrawn = spansIn(run, ({ left }) => left > gutter).reduce((last, span) => Math.max(last, span.order), 0);
  // A column never ends in a heading, so a bold last row is outside the band wherever it comes in the drawing order.
  const isLater = (at: number) => order(at) > lastDrawn || (at === run.length - 1 && run[at]?.spans[0]?.bold);
  const end = run.findIndex(
    (_, at) => at >= Math.max(afterRight, run.length - MAX_STRAY_ROWS) && isApart(at) && isLater(at),
  );
  return run.slice(start, end < 0 ? undefined : end);
}

/** The tallest band of rows that is set in columns, with its two sides. */
function findBand(rows: SpanRow[]) {
  let best: { run: SpanRow[]; left: SpanRow[]; right: SpanRow[] } | undefined;
  const gutters = edgesOf(rows);
  for (const interleaved of [false, true]) {
    for (const gutter of gutters) {
      const isClear = (row: SpanRow) =>
        !row.spans.some(({ left, right }) => left <= gutter && right > gutter) &&
        ((interleaved && !row.spans[0]?.lattice) || !isTied(row, gutter));
      for (const clear of clearRuns(rows, isClear)) {
        const run = withoutStrays(clear, gutter);
        const tied = run.filter((row) => isTied(row, gutter)).length;
        if (run.length <= (best?.run.length ?? 0) || (interleaved && tied < run.length / 3)) continue;
        const left = rowsOf(spansIn(run, (span) => span.left <= gutter));
        const right = rowsOf(spansIn(run, (span) => span.left > gutter));
        if (areColumns(left, right, interleaved)) best = { run, left, right };
      }
    }
  }
  return best;
}

function columnsIn(rows: SpanRow[], nesting = 0): SpanRow[][] {
  const band = nesting < MAX_NESTING ? findBand(rows) : undefined;
  if (!band) return rows.length > 0 ? [rows] : [];
  const start = rows.findIndex((row) => row === band.run[0]);
  const sides = [band.left, band.right];
  if (isRightToLeft(band.run.map(({ spans }) => spans[0]?.text).join(""))) sides.reverse();
  return [rows.slice(0, start), ...sides, rows.slice(start + band.run.length)].flatMap((part) =>
    columnsIn(part, nesting + 1),
  );
}

/**
 * A page's rows as regions in reading order. Each region is one column or one card wide, and is read from top to bottom.
 * `frames` are the boxes that are drawn on the page.
 */
export function regionsOf(rows: SpanRow[], frames: Box[] = []): SpanRow[][] {
  const bands = cardBandsOf(rows, frames);
  return [
    ...bands.flatMap(({ start, cards }, at) => [...columnsIn(rows.slice(bands[at - 1]?.end ?? 0, start)), ...cards]),
    ...columnsIn(rows.slice(bands.at(-1)?.end ?? 0)),
  ];
}
