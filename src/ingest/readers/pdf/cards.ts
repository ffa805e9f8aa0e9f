import { unwrap } from "../clean.js";
import { startsMidSentence } from "../wording.js";
import { isInside, widthOf, type Box } from "./pieces.js";
import { cutWhere, Sorted } from "./sorted.js";
import { rowsOf, textOfRow, type Span, type SpanRow } from "./spans.js";
import { isAmount } from "./tables/figures.js";
import { LARGER, MUCH_LARGER } from "./typography.js";

/** The rows from `start` up to `end`, as the cards that stand side by side in them. */
export interface CardBand {
  start: number;
  end: number;
  cards: SpanRow[][];
}

/** In type sizes: the widest blank between two lines of a card, and before a line that only one card has. */
const [MAX_BLANK, MAX_LONE_BLANK] = [1.7, 0.8];
const MAX_LINES = 14;
const MAX_FIGURE_CHARS = 16;
/** In points. The cells of a table are closer than cards. */
const MIN_FRAME_GAP = 5;
const SAME_EDGE = 2;

const isFigure = ({ text }: Span) =>
  text.length <= MAX_FIGURE_CHARS && Array.from(text).some((sign) => sign >= "0" && sign <= "9");
const blankBetween = (above: SpanRow, below: SpanRow) =>
  (below.y - below.size * 0.75 - above.y - above.size * 0.25) / Math.min(above.size, below.size);

/** Whether the file draws each card whole before the next, as it does not a table's columns. */
function areDrawnInTurn(cards: Span[][]): boolean {
  const drawn = cards
    .flatMap((spans, card) => spans.map(({ order }) => ({ order, card })))
    .sort((a, b) => a.order - b.order);
  return cutWhere(drawn, (a, b) => a.card !== b.card).length === cards.length;
}

/** Adds a row's spans to the cards that they stand over or under, if each has one card of its own. */
function join(cards: Span[][], { spans }: SpanRow): boolean {
  const homes = spans.map((span) =>
    cards.filter((card) => card.some(({ left, right }) => left < span.right && right > span.left)),
  );
  if (homes.some(({ length }) => length !== 1) || new Set(homes.flat()).size < spans.length) return false;
  for (const [at, span] of spans.entries()) homes[at]?.[0]?.push(span);
  return true;
}

/** A card that shows one large figure reads as one phrase: "18 new depots were opened". */
function linesOfCard(spans: Span[]): SpanRow[] {
  const rows = rowsOf(spans);
  const [first] = rows;
  const size = Math.min(...spans.map((span) => span.size));
  const figures = spans.filter((span) => span.size >= size * MUCH_LARGER && isFigure(span));
  if (!first) return [];
  if (figures.length !== 1 || rows.length > MAX_LINES / 2) return rows.with(0, { ...first, opens: true });
  const words = rows.flatMap((row) => row.spans.flatMap((span) => span.words.map((word) => ({ ...word, y: row.y }))));
  const [left, right] = [Math.min(...spans.map((span) => span.left)), Math.max(...spans.map((span) => span.right))];
  const span = {
    ...(spans[0] as Span),
    text: unwrap(rows.map(textOfRow)),
    words,
    left,
    right,
    y: first.y,
    size,
    bold: false,
  };
  return [{ spans: [span], y: first.y, size, opens: true }];
}

