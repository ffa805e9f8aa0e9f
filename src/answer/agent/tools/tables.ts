import { z } from "zod";
import type { TableResult, TableTools } from "../../../tables/tables.js";
import type { Run } from "../run.js";
import type { Derived } from "../sources.js";
import { tool, type Tool } from "./tool.js";

export function showTableResult(
  { context, sources }: Run,
  result: TableResult,
  tokens: number,
  call?: Derived["call"],
): string {
  const text = sources.showDerived({ ...result, call, onCited: () => result.attach?.(context) }, tokens);
  return result.isShown
    ? `${text}\nIf you cite this, the user gets all its lines below your reply. Give the gist, and do not repeat them.`
    : text;
}

/** The tables' columns stand in the first request and not here: Azure limits a description to 1,024 characters. */
export function tableTools(tables: TableTools): Tool[] {
  return [
    tool(
      "query_table",
      "Filters, counts, sums, averages, ranks, groups or lists ALL the rows of a table, exactly. Currencies are kept apart.",
      tables.schema,
      async (query, { run, tokens, call }) =>
        showTableResult(run, await run.context.stages.time("query", () => tables.query(query)), tokens, call),
    ),
    tool(
      "similar_rows",
      "Finds the rows of a table whose text is nearest in meaning to some words.",
      z.object({ table: z.string(), text: z.string().max(600) }),
      async ({ table, text }, { run, tokens, call }) =>
        showTableResult(run, await tables.nearest(table, text), tokens, call),
    ),
  ];
}
