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
/** In pixels. The border of two grounds is a cell's side if it is this thin, straight for this long, and even in tone. */
const BORDER = { thickness: 9, length: 12, unevenness: 6 };

/** How to walk a picture's rows or its columns: a step along one moves `along` bytes, and a step to the next `across`. */
interface Axis {
  lines: number;
  length: number;
  along: number;
  across: number;
}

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

/** Calls `visit` for each gap between grounds, with the pixels before and after it. The picture's edge mirrors the other. */
function eachGap(
  grounds: Int32Array,
  { lines, length, along, across }: Axis,
  visit: (first: number, size: number, before: number, after: number) => void,
) {
  for (let line = 0; line < lines; line++) {
    for (let to = 0, from = 0, start = line * across; to <= length; to++) {
      if (to < length && grounds[start + to * along] === 0) continue;
      const [before, after] = [from > 0 ? from - 1 : to, to < length ? to : from - 1];
      if (to > from && to - from < length)
        visit(start + from * along, to - from, start + before * along, start + after * along);
      from = to + 1;
    }
  }
}

/** How far each pixel's tone lies from those of the nearest grounds. The edge between two grounds lies between them. */
function contrastsOf({ data }: Raster, grounds: Int32Array, axes: Axis[]): Uint8Array {
  const contrasts = new Uint8Array(data.length);
  const narrowest = new Uint16Array(data.length).fill(0xffff);
  for (const axis of axes) {
    eachGap(grounds, axis, (first, size, before, after) => {
      const [one = 0, other = 0] = [data[before], data[after]];
      const [dark, light] = [Math.min(one, other), Math.max(one, other)];
      for (let at = first, left = size; left > 0; left--, at += axis.along) {
        if (size >= (narrowest[at] ?? 0)) continue;
        narrowest[at] = size;
        contrasts[at] = Math.max(0, dark - (data[at] ?? 0), (data[at] ?? 0) - light);
      }
    });
  }
  return contrasts;
}

/** The straight borders between grounds that the lines of `axis` cross: each pixel along one, with the gap that it is in. */
function bordersAcross(
  { data }: Raster,
  grounds: Int32Array,
  axis: Axis,
): { middle: number; first: number; size: number }[][] {
  const open = new Map<number, { middle: number; first: number; size: number }[]>();
  const borders: { middle: number; first: number; size: number }[][] = [];
  const { along, across } = axis;
  eachGap(grounds, axis, (first, size, before, after) => {
    if (size > BORDER.thickness || grounds[before] === grounds[after]) return;
    // It keeps to the line on which it began, and bridges the rules that it crosses.
    const inGap = Array.from({ length: size }, (_, step) => first + step * along);
    const placeOf = (at: number) => Math.floor(at / along) % axis.length;
    const goesOn = (at: number) =>
      at - (open.get(placeOf(at))?.at(-1)?.middle ?? -Infinity) <= BORDER.thickness * across;
    const known = inGap.find(goesOn);
    const middle = known ?? first + (size >> 1) * along;
    if (known === undefined) open.set(placeOf(middle), borders[borders.push([]) - 1] ?? []);
    open.get(placeOf(middle))?.push({ middle, first, size });
  });
  // In a JPEG, the noise around a line of small print may part two grounds as well.
  const stepsAlong = (gaps: { middle: number }[]) =>
    gaps.reduce(
      (sum, { middle }) => sum + Math.abs((data[middle] ?? 0) - (data[middle - across] ?? data[middle] ?? 0)),
      0,
    );
  return borders.filter(
    (gaps) => gaps.length >= BORDER.length && stepsAlong(gaps.slice(1)) <= gaps.length * BORDER.unevenness,
  );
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

/**
 * A screenshot or a diagram as black print on white, whatever stands on whichever colour. `ruled` also has a thin rule
 * where two fills meet, so that shaded cells read as boxed ones. A photograph gives nothing.
 */
export function withoutGrounds(picture: Raster): { print: Raster; ruled: Raster } | undefined {
  const grounds = groundsOf(picture);
  if (!grounds) return undefined;
  const { width, height } = picture;
  const axes = [
    { lines: height, length: width, along: 1, across: width },
    { lines: width, length: height, along: width, across: 1 },
  ];
  const contrasts = contrastsOf(picture, grounds, axes);
  const borders = axes.flatMap((axis) => bordersAcross(picture, grounds, axis).map((gaps) => ({ ...axis, gaps })));
  for (const { along, gaps } of borders)
    for (const { first, size } of gaps) for (let step = 0; step < size; step++) contrasts[first + step * along] = 0;
  const print = inBlack(contrasts, picture);
  const ruled = print.slice();
  for (const { across, gaps } of borders) {
    const reach = (BORDER.thickness >> 1) * across;
    const [from = 0, to = 0] = [gaps[0]?.middle, gaps.at(-1)?.middle];
    // The first and last lines of the picture's bytes bound a rule, which must not wrap around to the other side.
    const [start, end] = across === 1 ? [from - (from % width), from - (from % width) + width] : [0, ruled.length];
    for (let at = from - reach; at <= to + reach; at += across) if (at >= start && at < end) ruled[at] = 0;
  }
  return { print: { ...picture, data: print }, ruled: { ...picture, data: ruled } };
}
