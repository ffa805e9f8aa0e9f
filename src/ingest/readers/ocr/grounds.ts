import { bordersOf } from "./borders.js";
import { axesOf, eachGap, type Axis } from "./gaps.js";
import type { Raster } from "./raster.js";
import { regionsIn } from "./regions.js";

/** Bounds on the difference in tone between neighbours in an even area. `share` of the differences within them count as grain. */
const EVEN = { least: 5, most: 20, share: 0.97 };
/** In pixels and as a share of the picture's width. A ground is wider than a letter's stroke, and thicker than a rule. */
const MIN_GROUND = { width: 32, share: 1 / 20, thickness: 4, upright: 2.5 };
/** With less ground than this, a picture is a photograph. */
const MIN_GROUND_SHARE = 0.25;
/** Marks that differ less from their ground are the noise of compression, or shading. */
const MIN_CONTRAST = 40;
/** A mark begins where the tone differs this much from the ground. */
const FRINGE = 16;
/** In pixels. A gap this thin between two grounds is their edge, or one stroke. */
const THIN = 5;
/** Where a pixel's nearest grounds differ, its neighbours at these offsets across and down tell which it stands on. */
const NEIGHBOURS = [-12, -9, -6, -3, 3, 6, 9, 12].flatMap(
  (x) =>
    [
      [x, 0],
      [x / 3, x % 2 === 0 ? 3 : -3],
    ] as const,
);
/** Tones that differ by less are one colour. */
const SAME_TONE = 24;
const NO_GAP = 0xffff;

/** How much neighbouring pixels differ in an even area: hardly at all in a screenshot, more in a JPEG or a photograph. */
function grainOf({ data }: Raster): number {
  const counts = new Uint32Array(EVEN.most + 1);
  for (let at = 1; at < data.length; at += 3) {
    const step = Math.abs((data[at] ?? 0) - (data[at - 1] ?? 0));
    if (step <= EVEN.most) counts[step] = (counts[step] ?? 0) + 1;
  }
  let above = counts.reduce((sum, count) => sum + count) * EVEN.share;
  return Math.max(
    EVEN.least,
    counts.findIndex((count) => (above -= count) <= 0),
  );
}

/** Labels the large areas of even tone, on which print may stand. Every other pixel has 0. */
function groundsOf(picture: Raster): Int32Array | undefined {
  const { data, width } = picture;
  const most = grainOf(picture);
  const even = new Uint8Array(data.length).fill(1);
  for (let at = 0, x = 0; at < data.length; at++, x = x === width - 1 ? 0 : x + 1) {
    const tone = data[at] ?? 0;
    if (x > 0 && Math.abs(tone - (data[at - 1] ?? 0)) > most) even[at] = even[at - 1] = 0;
    if (at >= width && Math.abs(tone - (data[at - width] ?? 0)) > most) even[at] = even[at - width] = 0;
  }
  const { labels, regions } = regionsIn(even, picture);
  const least = Math.max(MIN_GROUND.width, width * MIN_GROUND.share);
  const isGround = regions.map(
    ({ longestRun, pixels, top, bottom }) =>
      (longestRun >= least || bottom - top >= least * MIN_GROUND.upright) &&
      pixels >= Math.max(least, bottom - top) * MIN_GROUND.thickness,
  );
  const ground = regions.reduce((sum, { pixels }, at) => sum + (isGround[at] ? pixels : 0), 0);
  if (ground < data.length * MIN_GROUND_SHARE) return undefined;
  for (let at = 0; at < labels.length; at++) if (labels[at] !== 0 && !isGround[(labels[at] ?? 0) - 1]) labels[at] = 0;
  return labels;
}

