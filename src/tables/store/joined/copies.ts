import { isIdentifier } from "../../../core/table-columns.js";
import type { TableOutline } from "../../../core/table.js";
import { areOtherPeriods } from "../../../core/values/periods.js";
import { sharedShare } from "../row-sketch.js";

/** A table that has this share of its rows in another is a version of it, with some rows mended or added. */
const COPY_SHARE = 0.6;
/** Without a date or a number of their own, two rows may be alike and yet be two. So it takes this share to warn. */
const NOTABLE_SHARE = 0.25;
/** A newer table with less than this share of an older one's rows is an extract, and does not replace it. */
const MIN_KEPT_SHARE = 0.8;
/** A row that stands in every table, such as the rent, leads to the last few only. */
const MOST_COMPARED = 4;

/** What stays the same however a table's rows are sorted. */
const extentOf = ({ rowCount, profile }: TableOutline) =>
  JSON.stringify([rowCount, profile.columns.map(({ filled, distinct, range }) => [filled, distinct, range])]);

function shareOf(one: TableOutline, other: TableOutline): number {
  const [a, b] = [one.profile, other.profile];
  if (a.sketch && b.sketch) return sharedShare(a.sketch, b.sketch);
  return Number(a.firstRow === b.firstRow || extentOf(one) === extentOf(other));
}

const isKeyed = ({ columns }: TableOutline) =>
  columns.some((column) => !column.section && (column.type === "date" || isIdentifier(column)));

export interface Versions {
  /** In the order in which they were given. */
  kept: TableOutline[];
  /** For each that was left out, the one that stands for it. */
  replaced: Map<TableOutline, TableOutline>;
  /** Pairs of those kept that still have some rows in common. */
  overlaps: [string, string][];
}

/** Of tables with the same columns, leaves out those that are copies of another. `titleOf` may name each one's period. */
export function withoutCopies(tables: readonly TableOutline[], titleOf: (table: TableOutline) => string): Versions {
  const replaced = new Map<TableOutline, TableOutline>();
  const pairs: [TableOutline, TableOutline][] = [];
  const holders = new Map<number | string, TableOutline[]>();
  for (const table of tables.toSorted((a, b) => (b.sources[0]?.addedAt ?? 0) - (a.sources[0]?.addedAt ?? 0))) {
    const keys = [...(table.profile.sketch ?? []), table.profile.firstRow, extentOf(table)];
    for (const newer of new Set(keys.flatMap((key) => holders.get(key) ?? []))) {
      if (replaced.has(newer) || replaced.has(table)) continue;
      const share = shareOf(table, newer);
      const isDated = table.columns.some(({ type, section }) => type === "date" && !section) && table.profile.sketch;
      const isOtherPeriod = areOtherPeriods(titleOf(table), titleOf(newer));
      // Two months of one workbook may be alike in every row: the same people get the same pay.
      if (isOtherPeriod && table.sources[0] === newer.sources[0]) continue;
      if (share >= COPY_SHARE && (!isOtherPeriod || (isDated && table.rowCount !== newer.rowCount))) {
        if (newer.rowCount < table.rowCount * MIN_KEPT_SHARE) replaced.set(newer, table);
        else replaced.set(table, newer);
      } else if (table.profile.sketch && share > (isKeyed(table) ? 0 : NOTABLE_SHARE)) pairs.push([table, newer]);
    }
    if (!replaced.has(table))
      for (const key of keys) holders.set(key, [table, ...(holders.get(key) ?? [])].slice(0, MOST_COMPARED));
  }
  return {
    kept: tables.filter((table) => !replaced.has(table)),
    replaced,
    overlaps: pairs.flatMap(([a, b]) => (replaced.has(a) || replaced.has(b) ? [] : [[a.name, b.name]])),
  };
}
