import type { AnswerKind } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import type { TableOutline } from "../../core/table.js";
import type { Unanswered } from "../../tables/tables.js";
import type { AnswerContext } from "../context.js";
import { compose } from "../extractive/compose.js";

export interface TableQuestion {
  context: AnswerContext;

  question: string;
  documents: readonly Document[];
  tables: readonly TableOutline[];
}

/** An answer from the files that are no tables, if they have one. */
export async function fromOtherFiles({
  context,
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
  const { kind } = await compose(context, { question, documents: others, likely: [] });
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
export async function decline(task: TableQuestion, table: TableOutline, why?: Unanswered): Promise<AnswerKind> {
  const other = await fromOtherFiles(task);
  if (other) return other;
  const { context } = task;
  context.queries.add(task.question);
  context.draft.add(context.words.plain("dontKnow"));
  await context.ports.tables.writeDecline(context, table, why);
  return "unknown";
}
