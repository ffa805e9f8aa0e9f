import type { AnswerKind } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import { orElse } from "../../core/errors.js";
import { mayBeEnglish } from "../../core/language.js";
import type { TableOutline } from "../../core/table.js";
import type { ChosenQuery, Plan, Planned, Planning } from "../../tables/tables.js";
import type { ModelCalls } from "../agent/model-calls.js";
import type { AnswerContext } from "../context.js";
import { withinNamedFiles } from "../files-meant/by-name.js";
import { chooseByModel, type Choice } from "./by-model.js";
import { decline, fromOtherFiles, standsInText, type TableQuestion } from "./decline.js";

const MOST_OFFERED = 6;

/** Answers from all the rows of a table. Gives nothing when the question is not about one, and the text is searched. */
export async function answerFromTables(
  context: AnswerContext,
  calls: ModelCalls | undefined,
  asked: { question: string; documents: readonly Document[] },
): Promise<AnswerKind | undefined> {
  const { ports, stages } = context;
  const { question, documents } = withinNamedFiles(asked);
  const tables = await ports.tables.outlinesFor(context, question, documents);
  if (tables.length === 0) return undefined;
  if (await ports.tables.writeNearest(context, question, tables)) return "table";

  const task = { context, calls, question, documents, tables };
  const planning = await stages.time("plan", () => ports.tables.plan(question, tables));
  const [best] = planning.plans;
  const choice = await askModel(task, planning);
  if (typeof choice === "object" && "absent" in choice)
    return refuse(task, { aim: best?.aim ?? "cell", strength: 0, ...choice }, planning);
  if (typeof choice === "object" && !dropsCondition(choice.asked, best)) return answer(task, choice.asked);
  if (best && "query" in best) return answerByPlan(task, best, planning.plans);
  if (choice === "cannot" && planning.ranked[0]) return decline(task, planning.ranked[0]);
  return best && refuse(task, best, planning);
}

async function askModel(
  { context, calls, question }: TableQuestion,
  { ranked, touches, aboutText, plans }: Planning,
): Promise<Choice> {
  // The planner knows English only, so it cannot tell what a question in another language is about.
  const mayBeAboutRows = (touches && !aboutText) || plans[0]?.aim === "all" || !mayBeEnglish(question);
  if (!calls || !mayBeAboutRows) return undefined;
  return orElse(
    undefined,
    () => chooseByModel(context.ports.tables, calls, question, ranked.slice(0, MOST_OFFERED)),
    (cause) =>
      plans[0] && "query" in plans[0] && context.notices.add(context.words.plain("tableWithoutModel", { cause })),
  );
}

/** The model's queries have fewer conditions than the question's own words make, or none for a name that no row has. */
function dropsCondition(asked: readonly ChosenQuery[], plan: Plan | undefined): boolean {
  const conditions = asked.reduce((sum, { query }) => sum + query.where.length + Number(query.having !== undefined), 0);
  if (plan && "absent" in plan) return conditions === 0 && plan.aim !== "cell";
  return (
    plan !== undefined &&
    "query" in plan &&
    new Set(plan.query.where.map(({ columns }) => columns[0])).size > conditions
  );
}

async function answer(
  { context }: TableQuestion,
  asked: readonly ChosenQuery[],
  share?: boolean,
): Promise<AnswerKind | undefined> {
  const outcomes = await context.stages.time("query", () =>
    Promise.all(
      asked.map(async (each) => ({ ...each, result: await context.ports.tables.query(each.table, each.query) })),
    ),
  );
  // A field that was not recognised may still stand in the invoice's text.
  const isUnread = outcomes.some(({ table, query, result: { columns, lines, covered } }) => {
    const wanted =
      query.measures.length > 0
        ? [columns.length - 1]
        : query.select.map((name) => columns.findIndex((column) => column.name === name));
    return table.kind !== "sheet" && covered === 1 && wanted.some((at) => lines[0]?.[at] === null);
  });
  if (isUnread) return undefined;
  for (const outcome of outcomes) await context.ports.tables.writeResult(context, outcome, share);
  return "table";
}

async function answerByPlan(
  task: TableQuestion,
  best: Planned,
  plans: readonly Plan[],
): Promise<AnswerKind | undefined> {
  const { share, doubtful } = best;
  const kind = (doubtful ? await fromOtherFiles(task) : undefined) ?? (await answer(task, [best], share));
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
