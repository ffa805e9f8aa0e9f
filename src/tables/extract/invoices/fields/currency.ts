import { currencyNamed } from "../../../../core/values/currency.js";
import type { OnPage, LayoutLine } from "../page/layout.js";

const CODES =
  "USD EUR GBP CHF CAD AUD NZD SGD HKD INR JPY CNY SEK NOK DKK PLN CZK HUF RON ZAR AED SAR MXN BRL ILS KRW MYR THB IDR KES NGN MAD XOF TWD RMB";
/** What an invoice means by these, where a cell would leave it open. */
const ON_INVOICES: Record<string, string> = { "¥": "JPY", rs: "INR", sfr: "CHF", rmb: "CNY" };
/** What shows whose dollar a bare "$" is, in a vendor's own details. */
const DOLLARS: [string, RegExp][] = [
  ["AUD", /\bABN\b|\bAustralia\b|\bPty\b/i],
  ["NZD", /\bNew Zealand\b/i],
  ["CAD", /\bCanada\b|\b[A-Z]\d[A-Z] \d[A-Z]\d\b/],
  ["SGD", /\bSingapore\b/i],
  ["HKD", /\bHong Kong\b/i],
];

/** The source of a pattern for any currency's code, sign or name. */
export const CURRENCY = `(?:(?<![A-Za-z])(?:${CODES.replaceAll(" ", "|")}|[Ee]uros?|EUROS?|Eur|Rs\\.?|[Rr]upees|SFr\\.?|zł)(?![A-Za-z])|(?:(?<![A-Za-z])(?:US|CA|AU|NZ|HK|SG|MX|NT|AR|COL|RD|[CASR]))?\\$|[€£₹¥])`;

/** The ISO codes of the currencies that a text names, with "$" for a dollar that could be anyone's. */
function currenciesIn(text: string): string[] {
  return [...text.matchAll(new RegExp(CURRENCY, "g"))].map(
    ([name]) => ON_INVOICES[name.toLowerCase().replace(".", "")] ?? currencyNamed(name) ?? name.toUpperCase(),
  );
}

/** The currency beside the total, or else the one that is named most. None is guessed from an address alone. */
export function invoiceCurrencyOf(
  lines: LayoutLine[],
  total?: OnPage<string>,
  vendor = "",
): OnPage<string> | undefined {
  const named = lines.flatMap(({ page, cells }) =>
    cells.flatMap(({ text }) => currenciesIn(text).map((value) => ({ value, page }))),
  );
  const countOf = (code: string) => named.filter(({ value }) => value === code).length;
  const common = named.toSorted((a, b) => countOf(b.value) - countOf(a.value));
  const [own] = currenciesIn(total?.value ?? "");
  const chosen = own && total ? { value: own, page: total.page } : common[0];
  // India's tax invoices are in rupees unless they say otherwise.
  const indian = lines.find(({ cells }) => cells.some(({ text }) => /\bGSTIN\b/.test(text)));
  if (!chosen) return indian && { value: "INR", page: indian.page };
  // The yuan has the yen's sign.
  if (chosen.value === "JPY" && !total?.value.includes("JPY"))
    return common.find(({ value }) => value === "CNY") ?? chosen;
  if (chosen.value !== "$") return chosen;
  const dollar = common.find(({ value }) => /^(US|CA|AU|NZ|SG|HK|TW)D|MXN/.test(value));
  return dollar ?? { ...chosen, value: DOLLARS.find(([, sign]) => sign.test(vendor))?.[0] ?? "USD" };
}
