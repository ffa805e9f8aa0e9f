import { fold, isFunctionWord } from "../../core/language.js";
import { stemOf } from "../../search/words.js";
import { takeDates, type WrittenDate } from "../../core/values/prose-dates.js";
import { NUMBER_IN_WORDS, SCALES, SHORT_SCALES, valueOfWords } from "../../core/values/number-words.js";
import { hourOfDay } from "../../core/values/calendar.js";
import { compactDigits, plainDigits, digitsPattern } from "../../core/values/decimals.js";

export interface WrittenFigure {
  /** The number as it is written. */
  text: string;
  /** Each way to read it, scale words applied: "1,500" is 1500 or, with a decimal comma, 1.5. */
  values: number[];
  /** The worth of its last digit: 100000 for "1.6 million". */
  step: number;
  /** A currency, a percentage or a measure, if one stands beside it. */
  unit?: string;
  /** It is said to be approximate, by a word such as "about" or by a scale such as "billion". */
  rounded: boolean;
  /** A word such as "one" or "first", which is seldom meant as a count. */
  idle: boolean;
  /** The noun that follows it, marked where the figure is a rank. */
  counts?: string;
}

/** What a text states exactly. */
export interface Facts {
  figures: WrittenFigure[];
  dates: WrittenDate[];
  /** Codes of letters and digits, and e-mail addresses, without their punctuation. */
  identifiers: string[];
  /** The folded text without dates, identifiers and figures. */
  rest: string;
}

/** The ways to write each unit. */
const SPELLINGS = {
  $: "$ us$ usd dollar dollars dolares",
  "£": "£ gbp pound pounds pfund libras",
  "€": "€ eur euro euros",
  "¥": "¥ jpy yen",
  "%": "% percent prozent",
  mg: "mg milligram milligrams",
  g: "g gram grams",
  kg: "kg kilo kilos kilogram kilograms",
  ml: "ml millilitre millilitres milliliter milliliters",
  l: "litre litres liter liters",
  mm: "mm millimetre millimetres millimeter millimeters",
  cm: "cm centimetre centimetres centimeter centimeters",
  km: "km kilometre kilometres kilometer kilometers",
  mi: "mi mile miles",
  mb: "mb megabyte megabytes",
  gb: "gb gigabyte gigabytes",
  tb: "tb terabyte terabytes",
};
const PERIODS = ["minute", "hour", "day", "week", "month", "year"];
const UNITS = new Map<string | undefined, string>([
  ...Object.entries(SPELLINGS).flatMap(([unit, words]) => words.split(" ").map((word) => [word, unit] as const)),
  ...PERIODS.flatMap((unit) => [unit, `${unit}s`].map((word) => [word, unit] as const)),
  ["per cent", "%"],
]);
const MORE_SCALES: Record<string, number> = {
  ...SCALES,
  ...SHORT_SCALES,
  mn: 1e6,
  mio: 1e6,
  millionen: 1e6,
  millones: 1e6,
  milliarden: 1e9,
  万: 1e4,
  亿: 1e8,
};

const IDENTIFIER =
  /[\w.+-]+@[\w-]+(?:\.[\w-]+)+|(?<![\w$£€])(?!fy\d|(?:usd|eur|gbp)\d)(?:[a-z]+\d|[a-z]{1,5}[-_/]\d|\d+[-_/]?[a-z]+\d)(?:[-_/.]?[a-z]*\d|[a-z])*/g;
const OPENS_NO_CODE = ["mid", "pre", "post", "early", "late", "under", "over", "top", "non", "to", "and", "or"];
const FIGURE = new RegExp(
  `(?<hedge>(?:about|around|approximately|roughly|nearly|almost|over|more than|some) )?(?:(?<before>us\\$|[$£€¥]|usd|eur|gbp) ?\\(?)?` +
    `(?:(?<digits>${digitsPattern()})(?<rank>st|nd|rd|th)?(?:[ -]?(?<scale>${Object.keys(MORE_SCALES).join("|")})(?![a-z]))?|(?<words>${NUMBER_IN_WORDS}))` +
    `(?=\\)?[ -]?(?:working |business |calendar )?(?<after>[%$£€¥]|per cent|[a-z]+)|)`,
  "g",
);
/** "2018-19" */
const SHORT_YEARS = /(?<![\w/-])(19|20)(\d\d)[-/](\d\d)(?![\d/-])/g;
const CLOCK = /\b(\d{1,2})(?:[:.](\d\d))? ?([ap])\.?m\b\.?/g;

