import type { Block } from "../../../../core/page.js";
import { isFigureCell } from "../cells.js";
import { heightOf, waistOf, widthOf, type Box, type Piece } from "../pieces.js";
import { cutWhere, least, Sorted } from "../sorted.js";
import { rowsOf, spansOf, textOfSpans } from "../spans.js";
import { along, barsAmong, centreOf, couldBeChart, runsOf, widestGapIn, type Bar, type Bars } from "./bars.js";
import { areEven, axisOf, estimateOf, printedValues, valueIn, type Label } from "./chart-values.js";
import { MAX_BOX, type Shape } from "./shapes.js";

/** A bar chart, read as a table with a row for each category. */
export interface Chart {
  box: Box;
  blocks: Block[];
  /** Its labels, which are left out of the page's running text. */
  pieces: Piece[];
}

/** In points: how far from the bars their names, their axis and their legend are looked for. */
const REACH = 160;
/** In type sizes: the gap that parts two labels, and the widest between a base and its names. */
const LABEL_GAP = 0.45;
const MAX_NAME_GAP = 3;
/** In type sizes, between a legend's square and its name. Names before the squares are ragged, and so further off. */
const MAX_LEGEND_GAP = { before: 8, after: 2 };
/** Bounds the work on a page that is full of shaded cells. */
const MAX_TRIED = 40;

const textOf = (pieces: Piece[]) => textOfSpans(spansOf(pieces));

function labelsOf(words: Piece[], isUpright: boolean): Label[] {
  const lines = cutWhere(words, (word, before) => word.y - before.y > word.size / 10);
  return lines
    .flatMap((line) =>
      cutWhere(
        line.sort((a, b) => a.left - b.left),
        (word, before) =>
          word.left - before.right > word.size * (word.mono ? 1 : LABEL_GAP) ||
          (word.space === "inferred" && valueIn(word.text) !== undefined && valueIn(before.text) !== undefined),
      ),
    )
    .map((pieces) => {
      const [{ left, y, size }, text] = [pieces[0] as Piece, textOf(pieces)];
      const box = { left, right: pieces.at(-1)?.right ?? left, top: y - size * 0.7, bottom: y };
      return { ...along(box, isUpright), text, size, pieces, value: valueIn(text) };
    });
}

/** The bars of each category. Those of several series stand closer together than the categories do. */
function categoriesOf(bars: Bars): Bar[][] {
  const widest = widestGapIn(bars);
  const groups = runsOf(bars, widest / 2).map(({ stacks }) => stacks.flat());
  const areSeries =
    groups.length > 1 && groups.every((group) => new Set(group.map(({ colour }) => colour)).size === group.length);
  return widest > 1 && areSeries ? groups : bars.stacks;
}

/** The name of each category, which may have several lines. None unless all have one. */
function namesOf(categories: Bar[][], base: number, labels: Label[]): Label[][] | undefined {
  const centres = categories.map((bars) => (centreOf(bars[0] as Bar) + centreOf(bars.at(-1) as Bar)) / 2);
  const pitch = Math.min(...centres.slice(1).map((centre, at) => centre - (centres[at] ?? 0)));
  if (categories.every(({ length }) => length === categories[0]?.length) && !areEven(centres)) return undefined;
  const lowest = Math.min(...categories.flat().map(({ foot }) => foot));
  const names = centres.map((centre) => {
    const under = labels
      .filter((label) => label.head < base + 1 && Math.abs(centreOf(label) - centre) < pitch / 2)
      .filter((label) => label.to - label.from < pitch * 1.2)
      .sort((a, b) => b.head - a.head);
    const [lines = []] = cutWhere(under, (a, b) => b.foot - a.head > a.size * 0.8 || a.size !== b.size);
    return lines[0] && lowest - lines[0].head < lines[0].size * MAX_NAME_GAP ? lines : [];
  });
  // Categories that are numbers count up or down, as years do. Other figures are a table's.
  const numbers = names.flatMap(([line]) => line?.value ?? []).sort((a, b) => a - b);
  const areFigures = names.every(([line]) => line && isFigureCell(line.text));
  const areCounted =
    numbers.length === names.length && names.every(([line]) => !line?.text.includes(",")) && areEven(numbers);
  const areRanges = numbers.length < names.length / 2 && names.every(([line]) => (line?.text.length ?? 0) > 1);
  return names.every(({ length }) => length > 0) && (!areFigures || areCounted || areRanges) ? names : undefined;
}

