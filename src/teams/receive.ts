import { randomUUID } from "node:crypto";
import type { Activity } from "botbuilder";
import type { Bot } from "../conversation/bot.js";
import type { Channel } from "../conversation/channel.js";
import { applyInstallChange } from "../conversation/installs.js";
import { digestOf } from "../core/digest.js";
import { installChangeIn } from "./events.js";
import { handleInvoke } from "./invokes.js";
import { turnOf } from "./message.js";
import { originOf } from "./origin.js";
import type { Outcome } from "./outcome.js";

const OVERLOADED: Outcome = { status: 429, body: { error: "Docent is too busy. Send this again in a minute." } };

/** Hands an activity that was let in to the bot. Resolves when a message is safely noted, long before it is answered. */
export async function receiveActivity(bot: Bot, channel: Channel, activity: Partial<Activity>): Promise<Outcome> {
  if (activity.type === "invoke") return handleInvoke(bot, channel, activity);
  const turn = activity.type === "message" && turnOf(activity, channel.name);
  if (turn) return (await bot.receive(turn, channel)) ? { status: 200 } : OVERLOADED;
  const change = installChangeIn(activity);
  if (change) {
    const origin = originOf(activity, channel.name);
    const id = digestOf(origin.library, activity.id ?? randomUUID(), activity.timestamp, change);
    await applyInstallChange(bot, channel, { id, origin, change });
  }
  return { status: 200 };
}
