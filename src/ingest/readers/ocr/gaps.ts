import type { Size } from "./raster.js";

/** How to walk a picture's rows or its columns: a step along one moves `along` bytes, and a step to the next `across`. */
export interface Axis {
  lines: number;
  length: number;
  along: number;
  across: number;
}

export const axesOf = ({ width, height }: Size): [rows: Axis, columns: Axis] => [
  { lines: height, length: width, along: 1, across: width },
  { lines: width, length: height, along: width, across: 1 },
];

/**
 * Calls `visit` for each stretch of a row or column that has no label, with the labelled pixels before and after it.
 * At the picture's edge, the one that is there stands for both.
 */
export function eachGap(
  labels: Int32Array,
  { lines, length, along, across }: Axis,
  visit: (first: number, size: number, before: number, after: number) => void,
): void {
  for (let line = 0; line < lines; line++) {
    for (let to = 0, from = 0, start = line * across; to <= length; to++) {
      if (to < length && labels[start + to * along] === 0) continue;
      if (to > from && to - from < length) {
        const [before, after] = [from > 0 ? from - 1 : to, to < length ? to : from - 1];
        visit(start + from * along, to - from, start + before * along, start + after * along);
      }
      from = to + 1;
    }
  }
}
