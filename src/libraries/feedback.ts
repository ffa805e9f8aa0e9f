import { allOf } from "../core/all-of.js";
import { nameOfPlace, type Answer } from "../core/answer.js";
import { digestOf } from "../core/digest.js";
import { shorten } from "../core/markdown.js";
import { DAY_MS } from "../core/time.js";
import type { Erasures } from "./erasures.js";
import type { Actor, AskedQuestion, FeedbackEntry, Stores } from "./stores.js";

const MAX_TEXT_CHARS = 2000;
const MOST_SOURCES = 10;
/** An answer is rated or quoted within days. */
const ASKED_DAYS = 30;

/** How long a question is kept, given how long feedback is. */
export const askedDays = (feedbackDays: number) => Math.min(ASKED_DAYS, feedbackDays || 1);

/** Someone in a conversation. */
interface Speaker extends Pick<AskedQuestion, "library" | "conversation" | "user"> {
  chatKind: string;
}

interface Answered {
  question: string;
  answer: Answer;
  /** The ids of the messages that hold the question or its answer. */
  messages: string[];
}

export interface Rating {
  message: string;
  kind: "like" | "dislike";
  comment?: string;
}

/** Questions, their ratings, and those that got "I don't know". `days` is how long feedback is kept. */
export class Feedback {
  constructor(
    private readonly stores: Stores["byLibrary"],
    private readonly erasures: Erasures,
  ) {}

  /** Keeps a question under the id of each of its messages, and notes an "I don't know". */
  async noteAnswer(
    turn: Speaker & Actor & { id: string },
    { question, answer, messages }: Answered,
    days: number,
  ): Promise<void> {
    const { library, conversation, user } = turn;
    const sources = [...new Set(answer.citations.map(nameOfPlace))].slice(0, MOST_SOURCES);
    const asked = { at: Date.now(), library, conversation, user, question: shorten(question, MAX_TEXT_CHARS), sources };
    const questions = this.stores.questions.in(library);
    for (const message of messages) await questions.put(digestOf(message), asked, askedDays(days) * DAY_MS);
    await this.erasures.confirm(turn, () => allOf(messages.map((message) => questions.delete(digestOf(message)))));
    if (answer.kind === "unknown") await this.keep(turn, turn.id, { ...asked, kind: "unanswered" }, days);
  }

  /** The question that a message holds or answers. */
  async questionOf({ library, conversation, chatKind }: Speaker, message: string): Promise<AskedQuestion | undefined> {
    const asked = await this.stores.questions.in(library).get(digestOf(message));
    // A message's id is unique only within its chat or channel, which is the library everywhere but in personal chats.
    return chatKind !== "personal" || asked?.conversation === conversation ? asked : undefined;
  }

  /** A user has one rating of a message: a second takes the place of the first. */
  async rate(speaker: Speaker, { message, kind, comment }: Rating, days: number): Promise<void> {
    const { library, conversation, user } = speaker;
    const at = Date.now();
    const rating = { kind, at, library, user, comment: comment && shorten(comment, MAX_TEXT_CHARS) };
    const entry = { ...(await this.questionOf(speaker, message)), ...rating };
    await this.keep({ library, user, receivedAt: at }, `${conversation} ${message}`, entry, days);
  }

  /** Of one library or of all, newest first. */
  async list(library?: string): Promise<FeedbackEntry[]> {
    const { feedback } = this.stores;
    const kept = await (library === undefined ? feedback.listAll() : feedback.in(library).list());
    return kept.map(({ value }) => value).sort((a, b) => b.at - a.at);
  }

  private async keep(actor: Actor, about: string, entry: FeedbackEntry, days: number): Promise<void> {
    if (days === 0) return;
    const [store, name] = [this.stores.feedback.in(entry.library), digestOf(entry.user, about)];
    await store.put(name, entry, days * DAY_MS);
    await this.erasures.confirm(actor, () => store.delete(name));
  }
}
