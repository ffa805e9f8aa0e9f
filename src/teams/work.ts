import type { Log } from "../core/log.js";
import type { Records } from "../core/ports/records.js";
import type { Docent } from "../docent.js";
import type { ServerSettings } from "../settings.js";
import type { Channel } from "./channel.js";
import type { FairQueue } from "./fair-queue.js";
import type { Ledger } from "./kept/ledger.js";
import type { RateLimit } from "./kept/rate.js";
import type { Lanes } from "./lanes.js";
import type { Links } from "./links/links.js";
import type { Turn } from "./turn.js";
import type { Words } from "../core/i18n/words.js";

/** What all of the bot's work shares. */
export interface Services {
  docent: Docent;
  settings: ServerSettings;
  records: Records;
  ledger: Ledger;
  links: Links;
  rate: RateLimit;
  lanes: Lanes;
  queues: { answers: FairQueue; downloads: FairQueue; views: FairQueue };
  log: Log;
  /** Aborted when the bot stops. A turn then stays owed. */
  signal: AbortSignal;
}

/** One turn being worked on. */
export interface TurnContext extends Services {
  turn: Turn;
  channel: Channel;
  words: Words;
}

/** `Promise.all`, except that it waits for every task even when one fails, so that none outlives its turn. */
export async function allOf(tasks: Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(tasks);
  await Promise.all(tasks);
}
