import { splitClauses, isNegated } from "./clauses.js";
import { factsOf, type WrittenFigure } from "./figures.js";
import { isSame } from "./match-facts.js";

// The entailment model cannot compare numbers: it finds that "up to 5 days" entails "at least five days".
const AT_MOST = "up to|at most|under|below|less than|fewer than|within|maximum of";
const AT_LEAST =
  "at least|(?<!carry |carried |roll )over|above|more than|greater than|exceed(?:s|ing)?|in excess of|minimum of";
const BOUND = new RegExp(`\\b(?:(${AT_MOST})|${AT_LEAST}) (?:the )?(?=(\\S+ ?\\S* ?\\S*))`, "gi");

export interface Bound {
  figure: WrittenFigure;
  isUpper: boolean;
  /** The words of its clause before it. */
  subject: string;
}

const firstWordOf = (text: string) => text.split(" ")[0] ?? "";

/** A denial turns a bound round: "may not exceed 5" and "over 5 is not covered" both set a ceiling. */
export function boundsOf(sentence: string): Bound[] {
  return splitClauses(sentence).flatMap((clause) =>
    Array.from(clause.matchAll(BOUND)).flatMap(({ 1: upper, 2: next = "", index }) => {
      const [figure] = factsOf(next).figures;
      const isUpper = (upper !== undefined) !== isNegated(clause);
      const comesFirst = figure && firstWordOf(next).toLowerCase().includes(firstWordOf(figure.text));
      return comesFirst ? { figure, isUpper, subject: clause.slice(0, index) } : [];
    }),
  );
}

export const isSameFigure = (a: WrittenFigure, b: WrittenFigure) =>
  a.values.some((value) => b.values.some((other) => isSame(value, other)));

export function isWithin({ values: [value = NaN] }: WrittenFigure, { figure, isUpper }: Bound): boolean {
  const [limit = NaN] = figure.values;
  return isUpper ? value <= limit : value >= limit;
}

/** Whether a claim makes a floor of a figure that the evidence gives only as a ceiling, or the other way round. */
export function turnsBound(bounds: readonly Bound[], evidence: readonly string[]): boolean {
  const given = bounds.length > 0 ? evidence.flatMap(boundsOf) : [];
  return bounds.some(({ figure, isUpper }) => {
    const same = given.filter((bound) => isSameFigure(bound.figure, figure));
    return same.length > 0 && same.every((bound) => bound.isUpper !== isUpper);
  });
}
