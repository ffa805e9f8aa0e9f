import { nameOfPlace, type Answer, type ClosePassage } from "../../core/answer.js";
import { orElse } from "../../core/errors.js";
import { COMMANDS } from "../commands/registry.js";
import { helpReply } from "../intro.js";
import { present } from "../links/present.js";
import { answerReply, note, type Reply } from "../reply.js";
import { say } from "../say.js";
import { lastAnswerIn, type LastAnswer } from "../state/recent.js";
import type { TurnContext } from "../turn-context.js";
import { digestOfAnswer, sendAnswer } from "./answer-question.js";

const MOST_OTHER_PLACES = 2;

/** The answer that a remark is about. Of one that is quoted, only its question and its sources are known. */
type Earlier = Partial<LastAnswer> & { message: string; question: string; sources: string[] };

/**
 * Replies to a message that is about the conversation and asks nothing of the files. Resolves to false for any other,
 * and whenever there is a chat model, which understands such messages itself.
 */
export async function replyToRemark(context: TurnContext): Promise<boolean> {
  const { turn, docent, intents, words } = context;
  if (turn.files.length > 0 || turn.within || docent.status().chatModel !== undefined) return false;
  const remark = await intents.remarkIn(turn.question);
  if (!remark) return false;
  const reply = (content: Reply) => say(context, "answer", content).then(() => true);
  if (remark === "yes" || remark === "no") return reply(note(words.line("stillHere")));

  // "Can you help?" under a colleague's question asks for its answer.
  const quotes = Boolean(turn.quotes?.length);
  if (remark === "help") return !quotes && reply(helpReply(context, COMMANDS));
  const earlier = await earlierAnswerOf(context);
  if (!earlier) return !quotes && reply(note(words.line("noLastAnswer")));
  await (remark === "wrong" ? apologise(context, earlier) : showWhole(context, earlier));
  return true;
}

async function earlierAnswerOf(context: TurnContext): Promise<Earlier | undefined> {
  const { turn, docent } = context;
  const last = await lastAnswerIn(context).get();
  const message = turn.quotes?.length ? turn.quotes[0]?.id : last?.message;
  const asked = message && (await docent.feedback.questionOf(turn, message));
  if (!asked) return undefined;
  return { ...(message === last?.message && last), message, question: asked.question, sources: asked.sources };
}

/** Counts as a thumb down, and offers the places that came next. */
async function apologise(context: TurnContext, earlier: Earlier): Promise<void> {
  const { turn, docent, settings, words } = context;
  const rating = { message: earlier.message, kind: "dislike", comment: turn.question } as const;
  await docent.feedback.rate(turn, rating, settings.keeps.feedbackDays);
  // A refusal has shown its closest places, and a few rows are no other reading of a sum.
  const hasOthers = earlier.sources.length > 0 && !earlier.isOfTable;
  const closest = hasOthers ? await orElse([], () => otherPlacesOf(context, earlier)) : [];
  const text = `${words.plain("sorry")} ${words.plain("rephrase")}`;
  const frame = { answered: false, parts: [{ text, cites: [] }], citations: [], queries: [], notices: [], ms: 0 };
  const answer: Answer = { ...frame, kind: "unknown", text, closest, language: turn.language };
  await say(context, "answer", closest.length > 0 ? answerReply(await present(context, answer)) : note([text]));
}

async function otherPlacesOf(
  context: TurnContext,
  { question, within, except, sources }: Earlier,
): Promise<ClosePassage[]> {
  const { turn, docent, queues } = context;
  const asked = { library: turn.library, question, within, except };
  const { hits } = await queues.answers.run(turn.user, () => docent.search(asked));
  const others = new Map<string, ClosePassage>();
  for (const { file, page, label, heading, text } of hits) {
    const place = { file, page, label, heading, quote: text };
    const name = nameOfPlace(place);
    if (!sources.includes(name) && !others.has(name)) others.set(name, place);
  }
  return [...others.values()].slice(0, MOST_OTHER_PLACES);
}

/** Asks the question again, uncut. If that shows no more than before, the source is all that is left to offer. */
function showWhole(context: TurnContext, { question, within, except, digest }: Earlier): Promise<void> {
  return sendAnswer(context, [{ question, within, except, whole: true }], async (answer) => {
    const text = context.words.plain("allShown");
    const parts = [{ text, cites: answer.citations.map((_, at) => at + 1) }];
    const isSame = answer.citations.length + answer.closest.length > 0 && digestOfAnswer(answer) === digest;
    return [answerReply(await present(context, isSame ? { ...answer, text, parts, table: undefined } : answer))];
  });
}