/** The words on each side of the nearest small square of a series' colour. */
function besideSwatch(colour: number, box: Box, swatches: Shape[], words: Sorted<Piece>) {
  const distance = ({ left, right, top, bottom }: Box) =>
    Math.max(0, left - box.right, box.left - right) + Math.max(0, top - box.bottom, box.top - bottom);
  const swatch = least(
    swatches.filter((shape) => shape.fill === colour && distance(shape) < REACH),
    distance,
  );
  if (!swatch) return { before: [], after: [] };
  const line = words.between(swatch.top - 2, swatch.bottom + 2).sort((a, b) => a.left - b.left);
  const phrasesOf = (side: Piece[]) => cutWhere(side, (word, last) => word.left - last.right > word.size * 0.8);
  const before = phrasesOf(line.filter(({ right }) => right < swatch.left + 1)).at(-1) ?? [];
  const [after = []] = phrasesOf(line.filter(({ left }) => left > swatch.right - 1));
  return {
    before: before.some(({ right, size }) => swatch.left - right < size * MAX_LEGEND_GAP.before) ? before : [],
    after: after.some(({ left, size }) => left - swatch.right < size * MAX_LEGEND_GAP.after) ? after : [],
  };
}

/** The name of each series. Names follow their squares, unless only the other side has one for every series. */
function legendsOf(colours: number[], box: Box, swatches: Shape[], words: Sorted<Piece>): Piece[][] {
  const sides = colours.map((colour) => besideSwatch(colour, box, swatches, words));
  const isFull = (side: "before" | "after") => sides.every((names) => names[side].length > 0);
  const side = isFull("before") && !isFull("after") ? "before" : "after";
  return sides.map((names) => names[side]);
}

function boxOf(bars: Bar[], labels: Label[], isUpright: boolean): Box {
  const all = [...bars, ...labels];
  const [from, to] = [Math.min(...all.map((one) => one.from)), Math.max(...all.map((one) => one.to))];
  const [foot, head] = [Math.min(...all.map((one) => one.foot)), Math.max(...all.map((one) => one.head))];
  return isUpright
    ? { left: from, right: to, top: -head, bottom: -foot }
    : { left: foot, right: head, top: from, bottom: to };
}

/** Whether bars that have no figures of their own can be measured on an axis. */
function isReadOffAxis(bars: Bars, axis: Label[], labels: Label[]): boolean {
  const all = bars.stacks.flat();
  const [from = 0, to = 0, head] = [all[0]?.from, all.at(-1)?.to, Math.max(...all.map((bar) => bar.head))];
  // Figures among the bars are a table's cells, or the axis of a second chart.
  const among = labels.filter(
    (label) =>
      label.value !== undefined && label.foot > bars.base && label.head < head && label.to > from && label.from < to,
  );
  return axis.length > 0 && among.length < 2 && new Set(all.map((bar) => Math.round(bar.head - bar.foot))).size > 2;
}

