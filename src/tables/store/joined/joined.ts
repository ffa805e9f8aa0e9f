import { isIdentifier } from "../../../core/table-columns.js";
import type { Column, ColumnProfile, TableOutline } from "../../../core/table.js";
import { periodOf, sectionColumnOf, wordsOfTitle } from "../../../core/values/periods.js";
import { fingerprintOf, profileOf } from "../profile.js";
import { smallestOf } from "../row-sketch.js";
import { groupedBy, keyOfColumn } from "./alike.js";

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
            : Math.max(0, ...all.map((each) => each.distinct)),
    samples,
    prose: all.some(({ prose }) => prose),
    range: ends.length > 0 ? [ends[0] ?? 0, ends.at(-1) ?? 0] : undefined,
  };
}

/** What a table is called inside its file. */
export const titleInFile = ({ name, sources }: TableOutline): string => name.slice((sources[0]?.file.length ?? 0) + 1);

/** Each column of some sheets, with its profile in each that has it filled. */
function unionOf(parts: readonly TableOutline[]): { column: Column; profiles: ColumnProfile[] }[] {
  const all = parts.flatMap(({ columns, profile }) =>
    columns.map((column, at) => ({ column, profile: profile.columns[at] })),
  );
  return groupedBy(all, ({ column }) => keyOfColumn(column)).map((same) => {
    const filled = same.filter(({ profile }) => profile?.filled);
    const columns = (filled.length > 0 ? filled : same).map(({ column }) => column);
    const [first] = columns as [Column];
    const column = columns.reduce((known, each) => ({ ...each, ...known }));
    const type = columns.some((each) => each.type === "money") ? "money" : first.type;
    return { column: { ...column, type }, profiles: filled.flatMap(({ profile }) => profile ?? []) };
  });
}

/** The column of the periods that sheets are named for, unless a column of their own says as much. */
function periodsOf(parts: readonly TableOutline[], own: ReturnType<typeof unionOf>) {
  const isOneFile = parts.every(({ sources }) => sources[0] === parts[0]?.sources[0]);
  const titles = parts.map((part) =>
    isOneFile ? titleInFile(part) : `${titleInFile(part)} ${part.sources[0]?.file ?? ""}`.trim(),
  );
  const found = titles.every(periodOf) ? sectionColumnOf(titles) : undefined;
  const isTold = own.some(({ column, profiles }) => {
    const lastMonths = new Set(profiles.map(({ range }) => String(range?.[1]).slice(0, 7)));
    return (
      (found && keyOfColumn(column) === keyOfColumn(found.column)) ||
      (column.type === "date" && lastMonths.size * 2 > parts.length)
    );
  });
  return isTold ? undefined : found;
}

/** Several sheets as one table. Each of `tables` may be several already. */
export function joined(tables: readonly TableOutline[]): TableOutline {
  const parts = tables.flatMap((table) => table.parts ?? table);
  const [first] = parts as [TableOutline];
  const own = unionOf(parts);
  const periods = periodsOf(parts, own);
  const rowCount = parts.reduce((sum, part) => sum + part.rowCount, 0);
  const ofPeriods =
    periods &&
    profileOf({
      columns: [periods.column],
      rows: periods.cells.map((cell) => ({ cells: [cell], source: 0, number: 0 })),
    });
  const names = parts.map(({ name }) => new Set(wordsOfTitle(name)));
  return {
    id: fingerprintOf(parts.map(({ id }) => id)),
    name: [...(names[0] ?? [])].filter((word) => names.every((words) => words.has(word))).join(" "),
    kind: "sheet",
    columns: [...own.map(({ column }) => column), ...(periods ? [periods.column] : [])],
    rowCount,
    sources: parts.flatMap(({ sources }) => sources),
    profile: {
      columns: [
        ...own.map(({ column, profiles }) => joinProfiles(column, profiles)),
        ...(ofPeriods?.columns.map((profile) => ({ ...profile, filled: rowCount })) ?? []),
      ],
      words: [...parts.flatMap(({ profile }) => profile.words), ...(ofPeriods?.words ?? [])],
      firstRow: first.profile.firstRow,
      sketch: parts.every(({ profile }) => profile.sketch)
        ? smallestOf(parts.flatMap(({ profile }) => profile.sketch ?? []))
        : undefined,
    },
    totalRows: parts.flatMap(({ totalRows = [] }) => totalRows),
    overlaps: tables.flatMap(({ overlaps = [] }) => overlaps),
    parts: parts.map((part, at) => ({ ...part, period: periods?.cells[at] })),
  };
}
