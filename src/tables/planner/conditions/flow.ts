import type { Condition, Test } from "../../../core/table-query.js";
import { cellTermsOf } from "../../query/terms.js";
import type { QueryDraft } from "../draft.js";
import { flowOf } from "../roles.js";

const MIRRORED: Partial<Record<Test, Test>> = { ">": "<", ">=": "<=", "<": ">", "<=": ">=" };

function mirror(condition: Pick<Condition, "test" | "values">): void {
  if (!condition.values.every((value) => Number(value) > 0)) return;
  condition.test = MIRRORED[condition.test] ?? condition.test;
  condition.values = condition.values.map((value) => -Number(value)).reverse();
}

/**
 * Keeps income out of what was spent, and the other way round. A ledger tells the two apart by a column each, by a
 * category such as "Debit", or by the sign. Where it is the sign, the largest expense is the lowest amount.
 */
export function addFlow({ roles, query, flow, money }: QueryDraft): void {
  // In a table of sales to customers, an amount below zero is a refund.
  if (!flow || !money || roles.table.kind !== "sheet" || roles.names("buyer")) return;
  const { where, measures, having, sort } = query;
  const { name } = money.column;
  const { samples, range = [0, 0] } = roles.profileOf(money.column);
  const compared = where.filter(({ columns }) => columns[0] === name);
  const isFigured = (sort?.column ?? measures[0]?.column) === name;
  if (!roles.money() && !isFigured) where.push({ columns: [name], test: "empty", values: [], not: true });
  if (!roles.money()) return;
  const isSigned =
    2 * samples.filter((value) => Number(value) < 0).length > samples.length ||
    -Number(range[0]) > Number(range[1]) / 10;
  if (!isSigned || (roles.is(money.column, "outgoing", "income") && Number(range[1]) > 0)) {
    for (const column of roles.table.columns.filter((each) => !where.some(({ columns }) => columns[0] === each.name))) {
      const flows = roles.valuesOf(column).map((value) => flowOf(cellTermsOf(value)));
      const isOwn = flows.includes(flow) && flows.includes("outgoing") && flows.includes("income");
      const values = roles.valuesOf(column).filter((_, at) => flows[at] === flow);
      if (isOwn && roles.is(column, "category")) where.push({ columns: [column.name], test: "is", values });
    }
    return;
  }
  if (flow === "outgoing") {
    for (const condition of [...compared, ...(having && measures[0]?.column === name ? [having] : [])])
      mirror(condition);
    for (const measure of measures.filter(({ column }) => column === name))
      if (measure.aggregate === "maximum") measure.aggregate = "minimum";
      else if (measure.aggregate === "minimum") measure.aggregate = "maximum";
    if (sort && isFigured) sort.descending = !sort.descending;
  }
  where.push({ columns: [name], test: flow === "outgoing" ? "<" : ">", values: [0] });
}
