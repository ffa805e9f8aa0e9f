import type { Piece } from "../pieces.js";
import { cutWhere, least } from "../sorted.js";
import { centreOf, lengthOf, type Along, type Bar, type Bars } from "./bars.js";

/** Words that stand together near a chart. */
export interface Label extends Along {
  text: string;
  size: number;
  pieces: Piece[];
  /** The number that it shows. */
  value?: number;
}

const FIGURE = /^([-−–(]?)[^\s\d]{0,3} ?(\d[\d,. ]*)[^\d]{0,4}$/u;
/** In type sizes: how far from its bar's end a value may start. */
const MAX_OFFSET = 1.8;
/** As a share of the range of lengths: how far a length may be from its value, which is rounded. */
const MAX_ERROR = 0.05;
const MIN_TICKS = 3;

/** The number that a label shows, as far as is needed to compare it with others in the same style. */
export function valueIn(text: string): number | undefined {
  const [, sign, digits] = FIGURE.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const groups = digits.replaceAll(" ", "").replaceAll(",", ".").split(".");
  const isWhole = groups.length === 1 || (groups.at(-1)?.length === 3 && groups[0] !== "0");
  const value = Number(isWhole ? groups.join("") : `${groups.slice(0, -1).join("")}.${groups.at(-1)}`);
  return sign ? -value : value;
}

const levelOf = ({ foot, head }: Along) => (foot + head) / 2;
const signedLength = (bar: Bar) => (bar.isNegative ? -lengthOf(bar) : lengthOf(bar));

interface Point {
  value: number;
  length: number;
}

function isLinear(points: Point[]): boolean {
  const [low, high] = [least(points, ({ value }) => value), least(points, ({ value }) => -value)];
  if (!low || !high || high.value === low.value || high.length <= low.length) return false;
  const slope = (high.length - low.length) / (high.value - low.value);
  const allowed = (high.length - low.length) * MAX_ERROR;
  return points.every(({ value, length }) => Math.abs(low.length + (value - low.value) * slope - length) < allowed);
}

/** Whether numbers rise in equal steps. A step may be left out, as a category with no bar is. */
export function areEven(numbers: number[]): boolean {
  const steps = numbers.slice(1).map((number, at) => number - (numbers[at] ?? 0));
  const unit = Math.min(...steps);
  return steps.every((step) => Math.abs(step / unit - Math.round(step / unit)) < MAX_ERROR * 2);
}

/** Whether lengths show values. The axis may start above zero, but two lengths would then fit any values. */
const areToScale = (points: Point[]) =>
  isLinear([...points, { value: 0, length: 0 }]) ||
  (new Set(points.map(({ length }) => Math.round(length))).size > 2 && isLinear(points));

/** The figure printed on or at the end of each bar, if the figures agree with the bars' lengths. */
export function printedValues({ stacks }: Bars, labels: Label[]): Map<Bar, Label> | undefined {
  const found = new Map<Bar, Label>();
  for (const stack of stacks) {
    const own = labels.filter((label) => {
      const { from = 0, to = 0 } = stack[0] ?? {};
      return label.value !== undefined && centreOf(label) > from && centreOf(label) < to;
    });
    for (const bar of stack) {
      const offset = (label: Label) => (bar.isNegative ? bar.foot - label.head : label.foot - bar.head);
      const isOn = (label: Label) => levelOf(label) > bar.foot && levelOf(label) < bar.head;
      const isAtEnd = (label: Label) => stack.length === 1 && Math.abs(offset(label)) < label.size * MAX_OFFSET;
      const label = least(
        own.filter((one) => isOn(one) || (isAtEnd(one) && (bar.isNegative || levelOf(one) > bar.foot))),
        (one) => Math.abs(offset(one)),
      );
      if (label) found.set(bar, label);
    }
  }
  const points = [...found].map(([bar, { value = 0 }]) => ({ value, length: signedLength(bar) }));
  return found.size >= stacks.length && areToScale(points) ? found : undefined;
}

/** The figures along a chart's value axis, which rise in equal steps from about its base. */
export function axisOf({ base, stacks }: Bars, labels: Label[]): Label[] {
  const [first, last] = [stacks[0]?.[0]?.from ?? 0, stacks.at(-1)?.[0]?.to ?? 0];
  const distance = (label: Label) => Math.max(first - centreOf(label), centreOf(label) - last);
  const outside = labels.filter((label) => label.value !== undefined && distance(label) > 0);
  const lines = cutWhere(
    outside.sort((a, b) => a.to - b.to),
    (a, b) => a.to - b.to > a.size / 2 && Math.abs(a.from - b.from) > a.size / 2,
  );
  const axes = lines.flatMap((line) => {
    line.sort((a, b) => levelOf(a) - levelOf(b));
    const rises = cutWhere(line, (a, b) => (a.value ?? 0) <= (b.value ?? 0));
    return rises.filter(
      (ticks) =>
        ticks.length >= MIN_TICKS &&
        areEven(ticks.map(({ value = 0 }) => value)) &&
        ticks.some((tick) => Math.abs(levelOf(tick) - base) < tick.size) &&
        isLinear(ticks.map((tick) => ({ value: tick.value ?? 0, length: levelOf(tick) - base }))),
    );
  });
  return least(axes, ([tick]) => (tick ? distance(tick) : Infinity)) ?? [];
}

/** What a bar with no figure comes to on the axis, to a tenth of the axis's step, and in the style of its figures. */
export function estimateOf(bar: Bar, base: number, axis: Label[]): string {
  const [low, high] = [axis[0] as Label, axis.at(-1) as Label];
  const range = (high.value ?? 0) - (low.value ?? 0);
  const start = Math.abs(bar.foot - base) < 1 ? (least(axis, (tick) => Math.abs(levelOf(tick) - base))?.value ?? 0) : 0;
  const value = start + (signedLength(bar) * range) / (levelOf(high) - levelOf(low));
  const unit = 10 ** Math.floor(Math.log10(range / (axis.length - 1) / 5));
  const digits = FIGURE.exec(high.text)?.[2]?.trim() ?? "";
  return `about ${high.text.replace(digits, String(Number((Math.round(value / unit) * unit).toPrecision(12))))}`;
}
