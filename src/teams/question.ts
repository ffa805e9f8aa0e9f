import { messageOf } from "../core/errors.js";
import type { Answer } from "../core/answer.js";
import { stillBeingRead } from "../core/document.js";
import { findAnswer } from "./asking.js";
import { offerReply, promptReply } from "./cards/intro.js";
import type { Live, Reply } from "./channel.js";
import { noteRecent, questionsOf } from "./context.js";
import { noteAnswer } from "./kept/feedback.js";
import { TurnLost } from "./kept/ledger.js";
import { present } from "./links/present.js";
import { answerReplies, problem } from "./replies.js";
import { said, say } from "./say.js";
import { mayHaveMeantUnseenFile, meansUnseenFile } from "./unseen.js";
import { waitForEarlier } from "./waiting.js";
import type { TurnContext } from "./work.js";

/** Answers a turn's question: from the files that came with it, or else once those that came before can be searched. */
export async function answerQuestion(work: TurnContext): Promise<void> {
  const { turn, words, signal } = work;
  const only = (reply: Reply) => say(work, "answer", reply).then(() => undefined);
  signal.throwIfAborted();
  const unread = turn.files.length === 0 ? await waitForEarlier(work) : [];
  if (turn.files.length > 0 && turn.files.every(({ error }) => error))
    return only(problem(words.markdown("nothingToAnswerFrom")));
  if (await meansUnseenFile(work)) return only(offerReply(work, "unseenGroup"));
  const questions = await questionsOf(work);
  if (questions.length === 0) return only(promptReply(work));

  const { live, stopTyping } = showActivity(work);
  try {
    const answer = await findAnswer(work, questions, live);
    const replies = await repliesTo(work, answer, unread);
    stopTyping?.();
    const messages = await sendAll(work, replies, live);
    await noteAnswer(work, questions[0] ?? "", answer, [turn.reference.activityId ?? [], messages].flat());
    if (answer.answered) await noteRecent(work, "answered");
  } catch (error) {
    if (live?.stopped.aborted) return;
    if (signal.aborted || error instanceof TurnLost) throw error;
    work.log("error", "turn failed", { turn: turn.id, cause: messageOf(error) });
    await sendAll(work, [problem(words.markdown("broke"))], live);
  } finally {
    stopTyping?.();
    await live?.close();
  }
}

/** A stream in a personal chat, and the typing dots elsewhere. A turn that is taken up again carries on in its old message. */
function showActivity(work: TurnContext): { live?: Live; stopTyping?: () => void } {
  const { turn, channel, docent, words, signal } = work;
  if ("answer" in turn.said || "stream" in turn.said) return {};
  // The upload's card has shown progress so far, and a quote is ready sooner than a stream may end.
  const isQuoteAfterUpload = turn.files.length > 0 && docent.status().chatModel === undefined;
  if (turn.chatKind !== "personal" || isQuoteAfterUpload)
    return { stopTyping: channel.typing?.(turn.reference, 0, signal) };
  const [status, laterStatus] = [words.plain("searching"), words.plain("stillWorking")];
  const onOpen = (id: string) => said(work, "stream", id);
  return { live: channel.stream?.(turn.reference, { status, laterStatus, onOpen, signal }) };
}

async function repliesTo(work: TurnContext, answer: Answer, unread: string[]): Promise<Reply[]> {
  if (answer.kind === "empty" && unread.length === 0) return [offerReply(work, "noFiles")];
  const notices = [...new Set([...answer.notices, ...unread.map(stillBeingRead)])];
  const replies = answerReplies(await present(work, { ...answer, notices }));
  return (await mayHaveMeantUnseenFile(work, answer)) ? [...replies, offerReply(work, "unseenMaybe")] : replies;
}

/** Resolves to the ids of the messages. After Stop, nothing more is sent. */
async function sendAll(work: TurnContext, [first, ...rest]: Reply[], live?: Live): Promise<string[]> {
  if (!first) return [];
  await work.ledger.check(work.turn);
  const streamed = await live?.finish(first.activity);
  if (streamed?.delivered) await said(work, "answer", streamed.id);
  if (live?.stopped.aborted) return [];
  const ids = [await say(work, "answer", first, streamed?.id ?? work.turn.said.stream ?? undefined)];
  for (const [index, reply] of rest.entries()) ids.push(await say(work, `answer ${index + 2}`, reply));
  return ids.filter((id) => id !== undefined);
}
