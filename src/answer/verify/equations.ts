import { DocentError } from "../../core/errors.js";
import { hasDigit } from "../../search/characters.js";
import { evaluate } from "./arithmetic.js";
import { factsOf, trailingZerosOf, type WrittenFigure } from "./figures.js";
import { isSame, roundsTo } from "./match-facts.js";

/** A piece of arithmetic as a reply writes it, such as "($282 million + $253 million) / 2". */
export interface Expression {
  operands: Operand[];
  /** One for each way to read it: with and without its scale words, its percent signs, or a decimal comma. */
  values: number[];
  /** By what share its value may be off, if its operands were rounded. */
  slack: number;
}

export interface Operand extends WrittenFigure {
  /** It multiplies, divides or is a power, so it may be a constant such as 12 or 100. */
  isFactor: boolean;
}

export interface Arithmetic {
  expressions: Expression[];
  /** The two sides of an equation differ. */
  isWrong: boolean;
  /** The sentence without its expressions. Their results stay. */
  prose: string;
}

interface Token {
  kind: "number" | "operator" | "open" | "close" | "equals" | "other";
  text: string;
  start: number;
  end: number;
  figure?: WrittenFigure;
}

const SCALE = String.raw`(?: ?(?:thousand|million|billion|trillion|bn|mn|[km])\b)?`;
const NUMBER = String.raw`(?<![\p{sc=Latin}\d]|\d:)(?:(?:US\$|[$£€¥]|USD|EUR|GBP) ?)?\d+(?:(?:[.,]|[\u00A0\u202F](?=\d{3}))\d+)*(?![:\d]\d|\d)${SCALE}(?: ?[%€£$](?!\d))?`;
/** Words such as "days" or "per night" after a number, where the arithmetic goes on behind them. */
const LABEL = String.raw`(?:(?: ?(?!x )\p{L}+|/\p{L}+){1,3}?(?= ?[+×*÷=≈)]| [-−–/x] ))?`;
const TOKEN = new RegExp(
  [
    `(?<number>${NUMBER})(?! x )${LABEL}|(?<bare>${NUMBER})`,
    String.raw`(?<operator>[-−–+×*·/÷^]|(?<= )x(?= )|(?<=% )of(?= \W?\d))`,
    String.raw`(?<open>[(\[])|(?<close>[)\]])|(?<equals>[=≈](?: ?(?:about|approximately|roughly|~))?)|\p{L}+|\S`,
  ].join("|"),
  "giu",
);
const SIGNS = ["-", "−", "–", "+"];
/** What prose writes otherwise than the calculator reads it. */
const SPELLINGS: Record<string, string> = { "[": "(", "]": ")", x: "*", of: "*" };
/** Rounding may move a result by this share at most: 1.4 is not "1". */
const MOST_ROUNDING = 0.05;
/** From this many digits on, a result that is cut off instead of rounded misleads nobody. */
const DIGITS_TO_TRUNCATE = 4;

/** Finds the arithmetic that is written out in a sentence, and recomputes it. */
export function arithmeticOf(sentence: string): Arithmetic {
  const found: Arithmetic = { expressions: [], isWrong: false, prose: sentence };
  if (!hasDigit(sentence)) return found;
  for (const run of splitAt(tokensOf(sentence), "other")) {
    const sides = splitAt(run, "equals").map(balanced);
    const expressions = sides.map(expressionOf);
    sides.forEach((side, index) => {
      const expression = expressions[index];
      if (!expression) return;
      const agrees = agreesWith(expression, sides[index + 1] ?? [], expressions[index + 1]);
      if (agrees !== true && mayBeRange(side)) return;
      found.isWrong ||= agrees === false;
      found.expressions.push(expression);
      const [start, end] = [side[0]?.start ?? 0, side.at(-1)?.end ?? 0];
      found.prose = found.prose.slice(0, start) + " ".repeat(end - start) + found.prose.slice(end);
    });
  }
  return found;
}

/** Whether a figure is this result, rounded fairly. Signs are not compared, since prose says "a fall of 5". */
export function statesResult(figure: WrittenFigure, result: number): boolean {
  const scales = [1, ...(figure.unit === "%" ? [100] : []), ...(/[a-z]$/.test(figure.text) ? [1e3, 1e6, 1e9] : [])];
  return scales.some((scale) => figure.values.some((stated) => isRounded(Math.abs(result) * scale, stated, figure)));
}

/** Whether an expression is a later step towards this result. It may round what it carries on, or be a percentage. */
export const restates = ({ values, slack }: Expression, result: number): boolean =>
  values.some((value) => [result, result * 100].some((other) => Math.abs(value - other) <= slack * Math.abs(value)));

function isRounded(exact: number, stated: number, { step }: WrittenFigure): boolean {
  if (isSame(exact, stated)) return true;
  const isCutOff = step < 1 && digitsOf(stated, step) >= DIGITS_TO_TRUNCATE && exact > stated && exact - stated < step;
  return isCutOff || (roundsTo(exact, stated, step) && (step < 1 || Math.abs(exact - stated) <= MOST_ROUNDING * exact));
}

/** The significant digits of a value that is given to `step`. */
export function digitsOf(value: number, step: number): number {
  const digits = String(Math.round(value / step));
  return digits.length - trailingZerosOf(digits);
}

