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
