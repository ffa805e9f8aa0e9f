import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../core/errors.js";
import type { Services } from "./turn-context.js";

/** Does a chore now and after each pause, until the bot stops. A failure is logged as `event`, once while it lasts. */
export async function repeat(pauseMs: number, chore: () => Promise<void>, { log, signal }: Services, event: string) {
  let lastCause: string | undefined;
  while (!signal.aborted) {
    const cause = await chore().then(() => undefined, messageOf);
    if (cause !== undefined && cause !== lastCause) log("error", event, { cause });
    lastCause = cause;
    await sleep(pauseMs, undefined, { signal, ref: false }).catch(() => undefined);
  }
}
