import type { Box } from "../pdf/pieces.js";
import { INK } from "./paper.js";
import type { Raster } from "./raster.js";

/** In pixels. A level rule is longer than a dash, and an upright one than the stem of a letter of body type. */
const MIN_LEVEL = 120;
const MIN_UPRIGHT = 50;
/** A rule has blank paper within this many pixels on both sides, along at least the following share of its length. */
const MAX_THICKNESS = 9;
const CLEAR_SHARE = 0.6;
/** The blurred edge of a rule, which is rubbed out with it. */
const FRINGE = 2;

/** Long, thin runs of ink. A step along a run moves `along` bytes, and a step to the next line `across`. */
function runsOf({ data }: Raster, [lines, across]: [number, number], [length, along]: [number, number], least: number) {
  const runs: { line: number; from: number; to: number }[] = [];
  const isInk = (at: number) => (data[at] ?? 255) < INK;
  for (let line = 0; line < lines; line++) {
    for (let to = 0, from = 0, clear = 0; to <= length; to++) {
      const at = line * across + to * along;
      if (to < length && isInk(at)) {
        if (!isInk(at - MAX_THICKNESS * across) && !isInk(at + MAX_THICKNESS * across)) clear++;
        continue;
      }
      if (to - from >= least && clear > (to - from) * CLEAR_SHARE) runs.push({ line, from, to });
      from = to + 1;
      clear = 0;
    }
  }
  return runs;
}

/** Finds the rules of boxed tables, in pixels, and rubs them out: Tesseract reads them as letters and loses those beside them. */
export function withoutRules(page: Raster): { page: Raster; rules: Box[] } {
  const { width, height } = page;
  const levels = runsOf(page, [height, width], [width, 1], MIN_LEVEL);
  if (levels.length === 0) return { page, rules: [] };
  const reaches = (run: { from: number; to: number }, line: number) =>
    line > run.from - MAX_THICKNESS && line < run.to + MAX_THICKNESS;
  // A letter's stem may touch one horizontal rule, but only a cell's side runs from one to another.
  const uprights = runsOf(page, [width, 1], [height, width], MIN_UPRIGHT).filter((run) => {
    const met = levels.filter((level) => reaches(level, run.line) && reaches(run, level.line));
    return (
      (met.at(-1)?.line ?? 0) - (met[0]?.line ?? 0) > MIN_UPRIGHT / 2 ||
      (met.length > 0 && run.to - run.from > MIN_LEVEL)
    );
  });
  const rules = [
    ...uprights.map(({ line, from, to }) => ({ left: line, right: line + 1, top: from, bottom: to })),
    ...levels
      .filter((level) => uprights.some((run) => reaches(level, run.line) && reaches(run, level.line)))
      .map(({ line, from, to }) => ({ left: from, right: to, top: line, bottom: line + 1 })),
  ];
  return { page: rubbedOut(page, rules, FRINGE), rules };
}

/** A copy of a page with these boxes, and a margin around each, made white. */
export function rubbedOut(page: Raster, boxes: Box[], margin: number): Raster {
  const data = new Uint8Array(page.data);
  for (const { left, right, top, bottom } of boxes) {
    for (let y = Math.max(0, top - margin); y < Math.min(page.height, bottom + margin); y++) {
      data.fill(
        255,
        y * page.width + Math.max(0, left - margin),
        y * page.width + Math.min(page.width, right + margin),
      );
    }
  }
  return { ...page, data };
}
