import { isDeepStrictEqual } from "node:util";
import type { TableClient } from "@azure/data-tables";
import { once } from "../../../core/once.js";
import type { FileStore } from "../../../core/ports/file-store.js";
import type { Records } from "../../../core/ports/records.js";
import type { Use } from "./account.js";
import { Overflow } from "./overflow.js";
import { isLive, recordRows, rowOfRecord, startingWith, type RecordRow } from "./record-rows.js";
import { fitsRow, type Rows } from "./rows.js";
import { spreadRecords } from "./spread-records.js";

export class TableRecords implements Records {
  private readonly rows: Rows<RecordRow>;
  /** For the migration, which every use of `rows` waits for. */
  private readonly unmigrated: Rows<RecordRow>;
  private readonly overflow: Overflow;

  constructor(table: Use<TableClient>, files: FileStore) {
    this.unmigrated = recordRows(table);
    const migrated = once(() => spreadRecords(this.unmigrated));
    this.rows = recordRows((call) => migrated().then(() => table(call)));
    this.overflow = new Overflow(table, files);
  }

  async get(key: string): Promise<unknown> {
    return this.valueOf(await this.rows.get(rowOfRecord(key)));
  }

  async put(key: string, value: unknown, options?: { ttlMs?: number }): Promise<void> {
    await this.rows.put(rowOfRecord(key), await this.rowOf(key, value, options?.ttlMs));
  }

  async claim(key: string, value: unknown, options?: { ttlMs?: number }): Promise<boolean> {
    const row = await this.rowOf(key, value, options?.ttlMs);
    return this.rows.change(rowOfRecord(key), (held) => (isLive(held) ? undefined : row));
  }

  async change(key: string, edit: (value: unknown) => unknown, options?: { ttlMs?: number }): Promise<boolean> {
    while (true) {
      const before = await this.rows.get(rowOfRecord(key));
      const value = edit(await this.valueOf(structuredClone(before)));
      if (value === undefined) return false;
      const row = await this.rowOf(key, value, options?.ttlMs);
      if (await this.rows.change(rowOfRecord(key), (held) => (isDeepStrictEqual(held, before) ? row : undefined)))
        return true;
    }
  }

  async delete(key: string): Promise<void> {
    const row = await this.rows.get(rowOfRecord(key));
    if (row) await this.rows.delete(rowOfRecord(key));
    if (row?.blob) await this.overflow.delete(row.blob);
  }

  async deleteAll(prefix: string): Promise<void> {
    for (const { key } of await this.rowsUnder(prefix)) await this.delete(key);
  }

  async list(prefix: string): Promise<{ key: string; value: unknown }[]> {
    const records = [];
    for (const row of await this.rowsUnder(prefix)) records.push({ key: row.key, value: await this.valueOf(row) });
    // A record that was deleted meanwhile has lost its blob.
    return records.filter(({ value }) => value !== undefined);
  }

  /** Deletes the records that have expired, which a table does not do by itself. */
  async sweep(signal: AbortSignal): Promise<void> {
    // A replica of the older Docent may have written some while it was being replaced.
    await spreadRecords(this.unmigrated);
    for (const { value } of await this.rows.list(`${startingWith("")} and expires lt '${new Date().toISOString()}'`)) {
      if (signal.aborted) return;
      await this.rows.change(rowOfRecord(value.key), (held) => (isLive(held) ? undefined : null));
    }
    await this.overflow.sweep(async (key) => (await this.rows.get(rowOfRecord(key)))?.blob, signal);
  }

  private async rowsUnder(prefix: string): Promise<RecordRow[]> {
    return (await this.rows.list(startingWith(prefix)))
      .map(({ value }) => value)
      .filter((row) => isLive(row) && row.key.startsWith(prefix))
      .sort((a, b) => Buffer.compare(Buffer.from(a.key), Buffer.from(b.key)));
  }

  private async rowOf(key: string, value: unknown, ttlMs?: number): Promise<RecordRow> {
    const row = { key, value: value ?? null, expiresAt: ttlMs === undefined ? undefined : Date.now() + ttlMs };
    return fitsRow(row) ? row : { ...row, value: null, blob: await this.overflow.put(key, value) };
  }

  private async valueOf(row?: RecordRow): Promise<unknown> {
    if (!isLive(row)) return undefined;
    return row.blob ? await this.overflow.get(row.blob) : row.value;
  }
}
