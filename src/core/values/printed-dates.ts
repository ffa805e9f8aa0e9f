import { datesByOrder, fullYear, isoDate, type DateOrder } from "./calendar.js";
import { monthOf, MONTHS_IN_FIELDS } from "./months.js";

export interface PrintedDate {
  /** ISO dates. They differ only where the text can be read both ways. */
  readings: Record<DateOrder, string>;
  /** The order that it proves, as 25/03/2024 does. */
  shows?: DateOrder;
  from: number;
  to: number;
}

const MONTH = `(?<![a-z])(?<name>${[...MONTHS_IN_FIELDS.keys()].join("|")})(?![a-z])`;
const DAY = String.raw`(?<day>\d{1,2})(?:st|nd|rd|th|er)?`;
const FORMS = [
  String.raw`(?<year>(?:19|20)\d\d)(?<mark>[-/.])(?<month>\d{1,2})\k<mark>(?<day>\d{1,2})`,
  String.raw`(?<first>\d{1,2}) ?(?<mark>[-/.]) ?(?<second>\d{1,2}) ?\k<mark> ?(?<year>(?:19|20)\d\d|\d\d)`,
  String.raw`${DAY}[ .\-/]{0,2}(?:of )?${MONTH}[ .,\-/']{0,3}(?<year>(?:19|20)\d\d|\d\d(?![:,.]\d))`,
  String.raw`${MONTH}[ .\-/]{0,2}${DAY}[ ,.\-/]{1,3}(?<year>(?:19|20)\d\d)`,
].map((form) => new RegExp(String.raw`(?<!\d|\d[./]|[a-z][-/])${form}(?!\d|[./]\d)`, "g"));

/** The whole dates in a form's folded text, and where they stand. */
export function printedDatesIn(folded: string): PrintedDate[] {
  const dates = FORMS.flatMap((form) =>
    [...folded.matchAll(form)].flatMap(({ 0: found, index, groups = {} }): PrintedDate[] => {
      const { month, day, name, first, second, mark } = groups;
      const year = fullYear(groups.year, 70);
      const only = isoDate(year, name ? monthOf(name) : month, day);
      const read = first ? datesByOrder(year, first, second) : { day: only, month: only };
      const either = read.day ?? read.month;
      if (!either) return [];
      // Where dates have points, the day comes first.
      const readings = { day: either, month: mark === "." ? either : (read.month ?? either) };
      const shows = read.day && read.month ? undefined : read.day ? "day" : "month";
      return [{ readings, shows, from: index, to: index + found.length }];
    }),
  );
  return dates.sort((a, b) => a.from - b.from);
}
