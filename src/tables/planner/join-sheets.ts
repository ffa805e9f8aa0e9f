import { isIdentifier } from "../../core/table-columns.js";
import type { Column, ColumnProfile, TableOutline } from "../../core/table.js";
import { fingerprintOf } from "../store/profile.js";

/** More sheets than this with the same columns are not loaded for one question. */
const MOST_CELLS = 10_000_000;

function joinProfiles(column: Column, all: ColumnProfile[]): ColumnProfile {
  const filled = all.reduce((sum, each) => sum + each.filled, 0);
  const samples = [...new Set(all.flatMap((each) => each.samples))];
  const ends = all.flatMap(({ range }) => range ?? []).sort((a, b) => (a < b ? -1 : 1));
  const areAllKnown = all.every((each) => each.samples.length === each.distinct);
  const areUnique = all.every((each) => each.filled === each.distinct);
  return {
    filled,
    // Names that are unique in each sheet may still come again in the next.
    distinct:
      areUnique && isIdentifier(column)
        ? filled
        : areAllKnown
          ? samples.length
          : areUnique
            ? filled - 1
            : Math.max(...all.map((each) => each.distinct)),
    samples,
    prose: all.some(({ prose }) => prose),
    range: ends.length > 0 ? [ends[0] ?? 0, ends.at(-1) ?? 0] : undefined,
  };
}

function joined(parts: TableOutline[]): TableOutline {
  const [first] = parts as [TableOutline];
  const wordsOf = ({ name }: TableOutline) => name.split(/[^\p{L}\p{N}]+/u);
  return {
    id: fingerprintOf(parts.map(({ id }) => id)),
    name: wordsOf(first)
      .filter((word) => parts.every((part) => wordsOf(part).includes(word)))
      .join(" "),
    kind: "sheet",
    columns: first.columns,
    rowCount: parts.reduce((sum, { rowCount }) => sum + rowCount, 0),
    sources: parts.flatMap(({ sources }) => sources),
    profile: {
      columns: first.columns.map((column, at) =>
        joinProfiles(
          column,
          parts.flatMap(({ profile }) => profile.columns[at] ?? []),
        ),
      ),
      words: parts.flatMap(({ profile }) => profile.words),
      firstRow: first.profile.firstRow,
    },
    totalRows: parts.flatMap(({ totalRows = [] }) => totalRows),
    parts,
  };
}

/**
 * The tables that a question may mean, in the order in which a tie goes. Sheets of one library with the same columns,
 * such as a ledger's months, also count as one table, unless they start with the same row and so are versions of each other.
 */
export function withJoinedSheets(tables: readonly TableOutline[]): TableOutline[] {
  const libraries = [...new Set(tables.map(({ sources }) => sources[0]?.library))];
  const rank = ({ sources }: TableOutline) => libraries.indexOf(sources[0]?.library);
  const ordered = tables.toSorted(
    (a, b) => rank(a) - rank(b) || (b.sources[0]?.addedAt ?? 0) - (a.sources[0]?.addedAt ?? 0),
  );
  const alike = new Map<string, Map<string, TableOutline>>();
  for (const table of ordered.filter(({ kind }) => kind === "sheet")) {
    const key = JSON.stringify([table.sources[0]?.library, table.columns]);
    const parts = alike.get(key) ?? new Map<string, TableOutline>();
    if (!parts.has(table.profile.firstRow)) alike.set(key, parts.set(table.profile.firstRow, table));
  }
  const wholes = [...alike.values()]
    .map((parts) => tables.filter((table) => parts.get(table.profile.firstRow) === table))
    .filter(({ length }) => length > 1)
    .map(joined)
    .filter(({ rowCount, columns }) => rowCount * columns.length <= MOST_CELLS);
  return [...wholes, ...ordered].sort((a, b) => rank(a) - rank(b));
}
