import { wordsOfColumn } from "../table-columns.js";
import type { Cell, Column } from "../table.js";
import { MONTHS_IN_FIELDS, monthOf } from "./months.js";

/** The stretch of time that a title or a sheet's name gives. */
export interface Period {
  year?: number;
  month?: number;
  /** "Q1", "H2" or "Week 7". */
  part?: string;
}

/** Letters and digits apart, so that "FY2024" and "Q1" give two words each. */
export const wordsOfTitle = (title: string): string[] => title.match(/[\p{L}\p{M}]+|\d+/gu) ?? [];

const PARTS = new Map(Object.entries({ q: "Q", qtr: "Q", quarter: "Q", h: "H", week: "Week ", wk: "Week " }));
export const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1900 && value <= 2100;

const YEAR_WORDS = new Set(["year", "fy", "jahr", "ano", "annee", "jaar", "год", "年"]);

/** Whether a column is named for years: "Year of birth" is, and "Visits per year" is not. */
export function namesYears(name: string): boolean {
  const words = wordsOfColumn(name).split(" ");
  return words.some((word, at) => YEAR_WORDS.has(word) && !["per", "this", "last"].includes(words[at - 1] ?? ""));
}

/** Nothing for a title that names no period. Of a range such as "Jan-Mar", its first month. */
export function periodOf(title: string): Period | undefined {
  const period: Period = {};
  const words = wordsOfTitle(title);
  for (const [at, word] of words.entries()) {
    const [number, before] = [Number(word), words[at - 1] ?? ""];
    const part = PARTS.get(before.toLowerCase());
    if (word.length === 4 && isYear(number)) period.year ??= number;
    else if (number <= 99 && before.toUpperCase() === "FY") period.year ??= 2000 + number;
    else if (number <= 53 && part) period.part ??= `${part}${number}`;
    else if (number >= 1 && number <= 12 && word.length === 2 && isYear(Number(before))) period.month ??= number;
    else if (monthOf(word)) period.month ??= monthOf(word);
  }
  return Object.keys(period).length > 0 ? period : undefined;
}

/** Whether both titles name a period, and not the same one. */
export function areOtherPeriods(one: string, other: string): boolean {
  const [a, b] = [periodOf(one), periodOf(other)];
  return (["year", "month", "part"] as const).some((key) => a?.[key] && b?.[key] && a[key] !== b[key]);
}

/** Each title without the words that all of them start or end with. */
function ownWordsOf(titles: readonly string[]): string[] {
  const all = titles.map((title) => title.split(" "));
  const isCommon = (at: number) => all.every((words) => words.length > 1 && words.at(at) === all[0]?.at(at));
  while (isCommon(0)) for (const words of all) words.shift();
  while (isCommon(-1)) for (const words of all) words.pop();
  return all.map((words) => words.join(" "));
}

/** The first of a month's names is its English one. */
function nameOfMonth(month?: number): string {
  const [name = ""] = [...MONTHS_IN_FIELDS].find(([, number]) => number === month) ?? [];
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/**
 * The column that tells blocks of rows apart by their titles, with a cell for each title. Nothing where the titles are
 * all alike.
 */
export function sectionColumnOf(titles: readonly string[]): { column: Column; cells: Cell[] } | undefined {
  const count = new Set(titles).size;
  if (count < 2) return undefined;
  const periods = titles.map((title) => periodOf(title) ?? {});
  const isRange = titles.some((title) => new Set(wordsOfTitle(title).map(monthOf).filter(Boolean)).size > 1);
  const years = new Set(periods.map(({ year }) => year));
  const readings: [Column, (period: Period) => Cell | undefined][] = [
    [{ name: "Year", type: "number", role: "year" }, ({ year, month, part }) => ((month ?? part) ? undefined : year)],
    [{ name: "Month", type: "text" }, ({ month }) => (isRange || years.size > 1 ? undefined : nameOfMonth(month))],
    [
      { name: "Month", type: "date" },
      ({ year, month }) => (year && month && !isRange ? `${year}-${String(month).padStart(2, "0")}-01` : undefined),
    ],
    [
      { name: periods.every(({ part }) => part?.startsWith("Q")) ? "Quarter" : "Period", type: "text" },
      ({ year, part }) => part && [part, year].filter(Boolean).join(" "),
    ],
  ];
  for (const [column, cellOf] of readings) {
    const cells = periods.map((period) => cellOf(period) || null);
    if (!cells.includes(null) && new Set(cells).size === count) return { column: { ...column, section: true }, cells };
  }
  const name = titles.every(periodOf) ? "Period" : "Section";
  return { column: { name, type: "text", section: true }, cells: ownWordsOf(titles).map((title) => title || null) };
}
