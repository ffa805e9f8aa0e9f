import { digestOf } from "../core/digest.js";
import type { Erasures } from "./erasures.js";
import type { Actor, Stores } from "./stores.js";

/** An entry holds the whole key of a record in `installs`, which starts with this. */
const INSTALLS = "bot/installs/";

/** Which libraries belong to which install of the app. Teams' events name an install and no library. */
export class Installs {
  constructor(
    private readonly stores: Stores,
    private readonly erasures: Erasures,
  ) {}

  async add(install: string, actor: Actor): Promise<void> {
    const { library } = actor;
    const [libraries, name] = [this.stores.installs.in(install), digestOf(library)];
    if (await libraries.get(name)) return;
    const entry = `${INSTALLS}${install}/${name}`;
    // The library knows its entry, so that the two go together.
    await this.stores.byLibrary.installEntries.in(library).put(digestOf(entry), { entry });
    await libraries.put(name, library);
    await this.erasures.confirmLibrary(actor, () => this.remove(library));
  }

  async librariesOf(install: string): Promise<string[]> {
    return (await this.stores.installs.in(install).list()).map(({ value }) => value);
  }

  async remove(library: string): Promise<void> {
    const entries = this.stores.byLibrary.installEntries.in(library);
    for (const { name, value } of await entries.list()) {
      const [install = ""] = value.entry.slice(INSTALLS.length).split("/");
      await this.stores.installs.in(install).delete(digestOf(library));
      await entries.delete(name);
    }
  }
}
