import { fullYear } from "./calendar.js";
import { MONTHS_IN_PROSE } from "./months.js";

/** A month, with its day and year where they are given. */
export interface CalendarDate {
  month: number;
  day?: number;
  year?: number;
}

/** A date as it is written, with each way to read it: 03/04/2024 has two. */
export interface WrittenDate {
  text: string;
  readings: CalendarDate[];
}

export const isMonth = (word: string) => MONTHS_IN_PROSE.has(word);

const MONTH = `(?<!\\p{L})(?<name>${[...MONTHS_IN_PROSE.keys()].join("|")})(?!\\p{L})\\.?`;
const DAY = "(?<![\\d.,:])(?<day>[0-3]?\\d)(?:st|nd|rd|th|er|\\.(?= \\p{L}))?(?![\\d%]|[.,:]\\d)";
const YEAR = "(?:(?:,? |-)(?:of |de )?(?<year>\\d{4})(?!\\d))";
const FORMS = [
  "(?<!\\d)(?<year>\\d{4}) ?[-/年] ?(?<month>[01]?\\d) ?[-/月] ?(?<day>[0-3]?\\d)(?!\\d)日?",
  "(?<![\\d.])(?<day>[0-3]?\\d)[./-](?<month>[0-3]?\\d)[./-](?<year>\\d{4}|\\d\\d)(?!\\d|\\.\\d)",
  `${DAY}(?<gap>[ -])${MONTH}\\k<gap>(?<year>\\d\\d)(?![\\d:%]|[.,]\\d| ?[a-z])`,
  `${DAY}[ -](?:of |de )?${MONTH}${YEAR}?`,
  `${MONTH} (?:the )?${DAY}${YEAR}?`,
  `${MONTH}${YEAR}`,
  `(?<=\\b(?:in|of|until|since|from|by|to|and|through|during|early|late|for) )(?!may [a-z])${MONTH}`,
].map((form) => new RegExp(form, "gu"));

/** The dates of a folded text, and the text without them. */
export function takeDates(folded: string): { dates: WrittenDate[]; rest: string } {
  const dates: WrittenDate[] = [];
  let rest = folded;
  FORMS.forEach((form, position) => {
    rest = rest.replace(form, (text: string, ...more: unknown[]) => {
      const { name, month, day, year } = more.at(-1) as Record<string, string | undefined>;
      const date = {
        month: MONTHS_IN_PROSE.get(name ?? "") ?? Number(month),
        day: day ? Number(day) : undefined,
        year: year ? fullYear(year) : undefined,
      };
      const swapped = position === 1 ? [{ ...date, month: Number(day), day: Number(month) }] : [];
      const readings = [date, ...swapped].filter((reading) => reading.month <= 12 && (reading.day ?? 1) <= 31);
      if (readings.length === 0) return text;
      dates.push({ text, readings });
      return " ; ";
    });
  });
  return { dates, rest };
}
