import type { Words } from "../core/i18n/words.js";
import type { KeyedMutex } from "../core/keyed-mutex.js";
import type { Log } from "../core/log.js";
import type { Docent } from "../docent.js";
import type { ServerSettings } from "../settings/server.js";
import type { Channel } from "./channel.js";
import type { FairQueue } from "./fair-queue.js";
import type { Intents } from "./intents/intents.js";
import type { Links } from "./links/links.js";
import type { TurnStore } from "./state/turn-store.js";
import type { Turn } from "./turn.js";

/** What all of the bot's work shares. */
export interface Services {
  docent: Docent;
  settings: ServerSettings;
  turns: TurnStore;
  links: Links;
  intents: Intents;
  /** Hands the bot a turn. False if it has no room. */
  receive: (turn: Turn, channel: Channel) => Promise<boolean>;
  locks: KeyedMutex;
  queues: { answers: FairQueue; downloads: FairQueue; views: FairQueue };
  log: Log;
  /** Aborted when the bot stops. A turn then stays pending. */
  signal: AbortSignal;
}

/** One turn being worked on. */
export interface TurnContext extends Services {
  turn: Turn;
  channel: Channel;
  words: Words;
}

/** Counts a message or a press against its sender's rate limit. */
export const isWithinRate = ({ docent, settings }: Services, user: string) =>
  docent.rateLimit.allows(user, settings.limits.messagesPerMinute);
