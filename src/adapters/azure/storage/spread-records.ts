import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { allOf } from "../../../core/all-of.js";
import { isLive, rowOfRecord, type RecordRow } from "./record-rows.js";
import type { RowKey, Rows } from "./rows.js";

/** Format 1 kept all the records of a kind in one partition, named `p` and the kind. */
const FORMAT_1_ROWS = "PartitionKey ge 'p' and PartitionKey lt 'q'";
const LOCK: RowKey = { partitionKey: "migration", rowKey: "lock" };
const LOCK_MS = 30_000;
const POLL_MS = 500;
const ROWS_AT_ONCE = 32;

/**
 * Moves the records of format 1 to partitions of their own, and resolves when none is left. One process moves them while
 * the others wait: a slower one could otherwise bring back a record that had been moved and then deleted.
 * A row is copied before it is deleted, so a move that is cut off loses nothing, and the next one carries on.
 */
export async function spreadRecords(rows: Rows<RecordRow>): Promise<void> {
  const holder = randomUUID();
  const lock = () =>
    rows.change(LOCK, (held) =>
      isLive(held) && held.value !== holder ? undefined : { key: "", value: holder, expiresAt: Date.now() + LOCK_MS },
    );
  const left = async (): Promise<RowKey[]> =>
    (await rows.entities(FORMAT_1_ROWS, ["PartitionKey", "RowKey"])).map(({ partitionKey, rowKey }) => ({
      partitionKey: String(partitionKey),
      rowKey: String(rowKey),
    }));
  const unlock = () => rows.change(LOCK, (held) => (held?.value === holder ? null : undefined));

  for (let keys = await left(); keys.length > 0; keys = await left()) {
    while (!(await lock())) await sleep(POLL_MS);
    try {
      // Whoever held the lock before may have moved them all.
      const due = await left();
      for (let at = 0; at < due.length && (await lock()); at += ROWS_AT_ONCE)
        await allOf(due.slice(at, at + ROWS_AT_ONCE).map((key) => move(rows, key)));
    } finally {
      await unlock();
    }
  }
}

async function move(rows: Rows<RecordRow>, from: RowKey): Promise<void> {
  const row = await rows.get(from);
  if (isLive(row)) await rows.change(rowOfRecord(row.key), (held) => (isLive(held) ? undefined : row));
  await rows.delete(from);
}
