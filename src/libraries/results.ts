import { randomUUID } from "node:crypto";
import type { Attachment } from "../core/answer.js";
import { digestOf, versionOf } from "../core/digest.js";
import type { Catalog } from "../core/ports/catalog.js";
import type { RecordStore } from "../core/record-store.js";
import { librariesOf, SHARED } from "../core/scope.js";
import type { Erasures } from "./erasures.js";
import type { Actor, StoredResult, Stores } from "./stores.js";

/** Some 200,000 rows. A larger table is for `docent table`. */
const MAX_RESULT_BYTES = 20 * 2 ** 20;

/** The charts and CSV files of answers. Each lives as long as its link, and no longer than the files behind it. */
export class Results {
  private readonly results: RecordStore<StoredResult>;
  private readonly contents: RecordStore<string>;

  constructor(
    stores: Stores,
    private readonly catalog: Catalog,
    private readonly erasures: Erasures,
  ) {
    this.results = stores.byLibrary.results;
    this.contents = stores.resultContents;
  }

  /** Resolves to the result's id, or to nothing if it is too large or one of its files has gone. */
  async keep(actor: Actor, { name, type, content, sources }: Attachment, ttlMs: number): Promise<string | undefined> {
    if (content.length > MAX_RESULT_BYTES) return undefined;
    const { library } = actor;
    const id = randomUUID();
    const result = { name, type, sources: sources.map(versionOf) };
    await this.results.in(library).put(digestOf(id), result, ttlMs);
    await this.contents.put(digestOf(id), Buffer.from(content).toString("base64"), ttlMs);
    await this.erasures.confirm(actor, () => this.delete(library, digestOf(id)));
    return (await this.deleteIfStale(library, digestOf(id), result)) ? undefined : id;
  }

  /** Gives nothing once a file that the result was made from has been removed or replaced. */
  async open(
    library: string,
    id: string,
  ): Promise<(Pick<Attachment, "name" | "type"> & { content: Buffer }) | undefined> {
    const result = await this.results.in(library).get(digestOf(id));
    if (!result || (await this.deleteIfStale(library, digestOf(id), result))) return undefined;
    const base64 = result.base64 ?? (await this.contents.get(digestOf(id)));
    return base64 === undefined
      ? undefined
      : { name: result.name, type: result.type, content: Buffer.from(base64, "base64") };
  }

  /** Deletes the results that were made from a file that this library no longer has. A shared file's are in any library. */
  async prune(library: string): Promise<void> {
    const libraries =
      library === SHARED ? new Set((await this.results.listAll()).map(({ folder }) => folder)) : [library];
    for (const each of libraries) {
      for (const { name, value } of await this.results.in(each).list()) await this.deleteIfStale(each, name, value);
    }
  }

  async clear(library: string): Promise<void> {
    for (const { name } of await this.results.in(library).list()) await this.delete(library, name);
  }

  private async deleteIfStale(library: string, name: string, { sources }: StoredResult): Promise<boolean> {
    const versions = new Set((await this.catalog.visible(librariesOf({ library }))).map(versionOf));
    const isStale = sources.some((version) => !versions.has(version));
    if (isStale) await this.delete(library, name);
    return isStale;
  }

  private async delete(library: string, name: string): Promise<void> {
    await this.contents.delete(name);
    await this.results.in(library).delete(name);
  }
}
