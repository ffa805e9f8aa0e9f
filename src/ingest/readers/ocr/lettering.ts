import type { Box } from "../pdf/pieces.js";
import { INK } from "./paper.js";
import type { Raster } from "./raster.js";
import { regionsIn, type Region } from "./regions.js";

/** In pixels. Smaller marks are dots and specks. */
const MIN_HEIGHT = 4;
/** A letter is about this wide for its height. Small ones run together, so they are counted by their width. */
const LETTER_WIDTH = 0.7;
/** In heights: the widest mark that may be a word, and the widest gap within a line. */
const MAX_WIDTH = 12;
const MAX_GAP = 1.2;
/** Fewer marks than this stand in a row by chance. */
const MIN_MARKS = 3;
/** Around print, this share of the pixels is `ground`, within two bands of `tones`, and this much is `ink`. */
const PLAIN = { tones: 8, ground: 0.5, ink: 0.08, contrast: 48 };

/** What looks like print in a picture, before any of it is read. */
export interface Lettering {
  letters: number;
  /** Their share of all the marks. */
  share: number;
  /** The usual height of a letter, in pixels. */
  height: number;
  /** A box around each word or phrase. */
  runs: Box[];
}

const heightOf = ({ top, bottom }: Box) => bottom - top;

function follows(last: Box, mark: Box): boolean {
  const [low, high] = [Math.min(heightOf(last), heightOf(mark)), Math.max(heightOf(last), heightOf(mark))];
  const isLevel = Math.min(Math.abs(last.bottom - mark.bottom), Math.abs(last.top - mark.top)) <= 1 + low * 0.15;
  return isLevel && high <= low * 2 && mark.left >= last.right - low / 3 && mark.left - last.right <= high * MAX_GAP;
}

/** Whether a box holds strong marks on a ground of one tone, as print does and the texture of a photograph does not. */
function isOnPlainGround({ data, width, height }: Raster, { left, right, top, bottom }: Box): boolean {
  const counts = new Uint32Array(256 / PLAIN.tones);
  const margin = Math.ceil(Math.min(right - left, bottom - top) / 4);
  for (let y = Math.max(0, top - margin); y < Math.min(height, bottom + margin); y++) {
    for (let x = Math.max(0, left - margin); x < Math.min(width, right + margin); x++) {
      const band = Math.floor((data[y * width + x] ?? 0) / PLAIN.tones);
      counts[band] = (counts[band] ?? 0) + 1;
    }
  }
  const sumOf = (some: Uint32Array) => some.reduce((sum, count) => sum + count, 0);
  const ground = counts.indexOf(Math.max(...counts));
  const near = sumOf(counts.subarray(Math.max(0, ground - 2), ground + 3));
  const far = sumOf(counts.filter((_, band) => Math.abs(band - ground) * PLAIN.tones >= PLAIN.contrast));
  return near >= sumOf(counts) * PLAIN.ground && far >= sumOf(counts) * PLAIN.ink;
}

const boxAround = (run: Box[]): Box => ({
  left: run[0]?.left ?? 0,
  right: run.at(-1)?.right ?? 0,
  top: run.reduce((top, mark) => Math.min(top, mark.top), Infinity),
  bottom: run.reduce((bottom, mark) => Math.max(bottom, mark.bottom), 0),
});

function letteringAlong(regions: Region[], isPrint: (box: Box) => boolean): Lettering {
  const marks = regions
    .filter((mark) => heightOf(mark) >= MIN_HEIGHT && mark.right - mark.left <= heightOf(mark) * MAX_WIDTH)
    .sort((a, b) => a.left - b.left);
  const rows: Region[][] = [];
  /** For each row of pixels, the run of marks that last reached it. */
  const latest: (Region[] | undefined)[] = [];
  for (const mark of marks) {
    const known = latest[(mark.top + mark.bottom) >> 1];
    const row = known && follows(known.at(-1) ?? mark, mark) ? known : [];
    if (row.push(mark) === 1) rows.push(row);
    for (let y = mark.top; y < mark.bottom; y++) latest[y] = row;
  }
  const runs = rows.filter((row) => row.length >= MIN_MARKS && isPrint(boxAround(row)));
  const found = runs.flat();
  const lettersIn = (mark: Box) => Math.max(1, Math.floor((mark.right - mark.left) / heightOf(mark) / LETTER_WIDTH));
  return {
    letters: found.reduce((sum, mark) => sum + lettersIn(mark), 0),
    share: found.length / Math.max(1, marks.length),
    height: found.map(heightOf).sort((a, b) => a - b)[found.length >> 1] ?? 0,
    runs: runs.map(boxAround),
  };
}

const transposed = <Shape extends Box>(box: Shape): Shape => ({
  ...box,
  ...{ left: box.top, right: box.bottom, top: box.left, bottom: box.right },
});

/** Finds marks of one size that stand in rows, across or down a picture. `print` is its marks in black on white. */
export function letteringOf(print: Raster, original: Raster): Lettering {
  const { regions } = regionsIn(
    print.data.map((tone) => Number(tone < INK)),
    print,
  );
  const across = letteringAlong(regions, (box) => isOnPlainGround(original, box));
  const down = letteringAlong(regions.map(transposed), (box) => isOnPlainGround(original, transposed(box)));
  return down.letters > across.letters * 1.5 ? { ...down, runs: down.runs.map(transposed) } : across;
}
