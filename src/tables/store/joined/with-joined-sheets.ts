import type { TableOutline } from "../../../core/table.js";
import { monthOf } from "../../../core/values/months.js";
import { periodOf, wordsOfTitle } from "../../../core/values/periods.js";
import { alikeGroups, groupedBy } from "./alike.js";
import { withoutCopies } from "./copies.js";
import { joined, titleInFile } from "./joined.js";

/** More sheets than this with the same columns are not loaded for one question. */
const MOST_CELLS = 10_000_000;
/** Sheets of one workbook that agree in most of so many columns are of one series, whatever they are called. */
const MANY_COLUMNS = 5;

const fileOf = ({ sources }: TableOutline) => sources[0]?.file ?? "";

/** A file's name without its period: "costs March.csv" and "costs April.csv" are of one series. */
function seriesOfFile(table: TableOutline): string | undefined {
  const words = wordsOfTitle(fileOf(table)).filter((word) => !monthOf(word) && Number.isNaN(Number(word)));
  return periodOf(fileOf(table)) && words.join(" ").toLowerCase();
}

/** Beside sheets for months or quarters, one called "Summary" or "2025" sums them up, and is not one of them. */
function withoutSummaries(sheets: TableOutline[]): TableOutline[] {
  const periods = sheets.map((sheet) => periodOf(titleInFile(sheet)));
  const series = (["month", "part", "year"] as const).map((key) => sheets.filter((_, at) => periods[at]?.[key]));
  return series.find(({ length }) => length > 1 && length * 2 >= sheets.length) ?? sheets;
}

/**
 * The tables that a question may mean, in the order in which a tie goes. A workbook's sheets with the same columns, such
 * as a ledger's months, also count as one table, and so do a library's files. Copies of each other count once.
 */
export function withJoinedSheets(tables: readonly TableOutline[]): TableOutline[] {
  const wholes: TableOutline[] = [];
  const outdated = new Set<string>();
  const copies = new Map<string, string[]>();

  /** Gives the one table that stands for a group. */
  const join = (group: TableOutline[], titleOf: (table: TableOutline) => string): TableOutline[] => {
    if (group.length === 1) return group;
    const { kept, replaced, overlaps } = withoutCopies(group, titleOf);
    const nameOf = (table: TableOutline) => (table.parts ? fileOf(table) : table.name);
    for (const [copy, original] of replaced) {
      for (const { id } of [copy, ...(copy.parts ?? [])]) outdated.add(id);
      copies.set(copy.id, [nameOf(original)]).set(original.id, [...(copies.get(original.id) ?? []), nameOf(copy)]);
    }
    if (kept.length === 1) return kept;
    const whole = joined(kept);
    if (whole.rowCount * whole.columns.length > MOST_CELLS) return [];
    copies.set(
      whole.id,
      kept.flatMap(({ id }) => copies.get(id) ?? []),
    );
    wholes.unshift({ ...whole, overlaps: [...(whole.overlaps ?? []), ...overlaps] });
    return wholes.slice(0, 1);
  };

  const seriesOfSheet = (sheet: TableOutline) =>
    periodOf(titleInFile(sheet)) || sheet.columns.length >= MANY_COLUMNS ? "" : undefined;
  const sheets = tables.filter(({ kind, rowCount }) => kind === "sheet" && rowCount > 0);
  for (const library of groupedBy(sheets, ({ sources }) => sources[0]?.library)) {
    const ofFiles = groupedBy(library, ({ sources }) => sources[0]?.id).flatMap((file) =>
      alikeGroups(file, seriesOfSheet).flatMap((group) => join(withoutSummaries(group), titleInFile)),
    );
    for (const group of alikeGroups(ofFiles, seriesOfFile))
      join(group, (table) => (table.parts ? fileOf(table) : table.name));
  }

  const libraries = [...new Set(tables.map(({ sources }) => sources[0]?.library))];
  const rank = ({ id, sources }: TableOutline) => libraries.indexOf(sources[0]?.library) * 2 + Number(outdated.has(id));
  const byAge = tables.toSorted((a, b) => (b.sources[0]?.addedAt ?? 0) - (a.sources[0]?.addedAt ?? 0));
  return [...wholes, ...byAge]
    .map((table) => (copies.has(table.id) ? { ...table, copies: copies.get(table.id) } : table))
    .sort((a, b) => rank(a) - rank(b));
}
