import { setMaxListeners } from "node:events";
import type { Activity } from "botbuilder";
import { messageOf } from "../core/errors.js";
import type { Log } from "../core/log.js";
import type { Docent } from "../docent.js";
import type { ServerSettings } from "../settings.js";
import type { Channel, Outcome } from "./channel.js";
import { handleEvent } from "./events.js";
import { FairQueue } from "./fair-queue.js";
import { handleInvoke } from "./invokes.js";
import { removeDue } from "./kept/leaving.js";
import { LEASE_MS, Ledger } from "./kept/ledger.js";
import { RateLimit } from "./kept/rate.js";
import { Lanes } from "./lanes.js";
import { Links } from "./links/links.js";
import { Load } from "./load.js";
import { repeat } from "./repeat.js";
import { respond } from "./respond.js";
import { turnOf, type Turn } from "./turn.js";
import { Words } from "../core/i18n/words.js";
import type { Services } from "./work.js";

/** Several signs of life fit in one lease, so a slow moment does not lose it. */
const TICK_MS = LEASE_MS / 6;
const REMOVALS_MS = 10 * 60_000;
/** Each holds a whole file in memory. */
const [DOWNLOADS_AT_ONCE, VIEWS_AT_ONCE] = [8, 4];

const OVERLOADED: Outcome = { status: 429, body: { error: "Docent is too busy. Send this again in a minute." } };

/** The one handler behind every channel. It notes a message durably, returns, and replies from the saved turn. */
export class Bot {
  readonly services: Services;
  private readonly stopping = new AbortController();
  private readonly running = new Map<string, { stop: AbortController; done: Promise<void> }>();
  private readonly load: Load;
  private chores: Promise<void>[] = [];

  constructor(docent: Docent, settings: ServerSettings, log: Log) {
    const { records } = docent;
    const { signal } = this.stopping;
    this.load = new Load(settings.limits);
    this.services = {
      ...{ docent, settings, log, records, signal },
      ledger: new Ledger(records),
      links: new Links(records, settings.links),
      rate: new RateLimit(records, settings.limits.messagesPerMinute),
      lanes: new Lanes(),
      queues: {
        answers: new FairQueue(settings.limits.answersAtOnce),
        downloads: new FairQueue(DOWNLOADS_AT_ONCE),
        views: new FairQueue(VIEWS_AT_ONCE),
      },
    };
  }

  /** Takes up what these channels are owed: now, and whenever another process leaves something unfinished. */
  start(channels: Channel[]): void {
    const { services } = this;
    this.chores = [
      repeat(TICK_MS, () => services.ledger.beat(), services, "no sign of life stored"),
      repeat(TICK_MS, () => this.resume(channels), services, "resuming failed"),
      repeat(REMOVALS_MS, () => removeDue(services), services, "removing libraries failed"),
    ];
  }

  /** Resolves when a message is safely noted, long before it is answered. */
  async receive(activity: Partial<Activity>, channel: Channel): Promise<Outcome> {
    if (activity.type === "invoke") return handleInvoke(this.services, activity, channel);
    const enter = (turn: Turn) => this.enter(turn, channel);
    const turn = activity.type === "message" && turnOf(activity, channel.name);
    if (turn) return (await enter(turn)) ? { status: 200 } : OVERLOADED;
    await handleEvent(this.services, activity, channel, enter);
    return { status: 200 };
  }

  /** Notes a turn, unless it was delivered before, and starts on it. False if there is no room even to say "busy". */
  enter(turn: Turn, channel: Channel): Promise<boolean> {
    const { ledger, lanes } = this.services;
    return lanes.run(`turn ${turn.id}`, async () => {
      if (this.running.has(turn.id)) return true;
      const room = this.load.roomFor(turn.user);
      if (room === "none") return false;
      if (room === "busy" && turn.kind === "message") turn.kind = "busy";
      if (await ledger.enter(turn)) this.begin(turn, channel);
      return true;
    });
  }

  /** Stops at the next step of each turn. What is left stays owed, and is free for another process at once. */
  async close(): Promise<void> {
    this.stopping.abort();
    for (const { stop } of this.running.values()) stop.abort();
    await Promise.all([...this.chores, ...[...this.running.values()].map(({ done }) => done)]);
    await this.services.ledger.leave().catch(() => undefined);
  }

  private async resume(channels: Channel[]): Promise<void> {
    const { ledger, lanes, signal } = this.services;
    for (const owed of await ledger.unattended()) {
      const channel = channels.find(({ name }) => name === owed.channel);
      await lanes.run(`turn ${owed.id}`, async () => {
        const turn = channel && !signal.aborted && !this.running.has(owed.id) && (await ledger.adopt(owed));
        if (turn) this.begin(turn, channel);
      });
    }
  }

  private begin(turn: Turn, channel: Channel): void {
    const { services } = this;
    if (services.signal.aborted) return;
    // Signals that are combined with one that lives as long as the server would never be freed.
    const stop = new AbortController();
    setMaxListeners(0, stop.signal);
    const release = this.load.add(turn);
    const done = respond({ ...services, turn, channel, words: new Words(turn.language), signal: stop.signal })
      .catch((error: unknown) => services.log("error", "turn not saved", { turn: turn.id, cause: messageOf(error) }))
      .finally(() => {
        this.running.delete(turn.id);
        release();
      });
    this.running.set(turn.id, { stop, done });
  }
}
