import type { Box } from "../pdf/pieces.js";
import type { Size } from "./raster.js";

/** Pixels that hang together. `right` and `bottom` lie just past them. */
export interface Region extends Box {
  pixels: number;
  /** Its longest unbroken run in one row. */
  longestRun: number;
}

/**
 * The connected regions of the pixels that are not 0 in `mask`. `labels` gives each pixel's region, as its index plus
 * one, or else 0.
 */
export function regionsIn(mask: Uint8Array, { width, height }: Size): { labels: Int32Array; regions: Region[] } {
  const labels = new Int32Array(mask.length);
  const regions: Region[] = [];
  const isNew = (at: number) => mask[at] !== 0 && labels[at] === 0;
  for (let start = 0; start < mask.length; start++) {
    if (!isNew(start)) continue;
    const region = { left: width, right: 0, top: height, bottom: 0, pixels: 0, longestRun: 0 };
    const label = regions.push(region);
    for (let seeds = [start], seed = seeds.pop(); seed !== undefined; seed = seeds.pop()) {
      if (!isNew(seed)) continue;
      const y = Math.floor(seed / width);
      const row = y * width;
      let [from, to] = [seed, seed + 1];
      while (from > row && isNew(from - 1)) from--;
      while (to < row + width && isNew(to)) to++;
      labels.fill(label, from, to);
      region.left = Math.min(region.left, from - row);
      region.right = Math.max(region.right, to - row);
      region.top = Math.min(region.top, y);
      region.bottom = Math.max(region.bottom, y + 1);
      region.pixels += to - from;
      region.longestRun = Math.max(region.longestRun, to - from);
      for (let step = y > 0 ? -width : width; step <= (y < height - 1 ? width : -width); step += 2 * width) {
        for (let at = from; at < to; at++)
          if (isNew(at + step) && (at === from || !isNew(at + step - 1))) seeds.push(at + step);
      }
    }
  }
  return { labels, regions };
}
