import type { SearchResult } from "@azure/search-documents";
import { contextOf } from "../../../core/context.js";
import { DocentError } from "../../../core/errors.js";
import type { Log } from "../../../core/log.js";
import { textOf, type Passage } from "../../../core/passage.js";
import type { IndexUpkeep, NumberedVector } from "../../../core/ports/index-upkeep.js";
import { LeaseLost } from "../../../core/ports/job-queue.js";
import type { IndexedPassage, PassageIndex } from "../../../core/ports/passage-index.js";
import type { Records } from "../../../core/ports/records.js";
import type { SearchService } from "./connection.js";
import { patiently } from "./lag.js";
import { generationsOf, type Entry, type Generations } from "./ledger.js";
import { numbersOf, passageOf, rankerFault, SearchQueries, wrongSize } from "./queries.js";
import { searchIn, extraTermsOf, safeTokenOf, wellFormed } from "./query.js";
import { vectorFieldOf } from "./schema.js";
import type { SearchDocument } from "./upload.js";

/** The service gives at most 1,000 in a reply, and a reply of vectors is large. */
const FETCHED_AT_ONCE = 500;
const DELETED_AT_ONCE = 1000;

type Owner = { id: string; library: string; file?: string; title?: string };

/**
 * Passages in Azure AI Search. `records` holds the list of what was written, which the service cannot give in time.
 * The service has no conditional write, so it cannot refuse a stale job. Instead each job that reads a document writes a
 * generation of its own, under its own keys, and deletes only earlier ones.
 */
export class SearchIndex extends SearchQueries implements PassageIndex, IndexUpkeep {
  constructor(
    private readonly settings: SearchService,
    private readonly records: Records,
    log: Log,
  ) {
    super(settings, log);
  }

  identity(): Promise<string> {
    return this.connection.schema((schema) => schema.identity());
  }

  async reset({ id }: Owner, fence: number): Promise<void> {
    const generations = await this.generations(id);
    const { current, earlier } = generations;
    if (current.generation > fence) throw new LeaseLost();
    if (fence > current.generation) await generations.begin(fence).save();
    for (const entry of earlier) await this.deleteGeneration(entry);
    // An upload that is still under way may land after this. Its entry stays, so that a removal finds those passages.
    const isUploading = fence > current.generation && current.sent.between().length > current.stored.between().length;
    await (isUploading ? this.deletePassages(current) : this.deleteGeneration(current));
  }

  async count(document: string): Promise<number> {
    return (await this.entry(document)).stored.between().length;
  }

  async add({ id, library, file = "", title }: Owner, passages: readonly Passage[], fence?: number): Promise<void> {
    const entry = await this.entry(id, fence);
    const fresh = passages.filter(({ ordinal }) => !entry.stored.has(ordinal));
    if (fresh.length === 0) return;
    entry.sent.add(fresh);
    await entry.save();
    await this.connection.write(
      fresh.map((passage) => ({
        __actionType: "upload",
        key: entry.keyOf(passage.ordinal),
        library: safeTokenOf(library),
        document: safeTokenOf(id),
        context: wellFormed(contextOf({ file, title }, passage)),
        headings: wellFormed(passage.headings.join("\n")),
        body: wellFormed(textOf(passage)),
        pieces: extraTermsOf(wellFormed([...passage.headings, textOf(passage)].join("\n"))),
        passage: JSON.stringify({ ...passage, document: id }),
      })),
    );
    entry.stored.add(fresh);
    const isKept = await entry.update();
    const isTakenOver = fence !== undefined && (await this.entry(id)).generation > entry.generation;
    // A removal or a reset that came during the upload has missed these passages.
    if (!isKept || isTakenOver) await this.deleteGeneration(entry);
    if (isTakenOver) throw new LeaseLost();
  }

  async addVectors(
    document: string,
    embedder: string,
    vectors: readonly NumberedVector[],
    fence?: number,
  ): Promise<void> {
    const entry = await this.entry(document, fence);
    const wanted = vectors.filter(({ ordinal }) => entry.stored.has(ordinal));
    const size = wanted[0]?.vector.length;
    if (size === undefined) return;
    const held = await this.connection.schema((schema) => schema.admit(embedder, size));
    if (held !== size) throw wrongSize(embedder, size, held);
    await this.connection.write(
      wanted.map(({ ordinal, vector }) => ({
        __actionType: "merge",
        key: entry.keyOf(ordinal),
        embedder: safeTokenOf(embedder),
        [vectorFieldOf(embedder)]: numbersOf(vector),
      })),
    );
    entry.embedded.add(wanted);
    await entry.update();
  }

