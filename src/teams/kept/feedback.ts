import { nameOfPlace, type Answer } from "../../core/answer.js";
import type { Records } from "../../core/ports/records.js";
import { shorten } from "../../core/markdown.js";
import type { Origin } from "../turn.js";
import type { Services, TurnContext } from "../work.js";
import { DAY_MS, keyOf, prefixOf } from "./keys.js";

const MAX_TEXT_CHARS = 2000;
const MOST_SOURCES = 10;
/** An answer is rated or quoted within days. */
const ASKED_DAYS = 30;

export const askedDays = ({ feedbackDays }: Services["settings"]["keeps"]) => Math.min(ASKED_DAYS, feedbackDays || 1);

/** A question and what its answer cited. The answer's words are not kept, so that none outlives its file. */
export interface Asked {
  at: number;
  library: string;
  conversation: string;
  user: string;
  question: string;
  sources: string[];
}

export interface Feedback extends Partial<Asked> {
  kind: "like" | "dislike" | "unanswered";
  at: number;
  library: string;
  user: string;
  comment?: string;
}

const askedKey = ({ library }: Origin, message: string) => keyOf("asked", library, message);

/** Keeps a question under the id of each message that holds it or its answer, and notes an "I don't know". */
export async function noteAnswer(
  work: TurnContext,
  question: string,
  answer: Answer,
  messages: string[],
): Promise<void> {
  const { turn, records, settings } = work;
  const { library, conversation, user } = turn;
  const sources = [...new Set(answer.citations.map(nameOfPlace))].slice(0, MOST_SOURCES);
  const at = Date.now();
  const asked: Asked = { at, library, conversation, user, question: shorten(question, MAX_TEXT_CHARS), sources };
  const ttlMs = askedDays(settings.keeps) * DAY_MS;
  for (const message of messages) await records.put(askedKey(turn, message), asked, { ttlMs });
  if (answer.kind === "unknown") await keep(work, turn.id, { ...asked, kind: "unanswered" });
}

export async function askedIn(records: Records, origin: Origin, message: string): Promise<Asked | undefined> {
  const asked = (await records.get(askedKey(origin, message))) as Asked | undefined;
  // A message's id is unique only within its chat or channel, which is the library everywhere but in personal chats.
  return origin.chatKind !== "personal" || asked?.conversation === origin.conversation ? asked : undefined;
}

/** A user has one rating of a message: a second takes the place of the first. */
export async function noteRating(
  services: Services,
  origin: Origin,
  { message, kind, comment }: { message: string; kind: "like" | "dislike"; comment?: string },
): Promise<void> {
  const { library, conversation, user } = origin;
  await keep(services, `${conversation} ${message}`, {
    ...(await askedIn(services.records, origin, message)),
    ...{ kind, at: Date.now(), library, user, comment: comment && shorten(comment, MAX_TEXT_CHARS) },
  });
}

async function keep({ records, settings }: Services, about: string, feedback: Feedback): Promise<void> {
  const ttlMs = settings.keeps.feedbackDays * DAY_MS;
  if (ttlMs > 0) await records.put(keyOf("feedback", feedback.library, feedback.user, about), feedback, { ttlMs });
}

/** Of one library or of all, newest first. */
export async function listFeedback(records: Records, library?: string): Promise<Feedback[]> {
  const kept = await records.list(prefixOf("feedback", library));
  return kept.map(({ value }) => value as Feedback).sort((a, b) => b.at - a.at);
}
