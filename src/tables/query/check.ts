import { DocentError } from "../../core/errors.js";
import { PhrasedError } from "../../core/i18n/words.js";
import type { Condition, Measure, Query } from "../../core/table-query.js";
import type { Column } from "../../core/table.js";

const DATE = /^\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01])(T\d\d:\d\d(:\d\d)?)?)?)?$/;
const MOST_VALUES = 200;
const MOST_PARTS = 20;

export const refuse = (cause: string) => new DocentError("input", cause);
export const isNumeric = ({ type }: Pick<Column, "type">): boolean => type === "number" || type === "money";

export function columnNamed(columns: readonly Column[], name: string): Column {
  const column = columns.find((each) => each.name === name);
  if (!column) throw refuse(`There is no column "${name}".`);
  return column;
}

function checkCondition(column: Pick<Column, "name" | "type">, { test, values }: Pick<Condition, "test" | "values">) {
  if (test === "empty") return;
  const [least, most] = test === "between" ? [2, 2] : /[<>]/.test(test) ? [1, 1] : [1, MOST_VALUES];
  if (values.length < least || values.length > most)
    throw refuse(`"${test}" takes ${least === most ? least : `${least} to ${most}`} values.`);
  const need = (holds: boolean, what: string) => {
    if (!holds) throw refuse(`"${test}" on "${column.name}" needs ${what}.`);
  };
  const isMonth = (value: unknown) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 12;
  if (test === "month") need(column.type === "date" && values.every(isMonth), "a column of dates, and 1 to 12");
  else if (test === "contains") need(column.type === "text", "a column of text");
  else if (column.type === "text") need(test === "is", "a column of numbers or dates");
  else if (isNumeric(column)) need(values.every(Number.isFinite), "numbers");
  else
    need(
      values.every((value) => DATE.test(String(value))),
      'dates such as "2024", "2024-03" or "2024-03-31"',
    );
}

function checkMeasure(columns: readonly Column[], { aggregate, column, times }: Measure) {
  if (column === undefined && aggregate === "count") return;
  if (column === undefined) throw refuse(`"${aggregate}" needs a column.`);
  const [own, by] = [columnNamed(columns, column), times === undefined ? undefined : columnNamed(columns, times)];
  const isOrdered = own.type === "date" && (aggregate === "minimum" || aggregate === "maximum");
  if (!isNumeric(own) && (by || (!isOrdered && aggregate !== "count" && aggregate !== "distinct")))
    throw new PhrasedError("input", "queryNotNumbers", { column });
  if (own.carried && ["sum", "average", "median"].includes(aggregate))
    throw new PhrasedError("input", "queryCarried", { column });
  if (by && by.type !== "number") throw refuse(`"${by.name}" does not hold plain numbers to multiply by.`);
}

/** Throws an `input` error that says how a query does not fit a table. */
export function checkQuery(columns: readonly Column[], query: Query): void {
  const { where, groups, measures, having, select, sort, limit, per } = query;
  if (Math.max(where.length, groups.length, measures.length) > MOST_PARTS)
    throw refuse("The query has too many parts.");
  for (const condition of where) {
    if (condition.columns.length === 0) throw refuse("A condition needs a column.");
    for (const column of condition.columns) {
      const { than, test } = condition;
      if (than === undefined) checkCondition(columnNamed(columns, column), condition);
      else if (
        !["is", "<", "<=", ">", ">="].includes(test) ||
        ![column, than].every((name) => isNumeric(columnNamed(columns, name)))
      )
        throw refuse("Two columns are compared as numbers.");
      checkMeasure(columns, { aggregate: "count", column, times: condition.times });
    }
  }
  for (const { column, period } of groups)
    if (columnNamed(columns, column).type !== "date" && period) throw refuse(`"${column}" does not hold dates.`);
  for (const measure of measures) checkMeasure(columns, measure);
  for (const name of [...select, ...(per === undefined ? [] : [per])]) columnNamed(columns, name);
  if (having && (groups.length === 0 || measures.length === 0)) throw refuse('"having" needs a group and a measure.');
  if (having) checkCondition({ name: "the first measure", type: "number" }, having);
  if (limit !== undefined && !(Number.isSafeInteger(limit) && limit > 0)) throw refuse('"limit" must be 1 or more.');
  if (per !== undefined && measures.length > 0 && !groups.some(({ column }) => column === per))
    throw refuse('"per" must be one of the groups.');
  if (!sort) return;
  const { column, times } = sort;
  if (column === undefined) {
    if (measures.length === 0 && (groups.length > 0 || limit === undefined))
      throw refuse("Sorting needs a column or a measure.");
  } else if (groups.length + measures.length === 0) checkMeasure(columns, { aggregate: "count", column, times });
  else if (!groups.some((group) => group.column === column))
    throw refuse("Groups are sorted by their first measure, or by a column that they are grouped by.");
}
