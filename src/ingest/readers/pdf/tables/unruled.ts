import { startsMidSentence } from "../../wording.js";
import { isMarker } from "../cells.js";
import { middleOf } from "../pieces.js";
import { cutWhere } from "../sorted.js";
import { composeAccents, textOfRow, type Span, type SpanRow } from "../spans.js";
import { isAmount } from "./figures.js";
import type { Extent } from "./grid.js";

/** The lines in one box of a ruled table. Where it is ruled only between groups, they are several rows and columns. */
export interface Boxed extends Extent {
  lines: SpanRow[];
  /** Where it ends, if it is merged with the cells under it. */
  reachesDown?: number;
}

/** In type sizes: wider than a space. */
const MIN_GUTTER = 0.45;
/** So many lines must share a gutter, and such a share of all in their boxes, before it is no accident. */
const MIN_LINES = 3;
const MIN_SHARE = 0.6;
/** In type sizes. */
const SAME_LINE = 0.3;
const MIN_INDENT = 0.4;

/** A line's spans, cut at each gap that is wider than a space. */
function partsOf({ spans }: SpanRow): Span[] {
  return spans.flatMap((span) => {
    const runs = cutWhere(span.words, (a, b) => a.left - b.right > span.size * (span.mono ? 1 : MIN_GUTTER));
    if (runs.length === 1) return [span];
    return runs.map((words) => {
      const text = composeAccents(words.map((word) => word.text).join(" "));
      return { ...span, words, text, left: words[0]?.left ?? 0, right: words.at(-1)?.right ?? 0 };
    });
  });
}

/** The middles of the gaps that run down through boxes that stand one under the other. */
function guttersOf(boxes: Boxed[]): number[] {
  const lines = boxes.flatMap((box) => box.lines.map(partsOf));
  // A list's marker and a currency sign stand apart from what they belong to.
  const isSign = ({ text }: Span) => isMarker(text) || "$€£¥%()☐☒".includes(text);
  const split = lines.map((parts) => parts.filter((part) => !isSign(part))).filter(({ length }) => length > 1);
  if (split.length < Math.max(MIN_LINES, lines.length * MIN_SHARE)) return [];
  const columns: Extent[] = [];
  for (const { left, right } of split.flat().sort((a, b) => a.left - b.left)) {
    const column = columns.at(-1);
    if (column && left < column.right + 1) column.right = Math.max(column.right, right);
    else columns.push({ left, right });
  }
  const signs = lines.flat().filter(isSign);
  return columns.slice(1).map(({ left }, at) => {
    const from = columns[at]?.right ?? left;
    const inGap = signs.filter((sign) => sign.left >= from && sign.right <= left && !"%)".includes(sign.text));
    return inGap.reduce((edge, sign) => Math.min(edge, sign.left), left) - 1;
  });
}

/** Splits the boxes whose lines stand in columns that no rule parts. */
export function withUnruledColumns(bands: Boxed[][]): Boxed[][] {
  const keyOf = ({ left, right }: Boxed) => `${left} ${right}`;
  const stacks = new Map<string, Boxed[]>();
  for (const box of bands.flat()) if (!stacks.get(keyOf(box))?.push(box)) stacks.set(keyOf(box), [box]);
  const gutters = new Map([...stacks].map(([key, boxes]) => [key, guttersOf(boxes)]));
  return bands.map((band) =>
    band.flatMap((box) => {
      const edges = [box.left, ...(gutters.get(keyOf(box)) ?? []), box.right];
      if (edges.length === 2) return [box];
      const lines = box.lines.map((line) => ({ ...line, spans: partsOf(line) }));
      return edges.slice(1).map((right, at) => {
        const left = edges[at] ?? right;
        // A line of its own, such as a group's label, may run over the gutters.
        const isIn = (span: Span, { spans }: SpanRow) => {
          const x = spans.length === 1 && !isAmount(span.text) ? span.left : middleOf(span);
          return (at === 0 || x >= left) && (right === box.right || x < right);
        };
        const own = lines.map((line) => ({ ...line, spans: line.spans.filter((span) => isIn(span, line)) }));
        return { ...box, left, right, lines: own.filter(({ spans }) => spans.length > 0) };
      });
    }),
  );
}

