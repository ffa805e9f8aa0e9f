import type { Block } from "../../../../core/page.js";
import type { Allowance } from "../../../read/limits.js";
import { withAddress } from "../../link.js";
import { childOf, childrenOf, findAll, type Element } from "../../markup.js";
import { drawnTableBlocks, textBodyBlocks } from "../drawing-text.js";
import type { Inserts } from "../inserts/inserts.js";
import { boxOf, isFilled, transformIn, type Transform } from "../order/frame.js";
import { heightOf, widthOf, type Box, type Placed } from "../order/placed.js";
import type { Part } from "../package.js";
import { descriptionBlocks, fillBlocks, pictureBlocks } from "../picture.js";
import { isSet } from "../values.js";
import { inheritanceOf, roleOf, type Template } from "./layouts.js";

const SHAPES = new Set(["sp", "pic", "graphicFrame", "grpSp"]);
/** Of text that states no size, in hundredths of a point. */
const USUAL_SIZE = 1800;
/** Shapes that have no place are put one below the other, in the order of the file, under all that have one. */
const UNPLACED = { top: 1e6, step: 100 };

export interface SlideScope {
  part: Part;
  templates: Template[];
  /** The whole slide. */
  area: Box;
  inserts: Inserts;
  allowance: Allowance;
}

export interface Shape extends Placed {
  element: Element;
  members?: Shape[];
}

export const propertiesOf = (shape: Element): Element | undefined => childOf(childrenOf(shape)[0], "cNvPr");

/** How a shape's first words look. */
function lookOf(shape: Element, styles: Element[]): Placed["look"] {
  const body = childOf(shape, "txBody");
  const paragraph = childrenOf(body, "p").find((one) => childOf(one, "r"));
  const formats = [
    childOf(paragraph, "r", "rPr"),
    childOf(paragraph, "pPr", "defRPr"),
    ...[childOf(body, "lstStyle"), ...styles].map((style) => childOf(style, "lvl1pPr", "defRPr")),
  ];
  const stated = (name: string) =>
    formats.map((format) => format?.attributes[name]).find((value) => value !== undefined);
  return { bold: isSet(stated("b")), size: Number(stated("sz")) || USUAL_SIZE, filled: isFilled(shape) };
}

function graphicBlocks(frame: Element, box: Box, { part, inserts, allowance }: SlideScope): Block[] {
  const graphic = childOf(frame, "graphic", "graphicData");
  const table = childOf(graphic, "tbl");
  if (table) return drawnTableBlocks(table, part, allowance);
  const read = childrenOf(graphic).flatMap((child) => inserts.of(child));
  const shown = { width: widthOf(box), height: heightOf(box) };
  // An object that could not be read leaves the picture that stands for it.
  const preview =
    read.length > 0 ? [] : findAll(graphic, "pic").flatMap((picture) => pictureBlocks(picture, part, shown));
  return [...descriptionBlocks(propertiesOf(frame), part), ...read, ...preview];
}

function textBlocksOf(shape: Element, styles: Element[], part: Part): Block[] {
  const body = childOf(shape, "txBody");
  const bulleted = ["body", "obj"].includes(roleOf(shape)) && childrenOf(body, "p").length > 1;
  const blocks = textBodyBlocks(body, part, { styles, bulleted });
  const address = part.addressIn(childOf(propertiesOf(shape), "hlinkClick"));
  if (blocks.length === 0) return address ? [{ kind: "paragraph", text: `Link: ${address}` }] : [];
  return blocks.map((block, at) =>
    at === blocks.length - 1 ? { ...block, text: withAddress(block.text, address) } : block,
  );
}

/** The shapes in a slide's tree or in a group, without hidden ones, each with its blocks and its place. */
export function shapesIn(tree: Element | undefined, scope: SlideScope): Shape[] {
  let unplaced = UNPLACED.top;
  const nowhere = (): Box => ({
    left: 0,
    right: UNPLACED.step,
    top: (unplaced += UNPLACED.step),
    bottom: unplaced + 1,
  });
  const membersOf = (group: Element | undefined, transform: Transform): Shape[] =>
    childrenOf(group)
      .filter((element) => SHAPES.has(element.name) && !isSet(propertiesOf(element)?.attributes.hidden))
      .flatMap((element): Shape[] => {
        const { shapes, styles } = inheritanceOf(element, scope.templates);
        const stated = [element, ...shapes].map(boxOf).find((one) => one !== undefined);
        const box = stated ? transform(stated) : nowhere();
        const shape = { element, box, look: lookOf(element, styles) };
        const shown = stated && { width: widthOf(box), height: heightOf(box) };
        if (element.name === "grpSp")
          return [{ ...shape, blocks: [], members: membersOf(element, transformIn(element, transform)) }];
        if (element.name === "pic") return [{ ...shape, blocks: pictureBlocks(element, scope.part, shown) }];
        if (element.name === "graphicFrame") return [{ ...shape, blocks: graphicBlocks(element, box, scope) }];
        const fill = fillBlocks(childOf(element, "spPr", "blipFill"), scope.part, shown);
        const text = { ...shape, blocks: textBlocksOf(element, styles, scope.part) };
        return fill.length > 0 ? [text, { ...shape, look: {}, blocks: fill }] : [text];
      });
  return membersOf(tree, (box) => box);
}
