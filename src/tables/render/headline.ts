import type { Words } from "../../core/i18n/words.js";
import type { Derived, Query, QueryResult } from "../../core/table-query.js";
import type { TableOutline } from "../../core/table.js";
import { queryInWords } from "./query-words.js";
import { lineFormatter } from "./shown-cell.js";

export interface QueryOutcome {
  table: TableOutline;
  query: Query;
  result: QueryResult;
}

/** A result, and what else the question tells of it. */
export interface Answered extends QueryOutcome {
  derived?: Derived;
  /** Its sum is what was spent. */
  isSpent?: boolean;
  /** The asker's own English word for the rows, in the plural. */
  noun?: string;
}

/** Formats a result's lines, or only the columns at `positions`. An average is rounded, and a stored value is not. */
export function resultFormatter({ language }: Words, { query, result }: QueryOutcome, positions?: readonly number[]) {
  const mostDecimals = query.measures.some(({ aggregate }) => aggregate === "average") ? 2 : 6;
  return lineFormatter(result.columns, { mostDecimals, language }, positions);
}

export const describeQuery = (words: Words, { table, query, result }: QueryOutcome): string =>
  queryInWords(words, query, table, { row: result.covered === 1, line: result.total === 1 });
