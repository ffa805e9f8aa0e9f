import { INK } from "./paper.js";
import type { Raster } from "./raster.js";

/** In degrees. A sheet fed or photographed askew is within this. */
const MAX_SKEW = 20;
const [COARSE_STEP, FINE_STEP] = [0.5, 0.05];
/** This many points of ink are enough to show the direction of the lines. More would only take longer. */
const MAX_POINTS = 60_000;
/** Bands across the longer side: several to a line of small type. */
const BANDS = 900;

export interface Slant {
  /** Degrees clockwise by which the lines of print are turned. */
  angle: number;
  /** How clearly the print falls into lines at that angle. */
  sharpness: number;
}

/**
 * The corner points of the ink. Straight edges are left out, since rules, borders and dark areas have them as much as
 * letters do.
 */
function pointsOf({ data, width, height }: Raster): [x: number, y: number][] {
  const places: number[] = [];
  const isPaper = (at: number) => (data[at] ?? 0) >= INK;
  for (let at = width; at < width * (height - 1); at++) {
    if (!isPaper(at) && (isPaper(at - 1) || isPaper(at + 1)) && (isPaper(at - width) || isPaper(at + width)))
      places.push(at);
  }
  const every = Math.ceil(places.length / MAX_POINTS);
  return places.filter((_, at) => at % every === 0).map((at) => [at % width, Math.floor(at / width)]);
}

/** How the lines of print slant, if they run across the picture and if they run down it. */
export function slantsOf(page: Raster): { across: Slant; down: Slant } {
  const points = pointsOf(page);
  const band = Math.max(2, Math.round(Math.max(page.width, page.height) / BANDS));
  const middle = Math.ceil((page.width + page.height) / band);
  const at = (angle: number): Slant => {
    const [sin, cos] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
    const counts = new Int32Array(middle * 2 + 1);
    for (const [x, y] of points) {
      const place = middle + Math.floor((y * cos - x * sin + 0.5) / band);
      counts[place] = (counts[place] ?? 0) + 1;
    }
    return { angle, sharpness: counts.reduce((sum, count, place) => sum + (count - (counts[place - 2] ?? 0)) ** 2, 0) };
  };
  const best = (centre: number, reach: number, step: number) => {
    let found = at(centre);
    for (let off = step; off <= reach; off += step) {
      for (const other of [at(centre - off), at(centre + off)]) if (other.sharpness > found.sharpness) found = other;
    }
    return found;
  };
  const near = (angle: number) => best(best(angle, MAX_SKEW, COARSE_STEP).angle, COARSE_STEP, FINE_STEP);
  return { across: near(0), down: near(90) };
}
