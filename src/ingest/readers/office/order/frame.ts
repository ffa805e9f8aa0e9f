import { childOf, type Element } from "../../markup.js";
import { pointsOf } from "../values.js";
import { heightOf, widthOf, type Box } from "./placed.js";

/** Angles are in 60,000ths of a degree. */
const RIGHT_ANGLE = 90 * 60_000;

/** Turns a box in a group's own coordinates into one on the slide or page. */
export type Transform = (box: Box) => Box;

function boxAt(offset: Element | undefined, extent: Element | undefined): Box | undefined {
  if (!offset || !extent) return undefined;
  const [left, top] = [pointsOf(offset.attributes.x), pointsOf(offset.attributes.y)];
  const [width, height] = [extent.attributes.cx, extent.attributes.cy].map((side) => Math.abs(pointsOf(side)));
  return { left, top, right: left + (width ?? 0), bottom: top + (height ?? 0) };
}

const frameOf = (shape: Element | undefined) =>
  childOf(shape, "spPr", "xfrm") ?? childOf(shape, "grpSpPr", "xfrm") ?? childOf(shape, "xfrm");

/** Where a shape or a group says that it is. */
export function boxOf(shape: Element | undefined): Box | undefined {
  const frame = frameOf(shape);
  const box = boxAt(childOf(frame, "off"), childOf(frame, "ext"));
  if (!box || Math.abs(Math.round(Number(frame?.attributes.rot) / RIGHT_ANGLE)) % 2 !== 1) return box;
  const shift = (widthOf(box) - heightOf(box)) / 2;
  return { left: box.left + shift, right: box.right - shift, top: box.top - shift, bottom: box.bottom + shift };
}

/** A group that was moved or stretched keeps its members' old coordinates. */
export function transformIn(group: Element, outer: Transform): Transform {
  const frame = frameOf(group);
  const now = boxAt(childOf(frame, "off"), childOf(frame, "ext"));
  const old = boxAt(childOf(frame, "chOff"), childOf(frame, "chExt"));
  if (!now || !old || widthOf(old) === 0 || heightOf(old) === 0) return outer;
  const shown = outer(now);
  const x = (at: number) => shown.left + ((at - old.left) * widthOf(shown)) / widthOf(old);
  const y = (at: number) => shown.top + ((at - old.top) * heightOf(shown)) / heightOf(old);
  return ({ left, top, right, bottom }) => ({ left: x(left), top: y(top), right: x(right), bottom: y(bottom) });
}

/** Whether a shape has a colour behind its text, by its own setting or its theme's. */
export function isFilled(shape: Element): boolean {
  if (childOf(shape, "spPr", "noFill")) return false;
  const own = ["solidFill", "gradFill", "pattFill"].some((fill) => childOf(shape, "spPr", fill));
  return own || Number(childOf(shape, "style", "fillRef")?.attributes.idx) > 0;
}
