import { monthOf } from "../../../core/values/months.js";
import { isoDate, datesByOrder } from "../../../core/values/calendar.js";
import { numberAt } from "./numbers.js";

/** A stretch of days, each end as a year, a month or a day. Or some months of any year. */
export type When = { from: string; to: string } | { months: number[] };

const YEAR = String.raw`((?:19|20)\d\d)`;
const DAY = String.raw`(\d{1,2})(?:st|nd|rd|th)?`;
const ORDINALS = ["first", "second", "third", "fourth"];
/** Spares most words the forms below. */
const MAY_START = /^([qh]?\d|first|second|third|fourth|month|year|ytd|this|last|previous|next|past|today|yesterday)/;
const BEFORE_MONTH = /\b(in|of|for|during|since|until|before|after|from|to|between|and|or) $/i;
const DAYS_IN = { day: 1, week: 7 };

const countOf = (word: string) => numberAt(word, 0)?.value;
const pad = (number: number) => String(number).padStart(2, "0");
const at = (date: string | undefined): When | undefined => (date ? { from: date, to: date } : undefined);

function monthsOf(first: number, count: number, year?: string | number): When {
  if (year) return { from: `${year}-${pad(first)}`, to: `${year}-${pad(first + count - 1)}` };
  return { months: Array.from({ length: count }, (_, more) => first + more) };
}

function shifted(today: Date, unit: string, by: number): string {
  const [year, month, day] = [today.getFullYear(), today.getMonth(), today.getDate()];
  const months = unit === "year" ? 12 * by : unit === "month" ? by : 0;
  const lastDay = new Date(Date.UTC(year, month + months + 1, 0)).getUTCDate();
  const days = unit === "day" || unit === "week" ? DAYS_IN[unit] * by : 0;
  return new Date(Date.UTC(year, month + months, Math.min(day, lastDay) + days)).toISOString().slice(0, 10);
}

function relative(today: Date, which: string, unit: string): When | undefined {
  const by = which === "this" ? 0 : which === "next" ? 1 : -1;
  if (unit === "year" || unit === "month") return at(shifted(today, unit, by).slice(0, unit === "year" ? 4 : 7));
  const monday = 7 * by - ((today.getDay() + 6) % 7);
  if (unit === "week") return { from: shifted(today, "day", monday), to: shifted(today, "day", monday + 6) };
  const [year, month] = shifted(today, "month", 3 * by).split("-");
  return monthsOf(Math.floor((Number(month) - 1) / 3) * 3 + 1, 3, year);
}

/** A day that is written without its year is in `year`, the one year that the table covers, if it covers only one. */
function formsOf(today: Date, year?: string): [string, (...parts: string[]) => When | undefined][] {
  const day = (...parts: Parameters<typeof isoDate>) => at(isoDate(...parts));
  return [
    [String.raw`${YEAR}[-/](\d\d?)[-/](\d\d?)`, (y, m, d) => day(y, m, d)],
    [String.raw`(\d\d?)\.(\d\d?)\.${YEAR}`, (d, m, y) => day(y, m, d)],
    // 3/4/2024 is two different days, so it is understood only where one of them does not exist.
    [
      String.raw`(\d\d?)/(\d\d?)/${YEAR}`,
      (a, b, y) => {
        const read = datesByOrder(y, a, b);
        return read.day && read.month && a !== b ? undefined : at(read.day ?? read.month);
      },
    ],
    [String.raw`${YEAR}-(0[1-9]|1[0-2])`, (y, m) => at(`${y}-${m}`)],
    [String.raw`${DAY} (?:of )?(\p{L}+)\.?(?:,? ${YEAR})?`, (d, m, y) => day(y || year, monthOf(m), d)],
    [String.raw`(\p{L}+)\.? ${DAY}(?:,? ${YEAR})?`, (m, d, y) => day(y || year, monthOf(m), d)],
    [
      String.raw`(?:q([1-4])|(${ORDINALS.join("|")}) quarter)(?: (?:of |in )?${YEAR})?`,
      (q, word, y) => monthsOf(3 * (Number(q) || ORDINALS.indexOf(word) + 1) - 2, 3, y),
    ],
    [
      String.raw`(?:h([12])|(first|second) half)(?: (?:of )?${YEAR})?`,
      (h, word, y) => monthsOf(h === "1" || word === "first" ? 1 : 7, 6, y),
    ],
    [
      String.raw`(?:month of )?(\p{L}+)(?:\.?,? (?:of )?${YEAR})?`,
      (m, y) => (monthOf(m) > 0 ? monthsOf(monthOf(m), 1, y) : undefined),
    ],
    [String.raw`year ${YEAR}`, at],
    [String.raw`(this|last|previous|next) (year|quarter|month|week)`, (which, unit) => relative(today, which, unit)],
    [
      String.raw`(first|last) (\w+) months (?:of|in) ${YEAR}`,
      (end, word, y) => {
        const count = countOf(word);
        return count && count <= 12 ? monthsOf(end === "first" ? 1 : 13 - count, count, y) : undefined;
      },
    ],
    [
      String.raw`(?:last|past) (\w{1,7}) (day|week|month|year)s`,
      (word, unit) => {
        const count = countOf(word);
        return count && count < 1000 ? { from: shifted(today, unit, -count), to: shifted(today, "day", 0) } : undefined;
      },
    ],
    ["ytd|year to date", () => ({ from: shifted(today, "day", 0).slice(0, 4), to: shifted(today, "day", 0) })],
    [String.raw`(today|yesterday)`, (word) => at(shifted(today, "day", word === "today" ? 0 : -1))],
  ];
}

/** The date, month, quarter or the like at a place in a question. A bare year is left to be read as a number. */
export function whenAt(
  text: string,
  start: number,
  today: Date,
  year?: string,
): { when: When; end: number } | undefined {
  const rest = text.slice(start).toLowerCase();
  if (!MAY_START.test(rest) && monthOf(/^\p{L}*/u.exec(rest)?.[0] ?? "") === 0) return undefined;
  // "a manager may approve"
  if (/^may\b(?! \d)/.test(text.slice(start)) && !BEFORE_MONTH.test(text.slice(0, start))) return undefined;
  // "The last year with a loss" is not last year.
  const isRanking = /(?<!\b(in|over|for|during|within|of) )\bthe $/i.test(text.slice(0, start));
  if (rest.startsWith("last ") && isRanking) return undefined;
  for (const [form, read] of formsOf(today, year)) {
    const [written, ...parts] = new RegExp(`^(?:${form})(?![\\p{L}\\p{N}])`, "u").exec(rest) ?? [];
    const when = written && read(...parts.map((part?: string) => part ?? ""));
    if (when) return { when, end: start + written.length };
  }
  return undefined;
}
