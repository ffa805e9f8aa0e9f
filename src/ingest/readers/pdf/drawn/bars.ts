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
/** Bars that touch are a histogram only if they have this many lengths. */
const MIN_TOUCHING = 4;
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

const gapsIn = ({ stacks }: Bars) => stacks.slice(1).map(([bar], at) => (bar?.from ?? 0) - (stacks[at]?.[0]?.to ?? 0));

export const widestGapIn = (bars: Bars): number => Math.max(...gapsIn(bars));

/** The runs of bars between gaps that are wider than `gap`. */
export const runsOf = ({ base, stacks }: Bars, gap: number): Bars[] =>
  cutWhere(stacks, ([bar], [before]) => (bar?.from ?? 0) - (before?.to ?? 0) > gap).map((run) => ({
    base,
    stacks: run,
  }));

/** Whether bars stand clear of each other and are not all of one length, as a table's shaded cells are. */
export function couldBeChart(bars: Bars): boolean {
  const lengths = new Set(bars.stacks.map((stack) => Math.round((stack.at(-1)?.head ?? 0) - (stack[0]?.foot ?? 0))));
  const inner = new Set(bars.stacks.map(([bar]) => Math.round(bar ? lengthOf(bar) : 0)));
  const least = widestGapIn(bars) > TOUCH ? 2 : MIN_TOUCHING;
  return Math.max(lengths.size, inner.size) >= least && gapsIn(bars).every((gap) => gap > -TOUCH);
}

/** Leaves out the cells of a shaded row or column, which run on into each other in one colour as bars never do. */
function withoutShading(all: Bar[]): Bar[] {
  const shading = new Set<Bar>();
  for (const [start, end, side] of [
    ["foot", "head", "from"],
    ["from", "to", "foot"],
  ] as const) {
    const inLine = all.toSorted(
      (a, b) => a.colour - b.colour || Math.round(a[side]) - Math.round(b[side]) || a[start] - b[start],
    );
    for (const [at, bar] of inLine.entries()) {
      const next = inLine[at + 1];
      if (next?.colour !== bar.colour || Math.abs(next[start] - bar[end]) > TOUCH) continue;
      const [near, far] = side === "from" ? (["from", "to"] as const) : (["foot", "head"] as const);
      if (Math.abs(next[near] - bar[near]) + Math.abs(next[far] - bar[far]) < TOUCH) shading.add(bar).add(next);
    }
  }
  return all.filter((bar) => !shading.has(bar));
}

/** The rows of equally thick rectangles on one base. */
export function barsAmong(shapes: Shape[], isUpright: boolean): Bars[] {
  const all: Bar[] = [];
  for (const shape of shapes) {
    if (shape.fill === undefined || shape.form === "oval" || shape.form === "other" || isPale(shape.fill)) continue;
    const { from, to, foot, head } = along(shape, isUpright);
    if (to - from >= MIN_THICKNESS) all.push({ from, to, foot, head, colour: shape.fill, isNegative: false });
  }
  const bars = withoutShading(all).sort((a, b) => thicknessOf(a) - thicknessOf(b));
  return cutWhere(bars, (a, b) => thicknessOf(a) - thicknessOf(b) > TOUCH).flatMap((alike) => {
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
      return row.length > 1 ? [{ base, stacks: row.map((bar) => stackOn(bar, byPlace)) }] : [];
    });
  });
}
