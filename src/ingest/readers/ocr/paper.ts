import type { Bbox } from "tesseract.js";
import { editing, greyOf, type Raster } from "./raster.js";

/** Patches along a page's longer side. Each is large enough to hold some bare paper, and small against a shadow. */
const PATCHES = 24;
/** The percentile of a patch's tones, from the darkest, that is taken as the tone of its paper. */
const DARKER = 0.8;
/** A patch whose tone is below this share of the page's paper is a printed bar or a picture, not a shadow. */
const DEEPEST_SHADE = 0.45;
/** Only one pixel in this many is sampled, which is enough to tell a patch's tone. */
const STRIDE = 3;
/** Even one short line covers this share of a page. */
const PRINT_SHARE = 0.0005;
/** Lighter than this is grain, or the other side showing through. */
const FAINTEST = 205;
/** After evening out, paper is lighter than this and print is darker. */
export const INK = 170;

/** A percentile of the tones in a part of the picture: `share` of its pixels are this dark or darker. */
function toneAt(
  { data, width, height }: Raster,
  share: number,
  [left, top, right, bottom] = [0, 0, width, height],
): number {
  const counts = new Uint32Array(256);
  let total = 0;
  for (let y = Math.floor(top); y < bottom; y += STRIDE) {
    for (let x = Math.floor(left); x < right; x += STRIDE, total++) {
      const tone = data[y * width + x] ?? 0;
      counts[tone] = (counts[tone] ?? 0) + 1;
    }
  }
  let below = 0;
  return counts.findIndex((count) => (below += count) >= total * share);
}

/**
 * Whether the print is light on a dark background. The median tone is the background, and the print is on the side
 * where the tones reach further from it.
 */
function isLightOnDark(page: Raster): boolean {
  const [dark = 0, middle = 0, light = 0] = [PRINT_SHARE, 0.5, 1 - PRINT_SHARE].map((share) => toneAt(page, share));
  return middle < 128 && light - middle > (middle - dark) * 2;
}

/** Makes faint print black. */
function darkened(page: Raster): Raster {
  const darkest = toneAt(page, PRINT_SHARE);
  if (darkest < INK / 3 || darkest > FAINTEST) return page;
  return { ...page, data: page.data.map((tone) => Math.max(0, ((tone - darkest) * 255) / (255 - darkest))) };
}

/** A grey picture as dark print on white paper: a dark theme is inverted, and tint and shade are evened out. */
export async function onWhitePaper(picture: Raster): Promise<Raster> {
  const page = isLightOnDark(picture) ? { ...picture, data: picture.data.map((tone) => 255 - tone) } : picture;
  const { width, height } = page;
  const [across = 1, down = 1] = [width, height].map((side) => Math.ceil((PATCHES * side) / Math.max(width, height)));
  const floor = Math.max(1, toneAt(page, DARKER) * DEEPEST_SHADE);
  const patches = Uint8Array.from({ length: across * down }, (_, at) => {
    const [x, y, wide, high] = [at % across, Math.floor(at / across), width / across, height / down];
    return Math.max(
      floor,
      toneAt(page, DARKER, [x * wide, y * high, Math.min(width, (x + 1) * wide), Math.min(height, (y + 1) * high)]),
    );
  });
  if (patches.every((tone) => tone > 250)) return darkened(page);
  const map = await editing({ data: patches, width: across, height: down, channels: 1 });
  const { data: paper } = await greyOf(map.resize(width, height, { fit: "fill", kernel: "linear" }));
  return darkened({ ...page, data: page.data.map((tone, at) => Math.min(255, (tone * 255) / (paper[at] ?? 255))) });
}

/** How many strokes of print a row of pixels crosses. */
export function strokesIn({ data, width }: Raster, y: number, left = 0, right = width): number {
  let strokes = 0;
  for (let at = y * width + left + 1; at < y * width + right; at++) {
    if ((data[at] ?? 0) < INK && (data[at - 1] ?? 0) >= INK) strokes++;
  }
  return strokes;
}

/**
 * Even a three-letter word has this many strokes across, in at least this many rows of pixels. Specks and ruled lines
 * do not.
 */
const MIN_STROKES = 4;
const MIN_ROWS = 8;

export function isBlank(page: Raster): boolean {
  for (let y = 0, rows = 0; y < page.height; y++) {
    rows = strokesIn(page, y) >= MIN_STROKES ? rows + 1 : 0;
    if (rows >= MIN_ROWS) return false;
  }
  return true;
}

/** The pixels and the strokes of print in a box. */
export function inkIn(page: Raster, { x0, y0, x1, y1 }: Bbox): { pixels: number; strokes: number } {
  let [pixels, strokes] = [0, 0];
  for (let y = y0; y < y1; y++) {
    for (const tone of page.data.subarray(y * page.width + x0, y * page.width + x1)) if (tone < INK) pixels++;
    strokes += strokesIn(page, y, Math.max(0, x0 - 1), x1);
  }
  return { pixels, strokes };
}
