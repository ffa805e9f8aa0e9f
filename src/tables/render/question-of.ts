import type { Measure, Query } from "../../core/table-query.js";
import type { TableOutline } from "../../core/table.js";
import { withConditions } from "./query-words.js";
import { IN_ENGLISH, listed, readableName, rowNoun } from "./wording.js";

const WORDS = { sum: "total", average: "average", median: "median", minimum: "lowest", maximum: "highest" };

/** A query as a plain question for the planner, and so in English. It cannot put every query, so plan it before offering it. */
export function questionOf(query: Query, table: TableOutline): string {
  const { groups, measures, select, sort, limit } = query;
  const [row, rows] = [rowNoun(IN_ENGLISH, table, "one"), rowNoun(IN_ENGLISH, table, "many")];
  const figureOf = ({ aggregate, column = "", times }: Measure) =>
    aggregate === "count"
      ? `number of ${rows}`
      : aggregate === "distinct"
        ? `number of different ${readableName(column)}`
        : `${WORDS[aggregate]} ${times ? "value" : readableName(column)}`;
  const figures = listed(IN_ENGLISH, measures.map(figureOf));
  const by = listed(
    IN_ENGLISH,
    groups.map(({ column, period }) => period ?? readableName(column)),
  );
  const columns = listed(IN_ENGLISH, select.map(readableName));
  const end = sort?.descending ? "highest" : "lowest";
  const count = limit === undefined || limit === 1 ? "" : `${limit} `;

  let stem = columns || by ? `What is the ${columns || by}` : `Which ${rows} are there`;
  if (sort && limit && figures) stem = `Which ${count}${by} has the ${end} ${figures}`;
  else if (sort && limit) stem = `Which ${count}${columns || row} has the ${end} ${readableName(sort.column ?? "")}`;
  else if (figures) stem = `What is the ${figures}${by && ` by ${by}`}`;
  return `${withConditions(IN_ENGLISH, stem, query, table)}?`;
}
