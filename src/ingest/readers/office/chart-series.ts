import { tidy } from "../clean.js";
import { childOf, childrenOf, findAll, textIn, type Element } from "../markup.js";
import { figureOf, ISO_DATE, realFormat, withDecimals } from "./chart-figures.js";
import { lineIn } from "./drawing-text.js";
import type { Part } from "./package.js";
import { isOn, isSet, valAt } from "./values.js";

/** Texts by the index of their point. */
type Points = Map<number, string>;

/** One line or one colour of bars, with its figures as the chart shows them. */
export interface Series {
  name: string;
  categories: Points;
  values: Points;
}

/** The text of a title or a label, which is typed in or taken from a cell. */
export function captionOf(element: Element | undefined, part: Part): string {
  const source = childOf(element, "tx");
  return lineIn(childOf(source, "rich"), part) || tidy(findAll(source, "v").map(textIn).join(" "));
}

/** The format that labels or an axis have of their own, rather than that of the cells. */
function ownFormat(element: Element | undefined): string | undefined {
  const { formatCode, sourceLinked } = childOf(element, "numFmt")?.attributes ?? {};
  return isSet(sourceLinked) ? undefined : realFormat(formatCode);
}

/** LibreOffice saves the cells' format on the axis alone. */
const anyFormat = (axis: Element | undefined) => realFormat(childOf(axis, "numFmt")?.attributes.formatCode);

function savedPoints(source: Element | undefined, show: (saved: string, code?: string) => string): Points {
  const common = source?.attributes.formatCode ?? textIn(findAll(source, "formatCode")[0]);
  return new Map(
    findAll(source, "pt").map((point) => [
      Number(point.attributes.idx) || 0,
      show(tidy(textIn(point)), realFormat(point.attributes.formatCode ?? common)),
    ]),
  );
}

const asText = (saved: string) => saved;
const holdsNumbers = (source: Element | undefined) => childrenOf(source).some(({ name }) => name.startsWith("num"));

/** Categories in tiers, the innermost first, as "2024 Q1". An outer one is saved only at the first point under it. */
function tieredPoints(tiers: Element[]): Points {
  const [inner = new Map<number, string>(), ...outer] = tiers.slice(0, 8).map((tier) => savedPoints(tier, asText));
  const open = outer.map(() => "");
  return new Map(
    [...inner].map(([index, text]) => {
      for (const [at, tier] of outer.entries()) open[at] = tier.get(index) ?? open[at] ?? "";
      return [index, tidy([...open.toReversed(), text].join(" "))];
    }),
  );
}

/** The plot, such as a bar chart, that a series is part of. */
interface Plot {
  element: Element;
  /** The axis of the categories, or of x. */
  across?: Element;
  up?: Element;
  labels?: Element;
  isShareOfWhole: boolean;
  date1904: boolean;
}

function categoriesOf(series: Element, { across, date1904 }: Plot): Points {
  const source = childOf(series, "cat") ?? childOf(series, "xVal");
  const tiers = findAll(source, "lvl");
  if (tiers.length > 0) return tieredPoints(tiers);
  if (!holdsNumbers(source)) return savedPoints(source, asText);
  const onAxis = ownFormat(across);
  const usual = (onAxis ? undefined : anyFormat(across)) ?? (across?.name === "dateAx" ? ISO_DATE : undefined);
  const shown = savedPoints(source, (saved, code) =>
    figureOf(saved, onAxis ? withDecimals(onAxis, saved) : (code ?? usual), date1904),
  );
  // An axis that names only months would give each day of a month the same name.
  return onAxis && new Set(shown.values()).size < shown.size
    ? savedPoints(source, (saved, code) => figureOf(saved, code ?? usual ?? onAxis, date1904))
    : shown;
}

