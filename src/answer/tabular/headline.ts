import type { Query, QueryResult } from "../../core/table-query.js";
import { isIdentifier } from "../../core/table-values.js";
import type { Column, TableOutline } from "../../core/table.js";
import { mentionsIn } from "../../tables/planner/words/mentions.js";
import { listed, queryInWords } from "../../tables/render/query-words.js";
import { shownLine } from "../../tables/render/shown-cell.js";

export interface QueryOutcome {
  table: TableOutline;
  query: Query;
  result: QueryResult;
}

const [MOST_GROUPS_SAID, MOST_VALUES_SAID] = [6, 15];
const MAX_VALUE_CHARS = 300;

export const counted = (count: number, noun: string) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
export const nounOf = ({ kind }: TableOutline) => ({ sheet: "row", invoices: "invoice", items: "line item" })[kind];
export const clipped = (text: string, most: number) =>
  text.length > most ? `${text.slice(0, most - 1).replace(/\p{Cs}$/u, "")}…` : text;

/** An average has no last digit, and a stored value is shown in full. */
export const shownLines = ({ query, result }: QueryOutcome) =>
  result.lines.map((line) =>
    shownLine(result.columns, line, query.measures.some(({ aggregate }) => aggregate === "average") ? 2 : 6),
  );

/** The query in words. The sum of one value is that value, and rows are called what they are. */
export function describeQuery({ table, query, result }: QueryOutcome): string {
  const isOne = result.covered === 1 && query.groups.length === 0;
  const words = queryInWords(query, table.columns, nounOf(table)).replace(isOne ? /^Sum of / : /^$/, "");
  return result.total === 1 ? words.replace(/^Different values of /, "") : words;
}

/** The first few, and how many more there are. */
function some(items: string[], total: number, most: number): string {
  const said = items.slice(0, total > most ? most - 1 : most).map((item) => clipped(item, MAX_VALUE_CHARS));
  return listed(
    total > said.length ? [...said, `${(total - said.length).toLocaleString("en")} more`] : said,
    "and",
    Infinity,
  );
}

function figures(outcome: QueryOutcome): string {
  const { query, result } = outcome;
  const { groups, measures } = query;
  const first = result.columns.length - measures.length;
  const lines = shownLines(outcome).filter((cells) => groups.length > 0 || cells.slice(first).some(Boolean));
  const said = lines.map((cells) => {
    const values = measures.map((_, at) => {
      const isBare =
        lines.length > 1 &&
        first > groups.length &&
        !cells[groups.length] &&
        result.columns[first + at]?.type === "money";
      return (cells[first + at] || "no value") + (isBare ? " in no stated currency" : "");
    });
    const name = cells
      .slice(0, groups.length)
      .map((cell) => cell || "(empty)")
      .join(" / ");
    return groups.length === 0
      ? values.join(lines.length > 1 ? " / " : " and ")
      : measures.length === 0
        ? name
        : `${name} (${values.join(", ")})`;
  });
  return some(
    said,
    groups.length > 0 ? result.total : said.length,
    measures.length > 0 && groups.length > 0 ? MOST_GROUPS_SAID : MOST_VALUES_SAID,
  );
}

/** The columns that tell a table's rows apart best for a reader. */
export function namingColumns(table: TableOutline): string[] {
  const { roles } = mentionsIn(table);
  const [first, last] = [roles.find("firstName"), roles.find("lastName")];
  const own = namingColumn(table);
  // An order's number says little without what was ordered.
  const item = own && isIdentifier(own) ? roles.names("item") : undefined;
  return (first && last ? [first, last] : [...new Set([own ?? [], item ?? []].flat())]).map(({ name }) => name);
}

function namingColumn({ kind, columns, profile, rowCount }: TableOutline): Column | undefined {
  if (kind === "items") return columns[0];
  const names = columns.filter(
    (column, at) =>
      (column.type === "text" || isIdentifier(column)) &&
      !profile.columns[at]?.prose &&
      (profile.columns[at]?.filled ?? 0) >= rowCount * 0.9,
  );
  const share = (column: Column) => {
    const { distinct = 0, filled = 1 } = profile.columns[columns.indexOf(column)] ?? {};
    return distinct / filled;
  };
  return names.find((column) => !isIdentifier(column) && !/mail/i.test(column.name) && share(column) > 0.8) ?? names[0];
}

function rows(outcome: QueryOutcome): string {
  const { query, result, table } = outcome;
  const { select, sort, limit } = query;
  const count = select.length > 0 ? counted(result.total, nounOf(table)) : result.total.toLocaleString("en");
  const names =
    select.length > 0 ? select : limit === undefined && result.total > MOST_GROUPS_SAID ? [] : namingColumns(table);
  if (names.length === 0 || result.total > result.lines.length) return count;
  const at = (name?: string) => result.columns.findIndex((column) => column.name === name);
  const key = limit === undefined || sort?.times || names.includes(sort?.column ?? "") ? -1 : at(sort?.column);
  const said = shownLines(outcome).flatMap((cells) => {
    const own = names
      .map((name) => cells[at(name)])
      .filter(Boolean)
      .join(/first|given/i.test(names[0] ?? "") ? " " : select.length > 0 ? ", " : " · ");
    const isCode = select.length === 0 && /^\d+( ·|$)/.test(own);
    return own ? `${isCode ? `${names[0] ?? ""} ` : ""}${own}${cells[key] ? ` (${cells[key]})` : ""}` : [];
  });
  const distinct = [...new Set(said)];
  if (distinct.length === 0) return select.length > 0 ? "no value is given" : count;
  if (select.length === 0 && limit === undefined) return `${count}, namely ${listed(distinct)}`;
  return names.length > 2 && result.total > 1
    ? count
    : some(distinct, distinct.length, limit === undefined ? MOST_VALUES_SAID : MOST_GROUPS_SAID);
}

/** The query in words, and its result as far as one sentence holds it. */
export function headlineOf(outcome: QueryOutcome, share = false): string {
  const { query, result, table } = outcome;
  const said =
    result.total === 0 ? "" : query.groups.length + query.measures.length > 0 ? figures(outcome) : rows(outcome);
  const count = said && query.having ? `${result.total.toLocaleString("en")}, namely ` : "";
  const percent = share ? `, which is ${Number(((100 * result.covered) / table.rowCount).toFixed(1))}%` : "";
  return `${describeQuery(outcome)}: ${count}${said || (result.covered > 0 && !query.having ? "no value is given" : "none")}${percent}`.replace(
    /\.?$/,
    ".",
  );
}