const isBold = ({ spans }: SpanRow) => spans.every(({ bold }) => bold);
const leftOf = ({ spans }: SpanRow) => spans[0]?.left ?? 0;
const isLevel = (a: SpanRow, b?: SpanRow) => b !== undefined && Math.abs(a.y - b.y) < a.size * SAME_LINE;
const ownOf = (band: Boxed[]) => band.filter(({ lines, reachesDown }) => lines.length > 0 && reachesDown === undefined);

/** The first line of each row, in a band that lists figures one under the other. A group's label is a row too. */
function figureRows(band: Boxed[]): SpanRow[] {
  const list = band.findLast(({ lines }) => lines.filter((line) => isAmount(textOfRow(line))).length > 1)?.lines ?? [];
  const labels = list.length > 0 ? (band[0]?.lines ?? []) : [];
  const groups = labels.flatMap((line, at) => {
    const next = labels[at + 1];
    if (!next || list.some((figure) => isLevel(line, figure)) || startsMidSentence(textOfRow(next))) return [];
    const standsOut = (isBold(line) && !isBold(next)) || leftOf(next) - leftOf(line) > line.size * MIN_INDENT;
    return standsOut && list.some((figure) => isLevel(next, figure)) ? [line] : [];
  });
  return [...list, ...groups].sort((a, b) => a.y - b.y);
}

/** Whether all boxes of a band have a line for each line of the others, and none of them has merely wrapped. */
function listsWords(band: Boxed[]): boolean {
  const first = band[0]?.lines ?? [];
  const hasRoom = ({ lines, left, right }: Boxed) =>
    lines.some((line, at) => {
      const word = lines[at + 1]?.spans[0]?.words[0];
      const used = (line.spans.at(-1)?.right ?? right) - leftOf(line);
      return word && used + word.right - word.left + line.size * 2 < right - left;
    });
  const isList = ({ lines }: Boxed) =>
    lines.length === first.length &&
    lines.every((line, at) => isLevel(line, first[at]) && !isMarker(line.spans[0]?.words[0]?.text ?? ""));
  const wraps = ({ lines }: Boxed) =>
    !startsMidSentence(textOfRow(lines[0] as SpanRow)) && lines.some((line) => startsMidSentence(textOfRow(line)));
  return (
    band.length > 1 && band.every(isList) && !band.some(wraps) && (first.length >= MIN_LINES || band.some(hasRoom))
  );
}

/** A table's rows, of which a band between two rules may hold several. */
export function unruledRows(bands: Boxed[][]): Boxed[][] {
  const tall = bands
    .slice(1)
    .map(ownOf)
    .filter((band) => band.some(({ lines }) => lines.length > 1));
  const areLists = tall.length > 1 || (tall[0]?.length ?? 0) > 2;
  const isMatched = (band: Boxed[]) => band.every(({ lines }) => lines.length === band[0]?.lines.length);
  const hasWordRows = areLists && tall.every(isMatched) && tall.filter(listsWords).length * 2 >= tall.length;
  return bands.flatMap((band, at) => {
    const figures = figureRows(band);
    const firsts = figures.length === 0 && hasWordRows && at > 0 ? (ownOf(band)[0]?.lines ?? []) : figures;
    const starts = firsts.slice(1).map(({ y, size }) => y - size / 2);
    if (starts.length === 0) return [band];
    // One name beside rows that have names of their own is their group's.
    const [name, next] = band;
    const hasNames =
      next && next.lines.length >= firsts.length && !next.lines.some((line) => isAmount(textOfRow(line)));
    const group = hasNames && name?.lines.length === 1 && name.reachesDown === undefined ? name : undefined;
    return [-Infinity, ...starts].map((from, row) =>
      band.map((box) => {
        if (box === group)
          return { ...box, lines: row === 0 ? box.lines : [], reachesDown: (firsts.at(-1)?.y ?? 0) + 1 };
        const isWhole = box.reachesDown !== undefined && box.lines.length === 1;
        const lines = box.lines.filter(({ y }) => (isWhole ? row === 0 : y >= from && y < (starts[row] ?? Infinity)));
        return { ...box, lines, reachesDown: isWhole ? box.reachesDown : undefined };
      }),
    );
  });
}
