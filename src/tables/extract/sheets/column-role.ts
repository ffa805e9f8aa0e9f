import { wordsOfColumn } from "../../../core/table-columns.js";
import type { Column } from "../../../core/table.js";
import { isYear, namesYears } from "../../../core/values/periods.js";

/** A column that bears the bare name of a thing holds that thing's number: "Order", but not "Orders". */
const THINGS = new Set(
  "order invoice po ticket case account customer client employee member vendor supplier product item part article job project contract policy claim receipt voucher booking batch serial barcode extension postal".split(
    " ",
  ),
);
/** A shorter number is written the same whatever it is. */
const MIN_DIGITS = 4;
/** Fewer different numbers than this show no pattern. */
const MIN_SERIES = 3;
/** An EAN has thirteen digits, and a UPC twelve. */
const BARCODE_DIGITS = 12;
const LAST_YEAR = 2200;

/**
 * Whether a column's numbers are years or identifiers. `cells` are as the file shows them, and `isFirst`
 * says that it leads its table, as a key does.
 */
export function roleOf(name: string, cells: readonly string[], isFirst: boolean): Column["role"] {
  // Python writes whole numbers as "10452.0" in a column that has a gap.
  const written = cells.map((text) => (text.endsWith(".0") ? text.slice(0, -2) : text));
  const digits = written[0]?.length ?? 0;
  const numbers = [...new Set(written)].map(Number);
  const isBare = (text: string) => text.length >= MIN_DIGITS && String(Math.abs(Number.parseInt(text, 10))) === text;
  if (digits === 0 || !written.every(isBare)) return undefined;
  const [least, most] = [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
  // Amounts are often round, and years and identifiers seldom.
  const isSeries =
    numbers.length >= MIN_SERIES && numbers.filter((each) => each % 10 === 0).length * 2 < numbers.length;
  if (namesYears(name) && most <= LAST_YEAR) return "year";
  if (isSeries && isYear(least) && most <= new Date().getFullYear() + 10) return "year";
  if (THINGS.has(wordsOfColumn(name))) return "identifier";
  if (!isSeries || written.some(({ length }) => length !== digits)) return undefined;
  const isUnique = numbers.length === written.length;
  // A measure scatters. Numbers that were handed out in turn leave few gaps.
  const isDense = most - least < numbers.length * 1.5 && (isUnique || isFirst);
  return isDense || (isUnique && (isFirst || digits >= BARCODE_DIGITS)) ? "identifier" : undefined;
}
