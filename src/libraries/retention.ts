import { digestOf } from "../core/digest.js";
import { DAY_MS } from "../core/time.js";
import type { Libraries } from "./libraries.js";
import type { Actor, Stores } from "./stores.js";

/** Each is undone by its own event: a restored team does not bring back a channel that was deleted before. */
export type Departure = "uninstalled" | "channel deleted" | "team deleted";

/** Removes a library when a grace period has passed since its conversation went away. */
export class Retention {
  private readonly departures: Stores["byLibrary"]["departures"];

  constructor(private readonly libraries: Libraries) {
    this.departures = libraries.stores.byLibrary.departures;
  }

  /** Notes which install a message came through. It also shows that its conversation has not gone after all. */
  async notePresence(install: string, actor: Actor): Promise<void> {
    await this.libraries.installs.add(install, actor);
    const departures = this.departures.in(actor.library);
    for (const { name, value } of await departures.list()) {
      if (value.since < actor.receivedAt) await departures.delete(name);
    }
  }

  librariesOf(install: string): Promise<string[]> {
    return this.libraries.installs.librariesOf(install);
  }

  async scheduleRemoval(library: string, why: Departure, graceDays: number): Promise<void> {
    const since = Date.now();
    const removeAt = since + graceDays * DAY_MS;
    if (await this.departures.in(library).setIfAbsent(digestOf(why), { since, removeAt }))
      this.libraries.ports.log("info", "library leaving", { library, why, removeAt: new Date(removeAt).toISOString() });
  }

  cancelRemoval(library: string, why: Departure): Promise<void> {
    return this.departures.in(library).delete(digestOf(why));
  }

  /** Removes the libraries whose grace period is over. Several processes may do so at once. */
  async removeDue(signal: AbortSignal): Promise<void> {
    for (const { folder: library, name, value } of await this.departures.listAll()) {
      if (signal.aborted || value.removeAt > Date.now() || !(await this.departures.in(library).get(name))) continue;
      const files = await this.libraries.removeLibrary(library);
      this.libraries.ports.log("info", "library removed", { library, files });
    }
  }
}
