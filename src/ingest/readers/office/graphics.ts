import type { Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { tidy } from "../clean.js";
import { childOf, childrenOf, findAll, textIn, type Element } from "../markup.js";
import { tableBlocks } from "../table.js";
import type { Part } from "./package.js";

/** The notice that Office appends to alt text that it generated itself. */
const MACHINE_MADE =
  /automatically generated|AI-generated|automatisch generiert|généré(e)? automatiquement|generada automáticamente|自动生成|AI 生成/i;

const paragraphsIn = (element: Element | undefined) =>
  findAll(element, "p")
    .map((paragraph) => tidy(findAll(paragraph, "t").map(textIn).join("")))
    .filter((text) => text !== "");

/** The values that a chart keeps of its sheet, by their index. */
function pointsOf(series: Element, ...names: string[]): Map<string | undefined, string> {
  const source = childrenOf(series).find(({ name }) => names.includes(name));
  const points = findAll(findAll(source, "lvl")[0] ?? source, "pt");
  // A float's last digits are noise, as in 4.4000000000000004.
  const shown = (text: string) => (/^-?\d+\.\d{12,}$/.test(text) ? String(Number(Number(text).toPrecision(12))) : text);
  return new Map(points.map((point) => [point.attributes.idx, shown(tidy(textIn(point)))]));
}

function chartBlocks(chart: Element | undefined, allowance: Allowance): Block[] {
  const title = paragraphsIn(childOf(chart, "chart", "title")).join(" ");
  const series = findAll(chart, "ser");
  const categories = series[0] ? pointsOf(series[0], "cat", "xVal") : undefined;
  const values = series.map((one) => pointsOf(one, "val", "yVal"));
  const names = series.map((one) => tidy(textIn(findAll(childOf(one, "tx"), "v")[0])));
  const indexes = [...new Set(values.flatMap((points) => [...points.keys()]))];
  allowance.takeCells(indexes.length * series.length);
  const lines = [
    ["", ...names],
    ...indexes.map((index) => [categories, ...values].map((points) => points?.get(index) ?? "")),
  ];
  const rows = lines.map((line, at) => ({ header: at === 0, cells: line.map((text) => ({ text })) }));
  return [...(title ? [{ kind: "paragraph", text: `Chart: ${title}` } as const] : []), ...tableBlocks(rows, allowance)];
}

/** A chart as the table of its figures, and SmartArt as a list. Word and PowerPoint store both alike. */
export function graphicBlocks(graphic: Element, part: Part, allowance: Allowance): Block[] {
  const chart = childOf(graphic, "chart");
  if (chart) return chartBlocks(part.byId(chart.attributes[":id"])?.parse(), allowance);
  const diagram = childOf(graphic, "relIds");
  const texts = diagram ? paragraphsIn(part.byId(diagram.attributes[":dm"])?.parse()) : [];
  return texts.map((text) => ({ kind: "item", marker: "•", depth: 0, text }));
}

/** The description that the author gave a picture, from its properties. */
export function descriptionBlocks(properties: Element | undefined): Block[] {
  const text = tidy(properties?.attributes.descr ?? "");
  const isWorthless = text === "" || MACHINE_MADE.test(text) || /\.\w{3,4}$|^https?:/.test(text);
  return isWorthless ? [] : [{ kind: "paragraph", text: `Picture: ${text}` }];
}
