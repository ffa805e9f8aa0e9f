import { datesByOrder, fullYear, hourOfDay, isoDate, type DateOrder } from "./calendar.js";
import { monthOf } from "./months.js";

const TIME = /(?:T|,? )(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)? ?(?:Z|UTC|[-+]\d\d:?\d\d)?$/i;
const YEAR_FIRST = /^(\d{4})[-/.年](\d{1,2})[-/.月](\d{1,2})日?$/;
const YEAR_LAST = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)$/;
const DAY_MONTH = /^(?:\p{L}+, )?(\d{1,2})(?:st|nd|rd|th|er|\.)?[- /](?:de )?(\p{L}+)\.?,?[- /](?:de )?(\d{4}|\d\d)$/u;
const MONTH_DAY = /^(?:\p{L}+, )?(\p{L}+)\.? (\d{1,2})(?:st|nd|rd|th)?,? (\d{4})$/u;
const MAX_DATE_CHARS = 50;

/** Two digits are read as Excel reads them. */
const yearOf = (digits?: string) => fullYear(digits, 30);

function dayOf(text: string, order: DateOrder): string | undefined {
  let match;
  if ((match = YEAR_FIRST.exec(text))) return isoDate(match[1], match[2], match[3]);
  if ((match = DAY_MONTH.exec(text))) return isoDate(yearOf(match[3]), monthOf(match[2] ?? ""), match[1]);
  if ((match = MONTH_DAY.exec(text))) return isoDate(yearOf(match[3]), monthOf(match[1] ?? ""), match[2]);
  // A month stands for its first day.
  if ((match = /^(\d{4})-(\d\d)$/.exec(text))) return isoDate(match[1], match[2], 1);
  if ((match = /^(\p{L}+)\.?[- ](\d{4})$/u.exec(text))) return isoDate(match[2], monthOf(match[1] ?? ""), 1);
  // "1.2.10" is a version.
  if (!(match = YEAR_LAST.exec(text)) || /^(\d\.\d+|\d+\.\d)\.\d\d$/.test(text)) return undefined;
  return datesByOrder(yearOf(match[4]), match[1], match[3])[order];
}

/** A date in ISO form, with its time unless that is midnight. The time stays as it is written, in whatever zone. */
export function dateOf(cell: string, order: DateOrder): string | undefined {
  if (cell.length > MAX_DATE_CHARS) return undefined;
  const [time = "", hours = "0", minutes = "00", seconds = "00", half] = TIME.exec(cell) ?? [];
  const day = dayOf(cell.slice(0, cell.length - time.length), order);
  const hour = half ? hourOfDay(hours, half) : Number(hours);
  const clock = `${String(hour).padStart(2, "0")}:${minutes}:${seconds}`;
  return day && (clock === "00:00:00" ? day : `${day}T${clock}`);
}

/** The order that dates such as 31/01/2024 prove, or else the one that their marks suggest. */
export function dateOrderOf(cells: readonly string[]): DateOrder | undefined {
  let [dayFirst, dotted] = [0, false];
  for (const cell of cells) {
    const [, first, mark, second] = YEAR_LAST.exec(cell.split(" ", 1)[0] ?? "") ?? [];
    dayFirst += Number(Number(first) > 12) - Number(Number(second) > 12);
    dotted ||= mark === ".";
  }
  return dayFirst < 0 ? "month" : dayFirst > 0 || dotted ? "day" : undefined;
}

/** Seconds or milliseconds since 1970, between 1995 and 2039. */
export function dateOfTimestamp(cell: string): string | undefined {
  const seconds = /^\d{9,13}$/.test(cell) ? Number(cell) / (cell.length > 10 ? 1000 : 1) : 0;
  if (seconds < 8e8 || seconds > 2.2e9) return undefined;
  return new Date(seconds * 1000).toISOString().slice(0, 19).replace("T00:00:00", "");
}
