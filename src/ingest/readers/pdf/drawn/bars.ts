import { cutWhere, Sorted } from "../sorted.js";
import type { Box } from "../pieces.js";
import { isPale, type Shape } from "./shapes.js";

/** A box as seen along a chart's bars: `from` and `to` lie across them, and `foot` is nearer their base than `head`. */
export interface Along {
  from: number;
  to: number;
  foot: number;
  head: number;
}

export interface Bar extends Along {
  colour: number;
  /** It hangs from the base, for a value below zero. */
  isNegative: boolean;
}

/** Bars that stand on one base, in their order along it. Each stack has its bars from the base outwards. */
export interface Bars {
  base: number;
  stacks: Bar[][];
}

/** In points. */
const MIN_THICKNESS = 4;
const TOUCH = 1;
/** More bars than this have no labels that could be read. */
const MAX_BARS = 120;

export const along = ({ left, right, top, bottom }: Box, isUpright: boolean): Along =>
  isUpright ? { from: left, to: right, foot: -bottom, head: -top } : { from: top, to: bottom, foot: left, head: right };

export const lengthOf = ({ foot, head }: Along): number => head - foot;
export const centreOf = ({ from, to }: Along): number => (from + to) / 2;
const thicknessOf = ({ from, to }: Along) => to - from;

function stackOn(bar: Bar, byPlace: Sorted<Bar>): Bar[] {
  const stack = [bar];
  const above = bar.isNegative ? [] : byPlace.between(bar.from - TOUCH, bar.from + TOUCH);
  for (const next of above.sort((a, b) => a.foot - b.foot)) {
    const top = stack.at(-1) ?? bar;
    if (Math.abs(next.foot - top.head) < TOUCH && stack.every(({ colour }) => colour !== next.colour)) stack.push(next);
  }
  return stack;
}

/** Two charts side by side may share a base. */
function apart(bars: Bar[]): Bar[][] {
  const gaps = bars.slice(1).map(({ from }, at) => from - (bars[at]?.to ?? 0));
  const usual = gaps.sort((a, b) => a - b)[Math.floor((gaps.length - 1) * 0.75)] ?? 0;
  return cutWhere(bars, (bar, before) => bar.from - before.to > Math.max(usual * 1.8, thicknessOf(bar) * 0.8));
}

/** The rows of rectangles that could be a chart's bars: equally thick, on one base, and not all of one length. */
export function barsAmong(shapes: Shape[], isUpright: boolean): Bars[] {
  const all: Bar[] = [];
  for (const shape of shapes) {
    if (shape.fill === undefined || shape.form === "oval" || shape.form === "other" || isPale(shape.fill)) continue;
    const { from, to, foot, head } = along(shape, isUpright);
    if (to - from >= MIN_THICKNESS) all.push({ from, to, foot, head, colour: shape.fill, isNegative: false });
  }
  all.sort((a, b) => thicknessOf(a) - thicknessOf(b));
  return cutWhere(all, (a, b) => thicknessOf(a) - thicknessOf(b) > TOUCH).flatMap((alike) => {
    const [byPlace, byHead] = [new Sorted(alike, ({ from }) => from), new Sorted(alike, ({ head }) => head)];
    const byFoot = alike.toSorted((a, b) => a.foot - b.foot);
    return cutWhere(byFoot, (a, b) => a.foot - b.foot > TOUCH / 2).flatMap((standing) => {
      const base = standing[0]?.foot ?? 0;
      const hanging = byHead
        .between(base - TOUCH / 2, base + TOUCH / 2)
        .filter((bar) => bar.foot < base - TOUCH)
        .map((bar) => ({ ...bar, isNegative: true }));
      if (standing.length + hanging.length > MAX_BARS) return [];
      const row = [...standing, ...hanging].sort((a, b) => a.from - b.from);
      return apart(row)
        .filter((bars) => bars.every(({ from }, at) => from > (bars[at - 1]?.to ?? -Infinity) - TOUCH))
        .filter((bars) => bars.some((bar) => Math.abs(lengthOf(bar) - lengthOf(bars[0] ?? bar)) > TOUCH * 2))
        .map((bars) => ({ base, stacks: bars.map((bar) => stackOn(bar, byPlace)) }));
    });
  });
}
