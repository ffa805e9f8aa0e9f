import { estimateTokens, type ToolDescription } from "../../core/ports/chat-model.js";
import { AGGREGATES, PERIODS, QUERY_TOOL, TESTS } from "../../core/table-query.js";
import type { Column, ColumnProfile, TableOutline } from "../../core/table.js";

export interface ToolOffer {
  /** By the names that the model calls them. */
  tables: ReadonlyMap<string, TableOutline>;
  mostTokens: number;
  /** Whether a cell must not be shown to the model as an example. */
  withholds: (cell: string) => boolean;
}

const ABOUT = `Works out an exact answer from all the rows of one table: filters, counts, sums, averages, extremes, rankings, groups and lists.
With groupBy or measures it gives one line a group; groupBy alone gives the different values. With neither it gives the rows.
Currencies are kept apart by themselves. The tables, as JSON:`;

const text = { type: "string" };
const column = { type: "string", description: "A column's exact name." };
const times = { type: "string", description: "A column to multiply by first, such as a quantity for a unit price." };
const values = { type: "array", items: { anyOf: [text, { type: "number" }] } };
const object = (properties: object, required: string[]) => ({ type: "object", properties, required });
const listOf = (properties: object, required: string[]) => ({ type: "array", items: object(properties, required) });

const PROPERTIES = {
  where: {
    ...listOf({ column, test: { type: "string", enum: TESTS }, values, not: { type: "boolean" }, times }, [
      "column",
      "test",
    ]),
    description:
      'All must hold. "is", "contains" (whole words) and "month" (1 to 12, any year) hold for any of their values; "between" takes two, both included. A date is "2024", "2024-03" or "2024-03-31".',
  },
  groupBy: listOf({ column, period: { type: "string", enum: PERIODS, description: "For a column of dates." } }, [
    "column",
  ]),
  measures: {
    ...listOf({ aggregate: { type: "string", enum: AGGREGATES }, column, times }, ["aggregate"]),
    description: '"count" with no column counts rows. "distinct" counts different values.',
  },
  having: {
    ...object({ test: { type: "string", enum: TESTS }, values }, ["test", "values"]),
    description: "Keeps the groups whose first measure passes.",
  },
  select: { type: "array", items: column, description: "The columns that are asked for, when rows are listed." },
  sort: {
    ...object({ column, times, descending: { type: "boolean" } }, ["descending"]),
    description: "Leave the column out to sort groups by their first measure.",
  },
  limit: { type: "integer" },
  per: { type: "string", description: "A column within each value of which the limit holds." },
};

function described(
  { name, type, unit, carried }: Column,
  profile: ColumnProfile | undefined,
  most: number,
  { withholds }: ToolOffer,
) {
  const { samples = [], distinct = 0, range, prose } = profile ?? {};
  const shown = prose || type !== "text" ? [] : samples.filter((sample) => !withholds(String(sample))).slice(0, most);
  return {
    name,
    type: prose ? "long text" : type,
    unit,
    range,
    ...(carried && type === "money" && { note: "of the whole invoice" }),
    ...(shown.length > 0 && { [shown.length === distinct ? "values" : "examples"]: shown }),
  };
}

/** The tool, described with the real columns of as many tables as fit. */
export function toolFor(offer: ToolOffer): ToolDescription | undefined {
  const { tables, mostTokens } = offer;
  for (let count = tables.size; count > 0; count--) {
    const offered = [...tables].slice(0, count);
    for (const most of [Infinity, 2, 0]) {
      const lines = offered.map(([table, { rowCount, columns, profile }]) =>
        JSON.stringify({
          table,
          rows: rowCount,
          columns: columns.map((each, at) => described(each, profile.columns[at], most, offer)),
        }),
      );
      const table = { type: "string", enum: offered.map(([name]) => name) };
      const tool = {
        name: QUERY_TOOL,
        description: [ABOUT, ...lines].join("\n"),
        parameters: object({ table, ...PROPERTIES }, ["table"]),
      };
      if (estimateTokens(JSON.stringify(tool)) <= mostTokens) return tool;
    }
  }
  return undefined;
}
