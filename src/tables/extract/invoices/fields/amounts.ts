import {
  compactDigits,
  plainDigits,
  digitsPattern,
  signed,
  type DecimalMark,
} from "../../../../core/values/decimals.js";
import { layoutCellsOf, type LayoutLine } from "../page/layout.js";
import { CURRENCY } from "./currency.js";

export interface Amount {
  value: number;
  /** It has decimals or a currency, as a count or a code would not. */
  isMoney: boolean;
  isPercent: boolean;
  from: number;
  to: number;
}

const AMOUNT = new RegExp(
  String.raw`(?<open>\()?(?<minus>(?<![\p{L}\d])[-−–] ?)?(?:(?<before>${CURRENCY}) ?(?<inner>[-−–] ?)?|(?<![\p{L}\d.,/#]|[\p{L}\d]-))` +
    String.raw`(?<digits>${digitsPattern("{1,4}")})(?<whole>[.,][-–—]{1,2})?(?![.,/:-]?\d)` +
    String.raw`(?:(?<percent> ?%)|(?<after> ?${CURRENCY}(?! ?\d))|(?!\p{L}))(?<close>\))?(?<credit>-(?!\S)| ?CR\b)?`,
  "gu",
);
const FILLER = new RegExp(String.raw`${CURRENCY}|[\s:*=|_.()]`, "g");

/** Which mark most of a document's sums of money have before their cents. */
export function invoiceDecimalMark(lines: LayoutLine[]): DecimalMark {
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
  const compact = compactDigits(digits);
  // A scan confuses points and commas, so of several marks only the last can be the decimal one, whichever it is.
  const [, groups, before, last, tail = ""] = /^(.*([.,])\d+)([.,])(\d+)$/.exec(compact) ?? [];
  const mended = groups && `${groups.replaceAll(".", ",")}${tail.length === 3 && before === last ? "," : "."}${tail}`;
  const [plain] = plainDigits(mended ?? compact, mark);
  return plain && !/^\d{13}/.test(plain) ? { value: Number(plain), hasDecimals: plain.includes(".") } : undefined;
}

export function amountsIn(text: string, mark: DecimalMark): Amount[] {
  return [...text.matchAll(AMOUNT)].flatMap(({ 0: found, index, groups = {} }) => {
    const { open, minus, before, inner, digits = "", whole, percent, after, close, credit } = groups;
    const read = valueOf(digits, mark);
    if (!read) return [];
    const isNegative = (minus ?? inner ?? credit ?? (percent ? undefined : open && close)) !== undefined;
    return {
      value: signed(read.value, isNegative),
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
