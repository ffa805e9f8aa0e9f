import type { Words } from "../../core/i18n/words.js";
import type { TableOutline } from "../../core/table.js";
import { caveatsOf } from "./caveats.js";
import { MOST_CITED } from "./cite.js";
import type { QueryOutcome } from "./headline.js";
import { countedRows, listed, rowNoun } from "./wording.js";

export function tableNameOf(words: Words, { name, kind, parts, sources }: TableOutline): string {
  if (parts) {
    const names = parts.map((part) => part.name);
    const isEven = parts.every(({ columns }) => columns.length === parts[0]?.columns.length);
    return words.plain(isEven ? "tableJoined" : "sheetsJoined", { tables: listed(words, names) });
  }
  if (kind === "sheet") return name;
  return sources.length === 1 ? (sources[0]?.file ?? "") : words.plain("tableInFiles", { count: sources.length });
}

function aboutCurrencies(words: Words, { table, query, result }: QueryOutcome): string[] {
  const currencyOf = (name?: string) => table.columns.find((column) => column.name === name)?.currencyColumn;
  const positionOf = ({ columns }: Pick<TableOutline, "columns">, name?: string) =>
    columns.findIndex((column) => column.name === currencyOf(name));
  const at = positionOf(result, query.measures.find(({ column }) => column)?.column ?? query.sort?.column);
  const isMixed = at >= 0 && new Set(result.lines.map((line) => line[at])).size > 1;
  const isKeptTo = (name?: string) => query.where.some(({ columns }) => columns[0] === currencyOf(name));
  const comparesMixed = query.where.some(
    ({ columns: [name], test }) =>
      test !== "empty" && (table.profile.columns[positionOf(table, name)]?.distinct ?? 0) > 1 && !isKeptTo(name),
  );
  const isUnstated =
    at >= 0 && result.covered > 1 && query.measures.length > 0 && result.lines.some((line) => line[at] === null);
  const isApart = result.columns[at]?.apartBy !== undefined;
  const hasTies = !isMixed && !query.per && query.sort && result.total > (query.limit ?? Infinity);
  return said(
    isMixed && words.plain(query.sort ? "tableRankedByCurrency" : "tableSummedByCurrency"),
    isUnstated && words.plain(isApart ? "tableUnstatedApart" : "tableUnstatedAsOne"),
    comparesMixed && words.plain("tableComparedByCurrency"),
    hasTies && words.plain("tableTies"),
  );
}

function aboutFiles(words: Words, { table, result: { sources } }: QueryOutcome): string[] {
  const { repeats = [], unread = [] } = table;
  const used = new Set(sources.map(({ first }) => first.source));
  const twice = repeats
    .filter(({ source }) => used.has(source))
    .map(({ file, source }) => words.plain("tableAsIn", { file, other: table.sources[source]?.file ?? "" }));
  return said(
    twice.length > 0 && words.plain("tableRepeats", { files: listed(words, twice) }),
    unread.length > 0 && words.plain("tableUnread", { files: listed(words, unread) }),
    sources.length > MOST_CITED && words.plain("tableFirstCited", { cited: MOST_CITED, count: String(sources.length) }),
  );
}

/** What a reader needs in order to trust a figure: what it covers, and what it leaves out. */
export function coverageOf(words: Words, outcome: QueryOutcome): string[] {
  const { table, query, result } = outcome;
  const { covered, blank } = result;
  const totals = table.totalRows?.length ?? 0;
  const covers = covered < table.rowCount ? "tableCoversSome" : covered === 1 ? "tableCoversOne" : "tableCoversAll";
  const [rows, row] = [countedRows(words, table, table.rowCount), rowNoun(words, table, "one")];
  const column = query.measures.find((measure) => measure.column)?.column ?? query.sort?.column ?? "";
  const written = JSON.stringify(query);
  const generated = table.columns.filter(({ name, generated }) => generated && written.includes(JSON.stringify(name)));
  return said(
    words.plain(covers, { covered, rows, row, table: tableNameOf(words, table) }),
    blank > 0 && words.plain("tableBlanks", { count: blank, rows: countedRows(words, table, blank), column }),
    totals > 0 && words.plain(totals === 1 ? "tableOneTotal" : "tableTotals", { count: String(totals) }),
    ...aboutCurrencies(words, outcome),
    ...aboutFiles(words, outcome),
    ...caveatsOf(words, outcome),
    ...generated.map(({ name }) => words.plain("tableGeneratedColumn", { column: name })),
  );
}

const said = (...sentences: (string | false | undefined)[]) => sentences.filter((each) => typeof each === "string");
