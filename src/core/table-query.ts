import type { Cell, Column, Row } from "./table.js";

const COMPARISONS = ["<", "<=", ">", ">="] as const;
export const TESTS = ["is", "contains", "between", "month", "empty", ...COMPARISONS] as const;
export const AGGREGATES = ["count", "distinct", "sum", "average", "median", "minimum", "maximum"] as const;
export const PERIODS = ["year", "quarter", "month", "day"] as const;

export type Test = (typeof TESTS)[number];
export type Aggregate = (typeof AGGREGATES)[number];
export type Period = (typeof PERIODS)[number];

/**
 * - `is`, `contains`, `month` (1 to 12): any of the values will do. `contains` looks for whole words.
 * - `between`: two values, both included.
 *
 * A date may be cut short: "2024-03" is all of that month.
 */
export interface Condition {
  /** It holds if it does for any of these. */
  columns: string[];
  test: Test;
  values: (string | number)[];
  not?: boolean;
  /** The column is first multiplied by this one. */
  times?: string;
  /** The column is compared with this one, and not with `values`. */
  than?: string;
}

export interface Measure {
  aggregate: Aggregate;
  /** Without it, rows are counted. */
  column?: string;
  /** Each value is first multiplied by this column, as a price is by its quantity. */
  times?: string;
}

export interface Group {
  column: string;
  period?: Period;
}

/** All that can be asked of a table. With groups or measures it gives a line a group, and with neither the rows. */
export interface Query {
  /** All must hold. */
  where: Condition[];
  groups: Group[];
  measures: Measure[];
  /** Keeps the groups whose first measure passes. */
  having?: Pick<Condition, "test" | "values">;
  /** The columns of the rows that are asked for. */
  select: string[];
  /** The rows that are meant come right after (1) or before (-1) those that meet the conditions. */
  shift?: 1 | -1;
  /** Without a column, groups are sorted by their first measure, and rows stay in the table's order or its reverse. */
  sort?: { column?: string; times?: string; descending: boolean };
  /** Lines that tie with the last one are kept too. */
  limit?: number;
  /** The limit holds within each value of this column. */
  per?: string;
}

/**
 * What is worked out from a query's result.
 * - `share`: its figures, against those that it gives without the conditions in `part`.
 * - `mean`: the average of its groups' figures.
 * - `difference`: that of its two groups' figures.
 * - `whether`: if any of its rows meets the conditions in `test` too.
 */
export type Derived =
  { kind: "share"; part: Condition[] } | { kind: "mean" | "difference" } | { kind: "whether"; test: Condition[] };

export interface QueryResult {
  columns: Column[];
  /** The first lines. */
  lines: Cell[][];
  /** How many lines there are. */
  total: number;
  /** How many rows met the conditions. */
  covered: number;
  /** How many of those have no value to measure or sort by. */
  blank: number;
  /** The files that the result stands on, each with its first and last such row. */
  sources: { first: Row; last: number; rows: number }[];
  /** All the lines. */
  csv: Uint8Array;
}

/** Words of a question, from `start` up to `end`, that stand in cells of a column. */
export interface ValueMatch {
  start: number;
  end: number;
  column: string;
  /** They are the whole cell. */
  whole: boolean;
  /** The first few different cells. */
  values: (string | number)[];
  count: number;
}
