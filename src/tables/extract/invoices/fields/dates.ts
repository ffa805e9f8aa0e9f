import { isoDate, MONTH_NAMES, monthOf } from "../../../../core/table-values.js";
import { layoutCellsOf, labelKeyOf, type LayoutLine } from "../page/layout.js";

/** Whether 03/04/2024 has its day or its month first. */
export type DateOrder = "day" | "month";

export interface WrittenDate {
  /** ISO dates. They differ only where the text can be read both ways. */
  readings: Record<DateOrder, string>;
  /** The order that it proves, as 25/03/2024 does. */
  shows?: DateOrder;
  from: number;
  to: number;
}

const MONTH = `(?<![a-z])(?<name>${MONTH_NAMES.join("|")})(?![a-z])`;
const DAY = String.raw`(?<day>\d{1,2})(?:st|nd|rd|th|er)?`;
const FORMS = [
  String.raw`(?<year>(?:19|20)\d\d)(?<mark>[-/.])(?<month>\d{1,2})\k<mark>(?<day>\d{1,2})`,
  String.raw`(?<first>\d{1,2}) ?(?<mark>[-/.]) ?(?<second>\d{1,2}) ?\k<mark> ?(?<year>(?:19|20)\d\d|\d\d)`,
  String.raw`${DAY}[ .\-/]{0,2}(?:of )?${MONTH}[ .,\-/']{0,3}(?<year>(?:19|20)\d\d|\d\d(?![:,.]\d))`,
  String.raw`${MONTH}[ .\-/]{0,2}${DAY}[ ,.\-/]{1,3}(?<year>(?:19|20)\d\d)`,
].map((form) => new RegExp(String.raw`(?<!\d|\d[./]|[a-z][-/])${form}(?!\d|[./]\d)`, "g"));

const US_ADDRESS =
  /\b(A[KLRZ]|C[AOT]|D[CE]|FL|GA|HI|I[ADLN]|K[SY]|LA|M[ADEINOST]|N[CDEHJMVY]|O[HKR]|PA|RI|S[CD]|T[NX]|UT|V[AT]|W[AIVY]),? \d{5}\b|\bUSA\b|United States/;
const DAY_FIRST =
  /[€£₹]|\b(EUR|GBP|CHF|INR|AUD|NZD|SGD|ZAR|VAT|GSTIN|ABN|IBAN|Pty)\b|\b[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}\b|Australia|New Zealand|Singapore|India\b|Ireland|United Kingdom/;
const NOT_ENGLISH = /\b(rechnung|factuur|facture|datum|gutschrift|avoir)/i;

const iso = (year: number, month: number, day: number) =>
  isoDate(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month, day);

export function datesIn(text: string): WrittenDate[] {
  const key = labelKeyOf(text);
  const dates = FORMS.flatMap((form) =>
    [...key.matchAll(form)].flatMap(({ 0: found, index, groups = {} }): WrittenDate[] => {
      const { year, month, day, name, first, second, mark } = groups;
      const named = name && monthOf(name);
      const dayFirst = iso(Number(year), Number(named ?? month ?? second), Number(day ?? first));
      const monthFirst = first ? iso(Number(year), Number(first), Number(second)) : dayFirst;
      const either = dayFirst ?? monthFirst;
      if (!either) return [];
      // Where dates have points, the day comes first.
      const readings = { day: either, month: mark === "." ? either : (monthFirst ?? either) };
      const shows = dayFirst && monthFirst ? undefined : dayFirst ? "day" : "month";
      return [{ readings, shows, from: index, to: index + found.length }];
    }),
  );
  return dates.sort((a, b) => a.from - b.from);
}

/** By the document's own dates, or else by its language, its vendor's country and its currency. */
export function dateOrderOf(lines: LayoutLine[], vendorAddress = ""): DateOrder | undefined {
  const text = layoutCellsOf(lines)
    .map((cell) => cell.text)
    .join("\n");
  const shown = new Set(datesIn(text).flatMap(({ shows }) => shows ?? []));
  if (shown.size === 1) return [...shown][0];
  if (/\bdd.mm.yy/i.test(text) || NOT_ENGLISH.test(text)) return "day";
  if (/\bmm.dd.yy/i.test(text) || US_ADDRESS.test(vendorAddress)) return "month";
  if (DAY_FIRST.test(text)) return "day";
  return US_ADDRESS.test(text) || /\$|\bUSD\b/.test(text) ? "month" : undefined;
}
