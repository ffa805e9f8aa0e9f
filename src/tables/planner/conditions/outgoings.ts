import type { Condition, Test } from "../../../core/table-query.js";
import type { QueryDraft } from "../draft.js";

const MIRRORED: Partial<Record<Test, Test>> = { ">": "<", ">=": "<=", "<": ">", "<=": ">=" };

function mirror(condition: Pick<Condition, "test" | "values">): void {
  if (!condition.values.every((value) => Number(value) > 0)) return;
  condition.test = MIRRORED[condition.test] ?? condition.test;
  condition.values = condition.values.map((value) => -Number(value)).reverse();
}

/** A bank statement has what was spent below zero. Income is no part of it, and the largest expense is the lowest amount. */
export function addOutgoings({ tokens, roles, query }: QueryDraft): void {
  // In a table of sales to customers, an amount below zero is a refund.
  const column = roles.table.kind === "sheet" && !roles.names("buyer") ? roles.money?.column : undefined;
  if (!column || !tokens.says(/^(spen[dt]|spending|expenses?|(most|least|more) expensive|cheapest)$/)) return;
  const { samples } = roles.profileOf(column);
  if (2 * samples.filter((value) => Number(value) < 0).length <= samples.length) return;

  const { where, measures, having, sort } = query;
  const isFirst = measures[0]?.column === column.name;
  const isSorted = sort?.column === undefined ? isFirst : sort.column === column.name;
  const [compared, measured] = [
    where.filter(({ columns }) => columns[0] === column.name),
    measures.filter((measure) => measure.column === column.name),
  ];
  if (!isSorted && compared.length + measured.length === 0) return;
  for (const condition of [...compared, ...(having && isFirst ? [having] : [])]) mirror(condition);
  for (const measure of measured)
    if (measure.aggregate === "maximum") measure.aggregate = "minimum";
    else if (measure.aggregate === "minimum") measure.aggregate = "maximum";
  if (sort && isSorted) sort.descending = !sort.descending;
  where.push({ columns: [column.name], test: "<", values: [0] });
}
