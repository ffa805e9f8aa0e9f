import type { WrittenFigure } from "./figures.js";
import { isSame, roundsTo } from "./match-facts.js";

/** Among more figures than this, some pair gives almost any result by chance. */
const MAX_OPERANDS = 8;

interface Operation {
  /** Words by which a sentence says that it does this. Without one, a match is taken for chance. */
  cue: RegExp;
  apply(a: number, b: number): number;
  show(a: string, b: string): string;
  /** What the result's unit must be: that of both operands, a percentage, or anything. */
  unit: "same" | "%" | "any";
}

const TOTAL = /\+|\b(total\w*|together|altogether|combined|sum|plus|in all|overall|adds? up|both)\b/;
const CHANGE =
  /[−-] ?\W?\d|\b(more|less|fewer|higher|lower|difference|minus|cheaper|dearer|extra|longer|shorter|sav\w+|remain\w*|leaves|leaving|left|up(?! to)|down|rose|fell|grew|growth|increase\w*|decrease\w*|declin\w+|drop\w*|change\w*)\b/;
const PRODUCT = /[×*]|\d ?x ?\W?\d|\b(total\w*|times|each|per|comes? to|costs?|in all)\b/;
const SHARE = /[÷/]|\b(of|share|ratio|margin|rate|per|each|divided|times)\b/;

const OPERATIONS: Operation[] = [
  { cue: TOTAL, unit: "same", apply: (a, b) => a + b, show: (a, b) => `${a} + ${b}` },
  { cue: CHANGE, unit: "same", apply: (a, b) => a - b, show: (a, b) => `${a} − ${b}` },
  { cue: /\b(average|mean)\b/, unit: "same", apply: (a, b) => (a + b) / 2, show: (a, b) => `(${a} + ${b}) ÷ 2` },
  { cue: CHANGE, unit: "%", apply: (a, b) => (100 * (a - b)) / b, show: (a, b) => `(${a} − ${b}) ÷ ${b}` },
  { cue: CHANGE, unit: "%", apply: (a, b) => (100 * (b - a)) / b, show: (a, b) => `(${b} − ${a}) ÷ ${b}` },
  { cue: SHARE, unit: "%", apply: (a, b) => (100 * a) / b, show: (a, b) => `${a} ÷ ${b}` },
  { cue: PRODUCT, unit: "any", apply: (a, b) => a * b, show: (a, b) => `${a} × ${b}` },
  { cue: SHARE, unit: "any", apply: (a, b) => a / b, show: (a, b) => `${a} ÷ ${b}` },
];

const valueOf = (figure: WrittenFigure) => figure.values[0] ?? NaN;
const shown = (figure: WrittenFigure) =>
  (/\d/.test(figure.text) ? figure.text : String(valueOf(figure))) + (figure.unit === "%" ? "%" : "");

/**
 * How a figure follows from others, such as "25 − 20 = 5", or nothing if it does not.
 * `stated` are cited figures that the answer itself gives; `cited` are all that its sources give.
 */
export function workingOf(
  result: WrittenFigure,
  sentence: string,
  operands: { stated: WrittenFigure[]; cited: WrittenFigure[] },
): string | undefined {
  const fits = (exact: number) =>
    isSame(exact, valueOf(result)) || (!Number.isInteger(exact / result.step) && isFair(exact, result));
  const sameUnit = (...figures: WrittenFigure[]) =>
    new Set([result, ...figures].flatMap(({ unit }) => unit ?? [])).size <= 1;

  for (const pool of [operands.stated, operands.cited]) {
    const figures = pool.filter(({ idle }) => !idle);
    if (figures.length > MAX_OPERANDS) continue;
    const alike = figures.filter((figure) => figure.unit === result.unit);
    if (TOTAL.test(sentence) && alike.length > 2 && fits(alike.reduce((sum, figure) => sum + valueOf(figure), 0))) {
      return `${alike.map(shown).join(" + ")} = ${shown(result)}`;
    }
    for (const [a, b] of figures.flatMap((first) =>
      figures.filter((second) => second !== first).map((second) => [first, second] as const),
    )) {
      if (
        b.unit === "%" &&
        a.unit !== "%" &&
        sameUnit(a) &&
        pool === operands.stated &&
        fits((valueOf(a) * valueOf(b)) / 100)
      ) {
        return `${shown(a)} × ${shown(b)} = ${shown(result)}`;
      }
      const operation = OPERATIONS.find(
        (each) =>
          each.cue.test(sentence) &&
          // A product or ratio of figures that the answer does not even name is too easily a coincidence.
          (each.unit === "same"
            ? sameUnit(a, b)
            : each.unit === "%"
              ? result.unit === "%" && a.unit === b.unit
              : pool === operands.stated) &&
          fits(each.apply(valueOf(a), valueOf(b))),
      );
      if (operation)
        return `${operation.show(shown(a), shown(b))} ${isSame(operation.apply(valueOf(a), valueOf(b)), valueOf(result)) ? "=" : "≈"} ${shown(result)}`;
    }
  }
  return undefined;
}

/** Rounding may move a result by a twentieth at most: 1.4 is not "1". */
const isFair = (exact: number, result: WrittenFigure) =>
  roundsTo(exact, valueOf(result), Math.min(result.step, Math.abs(exact) / 10));