/** What stands beside a point other than its value: its share of a pie, a bubble's size, and its author's words. */
function remarksOf(series: Element, labels: Element | undefined, source: Element | undefined, part: Part): Points[] {
  const amounts = [...savedPoints(source, asText)].map(([at, saved]) => [at, Math.abs(Number(saved)) || 0] as const);
  const total = isOn(childOf(labels, "showPercent")) ? amounts.reduce((sum, [, amount]) => sum + amount, 0) : 0;
  const code = ownFormat(labels)?.includes("%") ? ownFormat(labels) : "0%";
  const typed = childrenOf(labels, "dLbl").filter((label) => findAll(label, "fld").length === 0);
  return [
    new Map(total > 0 ? amounts.map(([at, amount]) => [at, figureOf(String(amount / total), code, false)]) : []),
    savedPoints(childOf(series, "bubbleSize"), (saved, own) => `size ${figureOf(saved, own, false)}`),
    savedPoints(findAll(series, "datalabelsRange")[0], asText),
    new Map(typed.map((label) => [Number(valAt(label, "idx")), captionOf(label, part)])),
  ];
}

function valuesOf(series: Element, plot: Plot, part: Part): Points {
  const source = childOf(series, "val") ?? childOf(series, "yVal");
  const labels = childOf(series, "dLbls") ?? plot.labels;
  const isPie = plot.up === undefined;
  const showsShare = isPie && isOn(childOf(labels, "showPercent"));
  // Where shares are shown, a format in percent is theirs and not that of the values.
  const onLabels = showsShare && ownFormat(labels)?.includes("%") ? undefined : ownFormat(labels);
  const onAxis = plot.isShareOfWhole ? undefined : anyFormat(plot.up);
  const values = savedPoints(source, (saved, code) =>
    figureOf(saved, onLabels ?? code ?? (onAxis && withDecimals(onAxis, saved)), plot.date1904),
  );
  const remarks = remarksOf(series, labels, source, part).slice(showsShare ? 0 : 1);
  return new Map(
    [...values].map(([at, value]) => {
      const said = remarks.map((points) => points.get(at)).filter((text) => text && text !== value);
      return [at, said.length > 0 ? `${value} (${said.join(", ")})` : value];
    }),
  );
}

/** The series of the classic kinds of chart, and the axes of the first. Series that a filter hides are left out. */
export function classicSeries(space: Element | undefined, part: Part): { series: Series[]; across?: Element } {
  const inArea = childrenOf(childOf(space, "chart", "plotArea"));
  const axes = new Map(inArea.filter(({ name }) => name.endsWith("Ax")).map((axis) => [valAt(axis, "axId"), axis]));
  const date1904 = isOn(childOf(space, "date1904"));
  const plots = inArea
    .filter(({ name }) => name.endsWith("Chart"))
    .map((element): Plot => {
      const [across, up] = childrenOf(element, "axId").map((id) => axes.get(valAt(id)));
      const isShareOfWhole = valAt(element, "grouping") === "percentStacked";
      return { element, across, up, labels: childOf(element, "dLbls"), isShareOfWhole, date1904 };
    });
  const series = plots.flatMap((plot) =>
    childrenOf(plot.element, "ser").map((one) => ({
      name: captionOf(one, part),
      categories: categoriesOf(one, plot),
      values: valuesOf(one, plot, part),
    })),
  );
  return { series, across: plots[0]?.across };
}

/** The series of waterfalls, funnels, tree maps and the other kinds that came with Office 2016. */
export function extendedSeries(space: Element | undefined, part: Part): Series[] {
  const data = new Map(childrenOf(childOf(space, "chartData"), "data").map((one) => [one.attributes.id, one]));
  return findAll(childOf(space, "chart"), "series").flatMap((series) => {
    const id = valAt(series, "dataId");
    const own = data.get(id);
    if (!own || isSet(series.attributes.hidden)) return [];
    data.delete(id);
    const onLabels = ownFormat(childOf(series, "dataLabels"));
    return {
      name: captionOf(series, part),
      categories: tieredPoints(childrenOf(childOf(own, "strDim"), "lvl")),
      values: savedPoints(childOf(own, "numDim", "lvl"), (saved, code) => figureOf(saved, onLabels ?? code, false)),
    };
  });
}
