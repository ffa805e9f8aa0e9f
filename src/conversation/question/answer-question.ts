import type { Answer } from "../../core/answer.js";
import { messageOf } from "../../core/errors.js";
import { Words } from "../../core/i18n/words.js";
import { Erased } from "../../docent.js";
import type { Live } from "../channel.js";
import { offerReply, promptReply } from "../intro.js";
import { present } from "../links/present.js";
import { waitForEarlier } from "../order.js";
import { answerReply, problem, type Reply } from "../reply.js";
import { markSaid, say, sendOnce } from "../say.js";
import { noteRecent } from "../state/recent.js";
import { TurnLost } from "../state/turn-store.js";
import type { TurnContext } from "../turn-context.js";
import { findAnswer } from "./find-answer.js";
import { mayMeanMissingAttachment, meansMissingAttachment } from "./missing-attachment.js";
import { questionsOf } from "./quoted-context.js";

/** Answers a turn's question: from the files that came with it, or else once those that came before can be searched. */
export async function answerQuestion(context: TurnContext): Promise<void> {
  const { turn, docent, settings, words, signal } = context;
  const only = (reply: Reply) => say(context, "answer", reply).then(() => undefined);
  signal.throwIfAborted();
  const unread = turn.files.length === 0 ? await waitForEarlier(context) : [];
  if (turn.files.length > 0 && turn.files.every(({ error }) => error))
    return only(problem(words.line("nothingToAnswerFrom")));
  if (await meansMissingAttachment(context)) return only(offerReply(context, "unseenGroup"));
  const questions = await questionsOf(context);
  if (questions.length === 0) return only(promptReply(context));

  const { live, stopTyping } = showActivity(context);
  try {
    const answer = await findAnswer(context, questions, live);
    const replies = await repliesTo(context, answer, unread);
    stopTyping?.();
    const messages = [turn.reference.activityId ?? [], await sendAll(context, replies, live)].flat();
    await docent.feedback.noteAnswer(
      turn,
      { question: questions[0] ?? "", answer, messages },
      settings.keeps.feedbackDays,
    );
    if (answer.answered) await noteRecent(context, "answered");
  } catch (error) {
    if (live?.stopped.aborted) return;
    if (signal.aborted || error instanceof TurnLost || error instanceof Erased) throw error;
    context.log("error", "turn failed", { turn: turn.id, cause: messageOf(error) });
    await sendAll(context, [problem(words.line("broke"))], live);
  } finally {
    stopTyping?.();
    await live?.close();
  }
}

/** A stream in a personal chat, and the typing dots elsewhere. A turn that is taken up again carries on in its old message. */
function showActivity(context: TurnContext): { live?: Live; stopTyping?: () => void } {
  const { turn, channel, docent, words, signal } = context;
  if ("answer" in turn.said || "stream" in turn.said) return {};
  // The upload's card has shown progress so far, and a quote is ready sooner than a stream may end.
  const isQuoteAfterUpload = turn.files.length > 0 && docent.status().chatModel === undefined;
  if (turn.chatKind !== "personal" || isQuoteAfterUpload) return { stopTyping: channel.typing?.(turn, 0, signal) };
  const [status, laterStatus] = [words.plain("searching"), words.plain("stillWorking")];
  const onOpen = (id: string) => markSaid(context, "stream", id);
  return { live: channel.stream?.(turn, { status, laterStatus, onOpen, signal }) };
}

async function repliesTo(context: TurnContext, answer: Answer, unread: string[]): Promise<Reply[]> {
  if (answer.kind === "empty" && unread.length === 0) return [offerReply(context, "noFiles")];
  const words = new Words(answer.language);
  const notices = [...new Set([...answer.notices, ...unread.map((file) => words.plain("stillBeingRead", { file }))])];
  const replies = [answerReply(await present(context, { ...answer, notices }))];
  return (await mayMeanMissingAttachment(context, answer)) ? [...replies, offerReply(context, "unseenMaybe")] : replies;
}

/** Resolves to the ids of the messages. After Stop, nothing more is sent. */
async function sendAll(context: TurnContext, replies: Reply[], live?: Live): Promise<string[]> {
  const { turn, turns, channel, words } = context;
  const [first, ...rest] = replies.flatMap((reply) => channel.render(reply, words));
  await turns.check(turn);
  const streamed = await live?.finish(first);
  if (streamed?.delivered) await markSaid(context, "answer", streamed.id);
  if (live?.stopped.aborted) return [];
  const ids = [await sendOnce(context, "answer", first, streamed?.id ?? turn.said.stream ?? undefined)];
  for (const [index, message] of rest.entries()) ids.push(await sendOnce(context, `answer ${index + 2}`, message));
  return ids.filter((id) => id !== undefined);
}
