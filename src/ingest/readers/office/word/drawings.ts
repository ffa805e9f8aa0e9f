import type { Block } from "../../../../core/page.js";
import { tidy } from "../../clean.js";
import { childOf, childrenOf, findAll, textIn, type Element } from "../../markup.js";
import { BOLD_HEADING_LEVEL } from "../../paragraph.js";
import { textBodyBlocks } from "../drawing-text.js";
import { arrangedBlocks } from "../order/arrange.js";
import { boxOf, isFilled, transformIn, type Transform } from "../order/frame.js";
import { heightOf, widthOf, type Box, type Placed } from "../order/placed.js";
import { descriptionBlocks, fillBlocks, lengthsOf, vmlPictureBlocks } from "../picture.js";
import { pointsOf, valAt } from "../values.js";
import type { WordScope } from "./runs.js";

import { isAllBold } from "./table.js";

const GROUPS = new Set(["wgp", "grpSp", "wpc", "lockedCanvas"]);

/** A bold line in a box is the box's label, and no heading of the text that follows the box. */
const boxedBlocks = (content: Element, scope: WordScope) =>
  scope
    .blocksOf(content)
    .map((block): Block =>
      block.kind === "heading" && block.level === BOLD_HEADING_LEVEL ? { kind: "paragraph", text: block.text } : block,
    );

/** All that an element of a drawing holds, in the order of the file. */
function contentBlocks(element: Element, scope: WordScope, box?: Box): Block[] {
  const { name, attributes } = element;
  const { part, inserts } = scope;
  if (name === "txbxContent") return boxedBlocks(element, scope);
  if (name === "txBody") return textBodyBlocks(element, part);
  if (name === "blipFill") return fillBlocks(element, part, box && { width: widthOf(box), height: heightOf(box) });
  // WordArt and watermarks.
  if (name === "textpath" && attributes.string?.trim()) return [{ kind: "paragraph", text: tidy(attributes.string) }];
  // An embedded object that was read replaces the picture that stands for it.
  const read = childrenOf(element).flatMap((child) => inserts.of(child));
  if (read.length > 0) return read;
  return [
    ...vmlPictureBlocks(element, part),
    ...childrenOf(element).flatMap((child) => contentBlocks(child, scope, box)),
  ];
}

function shapeOf(element: Element, box: Box, scope: WordScope): Placed {
  const [text] = findAll(element, "txbxContent");
  const paragraph = childOf(text, "p");
  const size = Number(valAt(paragraph, "r", "rPr", "sz")) || undefined;
  const look = { bold: paragraph !== undefined && isAllBold(paragraph), size, filled: isFilled(element) };
  return { box, look, blocks: contentBlocks(element, scope, box) };
}

function membersOf(group: Element, outer: Transform, whole: Box, scope: WordScope): Placed[] {
  const transform = transformIn(group, outer);
  return childrenOf(group).flatMap((element): Placed[] => {
    const stated = boxOf(element);
    const box = stated ? transform(stated) : whole;
    if (GROUPS.has(element.name))
      return [{ box, look: {}, blocks: [], members: membersOf(element, transform, box, scope) }];
    const shape = shapeOf(element, box, scope);
    return stated || shape.blocks.length > 0 ? [shape] : [];
  });
}

/** Where a floating drawing stands, if the file says it in numbers. */
function offsetOf(drawing: Element): { left: number; top: number } | undefined {
  const [left, top] = ["positionH", "positionV"].map((axis) => childOf(drawing, "anchor", axis, "posOffset"));
  return left && top ? { left: pointsOf(textIn(left)), top: pointsOf(textIn(top)) } : undefined;
}

function vmlBoxOf(drawing: Element): Box | undefined {
  const shape = childrenOf(drawing).find(({ attributes }) => attributes.style);
  const lengths = shape && lengthsOf(shape);
  const [left, top, width, height] = ["margin-left", "margin-top", "width", "height"].map((name) => lengths?.get(name));
  if (left === undefined || top === undefined || !width || !height) return undefined;
  return { left, top, right: left + width, bottom: top + height };
}

function placedOf(drawing: Element, scope: WordScope): Placed & { floats: boolean } {
  const [frame] = drawing.name === "drawing" ? childrenOf(drawing) : [];
  const offset = offsetOf(drawing);
  const { left = 0, top = 0 } = offset ?? {};
  const size = childOf(frame, "extent")?.attributes;
  const vml = frame ? undefined : vmlBoxOf(drawing);
  const box = vml ?? { left, top, right: left + pointsOf(size?.cx), bottom: top + pointsOf(size?.cy) };
  const description = descriptionBlocks(childOf(frame, "docPr"), scope.part);
  const group = childrenOf(childOf(frame, "graphic", "graphicData")).find(({ name }) => GROUPS.has(name));
  const moved: Transform = (inner) => ({
    left: inner.left + left,
    right: inner.right + left,
    top: inner.top + top,
    bottom: inner.bottom + top,
  });
  const own = group
    ? { box, look: {}, blocks: arrangedBlocks(membersOf(group, moved, box, scope)), isUnit: true }
    : shapeOf(childOf(frame, "graphic", "graphicData", "wsp") ?? drawing, box, scope);
  return { ...own, blocks: [...description, ...own.blocks], floats: (offset ?? vml) !== undefined };
}

/** The text boxes, pictures, charts and objects of one paragraph. Those that float are read by their places. */
export function drawingBlocks(drawings: Element[], scope: WordScope): Block[] {
  const all = drawings.map((drawing) => placedOf(drawing, scope));
  const inText = all.filter(({ floats }) => !floats).flatMap(({ blocks }) => blocks);
  return [...inText, ...arrangedBlocks(all.filter(({ floats }) => floats))];
}
