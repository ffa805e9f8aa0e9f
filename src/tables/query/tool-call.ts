import type { TableSource } from "../../core/ports/table-source.js";
import type { Query } from "../../core/table-query.js";
import type { TableOutline } from "../../core/table.js";
import { refuse } from "./check.js";
import { wordSpansIn } from "./terms.js";

export interface ChosenQuery {
  table: TableOutline;
  query: Query;
}

/** Puts each name as the cells have it, so that "muller" finds Müller and a name in no row gives no false zero. Gives such a name. */
export async function resolveNames(tables: TableSource, { table, query }: ChosenQuery): Promise<string | undefined> {
  for (const condition of query.where) {
    const at = table.columns.findIndex(({ name }) => name === condition.columns[0]);
    if (condition.test !== "is" || table.columns[at]?.type !== "text" || table.profile.columns[at]?.prose) continue;
    const values = [];
    for (const value of condition.values.map(String)) {
      const { length } = wordSpansIn(value);
      const match = (await tables.match(table, value)).find(
        ({ column, start, end }) => column === condition.columns[0] && end - start === length,
      );
      const isSample = table.profile.columns[at]?.samples.includes(value);
      if (match && match.count === match.values.length) values.push(...match.values);
      else if (match) throw refuse(`Many values of "${match.column}" have "${value}" in them. Use "contains".`);
      else if (isSample) values.push(value);
      else return value;
    }
    condition.values = values;
  }
  return undefined;
}
