import type { DateOrder } from "../../../../core/values/calendar.js";
import { printedDatesIn, type PrintedDate } from "../../../../core/values/printed-dates.js";
import { layoutCellsOf, labelKeyOf, type LayoutLine } from "../page/layout.js";

const US_ADDRESS =
  /\b(A[KLRZ]|C[AOT]|D[CE]|FL|GA|HI|I[ADLN]|K[SY]|LA|M[ADEINOST]|N[CDEHJMVY]|O[HKR]|PA|RI|S[CD]|T[NX]|UT|V[AT]|W[AIVY]),? \d{5}\b|\bUSA\b|United States/;
const DAY_FIRST =
  /[€£₹]|\b(EUR|GBP|CHF|INR|AUD|NZD|SGD|ZAR|VAT|GSTIN|ABN|IBAN|Pty)\b|\b[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}\b|Australia|New Zealand|Singapore|India\b|Ireland|United Kingdom/;
const NOT_ENGLISH = /\b(rechnung|factuur|facture|datum|gutschrift|avoir)/i;

export const datesIn = (text: string): PrintedDate[] => printedDatesIn(labelKeyOf(text));

/** By the document's own dates, or else by its language, its vendor's country and its currency. */
export function invoiceDateOrder(lines: LayoutLine[], vendorAddress = ""): DateOrder | undefined {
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
