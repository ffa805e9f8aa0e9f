import type { Answer, AnswerKind, Place } from "../core/answer.js";
import type { Document } from "../core/document.js";
import { orElse, type DocentError } from "../core/errors.js";
import { findFile } from "../core/file-name.js";
import { Words } from "../core/i18n/words.js";
import { languageOf, type Language } from "../core/language.js";
import { wordsOf } from "../search/words.js";
import { ModelCalls } from "./agent/model-calls.js";
import { rewrite } from "./agent/rewrite.js";
import { compose } from "./compose.js";
import { AnswerContext, type AnswerPorts } from "./context.js";
import { Draft, type PartListener } from "./draft.js";
import { filesToSummarise, focusOf } from "./files-meant/files-meant.js";
import { borrow, isFollowUp, mayBeFollowUp } from "./follow-up.js";
import type { HistoryTurn } from "./history.js";
import { answerAboutLibrary, listFiles, sayNoSuchFile } from "./library-questions.js";
import { summarise } from "./summarise.js";
import { answerFromTables } from "./tabular/from-tables.js";

export interface Asking {
  question: string;
  library: string;
  /** Every file that the asker may see, their own first. */
  documents: readonly Document[];
  within?: readonly string[];
  turns: readonly HistoryTurn[];
  /** The language to reply in when the question shows none. */
  language?: Language;
  onPart?: PartListener;
  signal?: AbortSignal;
}

interface Ending {
  kind: AnswerKind;
  closest?: Place[];
  /** The question as it stands alone. Only a question that was searched for has one, and enters the history. */
  standalone?: string;
}

const MAX_QUESTION_CHARS = 2000;
const MAX_ECHO_CHARS = 200;

export async function answer(
  ports: AnswerPorts,
  asking: Asking,
): Promise<{ answer: Omit<Answer, "ms">; turn?: Omit<HistoryTurn, "at"> }> {
  const { documents, within } = asking;
  const question = asking.question.trim().slice(0, MAX_QUESTION_CHARS);
  const language = languageOf(question) ?? asking.language ?? "en";
  const allowed = within ? within.flatMap((name) => findFile(documents, name) ?? []) : documents;
  const context = new AnswerContext(ports, allowed, new Draft(asking.onPart), new Words(language));
  if (asking.question.trim().length > MAX_QUESTION_CHARS)
    context.notices.add(context.words.plain("questionCut", { count: String(MAX_QUESTION_CHARS) }));

  const { kind, closest = [], standalone } = await decide(context, { ...asking, question });
  const { draft, queries, notices } = context;
  const { text, parts, citations } = draft;
  const answered = !["unknown", "empty", "failed"].includes(kind);
  return {
    answer: {
      answered,
      kind,
      text,
      citations,
      queries: [...queries],
      closest,
      notices: [...notices],
      language,
      parts,
      ...context.shown,
    },
    turn:
      standalone === undefined
        ? undefined
        : { question: standalone, answer: text, files: [...new Set(citations.map(({ file }) => file))] },
  };
}

/** The reply when a service that no answer can do without has failed. It is no "I don't know": the files may well say. */
export function failure(
  { question, language: given }: Pick<Asking, "question" | "language">,
  cause: string | DocentError,
): Omit<Answer, "ms"> {
  const language = languageOf(question) ?? given ?? "en";
  const words = new Words(language);
  const text = `${words.plain("serviceFailed")} ${typeof cause === "string" ? cause : words.cause(cause)}`;
  return {
    answered: false,
    kind: "failed",
    text,
    citations: [],
    queries: [],
    closest: [],
    notices: [],
    language,
    parts: [{ text, cites: [] }],
  };
}

async function decide(context: AnswerContext, asking: Asking): Promise<Ending> {
  const { question, library, turns, within } = asking;
  const { documents, draft, words, ports } = context;
  const refuse = (kind: AnswerKind, ...lines: string[]): Ending => {
    for (const line of [words.plain("dontKnow"), ...lines]) draft.add(line);
    return { kind };
  };

  if (asking.documents.length === 0) {
    draft.add(words.plain("noFiles"));
    draft.add(words.plain("howToAdd"));
    return { kind: "empty" };
  }
  if (documents.length === 0) {
    const ending = refuse("unknown");
    sayNoSuchFile(context, within?.[0] ?? "", asking.documents);
    return ending;
  }
  if (wordsOf(question).length === 0) return refuse("unknown", words.plain("noQuestion"));
  if (answerAboutLibrary(context, question)) return { kind: "library" };
  for (const { file, state } of documents)
    if (state === "reading") context.notices.add(words.plain("stillBeingRead", { file }));

  const calls = ports.chat && new ModelCalls(ports.chat, context.stages, asking.signal);
  const last = turns.at(-1);
  const situation = { documents, library, last, chosen: within !== undefined };
  const toSummarise = filesToSummarise(question, situation);
  if (toSummarise?.length === 0) {
    const ending = refuse("unknown");
    listFiles(context, words.plain("whichFile"), documents);
    return ending;
  }
  if (toSummarise) {
    const kind = await summarise(context, calls, question, toSummarise);
    return kind === "unknown" ? refuse(kind) : { kind, standalone: toSummarise.map(({ file }) => file).join(", ") };
  }

  const focus = focusOf(question, situation);
  // A file attached since the last answer changes the subject.
  const followsOn = last && !focus?.strict && !(focus && focus.documents.some(({ addedAt }) => addedAt > last.at));
  const standalone = followsOn ? await standAlone(calls, question, turns) : focus?.strict ? focus.question : question;
  const searched = focus?.strict && !within ? focus.documents : documents;
  const tabled = await answerFromTables(context, calls, { question: standalone, documents: searched });
  if (tabled) return { kind: tabled, standalone };
  const { kind, closest } = await compose(context, calls, {
    question: standalone,
    documents: searched,
    likely: focus?.documents ?? [],
    turns,
  });
  if (kind === "unknown") {
    const echo = standalone.length > MAX_ECHO_CHARS ? `${standalone.slice(0, MAX_ECHO_CHARS)}…` : standalone;
    const where =
      searched.length === 1 ? (searched[0]?.file ?? "") : words.plain("fileCount", { count: String(searched.length) });
    refuse(kind, words.plain("foundNothing", { where, query: echo.replace(/\s+/g, " ") }));
  }
  return { kind, closest, standalone };
}

async function standAlone(
  calls: ModelCalls | undefined,
  question: string,
  turns: readonly HistoryTurn[],
): Promise<string> {
  const rewritten =
    calls && mayBeFollowUp(question) ? await orElse(undefined, () => rewrite(calls, question, turns)) : undefined;
  return rewritten ?? (isFollowUp(question) ? borrow(question, turns.at(-1)?.question ?? "") : question);
}
