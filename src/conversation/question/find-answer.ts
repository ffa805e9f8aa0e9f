import type { Answer, AnswerPart } from "../../core/answer.js";
import { SHARED } from "../../core/scope.js";
import type { Question } from "../../docent.js";
import type { Live } from "../channel.js";
import type { TurnContext } from "../turn-context.js";
import { unfinishedFiles, waitForFiles } from "../unfinished-files.js";
import { ReadingProgress } from "./reading-progress.js";

export type Try = Pick<Question, "question" | "within" | "except" | "whole">;

interface Found {
  answer: Answer;
  asked: Try;
}

/** A turn's question in each of its forms, put to each set of files. */
export async function triesOf(context: TurnContext, questions: string[]): Promise<Try[]> {
  const sent = context.turn.files.filter((file) => !file.error);
  const within = sent.length > 0 ? sent.map(({ name }) => name) : context.turn.within;
  // A screenshot is often shown to ask what the other files say about it.
  const pasted = sent.length > 0 && sent.every(({ from }) => from === "paste");
  const scopes = within ? [{ within }, ...(pasted ? await scopesOf(context) : [])] : await scopesOf(context);
  return scopes.flatMap((scope) => questions.map((question) => ({ question, ...scope })));
}

/** The channel's guide is open only to a question about Docent itself, and is quoted only if no other file knows. */
async function scopesOf(context: TurnContext): Promise<Omit<Try, "question">[]> {
  const { turn, channel, docent, intents } = context;
  const { guide } = channel;
  if (!guide) return [{}];
  const names = (await docent.list([turn.library, SHARED])).map(({ file }) => file);
  if (!names.includes(guide)) return [{}];
  if (!(await intents.isAboutDocent(turn.question))) return [{ except: [guide] }];
  // A chat model weighs them all in one run.
  if (names.length === 1 || docent.status().chatModel !== undefined) return [{}];
  return [{ except: [guide] }, { within: [guide] }];
}

/** Makes the tries in turn, until one is answered. */
export async function findAnswer(context: TurnContext, tries: Try[], live?: Live): Promise<Found> {
  const [{ within, except } = {}] = tries;
  const unfinished = await unfinishedFiles(context, { within, except });
  const found = await firstAnswer(context, tries, live);
  if (found.answer.kind !== "unknown" || unfinished.length === 0) return found;
  // Keywords alone miss a question in other words than the file's, so a refusal waits for the vectors and the pictures.
  live?.status(context.words.plain("indexing"));
  await waitForFiles(context, unfinished);
  return firstAnswer(context, tries, live);
}

async function firstAnswer(
  context: TurnContext,
  [asked = { question: "" }, ...others]: Try[],
  live?: Live,
): Promise<Found> {
  const answer = await ask(context, asked, live);
  if (answer.kind !== "unknown" || others.length === 0) return { answer, asked };
  const later = await firstAnswer(context, others, live);
  return later.answer.answered || later.answer.kind === "clarify" ? later : { answer, asked };
}

function ask(context: TurnContext, asked: Try, live?: Live): Promise<Answer> {
  const { docent, turn, queues, words, signal: stopping } = context;
  const { library, conversation, language, user: asker, receivedAt: askedAt } = turn;
  const signal = live ? AbortSignal.any([stopping, live.stopped]) : stopping;
  const parts: AnswerPart[] = [];
  const onPart = (part: AnswerPart) => {
    parts.push(part);
    // Nothing is shown before the first citation: a refusal has none, and another try may yet replace it.
    if (parts.some(({ cites }) => cites.length > 0)) live?.write(parts);
  };
  if (queues.answers.full) live?.status(words.plain("queued"));
  const progress = new ReadingProgress(context, live);
  return queues.answers.run(asker, () => {
    signal.throwIfAborted();
    live?.status(words.plain("searching"));
    const listeners = { onPart: live && onPart, onProgress: progress.note };
    return docent
      .ask({ ...asked, ...listeners, library, conversation, language, asker, askedAt, signal })
      .finally(() => progress.end());
  });
}
