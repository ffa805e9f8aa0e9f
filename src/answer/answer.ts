import type { Answer, AnswerKind } from "../core/answer.js";
import type { DocentError } from "../core/errors.js";
import { findFile } from "../core/file-name.js";
import { Words } from "../core/i18n/words.js";
import { languageOf } from "../core/language.js";
import { wordsOf } from "../search/words.js";
import type { Answerer, Asking, Ending } from "./answerer.js";
import { AnswerContext, type AnswerPorts } from "./context.js";
import { Draft } from "./draft.js";
import { answerByQuoting } from "./extractive/answer-by-quoting.js";
import { sayNoSuchFile } from "./extractive/library-questions.js";
import type { HistoryTurn } from "./history.js";

const MAX_QUESTION_CHARS = 2000;
const NO_ANSWER: AnswerKind[] = ["unknown", "clarify", "empty", "failed"];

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

  const { kind, closest = [], remembered } = await decide(context, { ...asking, question });
  const { draft, queries, notices } = context;
  const { text, parts, citations } = draft;
  const unconfirmed = parts.filter((part) => part.unconfirmed).map((part) => part.text);
  return {
    answer: {
      answered: !NO_ANSWER.includes(kind),
      kind,
      text,
      citations,
      queries: [...queries],
      closest,
      notices: [...notices],
      language,
      parts,
      ...(unconfirmed.length > 0 && { unconfirmed }),
      ...context.shown,
    },
    turn: remembered && { ...remembered, answer: text, files: [...new Set(citations.map(({ file }) => file))], kind },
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
  const { documents, draft, words, ports } = context;
  if (asking.documents.length === 0) {
    draft.add(words.plain("noFiles"));
    draft.add(words.plain("howToAdd"));
    return { kind: "empty" };
  }
  if (documents.length === 0 || wordsOf(asking.question).length === 0) {
    draft.add(words.plain("dontKnow"));
    if (documents.length === 0) sayNoSuchFile(context, asking.within?.[0] ?? "", asking.documents);
    else draft.add(words.plain("noQuestion"));
    return { kind: "unknown" };
  }
  const agent: Answerer | undefined = ports.chat && (await import("./agent/agent.js")).answerByAgent;
  return (await agent?.(context, asking)) ?? answerByQuoting(context, asking);
}
