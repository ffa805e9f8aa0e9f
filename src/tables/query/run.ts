import type { Group, Measure, Query, QueryResult } from "../../core/table-query.js";
import { freeName } from "../../core/table-columns.js";
import type { Cell, Column, Row, Table } from "../../core/table.js";
import { csvOf } from "../render/export/csv.js";
import { checkQuery, columnNamed } from "./check.js";
import { Sql } from "./sql.js";
import { nameOfGroup, nameOfMeasure } from "../render/query-words.js";
import { IN_ENGLISH } from "../render/wording.js";

/** A table that is in SQLite. `all` runs a statement in which it is called `t`, and its rows are numbered from 1 by `id`. */
export interface Loaded extends Pick<Table, "columns" | "rows"> {
  /** What to call each source, where a row should say which it is from. */
  sourceNames?: string[];
  all: (sql: string, parameters: (string | number)[]) => Cell[][];
}

/** As many lines as any reply or chart shows. */
const FIRST_LINES = 200;

type Lines = Pick<QueryResult, "columns" | "lines"> & { rows: Row[] };

const isAmount = ({ aggregate }: Measure) => aggregate !== "count" && aggregate !== "distinct";

function ask({ columns, rows, all }: Loaded, write: (sql: Sql) => string): Cell[][] {
  const sql = new Sql(columns, rows[0]?.pages !== undefined);
  return all(write(sql), sql.parameters);
}

/** Keeps the first places of `inner`, whose lines have a column `key`, for each value of those `apart`. */
function ranked(sql: Sql, inner: string, { sort, limit }: Query, apart: string[], rest: string): string {
  const order = `key ${sort?.descending ? "DESC" : "ASC"} NULLS LAST`;
  const partition = apart.length > 0 ? `PARTITION BY ${apart.join(", ")}` : "";
  const kept = limit === undefined ? "" : `WHERE key NOT NULL AND place <= ${sql.parameter(limit)}`;
  return `SELECT * FROM (SELECT *, rank() OVER (${partition} ORDER BY ${order}) AS place FROM (${inner})) ${kept}
    ORDER BY ${[...apart.map((each) => `${each} NULLS LAST`), order, rest].join(", ")}`;
}

function rowsFor(table: Loaded, query: Query): Lines {
  const { sort } = query;
  const currency = sort?.column === undefined ? undefined : columnNamed(table.columns, sort.column).currencyColumn;
  const rows = ask(table, (sql) => {
    const key = sort?.column === undefined ? "id" : sql.value(sort.column, sort.times);
    const apart = [query.per, currency].flatMap((name) => (name === undefined ? [] : sql.value(name)));
    const inner = `SELECT ${["id", `${key} AS key`, ...new Set(apart)].join(", ")} FROM t WHERE ${sql.where(query)}`;
    return ranked(sql, inner, query, apart, "id");
  }).map(([id]) => table.rows[Number(id) - 1] as Row);
  const { sourceNames } = table;
  if (!sourceNames) return { columns: table.columns, lines: rows.map(({ cells }) => cells), rows };
  const name = freeName("File", new Set(table.columns.map(({ name }) => name.toLowerCase())));
  return {
    columns: [...table.columns, { name, type: "text" }],
    lines: rows.map(({ cells, source }) => [...cells, sourceNames[source] ?? null]),
    rows,
  };
}

function groupsFor(table: Loaded, query: Query): Lines {
  const { measures, having, sort } = query;
  const own = (name?: string) => (name === undefined ? undefined : columnNamed(table.columns, name));
  // Amounts are grouped by their currency whether or not that was asked for, so two are never added together.
  const currencies = [...new Set(measures.filter(isAmount).flatMap(({ column }) => own(column)?.currencyColumn ?? []))];
  const added = currencies.filter((name) => !query.groups.some(({ column }) => column === name));
  const groups: Group[] = [...query.groups, ...added.map((column) => ({ column }))];
  const inOrder = ({ column, period }: Group) => period !== undefined || own(column)?.type !== "text";
  const sortedBy = sort
    ? sort.column
    : measures.length === 0 || groups.slice(0, 1).some(inOrder)
      ? groups[0]?.column
      : undefined;
  const sorted = { ...query, sort: sort ?? { descending: sortedBy === undefined } };

  const found = ask(table, (sql) => {
    const parts = groups.map((group) => sql.group(group));
    const figures = measures.map((measure) => sql.measure(measure));
    const key = parts[groups.findIndex(({ column }) => column === sortedBy)]?.key ?? figures[0] ?? "0";
    const shown = [
      ...parts.map(({ shown }, at) => `${shown} AS g${at}`),
      ...figures,
      "json_group_array(id)",
      `${key} AS key`,
    ];
    const inner = `SELECT ${shown.join(", ")} FROM t WHERE ${sql.where(query)}
      ${parts.length > 0 ? `GROUP BY ${parts.map(({ key }) => key).join(", ")}` : ""}
      ${having ? `HAVING ${sql.test(figures[0] ?? "", having)}` : ""}`;
    const apart = groups.flatMap(({ column }, at) =>
      column === query.per || currencies.includes(column) ? `g${at}` : [],
    );
    return ranked(sql, inner, sorted, apart, parts.map((_, at) => `g${at}`).join(", ") || "1");
  });

  const columns = [
    ...groups.map((group): Column => {
      const column = own(group.column) as Column;
      return group.period ? { name: nameOfGroup(IN_ENGLISH, group), type: "text" } : column;
    }),
    ...measures.map((measure): Column => {
      const { type = "number", unit, currencyColumn } = (isAmount(measure) ? own(measure.column) : undefined) ?? {};
      // The earliest of some years is a year, and is written as one.
      const role = ["minimum", "maximum", "median"].includes(measure.aggregate) ? own(measure.column)?.role : undefined;
      return {
        name: nameOfMeasure(IN_ENGLISH, measure, table.columns),
        type,
        unit,
        currencyColumn,
        ...(role && { role }),
      };
    }),
  ];
  const ids = found.flatMap((line) => JSON.parse(String(line[columns.length])) as number[]);
  return {
    columns,
    lines: found.map((line) => line.slice(0, columns.length)),
    rows: ids.map((id) => table.rows[id - 1] as Row),
  };
}

function sourcesOf(rows: readonly Row[]): QueryResult["sources"] {
  const sources = new Map<number, QueryResult["sources"][number]>();
  for (const row of rows) {
    const { first = row, last = 0, rows = 0 } = sources.get(row.source) ?? {};
    sources.set(row.source, {
      first: row.number < first.number ? row : first,
      last: Math.max(last, row.number),
      rows: rows + 1,
    });
  }
  return [...sources.values()];
}

export function runQuery(table: Loaded, query: Query): QueryResult {
  checkQuery(table.columns, query);
  const { groups, measures, sort } = query;
  const { columns, lines, rows } = (groups.length + measures.length > 0 ? groupsFor : rowsFor)(table, query);
  const measured = measures.find(isAmount) ?? (groups.length === 0 ? sort : undefined);
  const [[covered = 0, valued = 0] = []] = ask(table, (sql) => {
    const value = measured?.column === undefined ? "*" : sql.value(measured.column, measured.times);
    return `SELECT count(*), count(${value}) FROM t WHERE ${sql.where(query)}`;
  });
  return {
    columns,
    lines: lines.slice(0, FIRST_LINES),
    total: lines.length,
    covered: Number(covered),
    blank: Number(covered) - Number(valued),
    sources: sourcesOf(rows),
    csv: csvOf(columns, lines),
  };
}
