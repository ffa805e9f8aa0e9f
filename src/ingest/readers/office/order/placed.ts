import type { Block } from "../../../../core/page.js";
import { isPictureBlock } from "../../pictures/picture.js";
import { endsSentence } from "../../wording.js";

/** In points, from the top left. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A shape on a slide or in a drawing. One with no blocks and no members may be a card behind others. */
export interface Placed {
  box: Box;
  blocks: Block[];
  look: { bold?: boolean; size?: number; filled?: boolean };
  /** The shapes of a group. */
  members?: Placed[];
  /** Its blocks are those of several shapes that belong together. */
  isUnit?: boolean;
}

/** Longer text is not the name of something else. */
const MAX_LABEL_CHARS = 60;
/** Boxes are drawn by hand, so those of one kind differ by up to this factor. */
const SAME_SIZE = 1.25;
/** One text is of another kind if it is this many times as long. */
const OTHER_LENGTH = 3;

export const widthOf = ({ left, right }: Box): number => right - left;
export const heightOf = ({ top, bottom }: Box): number => bottom - top;
export const areaOf = (box: Box): number => widthOf(box) * heightOf(box);

export const boxAround = (shapes: Placed[]): Box =>
  shapes
    .map(({ box }) => box)
    .reduce((a, b) => ({
      left: Math.min(a.left, b.left),
      top: Math.min(a.top, b.top),
      right: Math.max(a.right, b.right),
      bottom: Math.max(a.bottom, b.bottom),
    }));

/** The share of a box that lies in another. */
export function shareIn(inner: Box, outer: Box): number {
  const width = Math.min(inner.right, outer.right) - Math.max(inner.left, outer.left);
  const height = Math.min(inner.bottom, outer.bottom) - Math.max(inner.top, outer.top);
  return width > 0 && height > 0 ? (width * height) / areaOf(inner) : 0;
}

export const isPicture = ({ blocks, isUnit }: Placed): boolean => !isUnit && blocks.some(isPictureBlock);

/** A shape's text, if that is one paragraph. */
export const onlyLine = ({ blocks, isUnit }: Placed): string | undefined =>
  !isUnit && blocks.length === 1 && blocks[0]?.kind === "paragraph" && !isPictureBlock(blocks[0])
    ? blocks[0].text
    : undefined;

export function isLabel(shape: Placed): boolean {
  const text = onlyLine(shape);
  return text !== undefined && text.length <= MAX_LABEL_CHARS && (text.endsWith(":") || !endsSentence(text));
}

const differ = (a: number, b: number, factor: number) => Math.max(a, b) > Math.min(a, b) * factor;

export const looksDifferent = (a: Placed, b: Placed): boolean =>
  a.look.bold !== b.look.bold || a.look.size !== b.look.size || a.look.filled !== b.look.filled;

const charsOf = ({ blocks }: Placed) => blocks.reduce((sum, { text }) => sum + text.length, 0);
const hasDigit = ({ blocks }: Placed) => /\p{Nd}/u.test(blocks[0]?.text ?? "");

/** 0 for two shapes of one kind, such as two dates, and 1 or more for a label and its text. Formatting counts most. */
export function contrastOf(a: Placed, b: Placed): number {
  const signs: [boolean, number][] = [
    [isPicture(a) !== isPicture(b), 2],
    [a.look.bold !== b.look.bold, 1],
    [a.look.size !== b.look.size, 1],
    [a.look.filled !== b.look.filled, 1],
    [a.blocks[0]?.kind !== b.blocks[0]?.kind, 0.5],
    [hasDigit(a) !== hasDigit(b), 0.5],
    [isLabel(a) !== isLabel(b), 0.4],
    [differ(charsOf(a), charsOf(b), OTHER_LENGTH), 0.3],
    [differ(widthOf(a.box), widthOf(b.box), SAME_SIZE), 0.3],
    [differ(heightOf(a.box), heightOf(b.box), SAME_SIZE), 0.3],
  ];
  return signs.reduce((sum, [shows, weight]) => sum + (shows ? weight : 0), 0);
}
