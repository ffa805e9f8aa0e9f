import type { Block } from "../../../../core/page.js";
import { childOf, findAll, type Element } from "../../markup.js";
import { headingBlocks } from "../../runs.js";
import { runsOfBody, textBodyBlocks } from "../drawing-text.js";
import { arrangedBlocks } from "../order/arrange.js";
import { isLabel, isPicture, onlyLine, shareIn, type Placed } from "../order/placed.js";
import type { Part } from "../package.js";
import { fillBlocks } from "../picture.js";
import { isSet } from "../values.js";
import { connectorBlocks } from "./connectors.js";
import { roleOf } from "./layouts.js";
import { shapesIn, type Shape, type SlideScope } from "./shapes.js";

/** What repeats on every slide: its number, the date, the header and the footer. */
const MARGINS = new Set(["sldNum", "dt", "hdr", "ftr"]);
const MAX_TITLE_CHARS = 150;
const LABEL_REACH_POINTS = 12;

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

const textsOfRole = (root: Element | undefined, role: string, part: Part) =>
  findAll(root, "sp")
    .filter((shape) => roleOf(shape) === role)
    .flatMap((shape) => textBodyBlocks(childOf(shape, "txBody"), part));

/** The text that a slide's layout and master put on it. What lies beside the slide is advice to its author. */
function fixedShapes(slide: Element | undefined, scope: SlideScope): Shape[] {
  const hiding = [slide, ...scope.templates.map(({ root }) => root)].findIndex(
    (root) => !isSet(root?.attributes.showMasterSp ?? "1"),
  );
  return scope.templates
    .slice(0, hiding < 0 ? undefined : hiding)
    .flatMap(({ fixed, part }) => shapesIn({ name: "spTree", attributes: {}, children: fixed }, { ...scope, part }))
    .filter((shape) => !isPicture(shape) && shareIn(shape.box, scope.area) > 0);
}

/** A layout's label, such as "Owner", stands beside or just above the text that it names. */
const names = (label: Shape, { box }: Shape) =>
  isLabel(label) &&
  label.box.top < box.bottom &&
  label.box.bottom > box.top - LABEL_REACH_POINTS &&
  label.box.left < box.right;

/**
 * What a slide shows: its title, and then the rest in reading order. Its footer and its template's text repeat from
 * slide to slide, but may hold a condition or a version that stands nowhere else.
 */
export function slideBlocks(slide: Element | undefined, scope: SlideScope): { own: Block[]; repeating: Block[] } {
  const [tree] = findAll(slide, "spTree");
  const shapes = shapesIn(tree, scope).filter(({ element }) => !MARGINS.has(roleOf(element)));
  const title =
    shapes.find(({ element, blocks }) => roleOf(element) === "title" && blocks.length > 0) ?? typedTitle(shapes);
  const body = shapes.filter((shape) => shape !== title);
  const fixed = fixedShapes(slide, scope);
  const filled = body.filter(({ element, blocks }) => blocks.length > 0 && roleOf(element) !== "");
  const labels = fixed.filter((label) => filled.some((shape) => names(label, shape)));
  const placed = [...body, ...labels];
  return {
    own: [
      ...headingBlocks(runsOfBody(childOf(title?.element, "txBody"), scope.part), 1),
      ...arrangedBlocks(isRightToLeft(tree) ? placed.map(mirrored) : placed),
      ...connectorBlocks(tree, body),
      ...fillBlocks(childOf(slide, "cSld", "bg", "bgPr", "blipFill"), scope.part),
    ],
    repeating: [
      ...fixed.flatMap((shape) => (labels.includes(shape) ? [] : shape.blocks)),
      ...textsOfRole(slide, "ftr", scope.part),
    ],
  };
}

export function notesBlocks(slide: Part): Block[] {
  const blocks = slide.linked("notesSlide").flatMap((notes) => textsOfRole(notes.parse(), "body", notes));
  return blocks.length > 0 ? [{ kind: "paragraph", text: "Speaker notes:" }, ...blocks] : [];
}
