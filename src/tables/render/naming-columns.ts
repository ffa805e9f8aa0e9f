import { isIdentifier } from "../../core/table-columns.js";
import type { Column, TableOutline } from "../../core/table.js";
import { mentionsIn } from "../planner/words/mentions.js";

/** The columns that tell a table's rows apart best for a reader. */
export function namingColumns(table: TableOutline): string[] {
  const { roles } = mentionsIn(table);
  const [first, last] = [roles.names("firstName"), roles.names("lastName")];
  const own = namingColumn(table);
  // An order's number, or a vendor with many rows, says little without what was ordered.
  const isVague = own && (isIdentifier(own) || !roles.isUnique(own));
  const item = isVague && roles.item && !roles.profileOf(roles.item).prose ? roles.item : undefined;
  return (first && last ? [first, last] : [...new Set([own ?? [], item ?? []].flat())]).map(({ name }) => name);
}

function namingColumn({ kind, columns, profile, rowCount }: TableOutline): Column | undefined {
  if (kind === "items") return columns[0];
  const names = columns.filter(
    (column, at) =>
      (column.type === "text" || isIdentifier(column)) &&
      !profile.columns[at]?.prose &&
      (profile.columns[at]?.filled ?? 0) >= rowCount * 0.9,
  );
  const share = (column: Column) => {
    const { distinct = 0, filled = 1 } = profile.columns[columns.indexOf(column)] ?? {};
    return distinct / filled;
  };
  return names.find((column) => !isIdentifier(column) && !/mail/i.test(column.name) && share(column) > 0.8) ?? names[0];
}
