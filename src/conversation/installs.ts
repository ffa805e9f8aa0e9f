import { digestOf } from "../core/digest.js";
import { DAY_MS } from "../core/time.js";
import type { Departure } from "../docent.js";
import type { Bot } from "./bot.js";
import type { Channel } from "./channel.js";
import { installOf, newTurn, type Origin } from "./turn.js";

/** An install raises two events within seconds, and each may be delivered again. */
const WELCOMED_MS = 7 * DAY_MS;

/** The app was installed or removed, or a team or channel was deleted or restored. */
export interface InstallChange {
  why: Departure;
  leaves: boolean;
  /** In a team, it concerns one channel and not all. */
  oneChannel?: boolean;
}

/**
 * Starts or ends the grace period of the libraries that an event concerns, and welcomes on an install.
 * `id` is the same for every delivery of the event.
 */
export async function applyInstallChange(
  bot: Bot,
  channel: Channel,
  { id, origin, change }: { id: string; origin: Origin; change: InstallChange },
): Promise<void> {
  const { docent, turns, settings, signal } = bot.services;
  const { retention } = docent;
  const { graceDays } = settings.keeps;
  // A removal that is delivered again after the restore must not count again.
  if (await turns.isFinished(id)) return;
  const others = change.oneChannel ? [] : await retention.librariesOf(installOf(origin));
  for (const library of new Set([origin.library, ...others])) {
    if (change.leaves) await retention.scheduleRemoval(library, change.why, graceDays);
    else await retention.cancelRemoval(library, change.why);
  }
  if (change.why === "uninstalled") {
    const welcomed = docent.store<true>("bot/welcomed");
    const install = change.oneChannel ? digestOf(origin.library) : installOf(origin);
    if (change.leaves) await welcomed.delete(install);
    else if (await welcomed.setIfAbsent(install, true, WELCOMED_MS))
      await bot.receive(newTurn(origin, digestOf(id), "welcome"), channel);
  }
  await turns.markFinished(id);
  if (change.leaves && graceDays === 0) await retention.removeDue(signal);
}
