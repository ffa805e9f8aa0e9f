import type { AnswerKind } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import type { TableOutline } from "../../core/table.js";
import type { Plan, Planned, Unanswered } from "../../tables/tables.js";
import type { AnswerContext } from "../context.js";
import { compose, textEvidence } from "../extractive/compose.js";
import { withinNamedFiles } from "../files-meant/by-name.js";
import { otherFiles, standInText } from "./other-files.js";

interface Asked {
  question: string;
  documents: readonly Document[];
}

/** A plan that is this likely is answered without a look at the text. */
const SURE = 0.9;
const AMBIGUOUS = 0.75;

/** Answers from all the rows of a table. Gives nothing when the question is not about one, and the text is searched. */
export async function answerFromTables(context: AnswerContext, asked: Asked): Promise<AnswerKind | undefined> {
  const { ports, stages } = context;
  const { question, documents } = withinNamedFiles(asked);
  const tables = await ports.tables.outlinesFor(context, question, documents);
  if (tables.length === 0) return undefined;
  if (await ports.tables.writeNearest(context, question, tables)) return "table";

  const others = otherFiles(documents, tables);
  const plans = await stages.time("plan", () => ports.tables.plan(question, tables, others.length === 0));
  const [best] = plans;
  if (!best || (!("query" in best) && (await isLeftToText(context, best)))) return undefined;

  // A question with several readings fits the table well, and one with no reading gives way to any quote.
  const confidence = "query" in best ? best.confidence : "unclear" in best && best.unclear.isWorded ? AMBIGUOUS : 0;
  if (others.length > 0 && confidence < SURE && (await textEvidence(context, question, others)) > confidence) {
    const { kind } = await compose(context, { question, documents: others, likely: [] });
    if (kind !== "unknown") return kind;
  }
  if ("query" in best) return answer(context, best, plans);
  context.queries.add(question);
  return ports.tables.writeDecline(context, question, best, tables);
}

/** Whether a question has one sure plan. It runs no query, and writes nothing. */
export async function tablesAnswer({ ports }: AnswerContext, asked: Asked): Promise<boolean> {
  const { question, documents } = withinNamedFiles(asked);
  const [best] = await ports.tables.plan(question, await ports.tables.outlines(documents));
  return best !== undefined && "query" in best && best.confidence > 0.5;
}

/** Text search sees a few rows, so it must not try what only all of them can tell. Anything less is left to it. */
async function isLeftToText(context: AnswerContext, failed: Plan & Unanswered): Promise<boolean> {
  const { table, aim, strange, isAbout } = failed;
  if (aim === "figure" && isAbout && table.kind === "sheet") return false;
  if ("absent" in failed) return aim !== "figure" && (!isAbout || (await standInText(context, table, [failed.absent])));
  if (aim === "cell") return !failed.unclear.isWorded || table.kind !== "sheet";
  return (aim === "rows" || !isAbout || table.rowCount === 1) && standInText(context, table, strange);
}

async function answer(context: AnswerContext, best: Planned, plans: readonly Plan[]): Promise<AnswerKind | undefined> {
  const { table, query } = best;
  const result = await context.stages.time("query", () => context.ports.tables.query(table, query));
  const { columns, lines, covered } = result;
  const wanted =
    query.measures.length > 0
      ? [columns.length - 1]
      : query.select.map((name) => columns.findIndex((column) => column.name === name));
  // A field that was not recognised may still stand in the invoice's text.
  if (table.kind !== "sheet" && covered === 1 && wanted.some((at) => lines[0]?.[at] === null)) return undefined;
  await context.ports.tables.writeResult(context, { ...best, result });

  const isApart = ({ id, name, kind, parts }: TableOutline) =>
    ![table, ...(table.parts ?? [])].some((own) => own.id === id) &&
    !parts &&
    !table.copies?.includes(name) &&
    (kind === "sheet" || table.kind === "sheet");
  const rivals = plans.filter((each) => "query" in each && each.strength > best.strength - 0.25 && isApart(each.table));
  if (rivals.length > 0)
    await context.ports.tables.writeRivals(
      context,
      rivals.map((each) => each.table),
    );
  return "table";
}
