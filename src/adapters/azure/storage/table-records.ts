import type { TableClient } from "@azure/data-tables";
import type { FileStore } from "../../../core/ports/file-store.js";
import type { Records } from "../../../core/ports/records.js";
import type { Use } from "./account.js";
import { Overflow } from "./overflow.js";
import { hashKey, fitsRow, Rows, type RowKey } from "./rows.js";

interface Stored {
  key: string;
  value: unknown;
  /** Where the value is instead, if it is too large for a row. */
  blob?: string;
  expiresAt?: number;
}

/** A key may have 512 characters. The rest of a longer one is replaced by its digest. */
const MAX_KEY_CHARS = 400;
/** Sorts after every character of an escaped key. */
const END = "~";

/** Only letters, digits, `-` and `_`, in such a way that what starts a key also starts its escaped form. */
const escaped = (text: string) =>
  text.replace(/[^a-z\d-]/gi, (unit) => `_${unit.charCodeAt(0).toString(36)}_`).slice(0, MAX_KEY_CHARS);

/** The records of one kind, named before the first slash, share a partition. */
const partitionOf = (key: string) => `p${escaped(key.split("/", 1)[0] ?? "").slice(0, 60)}`;

const rowOf = (key: string): RowKey => ({
  partitionKey: partitionOf(key),
  rowKey: `r${escaped(key)}${escaped(key).length < MAX_KEY_CHARS ? "" : hashKey(key)}`,
});

const isLive = (stored?: Stored): stored is Stored =>
  stored !== undefined && !(Date.now() >= (stored.expiresAt ?? NaN));

export class TableRecords implements Records {
  private readonly rows: Rows<Stored>;
  private readonly overflow: Overflow;

  constructor(table: Use<TableClient>, files: FileStore) {
    this.overflow = new Overflow(table, files);
    // As text, since a number's type in a table depends on its size.
    this.rows = new Rows(table, ({ expiresAt }) => ({ expires: expiresAt ? new Date(expiresAt).toISOString() : END }));
  }

  async get(key: string): Promise<unknown> {
    const stored = await this.rows.get(rowOf(key));
    return isLive(stored) ? this.valueOf(stored) : undefined;
  }

  async put(key: string, value: unknown, options?: { ttlMs?: number }): Promise<void> {
    await this.rows.put(rowOf(key), await this.storedOf(key, value, options?.ttlMs));
  }

  async claim(key: string, value: unknown, options?: { ttlMs?: number }): Promise<boolean> {
    const stored = await this.storedOf(key, value, options?.ttlMs);
    return this.rows.change(rowOf(key), (held) => (isLive(held) ? undefined : stored));
  }

  async delete(key: string): Promise<void> {
    const stored = await this.rows.get(rowOf(key));
    if (stored) await this.rows.delete(rowOf(key));
    if (stored?.blob) await this.overflow.delete(stored.blob);
  }

  async deleteAll(prefix: string): Promise<void> {
    for (const { key } of await this.startingWith(prefix)) await this.delete(key);
  }

  async list(prefix: string): Promise<{ key: string; value: unknown }[]> {
    const records = [];
    for (const stored of await this.startingWith(prefix))
      records.push({ key: stored.key, value: await this.valueOf(stored) });
    // A record that was deleted meanwhile has lost its blob.
    return records.filter(({ value }) => value !== undefined);
  }

  /** Deletes the records that have expired, which a table does not do by itself. */
  async sweep(signal: AbortSignal): Promise<void> {
    for (const { value } of await this.rows.list(`expires lt '${new Date().toISOString()}'`)) {
      if (signal.aborted) return;
      await this.rows.change(rowOf(value.key), (held) => (isLive(held) ? undefined : null));
    }
    await this.overflow.sweep(async (key) => (await this.rows.get(rowOf(key)))?.blob, signal);
  }

  private async startingWith(prefix: string): Promise<Stored[]> {
    const [partition, row] = [partitionOf(prefix), `r${escaped(prefix)}`];
    const partitions = prefix.includes("/")
      ? `PartitionKey eq '${partition}'`
      : `PartitionKey ge '${partition}' and PartitionKey lt '${partition}${END}'`;
    return (await this.rows.list(`${partitions} and RowKey ge '${row}' and RowKey lt '${row}${END}'`))
      .map(({ value }) => value)
      .filter((stored) => isLive(stored) && stored.key.startsWith(prefix))
      .sort((a, b) => Buffer.compare(Buffer.from(a.key), Buffer.from(b.key)));
  }

  private async storedOf(key: string, value: unknown, ttlMs?: number): Promise<Stored> {
    const stored = { key, value: value ?? null, expiresAt: ttlMs === undefined ? undefined : Date.now() + ttlMs };
    return fitsRow(stored) ? stored : { ...stored, value: null, blob: await this.overflow.put(key, value) };
  }

  private async valueOf({ value, blob }: Stored): Promise<unknown> {
    return blob ? await this.overflow.get(blob) : value;
  }
}
