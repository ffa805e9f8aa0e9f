import { setMaxListeners } from "node:events";
import { messageOf } from "../core/errors.js";
import { Words } from "../core/i18n/words.js";
import { KeyedMutex } from "../core/keyed-mutex.js";
import type { Log } from "../core/log.js";
import type { Docent } from "../docent.js";
import type { ServerSettings } from "../settings.js";
import type { Channel } from "./channel.js";
import { FairQueue } from "./fair-queue.js";
import { Intents } from "./intents/intents.js";
import { Links } from "./links/links.js";
import { Load } from "./load.js";
import { repeat } from "./repeat.js";
import { respond } from "./respond.js";
import { HEARTBEAT_TTL_MS, TurnStore } from "./state/turn-store.js";
import type { Services } from "./turn-context.js";
import type { Turn } from "./turn.js";

/** Several heartbeats fit into the life of one, so a slow moment does not cost a process its turns. */
const TICK_MS = HEARTBEAT_TTL_MS / 6;
const REMOVALS_MS = 10 * 60_000;
/** Each holds a whole file in memory. */
const [DOWNLOADS_AT_ONCE, VIEWS_AT_ONCE] = [8, 4];

/** The one handler behind every channel. It notes a message durably, returns, and replies from the saved turn. */
export class Bot {
  readonly services: Services;
  private readonly stopping = new AbortController();
  private readonly running = new Map<string, { stop: AbortController; done: Promise<void> }>();
  private readonly load: Load;
  private chores: Promise<void>[] = [];

  constructor(docent: Docent, settings: ServerSettings, log: Log) {
    const { signal } = this.stopping;
    this.load = new Load(settings.limits);
    this.services = {
      ...{ docent, settings, log, signal },
      turns: new TurnStore(docent),
      links: new Links(docent.store("bot"), settings.links),
      intents: new Intents((texts, purpose) => docent.embed(texts, purpose)),
      receive: (turn, channel) => this.receive(turn, channel),
      locks: new KeyedMutex(),
      queues: {
        answers: new FairQueue(settings.limits.answersAtOnce),
        downloads: new FairQueue(DOWNLOADS_AT_ONCE),
        views: new FairQueue(VIEWS_AT_ONCE),
      },
    };
  }

  /** Takes up these channels' pending turns: now, and whenever another process leaves something unfinished. */
  start(channels: Channel[]): void {
    const { services } = this;
    if (services.docent.status().chatModel === undefined) services.intents.prepare();
    this.chores = [
      repeat(TICK_MS, () => services.turns.heartbeat(), services, "no sign of life stored"),
      repeat(TICK_MS, () => this.resume(channels), services, "resuming failed"),
      repeat(
        REMOVALS_MS,
        () => services.docent.retention.removeDue(services.signal),
        services,
        "removing libraries failed",
      ),
    ];
  }

  /**
   * Notes a turn, unless it was delivered before, and resolves long before it is answered.
   * False if there is no room even to say "busy".
   */
  receive(turn: Turn, channel: Channel): Promise<boolean> {
    const { turns, locks } = this.services;
    return locks.run(`turn ${turn.id}`, async () => {
      if (this.running.has(turn.id)) return true;
      const room = this.load.roomFor(turn.user);
      if (room === "none") return false;
      if (room === "busy" && turn.kind === "message") turn.kind = "busy";
      if (await turns.claimTurn(turn)) this.begin(turn, channel);
      return true;
    });
  }

  /** Stops at the next step of each turn. What is left stays pending, and is free for another process at once. */
  async close(): Promise<void> {
    this.stopping.abort();
    for (const { stop } of this.running.values()) stop.abort();
    await Promise.all([...this.chores, ...[...this.running.values()].map(({ done }) => done)]);
    await this.services.turns.release().catch(() => undefined);
  }

  private async resume(channels: Channel[]): Promise<void> {
    const { turns, locks, signal } = this.services;
    for (const pending of await turns.unattended()) {
      const channel = channels.find(({ name }) => name === pending.channel);
      await locks.run(`turn ${pending.id}`, async () => {
        const turn = channel && !signal.aborted && !this.running.has(pending.id) && (await turns.takeOver(pending));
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
