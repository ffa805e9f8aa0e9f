import type { Words } from "../../core/i18n/words.js";
import type { Query, QueryResult } from "../../core/table-query.js";
import type { TableOutline } from "../../core/table.js";
import { namingColumns } from "./naming-columns.js";
import { queryInWords } from "./query-words.js";
import { lineFormatter } from "./shown-cell.js";
import { clipped, countedRows, joinedBy, listed } from "./wording.js";

export interface QueryOutcome {
  table: TableOutline;
  query: Query;
  result: QueryResult;
}

const [MOST_GROUPS_SAID, MOST_VALUES_SAID] = [6, 15];
const MAX_VALUE_CHARS = 300;

/** Formats a result's lines, or only the columns at `positions`. An average is rounded, and a stored value is not. */
export function resultFormatter({ language }: Words, { query, result }: QueryOutcome, positions?: readonly number[]) {
  const mostDecimals = query.measures.some(({ aggregate }) => aggregate === "average") ? 2 : 6;
  return lineFormatter(result.columns, { mostDecimals, language }, positions);
}

export const describeQuery = (words: Words, { table, query, result }: QueryOutcome): string =>
  queryInWords(words, query, table, { row: result.covered === 1, line: result.total === 1 });

/** The first few, and how many more there are. */
function some(words: Words, items: string[], total: number, most: number): string {
  const said = items.slice(0, total > most ? most - 1 : most).map((item) => clipped(item, MAX_VALUE_CHARS));
  const more = total > said.length ? [words.plain("tableMore", { count: total - said.length })] : [];
  return listed(words, [...said, ...more], "tableAnd", Infinity);
}

function figures(words: Words, outcome: QueryOutcome): string {
  const { query, result } = outcome;
  const { groups, measures } = query;
  const first = result.columns.length - measures.length;
  const lines = result.lines
    .map(resultFormatter(words, outcome))
    .filter((cells) => groups.length > 0 || cells.slice(first).some(Boolean));
  const said = lines.map((cells) => {
    const lacksCurrency = lines.length > 1 && first > groups.length && !cells[groups.length];
    const values = measures.map((_, at) => {
      const value = cells[first + at] || words.plain("tableNoValue");
      const isBare = lacksCurrency && result.columns[first + at]?.type === "money";
      return isBare ? words.plain("tableInNoCurrency", { value }) : value;
    });
    if (groups.length === 0) return lines.length > 1 ? values.join(" / ") : joinedBy(words, "tableAnd", values);
    const name = cells
      .slice(0, groups.length)
      .map((cell) => cell || words.plain("tableEmptyCell"))
      .join(" / ");
    return measures.length === 0 ? name : `${name} (${values.join(", ")})`;
  });
  const most = measures.length > 0 && groups.length > 0 ? MOST_GROUPS_SAID : MOST_VALUES_SAID;
  return some(words, said, groups.length > 0 ? result.total : said.length, most);
}

/** Each different row by the columns in `names`, with the figure that it was ranked by. */
function rowLabels(words: Words, outcome: QueryOutcome, names: string[]): string[] {
  const { select, sort, limit } = outcome.query;
  const at = (name?: string) => outcome.result.columns.findIndex((column) => column.name === name);
  const key = limit === undefined || sort?.times || names.includes(sort?.column ?? "") ? -1 : at(sort?.column);
  const gap = /first|given/i.test(names[0] ?? "") ? " " : select.length > 0 ? ", " : " · ";
  const lines = outcome.result.lines.map(resultFormatter(words, outcome, [key, ...names.map(at)]));
  const labels = lines.flatMap(([figure, ...cells]) => {
    const own = cells.filter(Boolean).join(gap);
    const isCode = select.length === 0 && /^\d+( ·|$)/.test(own);
    return own ? `${isCode ? `${names[0] ?? ""} ` : ""}${own}${figure ? ` (${figure})` : ""}` : [];
  });
  return [...new Set(labels)];
}

function rows(words: Words, outcome: QueryOutcome): string {
  const { query, result, table } = outcome;
  const { select, limit } = query;
  const count =
    select.length > 0 ? countedRows(words, table, result.total) : result.total.toLocaleString(words.language);
  const names =
    select.length > 0 ? select : limit === undefined && result.total > MOST_GROUPS_SAID ? [] : namingColumns(table);
  if (names.length === 0 || result.total > result.lines.length) return count;
  const labels = rowLabels(words, outcome, names);
  if (labels.length === 0) return select.length > 0 ? words.plain("tableNoValueGiven") : count;
  if (select.length === 0 && limit === undefined)
    return words.plain("tableNamely", { count, list: listed(words, labels) });
  if (names.length > 2 && result.total > 1) return count;
  return some(words, labels, labels.length, limit === undefined ? MOST_VALUES_SAID : MOST_GROUPS_SAID);
}

function resultInWords(words: Words, outcome: QueryOutcome): string {
  const { query, result } = outcome;
  const list = result.total > 0 && (query.groups.length + query.measures.length > 0 ? figures : rows)(words, outcome);
  if (!list) return words.plain(result.covered > 0 && !query.having ? "tableNoValueGiven" : "tableNone");
  return query.having ? words.plain("tableNamely", { count: result.total, list }) : list;
}

/** The query in words, and its result as far as one sentence holds it. `share` adds the share of all rows. */
export function headlineOf(words: Words, outcome: QueryOutcome, share = false): string {
  const [query, result] = [describeQuery(words, outcome), resultInWords(words, outcome)];
  if (!share) return words.plain("tableHeadline", { query, result: result.replace(/\.$/, "") });
  const percent = Number(((100 * outcome.result.covered) / outcome.table.rowCount).toFixed(1));
  return words.plain("tableHeadlineShare", { query, result, percent });
}
