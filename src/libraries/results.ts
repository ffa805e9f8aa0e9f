import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import type { Attachment } from "../core/answer.js";
import { digestOf, versionOf } from "../core/digest.js";
import type { Catalog } from "../core/ports/catalog.js";
import type { RecordStore } from "../core/record-store.js";
import { librariesOf, SHARED } from "../core/scope.js";
import type { Erasures } from "./erasures.js";
import type { Actor, StoredResult, Stores } from "./stores.js";

/** Some 200,000 rows. A larger table is for `docent table`. */
const MAX_RESULT_BYTES = 20 * 2 ** 20;

/** A slice is stored without holding up the event loop, and in Base64 it fits a row of Table Storage. */
const SLICE_BYTES = 360_000;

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
    const slices = Math.ceil(content.length / SLICE_BYTES);
    const result = { name, type, slices, sources: sources.map(versionOf) };
    await this.results.in(library).put(digestOf(id), result, ttlMs);
    for (let at = 0; at < slices; at++) {
      const slice = Buffer.from(content.subarray(at * SLICE_BYTES, (at + 1) * SLICE_BYTES));
      await this.contents.in(digestOf(id)).put(String(at), slice.toString("base64"), ttlMs);
      await setImmediate();
    }
    await this.erasures.confirm(actor, () => this.delete(library, digestOf(id), result));
    return (await this.deleteIfStale(library, digestOf(id), result)) ? undefined : id;
  }

  /** Gives nothing once a file that the result was made from has been removed or replaced. */
  async open(
    library: string,
    id: string,
  ): Promise<(Pick<Attachment, "name" | "type"> & { content: Buffer }) | undefined> {
    const result = await this.results.in(library).get(digestOf(id));
    if (!result || (await this.deleteIfStale(library, digestOf(id), result))) return undefined;
    const slices = [Buffer.from(result.base64 ?? "", "base64")];
    for (let at = 0; at < (result.slices ?? 0); at++) {
      const slice = await this.contents.in(digestOf(id)).get(String(at));
      if (slice === undefined) return undefined;
      slices.push(Buffer.from(slice, "base64"));
      await setImmediate();
    }
    return { name: result.name, type: result.type, content: Buffer.concat(slices) };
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
    for (const { name, value } of await this.results.in(library).list()) await this.delete(library, name, value);
  }

  private async deleteIfStale(library: string, name: string, result: StoredResult): Promise<boolean> {
    const versions = new Set((await this.catalog.visible(librariesOf({ library }))).map(versionOf));
    const isStale = result.sources.some((version) => !versions.has(version));
    if (isStale) await this.delete(library, name, result);
    return isStale;
  }

  private async delete(library: string, name: string, { slices = 0 }: StoredResult): Promise<void> {
    for (let at = 0; at < slices; at++) await this.contents.in(name).delete(String(at));
    await this.results.in(library).delete(name);
  }
}
