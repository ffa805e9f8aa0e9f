import { digitsOf, statesResult } from "./equations.js";
import type { WrittenFigure } from "./figures.js";

/** Among more figures than this, some pair gives almost any result by chance. */
const MAX_OPERANDS = 10;
const MAX_OPERANDS_OF_RATIO = 4;

const valueOf = ({ values }: WrittenFigure) => values[0] ?? NaN;

export const isBareYear = ({ text, unit }: Pick<WrittenFigure, "text" | "unit">) => !unit && /^(19|20)\d\d$/.test(text);

/** A figure of three digits or more seldom matches a calculation by chance. */
export const isPrecise = (figure: WrittenFigure) => digitsOf(valueOf(figure), figure.step) >= 3;

/**
 * Whether simple arithmetic that nobody wrote out leads from some of these figures to the result.
 * Which it was is a guess, so it is never shown.
 */
export function isDerivable(result: WrittenFigure, figures: readonly WrittenFigure[]): boolean {
  const usable = figures.filter((figure) => !figure.idle && isBareYear(figure) === isBareYear(result));
  const operands = [...new Map(usable.map((figure) => [valueOf(figure), figure])).values()];
  if (operands.length > MAX_OPERANDS) return false;
  const alike = operands.filter(({ unit }) => unit === result.unit).map(valueOf);
  const total = alike.reduce((sum, value) => sum + value, 0);
  const results = [
    ...(alike.length > 2 ? [total, total / alike.length] : []),
    ...operands.flatMap((a) => operands.flatMap((b) => (a === b ? [] : resultsOf(a, b, result.unit)))),
  ];
  const isFew = isPrecise(result) && operands.length <= MAX_OPERANDS_OF_RATIO;
  return [...results, ...(isFew ? ratiosOf(operands.map(valueOf)) : [])].some((value) => statesResult(result, value));
}

/** A sum or difference over a third figure, or a figure over the average of two. */
const ratiosOf = (values: readonly number[]): number[] =>
  values.flatMap((a) =>
    values.flatMap((b) =>
      values.flatMap((c) => (new Set([a, b, c]).size < 3 ? [] : [(a + b) / c, (a - b) / c, (2 * c) / (a + b)])),
    ),
  );

function resultsOf(first: WrittenFigure, second: WrittenFigure, unit: string | undefined): number[] {
  const [a, b] = [valueOf(first), valueOf(second)];
  const areAlike = new Set([first.unit, second.unit, unit].filter(Boolean)).size <= 1;
  const additive = areAlike ? [a + b, a - b, (a + b) / 2] : [];
  if (unit === "%") return [...additive, ...(first.unit === second.unit ? [a / b, (a - b) / b] : [])];
  if (second.unit === "%") return [(a * b) / 100, a * (1 + b / 100), a * (1 - b / 100)];
  // Days times days are no days, and pounds over pounds no pounds.
  return unit && first.unit === second.unit ? additive : [...additive, a * b, a / b];
}