export function factsOf(text: string): Facts {
  const western = fold(text)
    .replace(/[٠-٩]/g, (digit) => String(digit.charCodeAt(0) - 0x660))
    .replace(/[‐-―]/g, "-")
    .replace(SHORT_YEARS, "$1$2-$1$3");
  const { dates, rest: undated } = takeDates(western.replace(CLOCK, asTwentyFourHours));
  const identifiers: string[] = [];
  const figures: WrittenFigure[] = [];
  const rest = undated
    .replace(IDENTIFIER, (code) => {
      if (OPENS_NO_CODE.some((word) => code.startsWith(`${word}-`))) return code;
      identifiers.push(code.replace(/[^a-z\d@]/g, ""));
      return " ";
    })
    .replace(/(?<=\d):00\b/g, "")
    .replace(FIGURE, (_, ...more: unknown[]) => {
      figures.push(figureOf(more.at(-1) as Record<string, string | undefined>));
      return " \uE000";
    })
    .replace(/\uE000[ -]?(per cent|[a-z]+)?/g, (_, word: string | undefined) => (UNITS.has(word) ? "" : (word ?? "")));
  return { figures, dates, identifiers, rest };
}

export const isCurrency = (unit = "") => ["$", "£", "€", "¥"].includes(unit);

export const trailingZerosOf = (digits: string) => digits.length - digits.search(/0*$/);

function asTwentyFourHours(_: string, hour: string, minutes = "00", half: string): string {
  return `${hourOfDay(hour, half)}:${minutes} `;
}

function figureOf(groups: Record<string, string | undefined>): WrittenFigure {
  const { hedge, before, digits, rank, scale, words = "", after } = groups;
  const unit = UNITS.get(before) ?? UNITS.get(after);
  const isRank = rank !== undefined || ["first", "second", "third", "th"].some((end) => words.endsWith(end));
  const counts = after && !isFunctionWord(after) ? `${isRank ? "#" : ""}${stemOf(after)}` : undefined;
  if (digits === undefined) {
    const idle = !unit && ["one", "first", "second", "third", "twice"].includes(words);
    return { text: words, values: [valueOfWords(words)], step: 1, unit, rounded: Boolean(hedge), idle, counts };
  }
  const factor = MORE_SCALES[scale ?? ""] ?? 1;
  // No price has three decimals after a comma.
  const isPrice = isCurrency(unit) && !scale && /^[1-9]\d*,\d{3}$/.test(digits);
  const readings = readingsOf(digits).slice(0, isPrice ? 1 : undefined);
  const [whole = "", decimals = ""] = (readings[0] ?? "").split(".");
  const step = decimals ? 10 ** -decimals.length : hedge ? 10 ** trailingZerosOf(whole) : 1;
  // "5m" may be five metres.
  const factors = scale?.length === 1 && !unit ? [factor, 1] : [factor];
  const values = factors.flatMap((each) => readings.map((reading) => Number(reading) * each));
  const text = scale ? `${digits} ${scale}` : digits;
  return { text, values, step: step * factor, unit, rounded: Boolean(hedge ?? scale), idle: false, counts };
}

/** The likelier reading first. */
function readingsOf(digits: string): string[] {
  const compact = compactDigits(digits);
  // "12 500" may be two cells of a table, and "4.2.1" is a section.
  const apart = digits.split(/[ '’]/);
  const readings = [...new Set([...plainDigits(compact), ...(apart.length > 1 ? apart : [])])];
  return readings.length > 0 ? readings : [compact.replace(/\D/g, "")];
}
