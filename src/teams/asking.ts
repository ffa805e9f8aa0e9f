import type { Answer, AnswerPart } from "../core/answer.js";
import { SHARED } from "../core/scope.js";
import type { Question } from "../docent.js";
import { bodyOf, messagesOf } from "./answer-text.js";
import type { Live } from "./channel.js";
import { lackingVectors, waitForVectors } from "./waiting.js";
import type { TurnContext } from "./work.js";

type Try = Pick<Question, "question" | "within" | "except">;

/** Puts a turn's question in each of its forms, and to each set of files, until one is answered. */
export async function findAnswer(work: TurnContext, questions: string[], live?: Live): Promise<Answer> {
  const sent = work.turn.files.filter((file) => !file.error);
  const within = sent.length > 0 ? sent.map(({ name }) => name) : work.turn.within;
  // A screenshot is often shown to ask what the other files say about it.
  const pasted = sent.length > 0 && sent.every(({ from }) => from === "paste");
  const scopes = within ? [{ within }, ...(pasted ? [{}] : [])] : await scopesOf(work);
  const tries = scopes.flatMap((scope) => questions.map((question) => ({ question, ...scope })));

  const withoutVectors = await lackingVectors(work, within);
  const answer = await firstAnswer(work, tries, live);
  if (answer.kind !== "unknown" || withoutVectors.length === 0) return answer;
  // Keywords alone miss a question in other words than the file's, so a refusal waits for the vectors.
  live?.status(work.words.plain("indexing"));
  await waitForVectors(work, withoutVectors);
  return firstAnswer(work, tries, live);
}

/** The channel's guide is asked only when the other files do not know. */
async function scopesOf({ turn, channel: { guide }, docent }: TurnContext): Promise<Omit<Try, "question">[]> {
  if (!guide) return [{}];
  const names = [...(await docent.list(turn.library)), ...(await docent.list(SHARED))].map(({ file }) => file);
  return names.length > 1 && names.includes(guide) ? [{ except: [guide] }, { within: [guide] }] : [{}];
}

async function firstAnswer(work: TurnContext, [first, ...others]: Try[], live?: Live): Promise<Answer> {
  const answer = await ask(work, first ?? { question: "" }, live);
  if (answer.kind !== "unknown" || others.length === 0) return answer;
  const later = await firstAnswer(work, others, live);
  return later.answered ? later : answer;
}

function ask({ docent, turn, queues, words, signal: stopping }: TurnContext, asked: Try, live?: Live): Promise<Answer> {
  const { library, conversation, language, user } = turn;
  const signal = live ? AbortSignal.any([stopping, live.stopped]) : stopping;
  const parts: AnswerPart[] = [];
  const onPart = (part: AnswerPart) => {
    parts.push(part);
    // Nothing is shown before the first citation: a refusal has none, and another try may yet replace it.
    if (parts.some(({ cites }) => cites.length > 0)) live?.write(bodyOf(messagesOf(parts)[0] ?? []));
  };
  if (queues.answers.full) live?.status(words.plain("queued"));
  return queues.answers.run(user, () => {
    signal.throwIfAborted();
    live?.status(words.plain("searching"));
    return docent.ask({ ...asked, library, conversation, language, signal, onPart: live && onPart });
  });
}
