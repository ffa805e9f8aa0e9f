import { currencyOf, currencyNamed } from "../../../core/values/currency.js";
import { plainDigits } from "../../../core/values/decimals.js";
import { CARDINALS, SCALES, SHORT_SCALES, valueOfWords } from "../../../core/values/number-words.js";

const FACTORS: Record<string, number> = { ...SCALES, ...SHORT_SCALES, hundred: 100 };
const NUMBER = new RegExp(
  String.raw`^(\d{1,3}(?:\.\d{3})+,\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:[.,]\d+)?|${[...CARDINALS, "hundred"].join("|")})` +
    String.raw`(?: ?(${Object.keys(FACTORS).join("|")}))?(?![\p{L}\p{N}]|[-/]\d)`,
  "iu",
);

/** The number at a place in a question, with the sign before it and the unit around it. */
export function numberAt(text: string, start: number): { value: number; unit?: string; end: number } | undefined {
  const [written, digits = "", scale = ""] = NUMBER.exec(text.slice(start)) ?? [];
  if (!written) return undefined;
  const plain = /^\d/.test(digits) ? plainDigits(digits)[0] : String(valueOfWords(digits));
  if (plain === undefined) return undefined;
  const [, minus, sign, point] =
    /(?:(?<!\S)([-−]))?(\p{Sc})? ?((?<!\S)\.)?$/u.exec(text.slice(Math.max(0, start - 4), start)) ?? [];
  const value = Number(point && /^\d/.test(digits) ? `.${plain}` : plain);
  const [after = "", named = ""] = /^ ?(%|\p{Sc}|\p{L}+)/u.exec(text.slice(start + written.length)) ?? [];
  const unit = /^(%|percent)$/.test(named) ? "%" : currencyNamed(named);
  return {
    value: (minus ? -value : value) * (FACTORS[scale.toLowerCase()] ?? 1),
    unit: unit ?? (sign && currencyOf(sign)),
    end: start + written.length + (unit ? after.length : 0),
  };
}
