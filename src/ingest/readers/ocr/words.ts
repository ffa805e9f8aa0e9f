import type { Line } from "tesseract.js";
import { glueBetween } from "../clean.js";
import type { Piece } from "../pdf/pieces.js";
import { inkIn } from "./paper.js";
import type { Raster } from "./raster.js";

/** Pictures are read at about 300 pixels an inch, and the layout counts in points. */
export const POINTS_PER_PIXEL = 72 / 300;
/** Tesseract's measure of one type size varies this much from line to line. */
const SAME_SIZE = 1.2;
/** The ratio of a font's size to its height from descender to ascender. */
const SIZE_PER_HEIGHT = 1.08;
/** In type sizes. A word's box ends at its ink, and the layout expects the letters' own margins too. */
const BEARING = 0.05;
/** Bold strokes are this much thicker than those of most lines. */
const BOLD = 1.28;

/** Each line's type size, with those that are nearly the same made the same, the commonest first. */
function sizesOf(lines: Line[]): Map<Line, number> {
  const heightOf = (line: Line) => line.rowAttributes.rowHeight || line.bbox.y1 - line.bbox.y0 || 1;
  const sizes = new Map<Line, number>();
  for (let rest = lines; rest.length > 0; rest = rest.filter((line) => !sizes.has(line))) {
    const heights = rest.flatMap((line) => line.words.map(() => heightOf(line))).sort((a, b) => a - b);
    const usual = heights[heights.length >> 1] ?? 1;
    for (const line of rest) {
      // A line of only capitals and digits has no small letters to measure, so its size is less certain.
      const slack = /\p{Ll}{2}/u.test(line.text) ? SAME_SIZE : SAME_SIZE ** 2;
      if (heightOf(line) < usual * slack && heightOf(line) > usual / slack) sizes.set(line, usual * SIZE_PER_HEIGHT);
    }
  }
  return sizes;
}

/** Recognised lines as the words of a PDF page, for the same layout code. */
export function piecesOfLines(lines: Line[], page: Raster): Piece[] {
  const sizes = sizesOf(lines);
  const weights = lines.map((line) => {
    const inks = line.words.map(({ bbox }) => inkIn(page, bbox));
    const strokes = inks.reduce((sum, ink) => sum + ink.strokes, 0);
    return inks.reduce((sum, ink) => sum + ink.pixels, 0) / Math.max(1, strokes) / (sizes.get(line) ?? 1);
  });
  const usual = weights.toSorted((a, b) => a - b)[weights.length >> 1] ?? 0;
  return lines.flatMap((line, at) => {
    const size = (sizes.get(line) ?? 1) * POINTS_PER_PIXEL;
    return line.words.map(({ text, bbox }, place): Piece => ({
      text,
      left: bbox.x0 * POINTS_PER_PIXEL - size * BEARING,
      right: bbox.x1 * POINTS_PER_PIXEL + size * BEARING,
      y: ((line.baseline.y0 + line.baseline.y1) / 2) * POINTS_PER_PIXEL,
      size,
      bold: (weights[at] ?? 0) > usual * BOLD,
      mono: false,
      turn: 0,
      space: glueBetween(line.words[place - 1]?.text ?? "", text) === "" ? undefined : "drawn",
    }));
  });
}
