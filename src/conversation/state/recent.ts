import { digestOf } from "../../core/digest.js";
import type { RichLine } from "../../core/markdown.js";
import type { RecordStore } from "../../core/record-store.js";
import { DAY_MS } from "../../core/time.js";
import type { Docent, Question } from "../../docent.js";
import type { Replacement } from "../reply.js";
import type { TurnContext } from "../turn-context.js";
import type { Origin } from "../turn.js";

const HOUR_MS = 60 * 60_000;
/** A "yes" that comes later may be meant for something else. */
const CONFIRMATION_MS = 15 * 60_000;

interface Chat {
  docent: Docent;
  /** A press of a button has no time of its own. */
  turn: Origin & { receivedAt?: number };
}

/** One short-lived record of a conversation. It holds nobody's words, so erasing a member of a group need not find it. */
function recordOf<Value>({ docent, turn }: Chat, lifeMs: number, ...about: string[]) {
  const store = docent.turnStores.recent.in(turn.library) as RecordStore<Value>;
  const name = digestOf(turn.conversation, ...about);
  const actor = { library: turn.library, user: turn.user, receivedAt: turn.receivedAt ?? Date.now() };
  // The key names the library, and so its owner, whose erasure may have passed here just before the write.
  const unlessErased = async <Result>(writing: Promise<Result>) => {
    const result = await writing;
    await docent.erasures.confirmLibrary(actor, () => store.delete(name));
    return result;
  };
  return {
    get: () => store.get(name),
    put: (value: Value) => unlessErased(store.put(name, value, lifeMs)),
    change: (edit: (value?: Value) => Value | undefined) => unlessErased(store.change(name, edit, lifeMs)),
    delete: () => store.delete(name),
  };
}

const lastStepIn = (chat: Chat) => recordOf<"added" | "answered">(chat, HOUR_MS);

/** What this thread or group chat has done last, if that was lately. */
export const recentIn = (context: TurnContext) => lastStepIn(context).get();

export async function noteRecent(context: TurnContext, what: "added" | "answered"): Promise<void> {
  if (context.turn.chatKind !== "personal") await lastStepIn(context).put(what);
}

export interface LastAnswer extends Pick<Question, "within" | "except"> {
  /** The id of its message, under which the feedback keeps its question. */
  message: string;
  /** Tells whether asking again shows anything more. */
  digest: string;
  isOfTable: boolean;
}

export const lastAnswerIn = (chat: Chat) => recordOf<LastAnswer>(chat, DAY_MS, "answer");

/** The names of the files that failed in the latest upload, and whether any other of its files was read. */
export const lastUploadIn = (chat: Chat) =>
  recordOf<{ at: number; failed: string[]; someRead: boolean }>(chat, HOUR_MS, "upload");

/** A question of the bot's that a typed "yes" or "no" answers. `removes` is a file's version. */
export type Confirmation = { at: number; message?: string; lines: RichLine[] } & (
  { removes: string } | { replacement: Replacement }
);

/** Each member of a group has their own, so nobody confirms for another. */
export const confirmationIn = (chat: Chat) => recordOf<Confirmation>(chat, CONFIRMATION_MS, "confirm", chat.turn.user);

export async function forgetRecent(chat: Chat): Promise<void> {
  for (const recordIn of [lastStepIn, lastAnswerIn, lastUploadIn]) await recordIn(chat).delete();
}
