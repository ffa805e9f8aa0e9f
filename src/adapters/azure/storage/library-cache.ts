import { randomUUID } from "node:crypto";
import { isSound, type Document } from "../../../core/document.js";
import { hashKey, type RowKey, type Rows } from "./rows.js";

/** A row has at most 252 properties of its own, and the head row needs one for each. */
const BUCKETS = 128;
/** With more buckets changed than this, one listing of the library is cheaper. */
const MOST_BUCKETS_FETCHED = 16;
const MOST_LIBRARIES = 2000;
/** Bounds the harm of a process that dies between a write and its stamp. */
const MAX_AGE_MS = 5 * 60_000;

interface Snapshot {
  listedAt: number;
  stamps: Record<string, unknown>;
  buckets: Map<string, Document[]>;
}

const bucketOf = (rowKey: string) => rowKey.slice(0, 4);
const headOf = (partitionKey: string): RowKey => ({ partitionKey, rowKey: "head" });

/** A library is a partition, and a file is a row in one of its buckets. */
export function rowOfFile(library: string, file: string): RowKey {
  const digest = hashKey(file);
  const bucket = String(parseInt(digest.slice(0, 2), 16) % BUCKETS).padStart(3, "0");
  return { partitionKey: hashKey(library), rowKey: `s${bucket}-${digest}` };
}

/**
 * Every question needs its libraries' lists, up to date. Each write stamps its bucket in the library's head row,
 * so a question reads that one row, and then only the buckets whose stamps have changed.
 */
export class LibraryCache {
  private readonly snapshots = new Map<string, Snapshot>();

  constructor(private readonly files: Rows<Document[]>) {}

  /** To be called after each write to a file's row. */
  stamp({ partitionKey, rowKey }: RowKey): Promise<void> {
    return this.files.merge(headOf(partitionKey), { [bucketOf(rowKey)]: randomUUID().slice(-12) });
  }

  async visible(library: string): Promise<Document[]> {
    const partition = hashKey(library);
    const before = this.snapshots.get(library);
    // The stamps are read first, so a snapshot is never older than its stamps say.
    const stamps: Snapshot["stamps"] = (await this.files.entity(headOf(partition))) ?? {};
    const changed = Object.keys(stamps).filter((name) => /^s\d+$/.test(name) && stamps[name] !== before?.stamps[name]);
    const kept =
      before && changed.length <= MOST_BUCKETS_FETCHED && Date.now() - before.listedAt < MAX_AGE_MS
        ? before
        : undefined;

    const snapshot: Snapshot = { listedAt: kept?.listedAt ?? Date.now(), stamps, buckets: new Map(kept?.buckets) };
    for (const bucket of changed) snapshot.buckets.delete(bucket);
    const listings = (kept ? changed : ["s"]).map((start) =>
      this.files.list(`PartitionKey eq '${partition}' and RowKey ge '${start}' and RowKey lt '${start}~'`),
    );
    for (const { rowKey, value: versions } of (await Promise.all(listings)).flat()) {
      const sound = versions.filter(isSound);
      const answering = sound.findLast(({ state }) => state !== "reading") ?? sound.at(-1);
      const bucket = snapshot.buckets.get(bucketOf(rowKey)) ?? [];
      if (answering) snapshot.buckets.set(bucketOf(rowKey), [...bucket, answering]);
    }

    this.snapshots.delete(library);
    this.snapshots.set(library, snapshot);
    if (this.snapshots.size > MOST_LIBRARIES) this.snapshots.delete(this.snapshots.keys().next().value ?? library);
    return [...snapshot.buckets.values()].flat();
  }
}
