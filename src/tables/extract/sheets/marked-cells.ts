// What a table makes of cells that are struck out, merged or linked.
import { isIdentifier } from "../../../core/table-columns.js";
import type { Column, RowRuns } from "../../../core/table.js";
import { isFigure, mergedCopy } from "../../../ingest/readers/rows.js";
import type { GridRow } from "../../../ingest/readers/sheet/grid.js";
import type { ColumnTexts, TypedColumn } from "./type-column.js";

/** A column's cells, with those that are struck out left empty. */
export function textsAt(rows: readonly GridRow[], at: number): ColumnTexts {
  const isGone = ({ details }: GridRow) => details?.[at]?.struck === "all";
  return {
    shown: rows.map((row) => (isGone(row) ? "" : (row.cells[at] ?? ""))),
    exact: rows.map((row) => (isGone(row) ? undefined : row.details?.[at]?.exact)),
  };
}

/** Whether a record is withdrawn: most of it is struck out. What is left may be its number, or a remark such as "cancelled". */
export function isStruckOut({ cells, details }: GridRow): boolean {
  if (!details?.some((detail) => detail?.struck === "all")) return false;
  const live = cells.filter((cell, at) => cell && details[at]?.struck !== "all");
  const gone = cells.filter((_, at) => details[at]?.struck === "all");
  // Old figures that are struck out beside a live name are corrections.
  return live.length === 0 || (gone.length > live.length && !gone.every(isFigure));
}

/** Shows a struck-out or merged figure in its empty cell as a stray text, which no sum counts. */
export function withMarks(typed: TypedColumn, records: readonly GridRow[], at: number): TypedColumn {
  const { column } = typed;
  const cells = typed.cells.map((cell, row) => {
    const { struck, marked = null, merged } = records[row]?.details?.[at] ?? {};
    if (!merged) return struck === "all" && column.type !== "text" ? marked : cell;
    if (column.type === "text") return merged;
    return (column.role ?? isIdentifier(column)) ? Number(merged) || merged : mergedCopy(merged);
  });
  return { ...typed, cells };
}

/** The addresses that a column's cells link to, if any does. */
export function linkColumnOf({ name }: Column, records: readonly GridRow[], at: number): TypedColumn | undefined {
  const cells = records.map(({ details }) => (details?.[at]?.struck === "all" ? null : (details?.[at]?.link ?? null)));
  return cells.some(Boolean) ? { column: { name: `${name} link`, type: "text" }, cells } : undefined;
}

/** Nothing for no rows. */
export function runsOf(rows: readonly GridRow[]): RowRuns | undefined {
  const runs: RowRuns = [];
  for (const { number } of rows) {
    const last = runs.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else runs.push([number, number]);
  }
  return runs.length > 0 ? runs : undefined;
}
