import { isDerivable, isPrecise } from "./derivation.js";
import { digitsOf, restates, statesResult, type Expression, type Operand } from "./equations.js";
import type { Evidence } from "./evidence.js";
import { isCurrency, type WrittenFigure } from "./figures.js";
import { hasFigure, roundsTo } from "./match-facts.js";

/** Factors that need no source, beside the small counts: units of time, and powers of ten. */
const CONSTANTS = new Set([24, 26, 30, 52, 60, 100, 360, 365, 366, 1e3, 1e6, 1e9]);
const LARGEST_COUNT = 12;
const CALCULATED = / = -?(\d+(?:\.\d+)?(?:e[+-]?\d+)?)$/;

/** The result in a note of the `calculate` tool, without its sign. */
export const resultOfNote = (note: string): number | undefined => {
  const [, digits] = CALCULATED.exec(note) ?? [];
  return digits === undefined ? undefined : Number(digits);
};

/** The arithmetic of one reply. A result is a fact once all its operands are, in whatever order they were written. */
export class Calculations {
  private open: Expression[] = [];
  private readonly results: number[] = [];
  /** The figures of the reply's prose. */
  private readonly stated: { figure: WrittenFigure; isGiven: boolean }[] = [];

  constructor(private readonly evidence: Evidence) {}

  add(expressions: readonly Expression[], figures: readonly WrittenFigure[]): void {
    this.stated.push(...figures.map((figure) => ({ figure, isGiven: this.evidence.hasFigure(figure) })));
    this.open.push(...expressions);
    for (let before = Infinity; this.open.length < before;) {
      before = this.open.length;
      const steps = this.open.filter((expression) => this.results.some((result) => restates(expression, result)));
      const settled = this.open.filter(
        (each) => steps.includes(each) || each.operands.every((operand) => this.isKnown(operand)),
      );
      this.results.push(...settled.flatMap(({ values }) => values));
      // In "(3 + 5) / 2 = 8 / 2" the 8 is a result too.
      const carried = steps.flatMap(({ operands }) => operands.filter((operand) => !this.isKnown(operand)));
      this.results.push(...carried.flatMap(({ values }) => values.slice(0, 1)));
      this.open = this.open.filter((expression) => !settled.includes(expression));
    }
    // Later steps go on from a result as it was rounded.
    this.results.push(...figures.filter((figure) => this.gives(figure)).flatMap(({ values }) => values.slice(0, 1)));
  }

  /** Its operands that are no facts. */
  unknownIn(expression: Expression): Operand[] {
    return this.open.includes(expression) ? expression.operands.filter((operand) => !this.isKnown(operand)) : [];
  }

  /** Whether a figure is the result of written arithmetic, or of the `calculate` tool. */
  gives(figure: WrittenFigure): boolean {
    const calculated = this.evidence.notes.flatMap((note) => resultOfNote(note) ?? []);
    return [...this.results, ...calculated].some((result) => statesResult(figure, result));
  }

  /** Whether a figure follows in one unwritten step from facts that the reply states. */
  implies(figure: WrittenFigure): boolean {
    const facts = this.stated.flatMap((each) => (each.isGiven || this.gives(each.figure) ? each.figure : []));
    return isDerivable(figure, facts);
  }

  /** Working leaves out scale words: it has "8,412" for the source's 8,412,337, and "0.42" for 42 cents. */
  private isRescaled(operand: Operand): boolean {
    const [value = NaN] = operand.values;
    if (digitsOf(value, operand.step) < 2) return false;
    const step = isPrecise(operand) ? operand.step : operand.step / 1000;
    const given = this.evidence.everything.facts.figures.flatMap(({ values }) => values.slice(0, 1));
    return given.some((other) =>
      [1e-9, 1e-6, 1e-3, 1e-2, 1e3, 1e6].some((scale) => roundsTo(other * scale, value, step)),
    );
  }

  private isKnown(operand: Operand): boolean {
    return (
      isConstant(operand, operand.isFactor) ||
      this.evidence.hasFigure(operand) ||
      hasFigure(this.evidence.stated(this.evidence.asked).facts, operand) ||
      this.gives(operand) ||
      this.isRescaled(operand) ||
      (isPrecise(operand) && this.implies(operand))
    );
  }
}

/** A number that a formula may hold without any source, as in "(a + b) / 2 × 100" or "1 + rate". */
export function isConstant({ values: [value = NaN], unit }: WrittenFigure, isFactor: boolean): boolean {
  if (unit && unit !== "%" && !CONSTANTS.has(value) && value !== LARGEST_COUNT) return false;
  if (isCurrency(unit)) return false;
  return value === 1 || (isFactor && (CONSTANTS.has(value) || (Number.isInteger(value) && value <= LARGEST_COUNT)));
}
