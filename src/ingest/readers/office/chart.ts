import type { Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { childOf, childrenOf, findAll } from "../markup.js";
import { tableBlocks } from "../table.js";
import { captionOf, classicSeries, extendedSeries, type Series } from "./chart-series.js";
import { textBodyBlocks } from "./drawing-text.js";
import type { Part } from "./package.js";

/** Series in a row that have the same categories. In a scatter chart each may have its own. */
function tablesOf(all: Series[]): Series[][] {
  const tables: Series[][] = [];
  for (const series of all) {
    const open = tables.at(-1);
    const known = open?.[0]?.categories;
    if (open && [...series.categories].every(([at, text]) => known?.get(at) === text)) open.push(series);
    else tables.push([series]);
  }
  return tables;
}

function rowsOf(series: Series[], corner: string, allowance: Allowance): Block[] {
  const indexes = [...new Set(series.flatMap(({ values }) => [...values.keys()]))].sort((a, b) => a - b);
  allowance.takeCells(indexes.length * series.length);
  const lines = [
    [corner, ...series.map(({ name }) => name)],
    ...indexes.map((at) => [series[0]?.categories.get(at) ?? "", ...series.map(({ values }) => values.get(at) ?? "")]),
  ];
  return tableBlocks(
    lines.map((line, at) => ({ header: at === 0, cells: line.map((text) => ({ text })) })),
    allowance,
  );
}

/** A chart as its titles and the table of its figures. One that was saved without figures gives nothing. */
export function chartBlocks(part: Part, allowance: Allowance): Block[] {
  const space = part.parse();
  const { series: classic, across } = classicSeries(space, part);
  const series = [...classic, ...extendedSeries(space, part)].filter(({ values }) => values.size > 0);
  if (series.length === 0) return [];
  const title = captionOf(childOf(space, "chart", "title"), part);
  // The title of the values' axis often holds their unit.
  const units = childrenOf(childOf(space, "chart", "plotArea"))
    .filter((axis) => axis !== across)
    .map((axis) => captionOf(childOf(axis, "title"), part))
    .filter((text) => text !== "")
    .join("; ");
  const caption = title && units ? `${title} (${units})` : title || units;
  const corner = captionOf(childOf(across, "title"), part);
  const remarks = part
    .linked("chartUserShapes")
    .flatMap((shapes) => findAll(shapes.parse(), "txBody").flatMap((body) => textBodyBlocks(body, shapes)));
  return [
    ...(caption ? [{ kind: "paragraph", text: `Chart: ${caption}` } as const] : []),
    ...tablesOf(series).flatMap((table) => rowsOf(table, corner, allowance)),
    ...remarks,
  ];
}
