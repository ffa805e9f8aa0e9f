import type { SearchResult } from "@azure/search-documents";
import { contextOf } from "../../../core/context.js";
import { DocentError } from "../../../core/errors.js";
import type { Log } from "../../../core/log.js";
import { textOf, type Passage } from "../../../core/passage.js";
import type { IndexUpkeep, NumberedVector } from "../../../core/ports/index-upkeep.js";
import type { IndexedPassage, PassageIndex } from "../../../core/ports/passage-index.js";
import type { Records } from "../../../core/ports/records.js";
import type { SearchService } from "./connection.js";
import { patiently } from "./lag.js";
import { entryOf, type Entry } from "./ledger.js";
import { numbersOf, passageOf, rankerFault, SearchQueries, wrongSize } from "./queries.js";
import { documentKeyOf, searchIn, extraTermsOf, safeTokenOf, wellFormed } from "./query.js";
import { vectorFieldOf } from "./schema.js";
import type { SearchDocument } from "./upload.js";

/** The service gives at most 1,000 in a reply, and a reply of vectors is large. */
const FETCHED_AT_ONCE = 500;

type Owner = { id: string; library: string; file?: string; title?: string };

/** Passages in Azure AI Search. `records` holds the list of what was written, which the service cannot give in time. */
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

  async add({ id, library, file = "", title }: Owner, passages: readonly Passage[]): Promise<void> {
    const entry = await this.entry(id);
    const fresh = passages.filter(({ ordinal }) => !entry.stored.has(ordinal));
    if (fresh.length === 0) return;
    entry.sent.add(fresh);
    await entry.save();
    await this.connection.write(
      fresh.map((passage) => ({
        __actionType: "upload",
        key: documentKeyOf(id, passage.ordinal),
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
    await entry.save();
  }

  async addVectors(document: string, embedder: string, vectors: readonly NumberedVector[]): Promise<void> {
    const entry = await this.entry(document);
    const wanted = vectors.filter(({ ordinal }) => entry.stored.has(ordinal));
    const size = wanted[0]?.vector.length;
    if (size === undefined) return;
    const held = await this.connection.schema((schema) => schema.admit(embedder, size));
    if (held !== size) throw wrongSize(embedder, size, held);
    await this.connection.write(
      wanted.map(({ ordinal, vector }) => ({
        __actionType: "merge",
        key: documentKeyOf(document, ordinal),
        embedder: safeTokenOf(embedder),
        [vectorFieldOf(embedder)]: numbersOf(vector),
      })),
    );
    entry.embedded.add(wanted);
    await entry.save();
  }

  async withoutVectors(document: string, limit: number): Promise<IndexedPassage[]> {
    const { stored, embedded } = await this.entry(document);
    const lacking = stored.between().filter((ordinal) => !embedded.has(ordinal));
    return this.passages(document, lacking.slice(0, limit));
  }

  async range(document: string, first: number, last: number): Promise<IndexedPassage[]> {
    return this.passages(document, (await this.entry(document)).stored.between(first, last));
  }

  async vectorsOf(document: string, embedder: string, ordinals: readonly number[]): Promise<NumberedVector[]> {
    if ((await this.connection.schema((schema) => schema.vectorSize(embedder))) === undefined) return [];
    const field = vectorFieldOf(embedder);
    return (await this.fetch(document, ordinals, ["passage", field])).flatMap((result) => {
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
      const { stored, embedded } = await this.entry(document);
      return (await shown("", stored.between())) && shown(" and embedder ne null", embedded.between());
    });
  }

  async remove(document: string): Promise<void> {
    const entry = await this.entry(document);
    const keys = entry.sent.between().map((ordinal) => documentKeyOf(document, ordinal));
    await this.connection.write(keys.map((key) => ({ __actionType: "delete", key })));
    await entry.delete();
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

  private async entry(document: string): Promise<Entry> {
    return entryOf(this.records, await this.identity(), document);
  }

  /** Waits for those that do not show yet, unless the document is removed meanwhile. */
  private async passages(document: string, ordinals: readonly number[]): Promise<IndexedPassage[]> {
    const found = new Map<number, IndexedPassage>();
    const missing = () => ordinals.filter((ordinal) => !found.has(ordinal));
    await patiently(async () => {
      for (const passage of (await this.fetch(document, missing(), ["passage"])).map(passageOf))
        found.set(passage.ordinal, passage);
      const [first] = missing();
      return first === undefined || !(await this.entry(document)).stored.has(first);
    });
    return ordinals.flatMap((ordinal) => found.get(ordinal) ?? []);
  }

  private async fetch(document: string, ordinals: readonly number[], select: string[]) {
    const results: SearchResult<SearchDocument>[] = [];
    for (let start = 0; start < ordinals.length; start += FETCHED_AT_ONCE) {
      const keys = ordinals.slice(start, start + FETCHED_AT_ONCE).map((ordinal) => documentKeyOf(document, ordinal));
      results.push(
        ...(await this.connection.query("*", { filter: searchIn("key", keys), select, top: keys.length })).results,
      );
    }
    return results;
  }
}
