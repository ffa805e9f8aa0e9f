import { currencyOf } from "./currency.js";
import { fitsMark, plainDigits, signed, type DecimalMark } from "./decimals.js";

/** A number as it is written, before it is known which mark is the decimal one. */
export interface CellAmount {
  digits: string;
  negative: boolean;
  /** A currency, or "%". */
  unit?: string;
}

const UNIT = String.raw`[A-Z]{0,2}\p{Sc}|\p{L}{2,5}\.?`;
const AMOUNT = new RegExp(
  String.raw`^([-+(]?) ?(${UNIT})? ?([-(]?) ?([.,]?\d[\d.,' ]*?(?:[eE][-+]?\d{1,3})?)(?:[.,]--?)? ?(\)?) ?(%|${UNIT})? ?([-)]?)$`,
  "u",
);
const MAX_AMOUNT_CHARS = 40;

/** A Japanese keyboard types "１２００" for 1200. */
export const narrowed = (cell: string) =>
  cell.replace(/[\uFF01-\uFF5E\uFFE0-\uFFE6]/g, (wide) => wide.normalize("NFKC"));

export function amountOf(cell: string): CellAmount | undefined {
  if (cell.length > MAX_AMOUNT_CHARS) return undefined;
  const match = AMOUNT.exec(narrowed(cell).replace(/[−–]/g, "-").replace(/\s/g, " ").replaceAll("’", "'"));
  if (!match) return undefined;
  const [, lead = "", before, inner = "", digits = "", close = "", after, trail = ""] = match;
  const signs = lead + inner + close + trail;
  const written = before ?? after;
  const unit = written === "%" ? written : written && currencyOf(written);
  // "PEN-100" is a product, and "+44 123 456" a telephone.
  const isCode = /^\p{L}+[-\d]/u.test(cell) && !/[.,]/.test(digits);
  if ((written && !unit) || (before && after) || isCode || !/^([-+]|\(\))?$/.test(signs)) return undefined;
  if (signs === "+" && (digits.includes(" ") || /^\d{9,}$/.test(digits))) return undefined;
  return { digits, negative: /[-(]/.test(signs), ...(unit && { unit }) };
}

/** The mark that most amounts can only be read with. "1,234" can be read with both, and says nothing. */
export function decimalMarkOf(amounts: Iterable<CellAmount | undefined>): DecimalMark | undefined {
  let points = 0;
  for (const amount of amounts)
    if (amount) points += Number(fitsMark(amount.digits, ".")) - Number(fitsMark(amount.digits, ","));
  return points === 0 ? undefined : points > 0 ? "." : ",";
}

/** An amount that cannot be read with the column's mark is read with the other. */
export function valueOfAmount({ digits, negative }: CellAmount, usual: DecimalMark): number | undefined {
  const value = Number(plainDigits(digits, usual)[0]);
  return Number.isFinite(value) ? signed(value, negative) : undefined;
}
