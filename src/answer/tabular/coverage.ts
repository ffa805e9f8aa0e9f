import type { TableOutline } from "../../core/table.js";
import { listed } from "../../tables/render/query-words.js";
import { MOST_CITED } from "./cite.js";
import { counted, nounOf, type QueryOutcome } from "./headline.js";

export function tableNameOf({ name, kind, parts, sources }: TableOutline): string {
  if (parts) return `${listed(parts.map((part) => part.name))}, which have the same columns`;
  return kind === "sheet" ? name : sources.length === 1 ? (sources[0]?.file ?? "") : counted(sources.length, "file");
}

function aboutCurrencies({ table, query, result }: QueryOutcome): string[] {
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
    isMixed && `Each currency is ${query.sort ? "ranked" : "worked out"} by itself, and none is converted.`,
    isUnstated && `Amounts with no stated currency are ${isApart ? "kept apart by vendor" : "taken to be in one"}.`,
    comparesMixed && "Each amount was compared in its own currency.",
    hasTies && "All that tie are included.",
  );
}

function aboutFiles({ table, result: { sources } }: QueryOutcome): string[] {
  const { repeats = [], unread = [] } = table;
  const used = new Set(sources.map(({ first }) => first.source));
  const twice = repeats
    .filter(({ source }) => used.has(source))
    .map(({ file, source }) => `${file} (as in ${table.sources[source]?.file ?? ""})`);
  return said(
    twice.length > 0 && `The same invoice was added twice, and is counted once: ${listed(twice)}.`,
    unread.length > 0 && `${listed(unread)} could not be searched for invoices.`,
    sources.length > MOST_CITED && `The first ${MOST_CITED} of ${sources.length} files are cited.`,
  );
}

/** What a reader needs in order to trust a figure: what it covers, and what it leaves out. */
export function coverageOf(outcome: QueryOutcome): string[] {
  const { table, query, result } = outcome;
  const { covered, blank } = result;
  const [noun, totals] = [nounOf(table), table.totalRows?.length ?? 0];
  const all = counted(table.rowCount, noun);
  const whole = covered === 1 ? `the one ${noun}` : `all ${all}`;
  const measured = query.measures.find(({ column }) => column)?.column ?? query.sort?.column ?? "value";
  const written = JSON.stringify(query);
  const generated = table.columns.filter(({ name, generated }) => generated && written.includes(JSON.stringify(name)));
  return said(
    `This covers ${covered < table.rowCount ? `${covered.toLocaleString("en")} of the ${all}` : whole} in ${tableNameOf(table)}.`,
    blank > 0 && `${counted(blank, noun)} with no ${measured} ${blank === 1 ? "is" : "are"} left out of the figure.`,
    totals > 0 && `${totals === 1 ? "A row of totals is" : `${totals} rows of totals are`} not counted.`,
    ...aboutCurrencies(outcome),
    ...aboutFiles(outcome),
    ...generated.map(({ name }) => `${name} is a generated column, and not the file's own.`),
  );
}

const said = (...sentences: (string | false | undefined)[]) => sentences.filter((each) => typeof each === "string");
