import type { Answer } from "../../core/answer.js";
import { digestOf } from "../../core/digest.js";
import { messageOf } from "../../core/errors.js";
import { Words } from "../../core/i18n/words.js";
import { Erased } from "../../docent.js";
import type { Live } from "../channel.js";
import { offerReply, offersUpload, promptReply } from "../intro.js";
import { present } from "../links/present.js";
import { waitForEarlier } from "../order.js";
import { answerReply, problem, type Reply } from "../reply.js";
import { markSaid, say, sendOnce } from "../say.js";
import { lastAnswerIn, noteRecent } from "../state/recent.js";
import { TurnLost } from "../state/turn-store.js";
import type { TurnContext } from "../turn-context.js";
import { failedUploadOf, forgetFailedUpload } from "../upload/failed-upload.js";
import { findAnswer, triesOf, type Try } from "./find-answer.js";
import { mayMeanMissingAttachment, meansMissingAttachment } from "./missing-attachment.js";
import { questionsOf } from "./quoted-context.js";

/** Answers a turn's question: from the files that came with it, or else once those that came before can be searched. */
export async function answerQuestion(context: TurnContext): Promise<void> {
  const { turn, words, signal } = context;
  const only = (reply: Reply) => say(context, "answer", reply).then(() => undefined);
  signal.throwIfAborted();
  const unread = turn.files.length === 0 ? await waitForEarlier(context) : [];
  if (turn.files.length > 0 && turn.files.every(({ error }) => error))
    return only(problem(words.line("nothingToAnswerFrom")));
  const failed = await failedUploadOf(context);
  if (failed?.isMeant)
    return only({
      kind: "note",
      lines: [words.line("uploadFailed", { name: failed.names })],
      problem: true,
      offersUpload: offersUpload(context),
    });
  if (await meansMissingAttachment(context)) return only(offerReply(context, "unseenGroup"));
  const questions = await questionsOf(context);
  if (questions.length === 0) return only(promptReply(context));

  await sendAnswer(context, await triesOf(context, questions), async (answer) => {
    if (answer.kind === "empty" && unread.length === 0) return [offerReply(context, "noFiles")];
    const own = new Words(answer.language);
    const notices = new Set([
      ...(failed ? [own.plain("notSearched", { file: failed.names })] : []),
      ...answer.notices,
      ...unread.map((file) => own.plain("stillBeingRead", { file })),
    ]);
    const reply = answerReply(await present(context, { ...answer, notices: [...notices] }));
    if (failed && answer.answered) await forgetFailedUpload(context);
    return (await mayMeanMissingAttachment(context, answer)) ? [reply, offerReply(context, "unseenMaybe")] : [reply];
  });
}

/** What an answer shows. */
export const digestOfAnswer = ({ text, table }: Answer) => digestOf(text, table?.rows);

/** Finds an answer, sends the replies that it makes, and remembers it for ratings and remarks. */
export async function sendAnswer(
  context: TurnContext,
  tries: Try[],
  repliesTo: (answer: Answer) => Promise<Reply[]>,
): Promise<void> {
  const { turn, docent, settings, words, signal } = context;
  const { live, stopTyping } = showActivity(context);
  try {
    const { answer, asked } = await findAnswer(context, tries, live);
    const replies = await repliesTo(answer);
    stopTyping?.();
    const sent = await sendAll(context, replies, live);
    const messages = [turn.reference.activityId ?? [], sent].flat();
    const question = tries[0]?.question ?? "";
    await docent.feedback.noteAnswer(turn, { question, answer, messages }, settings.keeps.feedbackDays);
    const [{ within, except }, message] = [asked, sent[0] ?? messages[0]];
    const last = { within, except, digest: digestOfAnswer(answer), isOfTable: answer.kind === "table" };
    if (message) await lastAnswerIn(context).put({ ...last, message });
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
