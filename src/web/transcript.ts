import { randomUUID } from "node:crypto";
import { KeyedMutex } from "../core/keyed-mutex.js";
import type { RecordStore } from "../core/record-store.js";
import { DAY_MS } from "../core/time.js";
import type { Docent } from "../docent.js";
import type { WireMessage } from "./page/wire.js";

/** The page loads all of them each time it looks. */
const MAX_MESSAGES = 200;
/** Answers quote the files, so they do not stay for ever. */
const KEPT_MS = 30 * DAY_MS;
const CURRENT = "conversation";

/** The page's conversation. It is stored, so a reload, a second tab and a restarted server all show the same. */
export class Transcript {
  private readonly writes = new KeyedMutex();
  private readonly state: RecordStore<string>;
  /** A folder for each conversation, in which a message's name is its position. */
  private readonly stored: RecordStore<WireMessage>;

  constructor(docent: Docent) {
    this.state = docent.store("page");
    this.stored = docent.store("page/messages");
  }

  async conversation(): Promise<string> {
    return (await this.state.get(CURRENT)) ?? "first";
  }

  async messages(conversation: string): Promise<WireMessage[]> {
    return (await this.stored.in(conversation).list()).map(({ value }) => value);
  }

  /** Adds a message, unless it is there already or its conversation has been cleared. */
  append(conversation: string, message: WireMessage): Promise<void> {
    return this.writes.run(CURRENT, async () => {
      if (conversation !== (await this.conversation())) return;
      const store = this.stored.in(conversation);
      const stored = await store.list();
      if (stored.some(({ value }) => value.id === message.id)) return;
      let position = Number(stored.at(-1)?.name ?? 0) + 1;
      while (!(await store.setIfAbsent(String(position).padStart(9, "0"), message, KEPT_MS))) position++;
      for (const { name } of stored.slice(0, 1 - MAX_MESSAGES)) await store.delete(name);
    });
  }

  /** Puts a message in the place of the one with its id, if that is still there. */
  replace(conversation: string, message: WireMessage): Promise<void> {
    return this.writes.run(CURRENT, async () => {
      const store = this.stored.in(conversation);
      const name = (await store.list()).find(({ value }) => value.id === message.id)?.name;
      if (name) await store.put(name, message, KEPT_MS);
    });
  }

  /** Starts a new conversation, which has no history to follow up on. */
  clear(): Promise<void> {
    return this.writes.run(CURRENT, async () => {
      const store = this.stored.in(await this.conversation());
      await this.state.put(CURRENT, randomUUID());
      await store.clear();
    });
  }
}
