import { messageOf } from "../core/errors.js";
import type { Reply } from "./reply.js";
import type { TurnContext } from "./turn-context.js";

/** `sendOnce` for a reply that fits into one message. */
export function say(context: TurnContext, step: string, reply: Reply, replaces?: string): Promise<string | undefined> {
  return sendOnce(context, step, context.channel.render(reply, context.words)[0], replaces);
}

/**
 * Sends the message of a step, unless it went out before a restart, and resolves to its id.
 * With `replaces` it takes the place of that message, or is sent anew if that one cannot be changed.
 */
export async function sendOnce(
  context: TurnContext,
  step: string,
  message: unknown,
  replaces?: string,
): Promise<string | undefined> {
  const { turn, turns, channel, log, signal } = context;
  if (step in turn.said) return turn.said[step] ?? undefined;
  signal.throwIfAborted();
  await turns.check(turn);
  const id = await deliver(context, message, replaces).catch((error: unknown) => {
    // A stop between two attempts leaves the message to the next process, unless it may be there already.
    if (signal.aborted && channel.isUnsent?.(error) !== false) throw error;
    log("warn", "reply not delivered", { turn: turn.id, step, cause: messageOf(error) });
    return undefined;
  });
  await markSaid(context, step, id);
  return id;
}

export function markSaid({ turn, turns }: TurnContext, step: string, id?: string): Promise<void> {
  turn.said[step] = id ?? null;
  return turns.save(turn);
}

async function deliver({ turn, channel, signal }: TurnContext, message: unknown, replaces?: string) {
  try {
    if (replaces) await channel.update(turn, replaces, message, { signal });
    if (replaces) return replaces;
  } catch (error) {
    if (!channel.isUnsent?.(error)) throw error;
  }
  return channel.send(turn, message, signal);
}