function tokensOf(sentence: string): Token[] {
  return Array.from(sentence.matchAll(TOKEN), ({ 0: text, index: start, groups = {} }): Token => {
    const place = { text, start, end: start + text.length };
    const isNumber = (groups.number ?? groups.bare) !== undefined;
    const [figure] = isNumber ? factsOf(text).figures : [];
    if (figure) return { ...place, kind: "number", figure };
    const kind = (["operator", "open", "close", "equals"] as const).find((each) => groups[each] !== undefined);
    return { ...place, kind: kind ?? "other" };
  }).flatMap((token, index, tokens) => {
    // In "0.68 (5,121 / 7,491)" and "= 24.26 (rounded)" the bracket starts something new.
    const before = tokens[index - 1]?.kind;
    const startsAnew =
      (token.kind === "open" || token.kind === "number") && (before === "number" || before === "close");
    return startsAnew ? [{ ...token, kind: "other" as const }, token] : token;
  });
}

function splitAt(tokens: readonly Token[], kind: Token["kind"]): Token[][] {
  const pieces: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === kind) pieces.push([]);
    else pieces.at(-1)?.push(token);
  }
  return pieces;
}

/** Without the brackets at its ends that belong to the sentence around it. */
function balanced(side: Token[]): Token[] {
  const countOf = (kind: Token["kind"]) => side.filter((token) => token.kind === kind).length;
  const excess = countOf("open") - countOf("close");
  if (excess > 0 && side[0]?.kind === "open") return balanced(side.slice(1));
  return excess < 0 && side.at(-1)?.kind === "close" ? balanced(side.slice(0, -1)) : side;
}

function expressionOf(side: readonly Token[]): Expression | undefined {
  const scales = (token?: Token) => token?.kind === "operator" && !SIGNS.includes(token.text);
  const operands = side.flatMap(({ figure }, at) =>
    figure ? { ...figure, isFactor: scales(side[at - 1]) || scales(side[at + 1]) } : [],
  );
  if (operands.length < 2) return undefined;
  const values = READINGS.flatMap((read) => valueOf(side, read) ?? []);
  const [value] = values;
  if (value === undefined) return undefined;
  const mayBeRounded = side.flatMap(({ figure }) =>
    figure && (figure.step !== 1 || likeliest(figure) >= 1000) ? figure : [],
  );
  const slack = mayBeRounded.reduce((sum, moved) => {
    const other = valueOf(side, (figure) => likeliest(figure) + (figure === moved ? figure.step / 2 : 0));
    return sum + (Math.abs((other ?? value) / value - 1) || 0);
  }, 0);
  return { operands, values: [...new Set(values)], slack: Math.min(slack, MOST_ROUNDING) + 1e-9 };
}

const likeliest = ({ values }: WrittenFigure) => values[0] ?? NaN;
const READINGS: ((figure: WrittenFigure) => number)[] = [
  likeliest,
  (figure) => likeliest(figure) / (figure.unit === "%" ? 100 : 1),
  (figure) => factsOf(figure.text.replace(/ \D+$/, "")).figures.map(likeliest)[0] ?? NaN,
  (figure) => (/^\d+\.\d{3}\b/.test(figure.text) ? (figure.values.at(-1) ?? NaN) : likeliest(figure)),
];

function valueOf(side: readonly Token[], read: (figure: WrittenFigure) => number): number | undefined {
  const plain = side.map(({ text, figure }) => (figure ? read(figure) : (SPELLINGS[text.toLowerCase()] ?? text)));
  try {
    return evaluate(plain.join(" "));
  } catch (error) {
    if (error instanceof DocentError) return undefined;
    throw error;
  }
}

/** Whether the next side has this one's value. Gives nothing where there is none, or the two cannot be compared. */
function agreesWith({ operands, values }: Expression, side: readonly Token[], next?: Expression): boolean | undefined {
  if (next) return values.some((value) => restates(next, value));
  const [result, ...more] = side.filter(({ text }, at) => at > 0 || !SIGNS.includes(text));
  const figure = more.length === 0 ? result?.figure : undefined;
  if (!figure) return undefined;
  const zeros = trailingZerosOf(String(likeliest(figure)));
  const rounded = { ...figure, step: figure.step === 1 && zeros > 1 ? 10 ** zeros : figure.step };
  if (values.some((value) => statesResult(figure, value) || (!Number.isInteger(value) && statesResult(rounded, value))))
    return true;
  // "2 × 4 hours = 1 day" converts a unit.
  const units = operands.flatMap(({ unit }) => unit ?? []);
  return figure.unit && figure.unit !== "%" && units.length > 0 && !units.includes(figure.unit) ? undefined : false;
}

/** "1-5", "2018 – 2019", "24/7" and "+1-555-0100" are no arithmetic, unless a result shows that they are. */
function mayBeRange(side: readonly Token[]): boolean {
  const operators = side.filter(({ kind }, at) => kind === "operator" && at > 0);
  const [first = 0, second = 0] = side.flatMap(({ figure }) => (figure ? likeliest(figure) : []));
  const isUnspaced = (token: Token) => side.some(({ end }) => end === token.start);
  const isDashed = operators.every(({ text }) => text === "-" || text === "–");
  const isSlashed = operators.every((token) => token.text === "/" && isUnspaced(token));
  return (isDashed && (first < second || operators.every(isUnspaced))) || (isSlashed && !side.some(hasPoint));
}

const hasPoint = ({ text }: Token) => /\d[.,]\d/.test(text);
