import { splitMarker } from "../list-marker.js";
import { startsMidSentence } from "../wording.js";
import { Sorted } from "./sorted.js";
import { rowsOf, textOfRow, type SpanRow } from "./spans.js";

/** In type sizes: the narrowest column of running text, and the widest gap between the words of a justified line. */
const MIN_WIDTH = 9;
const MAX_WORD_GAP = 1.5;
/** A line that wraps reaches this share of its column's width. */
const FULL_SHARE = 0.7;
/**
 * The least share of a column's lines that wrap in mid-sentence. It is low, because wraps are recognised by a small
 * first letter, which German nouns and short paragraphs make rare.
 */
const MIN_FLOWING = 0.3;
/** Columns are about as wide as each other, unlike a table's labels and their descriptions. */
const MIN_WIDTH_RATIO = 0.6;
/** With fewer lines than this, line lengths alone cannot show that text is a column. */
const MIN_FILLED_LINES = 5;
/** The least share of a block's rows that are a label with its value. */
const MIN_PAIRS = 0.6;
const MAX_LABEL_CHARS = 40;
/** In type sizes. Baselines that differ by less are level. */
const LEVEL = 0.12;
/** In type sizes: the widest step from one line of an address to the next. */
const MAX_LEADING = 2;

/** The words of a row up to its first wide gap: the line of the nearest column, where there are more than two. */
function firstLine({ spans, size }: SpanRow) {
  const end = spans.findIndex(
    (span, at) =>
      at > 0 && span.left - (spans[at - 1]?.right ?? 0) > size * MAX_WORD_GAP && (spans[at - 1]?.text.length ?? 0) > 3,
  );
  const line = end < 0 ? spans : spans.slice(0, end);
  return {
    text: line.map(({ text }) => text).join(" "),
    width: (line.at(-1)?.right ?? 0) - (line[0]?.left ?? 0),
    size,
  };
}

function describe(rows: SpanRow[]) {
  const lines = rows.map(firstLine);
  const width = lines.map((line) => line.width).sort((a, b) => a - b)[Math.floor(lines.length * 0.8)] ?? 0;
  const flowing = lines.filter(
    (line, at) =>
      line.width >= Math.max(width * FULL_SHARE, line.size * MIN_WIDTH) && startsMidSentence(lines[at + 1]?.text ?? ""),
  ).length;
  return {
    width,
    flowing,
    isProse: flowing >= 2 && flowing >= lines.length * MIN_FLOWING,
    // References and lists of names fill their lines although few of them start with a small letter.
    isFilled:
      lines.filter((line) => line.width >= Math.max(width * FULL_SHARE, line.size * MIN_WIDTH * 1.5)).length >=
      Math.max(MIN_FILLED_LINES, lines.length / 2),
    hasSentence: lines.some(({ text }) => /\p{Ll}{2}\.( |$)/u.test(text)),
    isList: rows.filter((row) => splitMarker(textOfRow(row))).length >= Math.max(2, rows.length / 3),
    isWorded: lines.filter(({ text }) => /\p{L}{2}/u.test(text)).length > lines.length / 2,
  };
}

/**
 * What the order of drawing shows: how often it moves from the left side to the right (`crossings`), and how often it
 * then starts at about the height at which it last started on the left (`level`).
 */
function drawing(left: SpanRow[], right: SpanRow[]) {
  const side = (rows: SpanRow[], isLeft: boolean) =>
    rows.flatMap(({ spans, y }) => spans.map(({ order, size }) => ({ order, y, size, isLeft })));
  const starts = [...side(left, true), ...side(right, false)]
    .sort((a, b) => a.order - b.order)
    .filter((span, at, all) => span.isLeft !== all[at - 1]?.isLeft);
  const crossings = starts.filter((span, at) => at > 0 && !span.isLeft).length;
  const level = starts.filter(
    (span, at) => !span.isLeft && Math.abs(span.y - (starts[at - 1]?.y ?? NaN)) < span.size * 2,
  ).length;
  return { crossings, level };
}

/** Whether most rows are a label with its value, and whether most say so by a colon. */
function pairsIn(rows: SpanRow[]) {
  const hasColon = (row: SpanRow) => {
    const [label = "", value] = textOfRow(row).split(": ");
    return value !== undefined && label.length <= Math.min(MAX_LABEL_CHARS, row.spans[0]?.text.length ?? 0);
  };
  const areMost = (test: (row: SpanRow) => boolean) => rows.filter(test).length >= Math.max(2, rows.length * MIN_PAIRS);
  return { arePairs: areMost((row) => row.spans.length === 2 || hasColon(row)), haveColons: areMost(hasColon) };
}

