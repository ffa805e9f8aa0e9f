import { fold } from "../../../core/language.js";
import { filledIn, type GridRow } from "../../../ingest/readers/sheet/grid.js";
import { amountOf, valueOfAmount } from "../../../core/values/cell-amounts.js";
import { dateOf } from "../../../core/values/cell-dates.js";
import type { DecimalMark } from "../../../core/values/decimals.js";

const SUM =
  "(?:(?:grand|sub|overall|sous)[- ]?)?(?:totals?|totaal|totale|totaux|sum)|(?:gesamt|zwischen|end)?summe|gesamt(?:betrag|ergebnis)?|insgesamt|eindtotaal|suma|итого|всего|合计|总计|小计|合計|小計";
const IS_SUM = new RegExp(`^(?:${SUM})\\W*$`, "u");
const IS_MEAN = /^(?:average|avg|mean|durchschnitt|moyenne)\W*$/;
/** "North total", "Total for March" */
const NAMES_SUM = new RegExp(`^(?:${SUM})[ :(]|[ (](?:${SUM})\\W*$`, "u");
const MAX_LABEL_CHARS = 60;
/** Displayed amounts are rounded, so their sum may be off by this much a row. */
const ROUNDING = 0.005;

/** The sums of each column over some rows. */
class Sums {
  private readonly sums: number[] = [];
  private readonly counts: number[] = [];
  rows = 0;

  add(values: readonly (number | undefined)[]): void {
    for (const [at, value] of values.entries()) {
      this.sums[at] = (this.sums[at] ?? 0) + (value ?? 0);
      this.counts[at] = (this.counts[at] ?? 0) + Number(value !== undefined);
    }
    this.rows++;
  }

  /** How many of a row's figures are these sums. */
  metBy(values: readonly (number | undefined)[]): number {
    const isSum = (value: number | undefined, at: number) =>
      value && Math.abs(value - (this.sums[at] ?? 0)) <= ROUNDING * this.rows;
    return values.filter(isSum).length;
  }

  /** Whether one of a row's figures is the mean of its column, perhaps rounded to a whole number. */
  averageTo(values: readonly (number | undefined)[]): boolean {
    return values.some((value, at) => Math.abs((value ?? NaN) - (this.sums[at] ?? 0) / (this.counts[at] ?? 0)) <= 0.5);
  }
}

interface Signs {
  texts: string[];
  figures: number;
  /** How many of its figures are sums of the rows above. */
  sums: number;
  isMean: boolean;
  /** How many records stand between it and the last total. */
  follows: number;
  isEmptier: boolean;
  isOutermost: boolean;
}

/** Its label alone does not make a row a total, since a supplier may be called Total too. */
function isTotal({ texts, figures, sums, isMean, follows, isEmptier, isOutermost }: Signs): boolean {
  const labels = texts.filter(({ length }) => length <= MAX_LABEL_CHARS).map(fold);
  const says = (words: RegExp) => labels.some((label) => words.test(label));
  const isAlone = texts.length === 1;
  // After a single record, an equal row would look like its sum, so that alone proves nothing.
  const addsUp = sums > 0 && (follows !== 1 || isAlone);
  // "Average" may be a record's rating, so the label alone is not enough.
  if (says(IS_MEAN)) return isAlone && (isEmptier ? isMean || follows === 0 || isOutermost : isMean && isOutermost);
  if (!says(IS_SUM) && !says(NAMES_SUM))
    return (
      isEmptier &&
      addsUp &&
      (isAlone
        ? isOutermost && sums === figures && follows > 2
        : texts.length === 0 && (isOutermost || sums === figures))
    );
  if (texts.some((text) => dateOf(text, "day") ?? dateOf(text, "month"))) return addsUp && texts.length <= 2;
  if (says(IS_SUM)) return addsUp || (isEmptier && texts.length <= 2) || (isAlone && isOutermost);
  return addsUp || (isAlone && isEmptier && figures > 0);
}

/** Parts a table's records from the rows that add them up, from repeated headers and from remarks. */
export function recordsOf(
  body: readonly GridRow[],
  header: readonly GridRow[],
  mark: DecimalMark,
): { records: GridRow[]; totalRows: number[] } {
  const headers = new Set(header.map(({ cells }) => cells.join("\t")));
  const usual = body.map(filledIn).sort((a, b) => a - b)[Math.floor(body.length * 0.6)] ?? 0;
  const lastFull = body.findLastIndex((row) => filledIn(row) > 1 || row.cells.some((cell) => amountOf(cell)));
  const lastUsual = body.findLastIndex((row) => filledIn(row) >= usual);
  const found = { records: [] as GridRow[], totalRows: [] as number[] };
  const all = new Sums();
  let section = new Sums();

  for (const [at, row] of body.entries()) {
    const { number, details } = row;
    const cells = row.cells.map((cell, column) => details?.[column]?.exact ?? cell);
    const values = cells.map((cell, column) => {
      const amount = amountOf(cell);
      return amount && valueOfAmount(amount, details?.[column]?.exact ? "." : mark);
    });
    const texts = cells.filter((cell, column) => cell !== "" && values[column] === undefined);
    const figures = filledIn(row) - texts.length;
    const isApart = number > (body[at - 1]?.number ?? -Infinity) + 1;
    if (headers.has(row.cells.join("\t"))) continue;
    if (usual > 2 && figures === 0 && texts.length === 1 && (isApart || isRemark(texts[0] ?? "", at > lastFull))) {
      section = new Sums();
      continue;
    }
    const signs = {
      texts,
      figures,
      sums: Math.max(all.metBy(values), section.metBy(values)),
      isMean: all.averageTo(values) || section.averageTo(values),
      follows: section.rows,
      isEmptier: filledIn(row) < usual,
      isOutermost: at === 0 || at >= lastFull,
    };
    // Such as "Budget" and "Remaining" below the last total.
    const isAfterwards =
      at > lastUsual && all.rows > 0 && found.totalRows.at(-1) === body[at - 1]?.number && texts.length <= 1;
    if (isAfterwards || isTotal(signs)) {
      found.totalRows.push(number);
      section = new Sums();
    } else {
      found.records.push(row);
      for (const sums of [all, section]) sums.add(values);
    }
  }
  return found;
}

/** A lone name in the last row is a record with little in it, and a lone sentence is a footnote. */
const isRemark = (text: string, isBelow: boolean) => isBelow && /^\*|:|(\S+ ){4}/.test(text);
