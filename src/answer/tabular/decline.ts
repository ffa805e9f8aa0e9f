import type { AnswerKind } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import type { TableOutline } from "../../core/table.js";
import { listed } from "../../tables/render/query-words.js";
import { compose } from "../compose.js";
import type { ModelCalls } from "../agent/model-calls.js";
import type { AnswerContext } from "../context.js";
import { tableNameOf } from "./coverage.js";
import { clipped, counted, nounOf } from "./headline.js";

export interface TableQuestion {
  context: AnswerContext;
  calls: ModelCalls | undefined;
  question: string;
  documents: readonly Document[];
  tables: readonly TableOutline[];
}

const MOST_COLUMNS_NAMED = 20;
const MAX_REASON_CHARS = 400;

/** An answer from the files that are no tables, if they have one. */
export async function fromOtherFiles({
  context,
  calls,
  question,
  documents,
  tables,
}: TableQuestion): Promise<AnswerKind | undefined> {
  // An archive holds more than its sheets.
  const tabular = new Set(
    tables.flatMap(({ sources }) => sources).flatMap(({ file, sha256 }) => (/\.zip$/i.test(file) ? [] : sha256)),
  );
  const others = documents.filter(({ sha256 }) => !tabular.has(sha256));
  if (others.length === 0) return undefined;
  const { kind } = await compose(context, calls, { question, documents: others, likely: [], turns: [] });
  return kind === "unknown" ? undefined : kind;
}

/** Whether a name that is no cell's value stands elsewhere in a table's files: in a review, or in an invoice's small print. */
export async function standsInText(
  { context }: TableQuestion,
  { sources }: TableOutline,
  name: string,
): Promise<boolean> {
  const filter = {
    libraries: [...new Set(sources.map(({ library }) => library))],
    documents: sources.map(({ id }) => id),
  };
  return (await context.ports.index.keywords({ terms: [name] }, filter, 1)).length > 0;
}

/** Says why the rows give no answer, unless another file gives one. */
export async function decline(
  task: TableQuestion,
  table: TableOutline,
  why: string | { absent: string },
): Promise<AnswerKind> {
  const other = await fromOtherFiles(task);
  if (other) return other;
  const { draft, words, queries } = task.context;
  const rows = `the ${counted(table.rowCount, nounOf(table))} in ${tableNameOf(table)}`;
  queries.add(task.question);
  draft.add(words.plain("dontKnow"));
  if (typeof why === "object")
    draft.add(`I looked for “${clipped(why.absent, MAX_REASON_CHARS)}” in ${rows}, and none has it.`);
  else {
    draft.add(`I tried to answer from ${rows}.`);
    draft.add(clipped(why, MAX_REASON_CHARS));
    const names = table.columns.map(({ name }) => name);
    if (!why.endsWith("?")) draft.add(`The columns are ${listed(names, "and", MOST_COLUMNS_NAMED)}.`, [], "paragraph");
  }
  return "unknown";
}
