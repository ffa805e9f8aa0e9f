import type { TableClient } from "@azure/data-tables";
import type { Use } from "./account.js";
import { hashKey, Rows, type RowKey } from "./rows.js";

/** A record as a row holds it. */
export interface RecordRow {
  key: string;
  value: unknown;
  /** Where the value is instead, if it is too large for a row. */
  blob?: string;
  expiresAt?: number;
}

/** A partition key may have 512 characters. Longer keys share a partition, and are told apart by their digests. */
const MAX_KEY_CHARS = 400;
/** Sorts after every character of an escaped key. */
const END = "~";

/** Only letters, digits, `-` and `_`, in such a way that what starts a key also starts its escaped form. */
const escaped = (text: string) =>
  text.replace(/[^a-z\d-]/gi, (unit) => `_${unit.charCodeAt(0).toString(36)}_`).slice(0, MAX_KEY_CHARS);

/**
 * Each record has a partition of its own, so the service can spread any kind of record over its servers. It keeps
 * neighbouring partitions together, so a prefix is still one range.
 */
export const rowOfRecord = (key: string): RowKey => ({
  partitionKey: `q${escaped(key)}`,
  rowKey: escaped(key).length < MAX_KEY_CHARS ? "r" : hashKey(key),
});

export const startingWith = (prefix: string) =>
  `PartitionKey ge 'q${escaped(prefix)}' and PartitionKey lt 'q${escaped(prefix)}${END}'`;

export const isLive = (row?: RecordRow): row is RecordRow =>
  row !== undefined && !(Date.now() >= (row.expiresAt ?? NaN));

/** The time of expiry is a column of text, since a number's type in a table depends on its size. */
export const recordRows = (table: Use<TableClient>) =>
  new Rows<RecordRow>(table, ({ expiresAt }) => ({ expires: expiresAt ? new Date(expiresAt).toISOString() : END }));