/** The cards whose figures or titles are the row at `seed`. None starts before the row at `from`. */
function cardsAround(rows: SpanRow[], seed: number, from: number): CardBand | undefined {
  const heads = rows[seed] as SpanRow;
  if (heads.spans.length < 2 || heads.spans.some(({ lattice }) => lattice)) return undefined;
  const areFigures = heads.spans.every(isFigure);
  const isUnder = ({ size, bold, lattice }: Span) =>
    !lattice &&
    heads.spans.every((head) =>
      areFigures
        ? head.size >= size * MUCH_LARGER
        : head.size >= size * LARGER || (head.bold && !bold && head.size >= size),
    );
  const cards = heads.spans.map((span) => [span]);
  const takes = (row: SpanRow | undefined, blank: (row: SpanRow) => number) =>
    row?.spans.every(isUnder) && blank(row) < (row.spans.length > 1 ? MAX_BLANK : MAX_LONE_BLANK) && join(cards, row);
  let [start, end] = [seed, seed + 1];
  while (end - seed < MAX_LINES && takes(rows[end], (row) => blankBetween(rows[end - 1] as SpanRow, row))) end++;
  while (areFigures && start > from && rows[start - 1]?.spans.length === cards.length) {
    if (!takes(rows[start - 1], (row) => blankBetween(row, rows[start] as SpanRow))) break;
    start--;
  }
  if (end - seed >= MAX_LINES || cards.some(({ length }) => length < 2)) return undefined;
  const wraps = (card: Span[]) =>
    card.some(({ text }, at) => at > 1 && startsMidSentence(text) && (card[at - 1]?.words.length ?? 0) > 2);
  const isTable = cards.some((card) => card.slice(1).filter(({ text }) => isAmount(text)).length > 1);
  // Columns of running text may have headings at one height too, but go on past the band.
  const orders = cards.flat().map(({ order }) => order);
  const isWhole = Math.max(...orders) - Math.min(...orders) < orders.length + cards.length;
  const endsHere = end === rows.length || blankBetween(rows[end - 1] as SpanRow, rows[end] as SpanRow) > MAX_LONE_BLANK;
  const areCards = areFigures
    ? !isTable
    : isWhole && endsHere && areDrawnInTurn(cards) && cards.filter(wraps).length * 2 > cards.length;
  return areCards ? { start, end, cards: cards.map(linesOfCard) } : undefined;
}

/** Cards that each have a frame or a background, all of one width. */
function framedCards(rows: SpanRow[], frames: Box[]): CardBand[] {
  const byHeight = new Sorted([...rows.keys()], (at) => rows[at]?.y ?? 0);
  const level = cutWhere(
    frames.toSorted((a, b) => a.top - b.top),
    (a, b) => a.top - b.top > SAME_EDGE,
  );
  return level.flatMap((all) => {
    // A card's border, its fill and its title bar start at one corner.
    const boxes = cutWhere(
      all.sort((a, b) => a.left - b.left),
      (a, b) => a.left - b.left > SAME_EDGE,
    ).map((layers) => layers.reduce((a, b) => (b.bottom > a.bottom ? b : a)));
    const [first] = boxes;
    const fits = (box: Box, at: number) =>
      Math.abs(widthOf(box) / widthOf(first ?? box) - 1) < 0.15 &&
      box.left - (boxes[at - 1]?.right ?? -Infinity) > MIN_FRAME_GAP;
    if (!first || boxes.length < 2 || !boxes.every(fits)) return [];
    const places = byHeight.between(first.top, Math.max(...boxes.map(({ bottom }) => bottom)));
    const spans = places.flatMap((at) => rows[at]?.spans ?? []);
    const cards = boxes.map((box) => spans.filter((span) => isInside(span, box) && !span.lattice));
    const isWhole = cards.flat().length === spans.length && cards.every((card) => rowsOf(card).length > 1);
    if (!isWhole || !areDrawnInTurn(cards)) return [];
    return [{ start: Math.min(...places), end: Math.max(...places) + 1, cards: cards.map(linesOfCard) }];
  });
}

/** The bands of cards on a page, from the top. `frames` are the boxes that are drawn on it. */
export function cardBandsOf(rows: SpanRow[], frames: Box[]): CardBand[] {
  const framed = new Map(framedCards(rows, frames).map((band) => [band.start, band]));
  const bands: CardBand[] = [];
  for (let at = 0; at < rows.length; at++) {
    const band = framed.get(at) ?? cardsAround(rows, at, bands.at(-1)?.end ?? 0);
    if (!band) continue;
    bands.push(band);
    at = band.end - 1;
  }
  return bands;
}
