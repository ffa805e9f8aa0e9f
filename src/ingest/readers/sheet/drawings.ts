import type { Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { childOf, childrenOf, findAll, textIn, type Element } from "../markup.js";
import { chartBlocks } from "../office/chart.js";
import { textBodyBlocks } from "../office/drawing-text.js";
import type { Part } from "../office/package.js";
import { pictureBlocks } from "../office/picture.js";
import { smartArtBlocks } from "../office/smart-art.js";

const SHAPES = new Set(["sp", "pic", "chart", "relIds"]);

/** A chart's figures stand in the workbook's cells already, unless a formula takes them from another workbook. */
function chartOnSheet(chart: Part, allowance: Allowance): Block[] {
  const isLinked = ["f>[", "f>'["].some((start) => chart.bytes?.includes(start));
  return chartBlocks(chart, allowance).filter(({ kind }) => isLinked || kind !== "row");
}

function shapeBlocks(shape: Element, drawing: Part, allowance: Allowance): Block[] {
  if (shape.name === "pic") return pictureBlocks(shape, drawing);
  if (shape.name === "sp") return textBodyBlocks(childOf(shape, "txBody"), drawing);
  const part = drawing.byId(shape.attributes[":id"] ?? shape.attributes[":dm"]);
  return !part ? [] : shape.name === "chart" ? chartOnSheet(part, allowance) : smartArtBlocks(part);
}

/** The text boxes, charts, SmartArt and pictures that lie on a sheet, from top to bottom. */
export function drawingBlocks(sheet: Part | undefined, allowance: Allowance): Block[] {
  const startOf = (anchor: Element, side: string) => Number(textIn(childOf(anchor, "from", side))) || 0;
  return (sheet?.linked("drawing") ?? []).flatMap((drawing) =>
    childrenOf(drawing.parse())
      .sort((a, b) => startOf(a, "row") - startOf(b, "row") || startOf(a, "col") - startOf(b, "col"))
      .flatMap((anchor) => findAll(anchor, ({ name }) => SHAPES.has(name)))
      .flatMap((shape) => shapeBlocks(shape, drawing, allowance)),
  );
}
