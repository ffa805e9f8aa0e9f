import type { Block } from "../../../../core/page.js";
import { bandsOf } from "./bands.js";
import { areaOf, boxAround, heightOf, isPicture, looksDifferent, shareIn, widthOf, type Placed } from "./placed.js";
import { inReadingOrder, unitOf } from "./reading-order.js";

/** Finding the order takes more than linear time. More shapes than this are a map or a plan, and are read from the top. */
const MAX_ORDERED = 200;
/** A shape lies on a card if this much of it does. */
const MIN_SHARE_ON = 0.75;
/** A smaller picture is an icon, which has no place in the order. */
const MIN_PICTURE_POINTS = 100;

/** Boxes that overlap by less are only drawn loosely. */
const MIN_OVERLAP = 0.1;
/** The least room that a line of text takes, and a short word. */
const LINE_POINTS = 12;
const WORD_POINTS = 40;

const leavesOf = (shapes: Placed[]): Placed[] =>
  shapes.flatMap((shape) => (shape.members ? leavesOf(shape.members) : shape));
const groupsOf = (shapes: Placed[]): Placed[] =>
  shapes.flatMap((shape) => (shape.members ? [...groupsOf(shape.members), shape] : []));

/** People also group all the dates of a timeline, or put a bar behind them. That does not make them one card. */
function isCard(shapes: Placed[]): boolean {
  const [first] = shapes;
  if (!first || !shapes.some((shape) => looksDifferent(first, shape))) return false;
  const kinds = shapes.filter(
    (shape) => !looksDifferent(shape, shapes.at(-1) ?? first) || !looksDifferent(shape, first),
  );
  const isRowOfPeers = shapes.length > 2 && kinds.length === shapes.length && bandsOf(shapes, "rows").length === 1;
  return !isRowOfPeers;
}

/** A text box is often drawn far larger than its text. It then ends where the next one below or beside it starts. */
function trimmed(shape: Placed, others: Placed[]): Placed {
  const box = { ...shape.box };
  if (shape.look.filled || isPicture(shape)) return shape;
  for (const { box: other } of others) {
    if (shareIn(other, shape.box) < MIN_OVERLAP) continue;
    const [down, across] = [other.top - box.top, other.left - box.left];
    if (down > LINE_POINTS && Math.abs(across) < WORD_POINTS) box.bottom = Math.min(box.bottom, other.top);
    if (across > WORD_POINTS && Math.abs(down) < LINE_POINTS) box.right = Math.min(box.right, other.left);
  }
  return { ...shape, box };
}

/** Makes one shape of the texts on each card and in each group, the smallest first. */
function withCards(texts: Placed[], frames: Placed[]): Placed[] {
  let shapes = texts;
  for (const frame of frames.toSorted((a, b) => areaOf(a.box) - areaOf(b.box))) {
    const on = shapes.filter(({ box }) => shareIn(box, frame.box) >= MIN_SHARE_ON);
    const hasOwnText = on.includes(frame);
    if (on.length < 2 || on.length === shapes.length || !isCard(on)) continue;
    const others = inReadingOrder(on.filter((shape) => shape !== frame));
    const read = hasOwnText ? [frame, ...others] : others;
    const parts = read.filter(({ isUnit }) => isUnit).length > 1 ? read : unitOf(read);
    const blocks = parts.flatMap((part) => part.blocks);
    const card = { box: boxAround([frame, ...on]), blocks, look: read[0]?.look ?? {}, isUnit: true };
    shapes = [...shapes.filter((shape) => !on.includes(shape)), card];
  }
  return shapes;
}

/** The blocks of shapes in reading order. Icons, and pictures behind text, come last. */
export function arrangedBlocks(all: Placed[]): Block[] {
  const leaves = leavesOf(all);
  const filled = leaves.filter(({ blocks }) => blocks.length > 0);
  if (filled.length > MAX_ORDERED)
    return filled.sort((a, b) => a.box.top - b.box.top || a.box.left - b.box.left).flatMap(({ blocks }) => blocks);
  const isOrnament = (shape: Placed) =>
    isPicture(shape) &&
    (Math.min(widthOf(shape.box), heightOf(shape.box)) < MIN_PICTURE_POINTS ||
      filled.some((other) => other !== shape && shareIn(other.box, shape.box) >= MIN_SHARE_ON));
  const ornaments = filled.filter(isOrnament);
  const texts = filled.filter((shape) => !ornaments.includes(shape)).map((shape, _, others) => trimmed(shape, others));
  const frames = [...groupsOf(all), ...leaves.filter(({ blocks, look }) => blocks.length === 0 || look.filled)]
    .sort((a, b) => areaOf(b.box) - areaOf(a.box))
    .slice(0, MAX_ORDERED);
  return [...inReadingOrder(withCards(texts, frames)), ...ornaments].flatMap(({ blocks }) => blocks);
}
