import { DocentError } from "../../core/errors.js";
import { hasDigit } from "../../search/characters.js";

/** Bounds the parser's recursion too. */
const MAX_CHARS = 2000;
const TOKEN = /\d+(?:\.\d*)?(?:e[+-]?\d+)?|\.\d+|[a-z]+|\*\*|\S/g;
const SPELLINGS = new Map(Object.entries({ "×": "*", "·": "*", "÷": "/", "−": "-", "–": "-", "**": "^" }));

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Halves go away from zero. Cutting to 15 digits first makes 1.005 a half, which in binary it is not. */
const round = ([value = 0, places = 0]: number[]) =>
  (Math.sign(value) * Math.round(Number((Math.abs(value) * 10 ** places).toPrecision(15)))) / 10 ** places;

const FUNCTIONS = new Map<string, { mostArguments?: number; apply: (values: number[]) => number }>([
  ["sum", { apply: sum }],
  ["average", { apply: (values) => sum(values) / values.length }],
  ["min", { apply: (values) => Math.min(...values) }],
  ["max", { apply: (values) => Math.max(...values) }],
  ["round", { mostArguments: 2, apply: round }],
  ["abs", { mostArguments: 1, apply: ([value = 0]) => Math.abs(value) }],
  ["sqrt", { mostArguments: 1, apply: ([value = 0]) => Math.sqrt(value) }],
]);

const invalid = (reason: string) => new DocentError("input", `The expression cannot be calculated: ${reason}.`);

/**
 * The value of an expression with + - * / ^, parentheses, and sum, average, min, max, round, abs and sqrt.
 * "15%" is 0.15, and "7 % 2" is the remainder. Throws an `input` DocentError that says what is wrong.
 */
export function evaluate(expression: string): number {
  if (expression.length > MAX_CHARS) throw invalid(`it is longer than ${MAX_CHARS} characters`);
  // Read as two arguments, "sum(1,200, 300)" would give a wrong result in silence.
  const grouped = /(?<![\d.])\d{1,3},\d{3}(?!\d)/.exec(expression)?.[0];
  if (grouped)
    throw invalid(`"${grouped}" is ambiguous. Leave out thousands separators, and put a space after each comma`);
  const tokens = (expression.toLowerCase().match(TOKEN) ?? []).map((token) => SPELLINGS.get(token) ?? token);
  const value = new Parser(tokens).whole();
  if (!Number.isFinite(value)) throw invalid("its result is too large, or not a real number");
  // Removes the noise of binary fractions, as in 0.1 + 0.2.
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15));
}

/** Recursive descent, with one method for each level of precedence. */
class Parser {
  private position = 0;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): number {
    const value = this.sum();
    if (this.position < this.tokens.length) throw this.unexpected("an operator");
    return value;
  }

  private sum(): number {
    for (let value = this.product(); ;) {
      if (this.take("+")) value += this.product();
      else if (this.take("-")) value -= this.product();
      else return value;
    }
  }

  private product(): number {
    for (let value = this.signed(); ;) {
      if (this.take("*")) value *= this.signed();
      else if (this.take("/")) value /= this.divisor();
      else if (this.take("%")) value %= this.divisor();
      else return value;
    }
  }

  private divisor(): number {
    const value = this.signed();
    if (value === 0) throw invalid("it divides by zero");
    return value;
  }

  private signed(): number {
    if (this.take("-")) return -this.signed();
    if (this.take("+")) return this.signed();
    const base = this.percentage();
    return this.take("^") ? base ** this.signed() : base;
  }

  private percentage(): number {
    const value = this.operand();
    const isRemainder = /^[\w.(]/.test(this.tokens[this.position + 1] ?? "");
    return !isRemainder && this.take("%") ? value / 100 : value;
  }

  private operand(): number {
    const token = this.tokens[this.position] ?? "";
    if (this.take("(")) return this.closed(this.sum());
    if (/^[a-z]/.test(token)) return this.call(token);
    if (!hasDigit(token)) throw this.unexpected("a number");
    this.position++;
    return Number(token);
  }

  private call(name: string): number {
    const known = FUNCTIONS.get(name);
    if (!known) throw invalid(`"${name}" is unknown. Use plain numbers and ${[...FUNCTIONS.keys()].join(", ")}`);
    this.position++;
    if (!this.take("(")) throw this.unexpected('"("');
    const values = [this.sum()];
    while (this.take(",")) values.push(this.sum());
    if (values.length > (known.mostArguments ?? Infinity)) throw invalid(`${name} has too many arguments`);
    return this.closed(known.apply(values));
  }

  private closed(value: number): number {
    if (!this.take(")")) throw this.unexpected('")"');
    return value;
  }

  private take(token: string): boolean {
    const found = this.tokens[this.position] === token;
    if (found) this.position++;
    return found;
  }

  private unexpected(wanted: string): DocentError {
    const token = this.tokens[this.position];
    return invalid(`${wanted} is expected ${token === undefined ? "at its end" : `in place of "${token}"`}`);
  }
}
