import type { Column, TableOutline } from "../../../core/table.js";

/** A sheet may lack this share of another's columns, and still be of its series. */
const MAX_MISSING_SHARE = 1 / 3;

export const keyOfColumn = ({ name }: Pick<Column, "name">): string => name.toLowerCase();

export function groupedBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

const kindOf = ({ type }: Column) => (type === "money" ? "number" : type);
const ownColumns = ({ columns, profile }: TableOutline) =>
  columns.flatMap((column, at) => (column.generated ? [] : { ...column, isEmpty: !profile.columns[at]?.filled }));

/** Whether two sheets have most columns in common, and hold the same kind of value in each of those. */
function agree(one: TableOutline, other: TableOutline): boolean {
  const [columns, others] = [ownColumns(one), new Map(ownColumns(other).map((each) => [keyOfColumn(each), each]))];
  let shared = 0;
  for (const column of columns) {
    const same = others.get(keyOfColumn(column));
    if (!same) continue;
    const isOtherUnit = column.unit && same.unit && column.unit !== same.unit;
    const differs = kindOf(column) !== kindOf(same) || isOtherUnit || column.currencyColumn !== same.currencyColumn;
    if (differs && !column.isEmpty && !same.isEmpty) return false;
    shared++;
  }
  return shared > 1 && shared >= Math.max(columns.length, others.size) * (1 - MAX_MISSING_SHARE);
}

/**
 * Sheets in groups that have the same columns, in whatever order. Those to which `seriesOf` gives the same name need
 * only agree in most of them.
 */
export function alikeGroups(
  tables: readonly TableOutline[],
  seriesOf: (table: TableOutline) => string | undefined,
): TableOutline[][] {
  const layoutOf = (table: TableOutline) =>
    JSON.stringify(
      ownColumns(table)
        .map((each) => [keyOfColumn(each), kindOf(each), each.unit, each.currencyColumn])
        .sort(),
    );
  const groups: TableOutline[][] = [];
  const bySeries = new Map<string | undefined, TableOutline[][]>();
  for (const same of groupedBy(tables, layoutOf)) {
    const [first] = same as [TableOutline];
    const series = same.map(seriesOf).find((name) => name !== undefined);
    const known = series === undefined ? [] : (bySeries.get(series) ?? []);
    // Each layout of a group must agree, or a sheet with no unit would join euros to dollars.
    const group = known.find((others) => others.every((other) => agree(first, other)));
    if (group) group.push(...same);
    else {
      groups.push(same);
      bySeries.set(series, [...known, same]);
    }
  }
  const places = new Map(tables.map((table, at) => [table, at]));
  return groups.map((group) => group.toSorted((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0)));
}
