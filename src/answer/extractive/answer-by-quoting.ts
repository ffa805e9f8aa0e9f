import type { Asking, Ending } from "../answerer.js";
import { noteUnread, type AnswerContext } from "../context.js";
import { filesToSummarise, focusOf } from "../files-meant/files-meant.js";
import { borrow, isFollowUp } from "../follow-up.js";
import { sayNothingFound } from "../refusal.js";
import { answerFromTables } from "../tabular/from-tables.js";
import { compose } from "./compose.js";
import { answerAboutLibrary, listFiles } from "./library-questions.js";
import { summarise } from "./summarise.js";

/** Answers in the files' own words, or from a table's rows. It needs no chat model, and always has a reply. */
export async function answerByQuoting(context: AnswerContext, asking: Asking): Promise<Ending> {
  const { question, library, turns, within } = asking;
  const { documents, draft, words } = context;
  if (answerAboutLibrary(context, question)) return { kind: "library" };
  noteUnread(context);
  const last = turns.at(-1);
  const situation = { documents, library, last, chosen: within !== undefined };
  const toSummarise = filesToSummarise(question, situation);
  if (toSummarise) {
    if ((await summarise(context, toSummarise)) === "quoted")
      return { kind: "quoted", remembered: { question: toSummarise.map(({ file }) => file).join(", ") } };
    draft.add(words.plain("dontKnow"));
    if (toSummarise.length === 0) listFiles(context, words.plain("whichFile"), documents);
    return { kind: "unknown" };
  }
  const focus = focusOf(question, situation);
  // A file attached since the last answer changes the subject.
  const followsOn = last && !focus?.documents.some(({ addedAt }) => addedAt > last.at) && isFollowUp(question);
  const standalone = focus?.strict ? focus.question : followsOn ? borrow(question, last.question) : question;
  const searched = focus?.strict && !within ? focus.documents : documents;
  const remembered = { question: standalone };
  const tabled = await answerFromTables(context, { question: standalone, documents: searched });
  if (tabled) return { kind: tabled, remembered };
  const request = { question: standalone, documents: searched, likely: focus?.documents ?? [] };
  const { kind, closest } = await compose(context, request);
  if (kind === "unknown") sayNothingFound(context, standalone, searched);
  return { kind, closest, remembered };
}
