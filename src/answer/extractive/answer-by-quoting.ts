import type { Document } from "../../core/document.js";
import type { Asking, Ending } from "../answerer.js";
import { noteUnread, type AnswerContext } from "../context.js";
import { focusOf } from "../files-meant/files-meant.js";
import { carriesOn, isFragment, withTurnBefore } from "../follow-up.js";
import { sayNothingFound } from "../refusal.js";
import { answerFromTables, tablesAnswer } from "../tabular/from-tables.js";
import { compose } from "./compose.js";
import { answerWhetherFile } from "./library-questions.js";
import { answerByNumber } from "./numbered-place.js";
import { ROOM, ROOM_FOR_ALL } from "./quote.js";
import { answerAboutFiles } from "./whole-files.js";

/** Answers in the files' own words, or from a table's rows. It needs no chat model, and always has a reply. */
export async function answerByQuoting(context: AnswerContext, asking: Asking): Promise<Ending> {
  const { library, turns, within, whole } = asking;
  if (answerWhetherFile(context, asking.question)) return { kind: "library" };
  noteUnread(context);
  const last = turns.at(-1);
  const room = whole ? ROOM_FOR_ALL : ROOM;
  const situation = { documents: context.documents, library, last, chosen: within !== undefined };
  // "Total expenses" is a sum, although a file is called so.
  const direct = (await tablesAnswer(context, { question: asking.question, documents: context.documents }))
    ? undefined
    : ((await answerByNumber(context, asking.question, situation, room)) ??
      (await answerAboutFiles(context, asking.question, situation, room)));
  if (direct) return direct;

  const focus = focusOf(asking.question, situation);
  const question = focus?.strict ? focus.question : asking.question;
  const documents = focus?.strict && !within ? focus.documents : context.documents;
  // A file attached since the last answer changes the subject.
  const isNewSubject = focus && (focus.strict || focus.documents.some(({ addedAt }) => addedAt > (last?.at ?? 0)));
  const before = isNewSubject ? undefined : last?.question;

  const ofTables =
    before && last?.kind !== "quoted" ? await formForTables(context, question, before, documents) : question;
  const tabled = await answerFromTables(context, { question: ofTables, documents });
  if (tabled) return { kind: tabled, remembered: { question: ofTables } };
  const composed = await compose(context, { question, documents, likely: focus?.documents, before, room });
  if (composed.kind === "unknown") sayNothingFound(context, asking.question, documents);
  return { kind: composed.kind, closest: composed.closest, remembered: { question: composed.question } };
}

/** The question with the turn before if the tables answer that, unless it is whole and they answer it alone too. */
async function formForTables(context: AnswerContext, question: string, before: string, documents: readonly Document[]) {
  const joined = await withTurnBefore({ embedder: context.ports.embedder, documents }, question, before);
  if (!(await tablesAnswer(context, { question: joined, documents }))) return question;
  const leans = carriesOn(question) && isFragment(question);
  return leans || !(await tablesAnswer(context, { question, documents })) ? joined : question;
}