/** For each pixel off the grounds, the size of its gap along an axis, and the tones of the grounds at both ends. */
function endsAlong({ data }: Raster, grounds: Int32Array, axis: Axis) {
  const [before, after] = [new Uint8Array(data.length), new Uint8Array(data.length)];
  const sizes = new Uint16Array(data.length).fill(NO_GAP);
  eachGap(grounds, axis, (first, size, one, other) => {
    for (let at = first, left = size; left > 0; left--, at += axis.along) {
      before[at] = data[one] ?? 0;
      after[at] = data[other] ?? 0;
      sizes[at] = size;
    }
  });
  return { before, after, sizes };
}

/** How far each pixel's tone lies from that of its ground. */
function contrastsOf(picture: Raster, grounds: Int32Array): Uint8Array {
  const { data, width } = picture;
  const [rows, columns] = axesOf(picture);
  const [level, upright] = [endsAlong(picture, grounds, rows), endsAlong(picture, grounds, columns)];
  const offsets = NEIGHBOURS.map(([x, y]) => y * width + x);
  const votesFor = (tone: number, at: number) => {
    let votes = 0;
    for (const offset of offsets) if (Math.abs((data[at + offset] ?? 0) - tone) < SAME_TONE) votes++;
    return votes;
  };
  return data.map((tone, at) => {
    if (grounds[at] !== 0) return 0;
    const isLevel = (level.sizes[at] ?? 0) <= (upright.sizes[at] ?? 0);
    const [near, far] = [isLevel ? level : upright, isLevel ? upright : level];
    if (near.sizes[at] === NO_GAP) return 0;
    const [one, other] = [near.before[at] ?? 0, near.after[at] ?? 0];
    if ((near.sizes[at] ?? 0) <= THIN) return Math.max(0, Math.min(one, other) - tone, tone - Math.max(one, other));
    let ground = one;
    for (const rival of far.sizes[at] === NO_GAP ? [other] : [other, far.before[at] ?? 0, far.after[at] ?? 0])
      if (Math.abs(rival - ground) >= SAME_TONE && votesFor(rival, at) > votesFor(ground, at)) ground = rival;
    return Math.abs(tone - ground);
  });
}

/** Makes the strongest pixel of each mark black, so that grey print and white print on a colour are as dark as any. */
function inBlack(contrasts: Uint8Array, picture: Raster): Uint8Array {
  const marks = contrasts.map((contrast) => Number(contrast >= FRINGE));
  const { labels, regions } = regionsIn(marks, picture);
  const strongest = new Uint8Array(regions.length + 1);
  for (let at = 0; at < labels.length; at++) {
    const label = labels[at] ?? 0;
    if (label !== 0) strongest[label] = Math.max(strongest[label] ?? 0, contrasts[at] ?? 0);
  }
  return contrasts.map((contrast, at) => {
    const full = strongest[labels[at] ?? 0] ?? 0;
    return full < MIN_CONTRAST ? 255 : 255 - (contrast * 255) / full;
  });
}

/** A picture as black print on white. */
export interface Print {
  /** Without the sides of cells. */
  print: Raster;
  withOwnRules(): Raster;
  /** With a thin rule at each cell's side, so that shaded cells read as boxed ones. */
  withCellRules(): Raster;
}

/** Takes the colours from under a screenshot's or a diagram's print, be it dark or light. A photograph gives nothing. */
export function withoutGrounds(picture: Raster): Print | undefined {
  const grounds = groundsOf(picture);
  if (!grounds) return undefined;
  const contrasts = contrastsOf(picture, grounds);
  const borders = axesOf(picture).map((axis) => bordersOf(picture, grounds, axis));
  const inner = new Uint8Array(contrasts);
  for (const { gaps } of borders) for (const at of gaps) inner[at] = 0;
  const print = { ...picture, data: inBlack(inner, picture) };
  return {
    print,
    withOwnRules: () => ({ ...picture, data: inBlack(contrasts, picture) }),
    withCellRules() {
      const data = new Uint8Array(print.data);
      for (const { rule } of borders) for (const at of rule) data[at] = 0;
      return { ...picture, data };
    },
  };
}
