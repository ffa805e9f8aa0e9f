import { messageOf } from "../core/errors.js";
import type { Reply } from "./channel.js";
import { faultOf } from "./wire/call.js";
import type { TurnContext } from "./work.js";

/**
 * Sends the message of a step, unless it went out before a restart, and resolves to its id.
 * With `replaces` it takes the place of that message, or is sent anew if that one cannot be changed.
 */
export async function say(
  work: TurnContext,
  step: string,
  reply: Reply,
  replaces?: string,
): Promise<string | undefined> {
  const { turn, ledger, log, signal } = work;
  if (step in turn.said) return turn.said[step] ?? undefined;
  signal.throwIfAborted();
  await ledger.check(turn);
  const id = await deliver(work, reply, replaces).catch((error: unknown) => {
    // A stop between two attempts leaves the message to the next process, unless it may be there already.
    if (signal.aborted && faultOf(error).unsent !== false) throw error;
    log("warn", "reply not delivered", { turn: turn.id, step, cause: messageOf(error) });
    return undefined;
  });
  await said(work, step, id);
  return id;
}

export function said({ turn, ledger }: TurnContext, step: string, id?: string): Promise<void> {
  turn.said[step] = id ?? null;
  return ledger.save(turn);
}

async function deliver({ turn, channel, signal }: TurnContext, reply: Reply, replaces?: string) {
  try {
    if (replaces) await channel.update(turn.reference, replaces, reply, signal);
    if (replaces) return replaces;
  } catch (error) {
    if (!faultOf(error).unsent) throw error;
  }
  return channel.send(turn.reference, reply, signal);
}
