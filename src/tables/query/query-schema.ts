import { z } from "zod";
import { AGGREGATES, PERIODS, TESTS, type Condition, type Query } from "../../core/table-query.js";
import type { Column } from "../../core/table.js";
import { checkQuery, isNumeric, refuse } from "./check.js";

const column = z.string();
const values = z.array(z.union([z.string(), z.number()]));
const times = column.optional().describe("A column to multiply by first.");

/** A query as a chat model writes it. A key that is not known may be a condition, so none is passed over. */
export const QUERY_SCHEMA = z.strictObject({
  table: z.string(),
  where: z
    .array(
      z.strictObject({ column, test: z.enum(TESTS), values: values.default([]), not: z.boolean().optional(), times }),
    )
    .default([])
    .describe(
      'All must hold. is, contains (whole words) and month (1-12) hold for any of their values; between includes both. A date is "2024", "2024-03" or "2024-03-31".',
    ),
  groupBy: z.array(z.strictObject({ column, period: z.enum(PERIODS).optional() })).default([]),
  measures: z
    .array(z.strictObject({ aggregate: z.enum(AGGREGATES), column: column.optional(), times }))
    .default([])
    .describe("With neither these nor groupBy, the rows are listed."),
  having: z
    .strictObject({ test: z.enum(TESTS), values })
    .optional()
    .describe("Tests each group's first measure."),
  select: z.array(column).default([]).describe("The columns of listed rows."),
  sort: z
    .strictObject({ column: column.optional(), times, descending: z.boolean().default(false) })
    .optional()
    .describe("Without a column, by the first measure."),
  limit: z.number().optional(),
  per: column.optional().describe("The limit holds within each value of this column."),
  show: z
    .boolean()
    .optional()
    .describe("Shows the user the whole result as a table, chart and CSV file below your reply."),
});

export type WrittenQuery = z.output<typeof QUERY_SCHEMA>;

/** Fits a written query to a table's columns. Throws an `input` error that says what is wrong with it. */
export function queryOf(written: WrittenQuery, columns: readonly Column[]): Query {
  const columnOf = (name: string) => {
    const found = columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
    if (!found) throw refuse(`There is no column ${JSON.stringify(name)}.`);
    return found;
  };
  const nameOf = (name?: string) => name && columnOf(name).name;
  const asNumbers = (given: Condition["values"]) => given.map((value) => (value === "" ? NaN : Number(value)));
  const { where, groupBy, measures, having, select, sort, limit, per } = written;
  const query: Query = {
    where: where.map(({ column, test, values, not, times }) => ({
      columns: [columnOf(column).name],
      test,
      values: isNumeric(columnOf(column)) || test === "month" ? asNumbers(values) : values.map(String),
      not,
      times: nameOf(times),
    })),
    groups: groupBy.map(({ column, period }) => ({ column: columnOf(column).name, period })),
    measures: measures.map(({ aggregate, column, times }) => ({
      aggregate,
      column: nameOf(column),
      times: nameOf(times),
    })),
    having: having && { test: having.test, values: asNumbers(having.values) },
    select: select.map((name) => columnOf(name).name),
    sort: sort && { column: nameOf(sort.column), times: nameOf(sort.times), descending: sort.descending },
    limit,
    per: nameOf(per),
  };
  checkQuery(columns, query);
  return query;
}