/** Whether the sides are separate blocks, as of labels and values. Their lines need not be level, as a table's cells are. */
function areBlocks(leftRows: SpanRow[], rightRows: SpanRow[], isDrawnApart: boolean): boolean {
  const [left, right] = [pairsIn(leftRows), pairsIn(rightRows)];
  const startsAbove = (rows: SpanRow[], others: SpanRow[]) => (rows[0]?.y ?? 0) < (others.at(-1)?.y ?? 0);
  if (!startsAbove(leftRows, rightRows) || !startsAbove(rightRows, leftRows)) return false;
  if (left.haveColons && right.haveColons) return true;
  if (isDrawnApart && areStaggered(leftRows, rightRows)) return true;
  if (!isDrawnApart || !(left.haveColons || right.haveColons || (left.arePairs && right.arePairs))) return false;
  const baselines = new Sorted(
    leftRows.flatMap(({ spans }) => spans),
    ({ y }) => y,
  );
  const level = rightRows.filter(({ y, size }) => baselines.between(y - size * LEVEL, y + size * LEVEL).length > 0);
  return level.length <= Math.min(leftRows.length, rightRows.length) / 2;
}

/**
 * Whether the sides are close-set blocks, such as two addresses, whose lines fall between each other's. A form's labels
 * and the values that were typed in later may do so too, so a side of labels is no block.
 */
function areStaggered(leftRows: SpanRow[], rightRows: SpanRow[]): boolean {
  const isBlock = (rows: SpanRow[]) =>
    rows.every(({ spans }) => spans.length === 1) &&
    rows.filter(({ y, size }, at) => y - (rows[at - 1]?.y ?? NaN) < size * MAX_LEADING).length >= rows.length / 2 &&
    rows.filter((row) => textOfRow(row).endsWith(":")).length <= rows.length / 2;
  if (!isBlock(leftRows) || !isBlock(rightRows)) return false;
  const standsBeside = (rows: SpanRow[], others: SpanRow[]) =>
    rows.filter(({ y, size }) => y > (others[0]?.y ?? 0) - size && y < (others.at(-1)?.y ?? 0) + size).length >= 2;
  if (!standsBeside(leftRows, rightRows) || !standsBeside(rightRows, leftRows)) return false;
  const shared =
    leftRows.length + rightRows.length - rowsOf([...leftRows, ...rightRows].flatMap(({ spans }) => spans)).length;
  return shared <= Math.min(leftRows.length, rightRows.length) / 2;
}

/**
 * Whether the two sides of a gutter are read one after the other, or together as a table.
 * `interleaved` says that the file draws each line across both, so that only the wording can tell.
 */
export function areColumns(leftRows: SpanRow[], rightRows: SpanRow[], interleaved: boolean): boolean {
  if (leftRows.length < 2 || rightRows.length < 2) return false;
  const left = describe(leftRows);
  const right = describe(rightRows);
  const balanced = Math.min(left.width, right.width) >= Math.max(left.width, right.width) * MIN_WIDTH_RATIO;
  const { crossings, level } = drawing(leftRows, rightRows);
  if (interleaved)
    return (
      left.isProse && right.isProse && balanced && crossings >= Math.min(leftRows.length, rightRows.length) * FULL_SHARE
    );
  if (areBlocks(leftRows, rightRows, crossings <= 1)) return true;
  // A table is drawn cell by cell, so it keeps crossing to the right at the same height. Columns do not.
  if (level >= 2 && level >= crossings * FULL_SHARE) return false;
  if (left.isProse && right.isProse) return true;
  // Columns may be only a few lines long, as on a last page. Requiring sentences keeps out a table's wrapped headers.
  const isShortProse = balanced && crossings <= 1 && left.hasSentence && right.hasSentence;
  const hasText =
    left.isProse ||
    right.isProse ||
    left.flowing + right.flowing >= (isShortProse ? 2 : MIN_FILLED_LINES) ||
    (left.isFilled && right.isFilled) ||
    (left.isList && right.isList);
  return hasText && left.isWorded && right.isWorded && (balanced || crossings <= 1);
}
