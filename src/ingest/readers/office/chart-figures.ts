import { SSF } from "@e965/xlsx";
import { tidy } from "../clean.js";

const formats = SSF as {
  format(code: string, value: number, options: { date1904: boolean }): string;
  is_date(code: string): boolean;
};

export const ISO_DATE = "yyyy-mm-dd";
/** Office shows this format in the order of each user's locale. The ISO order cannot be misread. */
const SHORT_DATES = new Set(["m/d/yyyy", "m/d/yy", "mm-dd-yy"]);
/** The longest format that Excel accepts. */
const MAX_CODE_CHARS = 255;
/** A float's digits past these are noise, as in 4.4000000000000004. */
const TRUE_DIGITS = 15;
/** The last digit of a format that has no decimals. */
const UNITS_PLACE = /0(?=[^\d#.[\]]*(;|$))/g;

/** Excel shows a sign such as "£" or "年" as it stands, but the library wants it quoted. The rest is passed over. */
const BARE_SIGN = /"[^"]*"|\[[^\]]*\]|[\\_*].|(\P{ASCII})/gu;

const withQuotedSigns = (code: string) =>
  code.replace(BARE_SIGN, (whole, sign?: string) => (sign ? `"${sign}"` : whole));

/** A number format, unless it leaves the number as it is. */
export const realFormat = (code: string | undefined): string | undefined =>
  code && code.length <= MAX_CODE_CHARS && !["general", "@"].includes(code.toLowerCase()) ? code : undefined;

/** A chart's saved value as a number format shows it. Text stays as it is. */
export function figureOf(saved: string, code: string | undefined, date1904: boolean): string {
  const value = Number(saved);
  if (saved.trim() === "" || !Number.isFinite(value)) return saved;
  const plain = String(Number(value.toPrecision(TRUE_DIGITS - 1)));
  if (!code) return plain;
  try {
    return tidy(formats.format(SHORT_DATES.has(code) ? ISO_DATE : withQuotedSigns(code), value, { date1904 })) || plain;
  } catch {
    return plain;
  }
}

/** An axis has round numbers, so its format may have no decimals. A value between them keeps its own. */
export function withDecimals(code: string, saved: string): string {
  // Each comma after the digits divides by a thousand.
  const commas = code.slice(code.lastIndexOf("0")).split(",").length - 1;
  const scale = code.includes("%") ? 100 : 1000 ** -commas;
  const isWhole = Number.isInteger(Number((Number(saved) * scale).toPrecision(TRUE_DIGITS - 3)));
  return isWhole || code.includes("0.0") || formats.is_date(code) ? code : code.replace(UNITS_PLACE, "0.0#");
}
