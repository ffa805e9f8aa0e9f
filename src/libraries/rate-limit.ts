import { digestOf } from "../core/digest.js";
import { KeyedMutex } from "../core/keyed-mutex.js";
import type { RecordStore } from "../core/record-store.js";

const MINUTE_MS = 60_000;

/** Each user has a number of slots, shared by all processes. A message takes one for a minute. */
export class RateLimit {
  private readonly locks = new KeyedMutex();

  constructor(private readonly slots: RecordStore<true>) {}

  allows(user: string, perMinute: number): Promise<boolean> {
    const slots = this.slots.in(digestOf(user));
    return this.locks.run(user, async () => {
      const taken = new Set((await slots.list()).map(({ name }) => name));
      for (let slot = 0; slot < perMinute; slot++) {
        if (!taken.has(String(slot)) && (await slots.setIfAbsent(String(slot), true, MINUTE_MS))) return true;
      }
      return false;
    });
  }
}
