/** Points, with `top` above `bottom` on the page. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A word, or the part of one that is in one font. Its places are as seen with its text upright; `y` grows downwards. */
export interface Piece {
  text: string;
  left: number;
  right: number;
  /** The baseline. */
  y: number;
  size: number;
  bold: boolean;
  mono: boolean;
  /** Quarter turns anticlockwise of its text on the unrotated page. */
  turn: number;
  /** The space before it: one that the file has, or one that PDFium infers from a gap. */
  space?: "drawn" | "inferred";
}

/** A box of the page's own coordinates, as seen when text of this turn is upright. */
export function uprightBox({ left, top, right, bottom }: Box, turn: number): Box {
  if (turn === 0) return { left, right, top: -top, bottom: -bottom };
  if (turn === 1) return { left: bottom, right: top, top: left, bottom: right };
  if (turn === 2) return { left: -right, right: -left, top: bottom, bottom: top };
  return { left: -top, right: -bottom, top: -right, bottom: -left };
}

export const middleOf = ({ left, right }: Pick<Box, "left" | "right">): number => (left + right) / 2;
export const widthOf = ({ left, right }: Pick<Box, "left" | "right">): number => right - left;
export const heightOf = ({ top, bottom }: Box): number => Math.abs(bottom - top);

/** Half way up a word's small letters, where `y` grows downwards. */
export const waistOf = ({ y, size }: Pick<Piece, "y" | "size">): number => y - size / 3;

/** Whether the middle of some text lies in an upright box. */
export function isInside(text: Pick<Piece, "left" | "right" | "y" | "size">, box: Box): boolean {
  const [x, y] = [middleOf(text), waistOf(text)];
  return x > box.left && x < box.right && y > box.top && y < box.bottom;
}

/** The turn that most of the words have. */
export function mainTurnOf(pieces: Piece[]): number {
  const counts = [0, 0, 0, 0];
  for (const { turn } of pieces) counts[turn] = (counts[turn] ?? 0) + 1;
  return counts.indexOf(Math.max(...counts));
}
