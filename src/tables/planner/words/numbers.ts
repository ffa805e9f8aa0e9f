import { currencyOf } from "../../../core/table-values.js";

const SMALL = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const WORDS: Record<string, number> = { fifteen: 15, twenty: 20, thirty: 30, forty: 40, fifty: 50, hundred: 100 };
const SCALES: Record<string, number> = {
  k: 1e3,
  hundred: 100,
  thousand: 1e3,
  m: 1e6,
  million: 1e6,
  bn: 1e9,
  billion: 1e9,
};
const CURRENCIES: Record<string, string> = {
  dollar: "$",
  euro: "EUR",
  pound: "GBP",
  yen: "JPY",
  franc: "CHF",
  rupee: "INR",
};
const NUMBER = new RegExp(
  String.raw`^(\d{1,3}(?:\.\d{3})+,\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:[.,]\d+)?|${[...SMALL, ...Object.keys(WORDS)].join("|")})` +
    String.raw`(?: ?(${Object.keys(SCALES).join("|")}))?(?![\p{L}\p{N}]|[-/]\d)`,
  "iu",
);

/** The currency that a word of a question names. */
export function currencyNamed(word: string): string | undefined {
  const name = word.toLowerCase().replace(/s$/, "");
  if (Object.hasOwn(CURRENCIES, name)) return CURRENCIES[name];
  return currencyOf(/^(usd|eur|gbp|chf|jpy)$/.test(word) ? word.toUpperCase() : word);
}

/** The number at a place in a question, with the sign before it and the unit around it. */
export function numberAt(text: string, start: number): { value: number; unit?: string; end: number } | undefined {
  const [written, digits = "", scale = ""] = NUMBER.exec(text.slice(start)) ?? [];
  if (!written) return undefined;
  const word = digits.toLowerCase();
  const plain = /,\d{3}(\.|$)/.test(digits)
    ? digits.replaceAll(",", "")
    : digits.replace(/\.(?=.*,)/g, "").replace(",", ".");
  const [, minus, sign, point] =
    /(?:(?<!\S)([-−]))?(\p{Sc})? ?((?<!\S)\.)?$/u.exec(text.slice(Math.max(0, start - 4), start)) ?? [];
  const value = SMALL.includes(word) ? SMALL.indexOf(word) : (WORDS[word] ?? Number(point ? `.${plain}` : plain));
  const [after = "", named = ""] = /^ ?(%|\p{Sc}|\p{L}+)/u.exec(text.slice(start + written.length)) ?? [];
  const unit = /^(%|percent)$/.test(named) ? "%" : currencyNamed(named);
  return {
    value: (minus ? -value : value) * (SCALES[scale.toLowerCase()] ?? 1),
    unit: unit ?? (sign && currencyOf(sign)),
    end: start + written.length + (unit ? after.length : 0),
  };
}
