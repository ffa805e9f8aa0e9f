import type { Answer, AnswerPart } from "../../core/answer.js";
import { SHARED } from "../../core/scope.js";
import type { Question } from "../../docent.js";
import type { Live } from "../channel.js";
import type { TurnContext } from "../turn-context.js";
import { lackingVectors, waitForVectors } from "../vectors.js";
import { ReadingProgress } from "./reading-progress.js";

type Try = Pick<Question, "question" | "within" | "except">;

/** Puts a turn's question in each of its forms, and to each set of files, until one is answered. */
export async function findAnswer(context: TurnContext, questions: string[], live?: Live): Promise<Answer> {
  const sent = context.turn.files.filter((file) => !file.error);
  const within = sent.length > 0 ? sent.map(({ name }) => name) : context.turn.within;
  // A screenshot is often shown to ask what the other files say about it.
  const pasted = sent.length > 0 && sent.every(({ from }) => from === "paste");
  const scopes = within ? [{ within }, ...(pasted ? [{}] : [])] : await scopesOf(context);
  const tries = scopes.flatMap((scope) => questions.map((question) => ({ question, ...scope })));

  const withoutVectors = await lackingVectors(context, within);
  const answer = await firstAnswer(context, tries, live);
  if (answer.kind !== "unknown" || withoutVectors.length === 0) return answer;
  // Keywords alone miss a question in other words than the file's, so a refusal waits for the vectors.
  live?.status(context.words.plain("indexing"));
  await waitForVectors(context, withoutVectors);
  return firstAnswer(context, tries, live);
}

/** The channel's guide is asked only when the other files do not know. */
async function scopesOf({ turn, channel: { guide }, docent }: TurnContext): Promise<Omit<Try, "question">[]> {
  if (!guide) return [{}];
  const names = [...(await docent.list(turn.library)), ...(await docent.list(SHARED))].map(({ file }) => file);
  return names.length > 1 && names.includes(guide) ? [{ except: [guide] }, { within: [guide] }] : [{}];
}

async function firstAnswer(context: TurnContext, [first, ...others]: Try[], live?: Live): Promise<Answer> {
  const answer = await ask(context, first ?? { question: "" }, live);
  if (answer.kind !== "unknown" || others.length === 0) return answer;
  const later = await firstAnswer(context, others, live);
  return later.answered || later.kind === "clarify" ? later : answer;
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
