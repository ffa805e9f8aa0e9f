import type { AnswerKind } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import type { TableOutline } from "../../core/table.js";
import type { Plan, Planned, Planning } from "../../tables/tables.js";
import type { AnswerContext } from "../context.js";
import { withinNamedFiles } from "../files-meant/by-name.js";
import { decline, fromOtherFiles, standsInText, type TableQuestion } from "./decline.js";

/** Answers from all the rows of a table. Gives nothing when the question is not about one, and the text is searched. */
export async function answerFromTables(
  context: AnswerContext,

  asked: { question: string; documents: readonly Document[] },
): Promise<AnswerKind | undefined> {
  const { ports, stages } = context;
  const { question, documents } = withinNamedFiles(asked);
  const tables = await ports.tables.outlinesFor(context, question, documents);
  if (tables.length === 0) return undefined;
  if (await ports.tables.writeNearest(context, question, tables)) return "table";

  const task = { context, question, documents, tables };
  const planning = await stages.time("plan", () => ports.tables.plan(question, tables));
  const [best] = planning.plans;

  if (best && "query" in best) return answerByPlan(task, best, planning.plans);

  return best && refuse(task, best, planning);
}

async function answer({ context }: TableQuestion, { table, query, share }: Planned): Promise<AnswerKind | undefined> {
  const result = await context.stages.time("query", () => context.ports.tables.query(table, query));
  const { columns, lines, covered } = result;
  const wanted =
    query.measures.length > 0
      ? [columns.length - 1]
      : query.select.map((name) => columns.findIndex((column) => column.name === name));
  // A field that was not recognised may still stand in the invoice's text.
  if (table.kind !== "sheet" && covered === 1 && wanted.some((at) => lines[0]?.[at] === null)) return undefined;
  await context.ports.tables.writeResult(context, { table, query, result }, share);
  return "table";
}

async function answerByPlan(
  task: TableQuestion,
  best: Planned,
  plans: readonly Plan[],
): Promise<AnswerKind | undefined> {
  const kind = (best.doubtful ? await fromOtherFiles(task) : undefined) ?? (await answer(task, best));
  const isApart = ({ id, kind }: TableOutline) =>
    id !== best.table.id &&
    !best.table.parts?.some((part) => part.id === id) &&
    (kind === "sheet" || best.table.kind === "sheet");
  const rivals = plans.filter(
    (each) => "query" in each && each.strength > best.strength - 1 && isApart(each.table) && !each.table.parts,
  );
  if (kind === "table" && rivals.length > 0)
    await task.context.ports.tables.writeRivals(
      task.context,
      rivals.map(({ table }) => table),
    );
  return kind;
}

/** Text search sees a few rows, so it must not try what only all of them can tell. Anything less is left to it. */
async function refuse(task: TableQuestion, plan: Plan, { aboutText }: Planning): Promise<AnswerKind | undefined> {
  const { table, aim } = plan;
  if (aboutText && !/^\W*how many/i.test(task.question)) return undefined;
  if ("absent" in plan) {
    const isInText = aim !== "all" && (await standsInText(task, table, plan.absent));
    return isInText ? undefined : decline(task, table, plan);
  }
  if (!("unclear" in plan)) return undefined;
  const hasText = table.kind !== "sheet" || table.profile.columns.some(({ prose }) => prose);
  const asksBack = plan.unclear.endsWith("?") && table.kind === "sheet";
  return aim === "all" || (aim === "rows" && !hasText) || asksBack ? decline(task, table, plan) : undefined;
}

/** Whether a question has one sure plan. It runs no query, and writes nothing. */
export async function tablesAnswer(
  { ports }: AnswerContext,
  asked: { question: string; documents: readonly Document[] },
): Promise<boolean> {
  const { question, documents } = withinNamedFiles(asked);
  const [best] = (await ports.tables.plan(question, await ports.tables.outlines(documents))).plans;
  return best !== undefined && "query" in best && !best.doubtful;
}
