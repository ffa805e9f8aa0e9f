/** Signs that stand for one currency only. "$", "¥" and "kr" stay as they are written. */
const SIGNS: Record<string, string> = {
  ...{ "€": "EUR", "£": "GBP", "₹": "INR", "₩": "KRW", "₽": "RUB", "₺": "TRY", "₪": "ILS", ZŁ: "PLN", KČ: "CZK" },
  ...{ US$: "USD", C$: "CAD", CA$: "CAD", A$: "AUD", AU$: "AUD", NZ$: "NZD", HK$: "HKD", S$: "SGD", SG$: "SGD" },
  ...{ R$: "BRL", MX$: "MXN", NT$: "TWD", AR$: "ARS", COL$: "COP", RD$: "DOP", EURO: "EUR", EUROS: "EUR" },
};
const NAMES: Record<string, string> = { dollar: "$", pound: "GBP", yen: "JPY", franc: "CHF", rupee: "INR" };
const CODES = new Set(Intl.supportedValuesOf("currency"));

/** The currency that a sign or a code in capitals stands for. */
export function currencyOf(written: string): string | undefined {
  if (CODES.has(written)) return written;
  const sign = written.toUpperCase();
  return Object.hasOwn(SIGNS, sign) ? SIGNS[sign] : /^(\p{Sc}|kr\.?)$/u.test(written) ? written : undefined;
}

/** `currencyOf` for a word of a sentence, which may also be an English name or a common code in small letters. */
export function currencyNamed(word: string): string | undefined {
  const name = word.toLowerCase().replace(/s$/, "");
  if (Object.hasOwn(NAMES, name)) return NAMES[name];
  return currencyOf(/^(usd|eur|gbp|chf|jpy)$/.test(word) ? word.toUpperCase() : word);
}
