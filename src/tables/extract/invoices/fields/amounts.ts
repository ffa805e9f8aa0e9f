import { layoutCellsOf, type LayoutLine } from "../page/layout.js";
import { CURRENCY } from "./currency.js";

export type DecimalMark = "." | ",";

export interface Amount {
  value: number;
  /** It has decimals or a currency, as a count or a code would not. */
  isMoney: boolean;
  isPercent: boolean;
  from: number;
  to: number;
}

const DIGITS = String.raw`\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d{1,4})?(?!\d)|\d+(?:[.,]\d+)*`;
const AMOUNT = new RegExp(
  String.raw`(?<open>\()?(?<minus>(?<![\p{L}\d])[-−–] ?)?(?:(?<before>${CURRENCY}) ?(?<inner>[-−–] ?)?|(?<![\p{L}\d.,/#]|[\p{L}\d]-))` +
    String.raw`(?<digits>${DIGITS})(?<whole>[.,][-–—]{1,2})?(?![.,/:-]?\d)` +
    String.raw`(?:(?<percent> ?%)|(?<after> ?${CURRENCY}(?! ?\d))|(?!\p{L}))(?<close>\))?(?<credit>-(?!\S)| ?CR\b)?`,
  "gu",
);
const FILLER = new RegExp(String.raw`${CURRENCY}|[\s:*=|_.()]`, "g");

/** Which mark most of a document's sums of money have before their cents. */
export function decimalMarkOf(lines: LayoutLine[]): DecimalMark {
  const text = layoutCellsOf(lines)
    .map((cell) => cell.text)
    .join("\n");
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const commas = count(/\d,(\d\d(?![.,]?\d)|-)/g) - count(/(?<![\d.])[\d,]+\.\d\d(?![.,]?\d)/g);
  // Where no sum has cents, "5.000 €" is five thousand.
  return (commas || count(/[1-9]\d*\.\d{3} ?(€|EUR)|(€|EUR) ?[1-9]\d*\.\d{3}(?!\d)/g)) > 0 ? "," : ".";
}

/** Only "1,234" and "1.234" need the document's decimal mark. Dates and codes such as "1.2.3" give nothing. */
function valueOf(digits: string, mark: DecimalMark): { value: number; hasDecimals: boolean } | undefined {
  const parts = digits.replace(/[ '’]/g, "").split(/[.,]/);
  const marks = digits.replace(/[^.,]/g, "");
  const last = marks.at(-1);
  const hasDecimals =
    last !== undefined &&
    (parts.at(-1)?.length !== 3 ||
      parts[0] === "0" ||
      (marks.length > 1 ? marks.at(-2) !== last : last === mark || (parts[0]?.length ?? 0) > 3));
  const whole = hasDecimals ? parts.slice(0, -1) : parts;
  // India groups by two above the thousands.
  if (whole.length > 1 && !/^\d{1,3}(,\d{2,3})*,\d{3}$/.test(whole.join())) return undefined;
  if (whole.join("").length > 12) return undefined;
  return { value: Number(`${whole.join("")}.${hasDecimals ? (parts.at(-1) ?? "") : "0"}`), hasDecimals };
}

export function amountsIn(text: string, mark: DecimalMark): Amount[] {
  return [...text.matchAll(AMOUNT)].flatMap(({ 0: found, index, groups = {} }) => {
    const { open, minus, before, inner, digits = "", whole, percent, after, close, credit } = groups;
    const read = valueOf(digits, mark);
    if (!read) return [];
    const isNegative = (minus ?? inner ?? credit ?? (percent ? undefined : open && close)) !== undefined;
    return {
      value: isNegative && read.value !== 0 ? -read.value : read.value,
      isMoney: !percent && (read.hasDecimals || (before ?? after ?? whole) !== undefined),
      isPercent: percent !== undefined,
      from: index,
      to: index + found.length,
    };
  });
}

/** The amounts of a text that holds nothing else but currencies and punctuation. Any other text gives `undefined`. */
export function onlyAmountsIn(text: string, mark: DecimalMark): Amount[] | undefined {
  const amounts = amountsIn(text, mark);
  const others = amounts.reduceRight((rest, { from, to }) => rest.slice(0, from) + rest.slice(to), text);
  return others.replace(FILLER, "") === "" ? amounts : undefined;
}

export const toCents = (value: number): number => Math.round(value * 100) / 100;
export const sumOf = (values: number[]): number => toCents(values.reduce((sum, value) => sum + value, 0));

/** Equal but for the cent or two that rounding each line may cost. */
export const agree = (a: number, b: number, slack = 0.021): boolean => Math.abs(a - b) <= slack;
