import type { CalendarDate, WrittenDate } from "../../core/values/prose-dates.js";
import type { Facts, WrittenFigure } from "./figures.js";
import { SCALES } from "../../core/values/number-words.js";

/** A table prints its unit once, above its figures. "Thousands of members" is no such unit. */
const TABLE_SCALE =
  /\b(thousand|million|billion)s\b(?! of (?!u\.?s|dollars|euros|pounds|yen|eur|gbp|shares|units|\w+ dollars))/g;

export const isSame = (a: number, b: number) => Math.abs(a - b) <= 1e-9 * Math.min(Math.abs(a), Math.abs(b));

export const roundsTo = (exact: number, stated: number, step: number) => Math.abs(exact - stated) <= step * 0.5000001;

/** Spells out the scale of "$5B" and "$5MM". */
export const withScaleWords = (text: string) =>
  text.replace(
    /([$£€]\d[\d.,]*) ?(B|MM)\b/g,
    (_, amount: string, scale: string) => `${amount} ${scale === "B" ? "billion" : "million"}`,
  );

/** The words of a text that give the scale of its tables. */
export const scaleWordsOf = (text: string): string[] => text.toLowerCase().match(TABLE_SCALE) ?? [];

const knownScales = new WeakMap<Facts, number[]>();

function scalesOf(facts: Facts): number[] {
  const scales = knownScales.get(facts) ?? [
    1,
    ...new Set(scaleWordsOf(facts.rest).map((word) => SCALES[word.slice(0, -1)] ?? 1)),
  ];
  knownScales.set(facts, scales);
  return scales;
}

const isStatedBy = (figure: WrittenFigure, value: number) =>
  figure.values.some((stated) => isSame(value, stated) || (figure.rounded && roundsTo(value, stated, figure.step)));

/** The evidence's figures that this one repeats, in any scale or rounding. */
export function figuresMatching(evidence: Facts, figure: WrittenFigure): WrittenFigure[] {
  if (evidence.figures.length === 0) return [];
  const scales = scalesOf(evidence);
  return evidence.figures.filter(
    ({ values, unit }) =>
      (!unit || !figure.unit || unit === figure.unit) &&
      values.some((value) => scales.some((scale) => isStatedBy(figure, value * scale))),
  );
}

export function hasFigure(evidence: Facts, figure: WrittenFigure): boolean {
  const equals = (value: number) => isStatedBy(figure, value);
  return (
    figuresMatching(evidence, figure).length > 0 ||
    (!figure.unit &&
      evidence.dates.some(({ readings }) =>
        readings.some(({ year, day }) => equals(year ?? NaN) || equals(day ?? NaN)),
      )) ||
    (!figure.unit && evidence.identifiers.some((code) => code.match(/\d+/g)?.some((digits) => equals(Number(digits)))))
  );
}

/** "One guest" is a count after all where the text has "four guests", and "the first floor" where it has "the third". */
export function isOutnumbered(figure: WrittenFigure, nearby: readonly WrittenFigure[], evidence: Facts): boolean {
  const isRival = ({ counts }: WrittenFigure) => counts !== undefined && counts === figure.counts;
  return nearby.some(isRival) && !evidence.figures.some((each) => isRival(each) && each.values[0] === figure.values[0]);
}

export function hasDate(evidence: Facts, { readings }: WrittenDate): boolean {
  const given = evidence.dates.flatMap((date) => date.readings);
  // A text often gives the year once, and its dates without it.
  const hasYear = (year: number) =>
    given.some((date) => date.year === year) || evidence.figures.some(({ values }) => values.includes(year));
  const covers = (date: CalendarDate, { month, day, year }: CalendarDate) =>
    date.month === month &&
    (day === undefined || date.day === day) &&
    (year === undefined || (date.year === undefined ? hasYear(year) : date.year === year));
  return readings.some((reading) => given.some((date) => covers(date, reading)));
}

/** "ISO-9001" is in a text that says "ISO 9001", but "A-12" is not in one that says "A-123". */
export function hasIdentifier(evidence: Facts & { folded: string }, code: string): boolean {
  if (evidence.identifiers.includes(code)) return true;
  const spaced = code.match(/[a-z]+|\d+|@/g)?.join("[^a-z\\d]{0,2}") ?? "";
  return new RegExp(`(?<![a-z\\d])${spaced}(?![a-z\\d])`).test(evidence.folded);
}
