import type { Block } from "../../../../core/page.js";
import { childOf, findAll, type Element } from "../../markup.js";
import { headingBlocks } from "../../runs.js";
import { runsOfBody, textBodyBlocks } from "../drawing-text.js";
import { arrangedBlocks } from "../order/arrange.js";
import { onlyLine, type Placed } from "../order/placed.js";
import type { Part } from "../package.js";
import { fillBlocks } from "../picture.js";
import { isSet } from "../values.js";
import { connectorBlocks } from "./connectors.js";
import { roleOf } from "./layouts.js";
import { shapesIn, type Shape, type SlideScope } from "./shapes.js";

/** What repeats on every slide: its number, the date, the header and the footer. */
const MARGINS = new Set(["sldNum", "dt", "hdr", "ftr"]);
const MAX_TITLE_CHARS = 150;

/** Many slides have their title in a plain text box: the one above all others, in the largest type. */
function typedTitle(shapes: Shape[]): Shape | undefined {
  const texts = shapes.filter(
    ({ element, blocks, members }) => members ?? (element.name !== "pic" && blocks.length > 0),
  );
  const [top, ...rest] = texts.sort((a, b) => a.box.top - b.box.top);
  if (!top || rest.length === 0 || (onlyLine(top)?.length ?? Infinity) > MAX_TITLE_CHARS) return undefined;
  const middle = (top.box.top + top.box.bottom) / 2;
  return rest.every(({ box, look }) => box.top > middle && (look.size ?? 0) < (top.look.size ?? 0)) ? top : undefined;
}

function mirrored({ box, members, ...shape }: Placed): Placed {
  return { ...shape, box: { ...box, left: -box.right, right: -box.left }, members: members?.map(mirrored) };
}

function isRightToLeft(tree: Element | undefined): boolean {
  const paragraphs = findAll(tree, "p").filter((paragraph) => childOf(paragraph, "r"));
  return (
    paragraphs.filter((paragraph) => isSet(childOf(paragraph, "pPr")?.attributes.rtl)).length * 2 > paragraphs.length
  );
}

/** What a slide shows: its title, and then the rest in reading order. */
export function slideBlocks(slide: Element | undefined, scope: SlideScope): Block[] {
  const [tree] = findAll(slide, "spTree");
  const shapes = shapesIn(tree, scope).filter(({ element }) => !MARGINS.has(roleOf(element)));
  const title =
    shapes.find(({ element, blocks }) => roleOf(element) === "title" && blocks.length > 0) ?? typedTitle(shapes);
  const body = shapes.filter((shape) => shape !== title);
  return [
    ...headingBlocks(runsOfBody(childOf(title?.element, "txBody"), scope.part), 1),
    ...arrangedBlocks(isRightToLeft(tree) ? body.map(mirrored) : body),
    ...connectorBlocks(tree, body),
    ...fillBlocks(childOf(slide, "cSld", "bg", "bgPr", "blipFill"), scope.part),
  ];
}

const textsOfRole = (root: Element | undefined, role: string, part: Part) =>
  findAll(root, "sp")
    .filter((shape) => roleOf(shape) === role)
    .flatMap((shape) => textBodyBlocks(childOf(shape, "txBody"), part));

/** A slide's footer, which may hold a condition or a version that stands nowhere else. */
export const footerBlocks = (slide: Element | undefined, part: Part): Block[] => textsOfRole(slide, "ftr", part);

export function notesBlocks(slide: Part): Block[] {
  const blocks = slide.linked("notesSlide").flatMap((notes) => textsOfRole(notes.parse(), "body", notes));
  return blocks.length > 0 ? [{ kind: "paragraph", text: "Speaker notes:" }, ...blocks] : [];
}
