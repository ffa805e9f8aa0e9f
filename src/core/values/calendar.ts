/** Which comes first in 03/04/2024. */
export type DateOrder = "day" | "month";

/** "2024-03-31", or nothing if the calendar has no such day. Each part is a number or its digits. */
export function isoDate(...parts: [year: unknown, month: unknown, day: unknown]): string | undefined {
  const [year, month, day] = parts.map(Number) as [number, number, number];
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1000 && year <= 9999 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

/** The day that 03/04/2024 is in each order. */
export const datesByOrder = (
  year: unknown,
  first: unknown,
  second: unknown,
): Record<DateOrder, string | undefined> => ({
  day: isoDate(year, second, first),
  month: isoDate(year, first, second),
});

/** A year of two digits is in this century if it is below `pivot`, and else in the last. */
export const fullYear = (digits = "", pivot = 100): number =>
  Number(digits) + (digits.length > 2 ? 0 : Number(digits) < pivot ? 2000 : 1900);

/** The hour from 0 to 23 of "3" and "pm". */
export const hourOfDay = (hour: string, half: string): number => (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0);
