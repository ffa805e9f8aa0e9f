import { eachGap, type Axis } from "./gaps.js";
import type { Raster } from "./raster.js";

/** In pixels. Where two grounds meet is a cell's side if it is this thin, and straight for this long. */
const MAX_THICKNESS = 9;
const MIN_LENGTH = 12;
/** The mean step in tone along a side. In a JPEG, the noise around a line of small print may part two grounds too. */
const MAX_UNEVENNESS = 6;

/** A pixel of a border, and the gap between the two grounds there. */
interface Crossing {
  middle: number;
  first: number;
  size: number;
}

/** The straight runs of thin gaps between different grounds. */
function runsOf(grounds: Int32Array, axis: Axis): Crossing[][] {
  const { along, across, length } = axis;
  const runs: Crossing[][] = [];
  const latest: (Crossing[] | undefined)[] = [];
  const placeOf = (at: number) => Math.floor(at / along) % length;
  eachGap(grounds, axis, (first, size, before, after) => {
    if (size > MAX_THICKNESS || grounds[before] === grounds[after]) return;
    // A run keeps to the line on which it began, and bridges the rules that it crosses.
    for (let middle = first; middle < after; middle += along) {
      const run = latest[placeOf(middle)];
      if (run && middle - (run.at(-1)?.middle ?? 0) <= MAX_THICKNESS * across)
        return void run.push({ middle, first, size });
    }
    const middle = first + (size >> 1) * along;
    runs.push((latest[placeOf(middle)] = [{ middle, first, size }]));
  });
  return runs.filter((run) => run.length >= MIN_LENGTH);
}

/**
 * The sides of cells that the lines of `axis` cross, be they rules or a change of fill. `rule` has the pixels of a thin
 * line along each, and `gaps` those of the sides themselves.
 */
export function bordersOf({ data }: Raster, grounds: Int32Array, axis: Axis): { rule: number[]; gaps: number[] } {
  const { along, across, lines } = axis;
  const toneAt = (at: number) => data[at] ?? 0;
  const strengthAt = (at: number) =>
    Math.abs(toneAt(at - 2 * along) - toneAt(at)) + Math.abs(toneAt(at + 2 * along) - toneAt(at));
  const [rule, gaps]: [number[], number[]] = [[], []];
  const traced = new Uint8Array(data.length);
  for (const run of runsOf(grounds, axis)) {
    const mean = (of: (at: number) => number) => run.reduce((sum, { middle }) => sum + of(middle), 0) / run.length;
    const [start = 0, end = 0] = [run[0]?.middle, run.at(-1)?.middle];
    if (mean((at) => (at === start ? 0 : Math.abs(toneAt(at) - toneAt(at - across)))) > MAX_UNEVENNESS) continue;
    for (const { first, size } of run) for (let step = 0; step < size; step++) gaps.push(first + step * along);
    for (let at = start; at <= end; at += across) rule.push(at);
    // It goes on where print comes too close for a ground to show, and a little further to meet the next rule.
    const [tone, strength] = [mean(toneAt), mean(strengthAt)];
    const line = (at: number) => Math.floor(at / across) % lines;
    for (const [from, step, room] of [
      [start, -across, line(start)],
      [end, across, lines - 1 - line(end)],
    ] as const) {
      for (
        let at = from + step, left = room, spare = MAX_THICKNESS >> 1;
        left > 0 && spare > 0 && !traced[at];
        at += step, left--
      ) {
        rule.push(at);
        traced[at] = 1;
        if (strengthAt(at) > strength / 2 && Math.abs(toneAt(at) - tone) < strength / 2)
          gaps.push(at - along, at, at + along);
        else spare--;
      }
    }
  }
  return { rule, gaps };
}
