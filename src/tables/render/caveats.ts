import type { Words } from "../../core/i18n/words.js";
import type { Query } from "../../core/table-query.js";
import type { Column, RowRuns, TableOutline } from "../../core/table.js";
import { keyOfColumn } from "../store/joined/alike.js";
import type { QueryOutcome } from "./headline.js";
import { listed } from "./wording.js";

const MOST_OVERLAPS = 2;
const ROW_MARKS = {
  struckRows: "sheetStruckRows",
  editedRows: "sheetEditedRows",
  hiddenRows: "sheetHiddenRows",
} as const;

const testedBy = ({ where }: Query) => where.flatMap(({ columns, times }) => [...columns, times]);

/** The columns that a result stands on. A list of whole rows shows them all. */
function usedColumns({ table, query }: QueryOutcome): Column[] {
  const { measures, groups, select, sort, per } = query;
  if (measures.length + groups.length + select.length === 0) return table.columns;
  const worked = [...measures, sort].flatMap((each) => [each?.column, each?.times]);
  const names = new Set([...testedBy(query), ...worked, ...groups.map(({ column }) => column), ...select, per]);
  return table.columns.filter(({ name }) => names.has(name));
}

/** "row 4", "rows 2–9 and 12" */
function rowsInWords(words: Words, runs: RowRuns): string {
  const rows = listed(
    words,
    runs.map(([first, last]) => (first === last ? String(first) : `${first}–${last}`)),
  );
  return words.plain(runs.length === 1 && runs[0]?.[0] === runs[0]?.[1] ? "sheetRow" : "sheetRows", { rows });
}

function aboutRows(words: Words, { table, query, result }: QueryOutcome): string[] {
  return (["struckRows", "editedRows", "hiddenRows"] as const).flatMap((mark) => {
    const named = (table.parts ?? [table]).flatMap((part, source) => {
      const used = result.sources.find(({ first }) => first.source === source);
      // What is struck out might have been part of the result. What is hidden matters only if it is.
      const isOfAll = mark === "struckRows" || (mark === "editedRows" && (!used || query.limit !== undefined));
      const runs = part[mark]?.filter(
        ([first, last]) => isOfAll || (used && first <= used.last && last >= used.first.number),
      );
      const rows = runs?.length ? rowsInWords(words, runs) : undefined;
      return rows === undefined ? [] : table.parts ? words.plain("sheetRowsOf", { rows, table: part.name }) : rows;
    });
    return named.length > 0 ? words.plain(ROW_MARKS[mark], { rows: listed(words, named) }) : [];
  });
}

function aboutColumn(
  words: Words,
  { table }: QueryOutcome,
  { name: column, hidden, ambiguous, section }: Column,
): string[] {
  const lacking = (section ? [] : (table.parts ?? []))
    .filter(({ columns }) => !columns.some((own) => keyOfColumn(own) === keyOfColumn({ name: column })))
    .map(({ name }) => name);
  return [
    ...(hidden ? [words.plain("sheetHiddenColumn", { column })] : []),
    ...(ambiguous ? [words.plain("sheetAmbiguous", { column, ...ambiguous })] : []),
    ...(lacking.length > 0 ? [words.plain("sheetPartialColumn", { column, tables: listed(words, lacking) })] : []),
  ];
}

/** A figure over blocks that are stacked in one sheet. A joined table's sheets are named anyway. */
function aboutPeriods(words: Words, { table, query, result }: QueryOutcome): string[] {
  const at = table.columns.findIndex(({ section }) => section);
  const name = table.columns[at]?.name;
  const isTold = [...testedBy(query), ...query.groups.map(({ column }) => column)].includes(name);
  if (at < 0 || isTold || table.parts?.[0]?.period || query.measures.length === 0 || result.covered < 2) return [];
  const { samples = [] } = table.profile.columns[at] ?? {};
  const shown = samples.map((each) => (table.columns[at]?.type === "date" ? String(each).slice(0, 7) : String(each)));
  return [words.plain("sheetPeriods", { periods: listed(words, shown) })];
}

/** An item that was not read cannot meet a condition, so only one on its invoice rules that invoice out. */
function aboutItems(words: Words, { table, query, result }: QueryOutcome): string[] {
  if (table.kind !== "items") return [];
  const isOfSome = table.columns.some(({ name, carried }) => carried && testedBy(query).includes(name));
  const used = new Set(result.sources.map(({ first }) => first.source));
  const sources = table.unbalanced?.filter((source) => !isOfSome || used.size === 0 || used.has(source));
  return unbalancedNotice(words, table, sources ?? []);
}

/** Says that the line items of some of a table's files do not add up, if there are any. */
export function unbalancedNotice(words: Words, table: TableOutline, sources: readonly number[]): string[] {
  const files = sources.map((source) => table.sources[source]?.file ?? "");
  return files.length > 0 ? [words.plain("itemsUnbalanced", { files: listed(words, files) })] : [];
}

/** What a file marks or leaves in doubt, as far as it bears on a result. */
export function caveatsOf(words: Words, outcome: QueryOutcome): string[] {
  const { copies = [], overlaps = [] } = outcome.table;
  return [
    ...aboutRows(words, outcome),
    ...usedColumns(outcome).flatMap((column) => aboutColumn(words, outcome, column)),
    ...aboutPeriods(words, outcome),
    ...(copies.length > 0 ? [words.plain("sheetCopies", { tables: listed(words, copies) })] : []),
    ...overlaps.slice(0, MOST_OVERLAPS).map(([table, other]) => words.plain("sheetOverlap", { table, other })),
    ...aboutItems(words, outcome),
  ];
}