function chartOf(bars: Bars, isUpright: boolean, words: Sorted<Piece>, shapes: Shape[], taken: Set<Piece>) {
  const all = bars.stacks.flat();
  const plot = boxOf(all, [], isUpright);
  const near = words
    .between(plot.top - REACH, plot.bottom + REACH / 2)
    .filter((word) => word.right > plot.left - REACH * 2 && word.left < plot.right + REACH * 2 && !taken.has(word));
  const labels = labelsOf(near, isUpright);
  const values = printedValues(bars, labels);
  const printed = [...(values?.values() ?? [])];
  const others = labels.filter((label) => !printed.includes(label));
  const axis = axisOf(bars, others);
  if (!values && !isReadOffAxis(bars, axis, others)) return undefined;
  const categories = categoriesOf(bars);
  const names = namesOf(categories, bars.base, others);
  if (!names) return undefined;
  const used = [...printed, ...axis, ...names.flat()];
  const box = boxOf(all, used, isUpright);
  const hasSeries = categories.some(({ length }) => length > 1);
  const isBar = (shape: Shape) =>
    all.some(({ from, foot }) => along(shape, isUpright).from === from && along(shape, isUpright).foot === foot);
  const swatches = shapes.filter((shape) => heightOf(shape) < MAX_BOX && widthOf(shape) < MAX_BOX * 2 && !isBar(shape));
  const colours = [...new Set(all.map(({ colour }) => colour))];
  const legends = hasSeries ? legendsOf(colours, box, swatches, words) : [];
  const valueOf = (bar?: Bar) =>
    (bar && (values?.get(bar)?.text ?? (axis.length > 0 ? estimateOf(bar, bars.base, axis) : ""))) ?? "";
  const rows = categories.map((own, at) => [
    textOf((names[at] ?? []).flatMap(({ pieces }) => pieces).sort((a, b) => a.y - b.y || a.left - b.left)),
    ...(hasSeries ? colours.map((colour) => own.find((bar) => bar.colour === colour)) : own).map(valueOf),
  ]);
  const header: Block[] = legends.some(({ length }) => length > 0)
    ? [{ kind: "row", header: true, text: ["", ...legends.map(textOf)].join(" | ") }]
    : [];
  const blocks = [...header, ...rows.map((cells): Block => ({ kind: "row", text: cells.join(" | ") }))];
  return { box, blocks, pieces: [...used.flatMap(({ pieces }) => pieces), ...legends.flat()] };
}

/** Gives a chart the line just over it. Else the titles of charts side by side would be read as one row. */
function withTitle(chart: Chart, words: Sorted<Piece>, taken: Set<Piece>): Chart {
  const { box } = chart;
  const over = words
    .between(box.top - REACH / 4, box.top)
    .filter((word) => !taken.has(word) && word.right > box.left && word.left < box.right);
  const [lines = []] = cutWhere(
    rowsOf(spansOf(over)).reverse(),
    (a, b) => b.y - a.y > a.size * 1.5 || a.size !== b.size,
  );
  if (lines.length === 0 || lines.some(({ spans }) => spans.length > 1)) return chart;
  const title = over.filter(({ y }) => y > (lines.at(-1)?.y ?? 0) - 1);
  return {
    box,
    blocks: [{ kind: "paragraph", text: textOf(title) }, ...chart.blocks],
    pieces: [...chart.pieces, ...title],
  };
}

/** The bar charts among upright words and shapes. Their figures, or their axis, must agree with their bars. */
export function chartsOf(pieces: Piece[], shapes: Shape[]): Chart[] {
  const words = new Sorted(pieces, waistOf);
  const taken = new Set<Piece>();
  const charts: Chart[] = [];
  let tried = 0;
  const add = (bars: Bars, isUpright: boolean) => {
    if (!couldBeChart(bars) || ++tried > MAX_TRIED) return;
    const chart = chartOf(bars, isUpright, words, shapes, taken);
    for (const piece of chart?.pieces ?? []) taken.add(piece);
    if (chart) charts.push(chart);
    // Charts side by side may share a base.
    const parts = chart ? [] : runsOf(bars, widestGapIn(bars) * 0.9);
    if (parts.length > 1) for (const part of parts) add(part, isUpright);
  };
  for (const isUpright of [true, false]) for (const bars of barsAmong(shapes, isUpright)) add(bars, isUpright);
  const isLevel = (a: Chart, b: Chart) => a !== b && a.box.top < b.box.bottom && b.box.top < a.box.bottom;
  return charts
    .map((chart) => (charts.some((other) => isLevel(chart, other)) ? withTitle(chart, words, taken) : chart))
    .sort((a, b) => (isLevel(a, b) ? a.box.left - b.box.left : a.box.top - b.box.top));
}
