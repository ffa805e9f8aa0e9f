import { wordsOfColumn } from "../table-columns.js";

/** 1927 to 2099. A smaller number is more likely a year or a count. */
const [FIRST, LAST] = [10_000, 73_050];
const DAYS_TO_1970 = 25_569;
const DATE_WORDS = new Set(["date", "datum", "fecha", "dob", "deadline", "birthday", "дата", "日期"]);
/** These name a date only as a column's whole name: "Amount due" does not. */
const DATE_NAMES = new Set(["day", "month", "due", "start", "end", "created", "updated", "modified", "timestamp"]);

/** Whether a column's name says that it holds days. "Sales to date" does not. */
export function namesDays(name: string): boolean {
  const words = wordsOfColumn(name).split(" ");
  const isDate = (word: string, at: number) =>
    (DATE_WORDS.has(word) || word.endsWith("datum")) && words[at - 1] !== "to";
  return (
    words.some(isDate) ||
    DATE_NAMES.has(words.join(" ")) ||
    (words.length > 1 && ["at", "on"].includes(words.at(-1) ?? ""))
  );
}

/** The day that a spreadsheet counts as 45671, with its time if the number has a fraction. */
export function dateOfSerial(cell: string, date1904 = false): string | undefined {
  const days = /^\d{5}([.,]\d+)?$/.test(cell) ? Number(cell.replace(",", ".")) : 0;
  if (days < FIRST || days > LAST) return undefined;
  const seconds = Math.round((days - DAYS_TO_1970 + (date1904 ? 1462 : 0)) * 86_400);
  return new Date(seconds * 1000).toISOString().slice(0, 19).replace("T00:00:00", "").replace("T", " ");
}
