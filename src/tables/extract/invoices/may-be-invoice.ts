import type { Page } from "../../../core/page.js";

/** A covering letter or two may come before an invoice. */
export const MAX_PAGES_BEFORE = 2;

const NAMED =
  /invoice|rechnung|factu(ur|re)|gutschrift|credit ?(not|memo)|\bavoir\b|honora|fee note|bill of supply|i n v o i c e|r e c h n|f a c t u/i;
/** Other signs of an invoice, for when its title is a picture or was taken for a running header. */
const PARTS =
  /bill(ed)? to|(amount|balance|total) due|sub-?\s?tota+l|unit price|zwischensumme|einzelpreis|\b(mwst|btw|tva)\b/i;
const MONEY = /\d[.,](\d\d\b|-)|[$€£₹¥] ?\d|\d ?€|\b(EUR|USD|GBP|CHF|INR|Rs)\b/;

/** Whether text that has been read is worth a look at its layout. It lets many pass that are no invoices. */
export function mayBeInvoice(pages: readonly Page[]): boolean {
  const first = pages[0]?.number ?? 0;
  const text = pages
    .filter(({ number = 0 }) => number <= first + MAX_PAGES_BEFORE)
    .flatMap(({ blocks }) => blocks.map((block) => block.text))
    .join("\n");
  return (NAMED.test(text) || PARTS.test(text)) && MONEY.test(text);
}
