import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { derivationIdOf, type Document } from "../../core/document.js";
import { DocentError } from "../../core/errors.js";
import { derivedKey } from "../../core/ports/file-store.js";
import { rowsKey, rowsPrefix } from "../../core/ports/records.js";
import type { Store } from "../../core/ports/store.js";
import { isWhole, type Head } from "./derived-file.js";
import { hasGenerated } from "./generated.js";
import { readHead } from "./read-head.js";

/** Says that a version has rows. */
export interface RowsRecord {
  /** Changes with each write. Without it there are no rows. */
  revision?: string;
  /** The file could not be searched for invoices. */
  unread?: boolean;
}

/** Some 20,000 invoices. */
const CACHED_HEAD_BYTES = 64 * 1024 * 1024;
/** Longer than any write, and short enough that a crash holds nobody up for long. */
const LOCK_MS = 120_000;
const PAUSE_MS = 100;

const fileKeyOf = (document: Document) => derivedKey(derivationIdOf(document));
const recordKeyOf = (document: Document) => rowsKey({ library: document.library, id: derivationIdOf(document) });

/** Where rows are kept: a derived file beside each original, and a list for each library of the versions that have one. */
export class RowStore {
  private readonly heads = new LRUCache<string, Head>({ maxSize: CACHED_HEAD_BYTES });

  constructor(private readonly store: Store) {}

  /** Those of the documents that have an entry, at one request a library. */
  async entries(documents: readonly Document[]): Promise<(RowsRecord & { document: Document })[]> {
    const libraries = [...new Set(documents.map(({ library }) => library))];
    const lists = await Promise.all(libraries.map((library) => this.store.records.list(rowsPrefix(library))));
    const entries = new Map(lists.flat().map(({ key, value }) => [key, value as RowsRecord]));
    return documents.flatMap((document) => {
      const entry = entries.get(recordKeyOf(document));
      return entry ? { ...entry, document } : [];
    });
  }

  /** Nothing if the file has gone, or is damaged. */
  async bytes(id: string): Promise<Uint8Array | undefined> {
    const document = await this.store.catalog.get(id);
    const bytes = document && (await this.store.files.get(fileKeyOf(document)));
    return bytes && isWhole(bytes) ? bytes : undefined;
  }

  /** `bytes`, if a translator or a chat model has added columns. Those were paid for, and no reader can make them. */
  async bytesWithGenerated(id: string): Promise<Uint8Array | undefined> {
    const bytes = await this.bytes(id);
    return bytes && hasGenerated((await readHead(bytes)).head) ? bytes : undefined;
  }

  async head(document: Document, revision: string): Promise<Head | undefined> {
    const cached = this.heads.get(revision);
    const bytes = cached ? undefined : await this.bytes(document.id);
    if (!bytes) return cached;
    const { head, size } = await readHead(bytes);
    this.heads.set(revision, head, { size });
    return head;
  }

  async put(document: Document, bytes: Uint8Array | undefined, unread?: boolean): Promise<void> {
    const { files, records, catalog } = this.store;
    if (bytes) await files.put(fileKeyOf(document), bytes);
    await records.put(recordKeyOf(document), { revision: bytes && randomUUID(), unread } satisfies RowsRecord);
    // If the file was removed during the write, its clean-up has already run, so these are deleted here.
    const state = (await catalog.get(document.id))?.state;
    if (state && state !== "retired") return;
    await files.delete(fileKeyOf(document));
    await records.delete(recordKeyOf(document));
  }

  /** Changes a derived file, one process at a time. */
  async change(document: Document, change: (bytes: Uint8Array) => Promise<Uint8Array>): Promise<void> {
    const lock = `tables-lock/${document.id}`;
    while (!(await this.store.records.claim(lock, true, { ttlMs: LOCK_MS }))) await sleep(PAUSE_MS);
    try {
      const bytes = await this.bytes(document.id);
      if (!bytes) throw gone(document);
      // The caller may know the version from before its tables were derived.
      await this.put((await this.store.catalog.get(document.id)) ?? document, await change(bytes));
    } finally {
      await this.store.records.delete(lock);
    }
  }
}

export const gone = ({ file }: Document): DocentError =>
  new DocentError("service", `${file} was removed or replaced while its rows were in use. Try again.`);