  async withoutVectors(document: string, limit: number, first = 0): Promise<IndexedPassage[]> {
    const entry = await this.entry(document);
    const lacking = entry.stored.between(first).filter((ordinal) => !entry.embedded.has(ordinal));
    return this.passages(document, entry, lacking.slice(0, limit));
  }

  async range(document: string, first: number, last: number): Promise<IndexedPassage[]> {
    const entry = await this.entry(document);
    return this.passages(document, entry, entry.stored.between(first, last));
  }

  async vectorsOf(document: string, embedder: string, ordinals: readonly number[]): Promise<NumberedVector[]> {
    if ((await this.connection.schema((schema) => schema.vectorSize(embedder))) === undefined) return [];
    const field = vectorFieldOf(embedder);
    return (await this.fetch(await this.entry(document), ordinals, ["passage", field])).flatMap((result) => {
      const numbers = result.document[field] as number[] | null | undefined;
      return numbers?.length ? { ordinal: passageOf(result).ordinal, vector: Float32Array.from(numbers) } : [];
    });
  }

  async caughtUp(document: string, signal?: AbortSignal): Promise<void> {
    const shown = async (condition: string, expected: number[]) => {
      const filter = searchIn("document", [safeTokenOf(document)]) + condition;
      const options = { filter, top: 0, includeTotalCount: true };
      return expected.length === 0 || (await this.connection.query("*", options)).count >= expected.length;
    };
    await patiently(async () => {
      signal?.throwIfAborted();
      const entry = await this.entry(document);
      const stored = entry.stored.between();
      // An earlier generation that still shows would make up the count.
      const last = entry.generation > 1 ? stored.slice(-1) : [];
      if ((await this.fetch(entry, last, ["key"])).length < last.length) return false;
      return (await shown("", stored)) && shown(" and embedder ne null", entry.embedded.between());
    });
  }

  async remove(document: string): Promise<void> {
    const { earlier, current } = await this.generations(document);
    for (const entry of [...earlier, current]) await this.deleteGeneration(entry);
  }

  /** Creates the index if it is missing, then tries a write, a query and the ranker. */
  async check(): Promise<string> {
    await this.connection.write([{ __actionType: "delete", key: "check" }]);
    const { count } = await this.connection.query("*", { top: 0, includeTotalCount: true });
    const found = `the index "${this.settings.index}" holds ${count} passages`;
    if (!this.settings.semantic) return `${found}; the local reranker is used`;
    await this.reranked("check", "check", { top: 1, select: ["passage"] }).catch((error: unknown) => {
      const fault = rankerFault(error);
      throw fault ? new DocentError("service", `${fault} Until then the local reranker is used.`) : error;
    });
    return `${found}; the semantic ranker works`;
  }

  private async generations(document: string): Promise<Generations> {
    return generationsOf(this.records, await this.identity(), document);
  }

  /** The current generation, unless that is later than the job with this `fence`. */
  private async entry(document: string, fence = Infinity): Promise<Entry> {
    const { current } = await this.generations(document);
    if (current.generation > fence) throw new LeaseLost();
    return current;
  }

  private async deleteGeneration(entry: Entry): Promise<void> {
    await this.deletePassages(entry);
    await entry.delete();
  }

  private async deletePassages(entry: Entry): Promise<void> {
    const ordinals = entry.sent.between();
    for (let start = 0; start < ordinals.length; start += DELETED_AT_ONCE) {
      const some = ordinals.slice(start, start + DELETED_AT_ONCE);
      await this.connection.write(some.map((ordinal) => ({ __actionType: "delete", key: entry.keyOf(ordinal) })));
    }
  }

  /** Waits for those that do not show yet, unless the document is removed or read anew meanwhile. */
  private async passages(document: string, entry: Entry, ordinals: readonly number[]): Promise<IndexedPassage[]> {
    const found = new Map<number, IndexedPassage>();
    const missing = () => ordinals.filter((ordinal) => !found.has(ordinal));
    await patiently(async () => {
      for (const passage of (await this.fetch(entry, missing(), ["passage"])).map(passageOf))
        found.set(passage.ordinal, passage);
      const [first] = missing();
      if (first === undefined) return true;
      const { generation, stored } = await this.entry(document);
      return generation !== entry.generation || !stored.has(first);
    });
    return ordinals.flatMap((ordinal) => found.get(ordinal) ?? []);
  }

  private async fetch(entry: Entry, ordinals: readonly number[], select: string[]) {
    const results: SearchResult<SearchDocument>[] = [];
    for (let start = 0; start < ordinals.length; start += FETCHED_AT_ONCE) {
      const keys = ordinals.slice(start, start + FETCHED_AT_ONCE).map((ordinal) => entry.keyOf(ordinal));
      results.push(
        ...(await this.connection.query("*", { filter: searchIn("key", keys), select, top: keys.length })).results,
      );
    }
    return results;
  }
}
