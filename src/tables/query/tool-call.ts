import type { ToolCall } from "../../core/ports/chat-model.js";
import type { TableSource } from "../../core/ports/table-source.js";
import { QUERY_TOOL, type Query } from "../../core/table-query.js";
import type { TableOutline } from "../../core/table.js";
import { refuse } from "./check.js";
import { queryFromJson } from "./from-json.js";
import { wordSpansIn } from "./terms.js";

export interface ChosenQuery {
  table: TableOutline;
  query: Query;
}

/** Puts each name as the cells have it, so that "muller" finds Müller and a name in no row gives no false zero. Gives such a name. */
async function resolve(tables: TableSource, { table, query }: ChosenQuery): Promise<string | undefined> {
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

function parse({ name, arguments: text }: ToolCall, offered: ReadonlyMap<string, TableOutline>): ChosenQuery {
  if (name !== QUERY_TOOL) throw refuse("There is no such tool.");
  let json: { table?: string } | null;
  try {
    json = JSON.parse(text) as typeof json;
  } catch {
    throw refuse("The arguments are not JSON.");
  }
  const table =
    json?.table === undefined && offered.size === 1 ? [...offered.values()][0] : offered.get(json?.table ?? "");
  if (!table) throw refuse("There is no such table.");
  return { table, query: queryFromJson(json, table.columns) };
}

/** The query of a model's call, and any name in it that no row has. Rejects with an `input` error that tells the model its mistake. */
export async function queryOfCall(
  tables: TableSource,
  call: ToolCall,
  offered: ReadonlyMap<string, TableOutline>,
): Promise<ChosenQuery & { absent?: string }> {
  const chosen = parse(call, offered);
  return { ...chosen, absent: await resolve(tables, chosen) };
}
