import { createHash } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";

/** Hashing or copying this much takes a few milliseconds. */
const SLICE_BYTES = 1024 * 1024;

/** Works through bytes in slices, and gives the event loop a turn between them. */
export async function forEachSlice(bytes: Uint8Array, work: (slice: Uint8Array, start: number) => unknown) {
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    if (start > 0) await nextTurn();
    work(bytes.subarray(start, start + SLICE_BYTES), start);
  }
}

export async function sha256Of(content: Uint8Array): Promise<string> {
  const hash = createHash("sha256");
  await forEachSlice(content, (slice) => hash.update(slice));
  return hash.digest("hex");
}

/** Where in a message bytes are looked for, as in `{ args: [{ content }] }`. */
const MAX_DEPTH = 3;
/** A longer list holds data, such as pages, and no file. */
const MAX_LIST_LENGTH = 8;

/**
 * Posting a message to a thread copies it in one go. This copies its large byte arrays beforehand, in slices, and lists
 * the copies in `transfer`, so that they are moved instead.
 */
export async function withMovableBytes(value: unknown, transfer: ArrayBuffer[], depth = 0): Promise<unknown> {
  if (value instanceof Uint8Array) {
    if (value.length <= SLICE_BYTES) return value;
    const copy = new Uint8Array(value.length);
    await forEachSlice(value, (slice, start) => copy.set(slice, start));
    transfer.push(copy.buffer);
    return copy;
  }
  if (depth === MAX_DEPTH || typeof value !== "object" || value === null) return value;
  const inner = (each: unknown) => withMovableBytes(each, transfer, depth + 1);
  if (Array.isArray(value)) return value.length > MAX_LIST_LENGTH ? value : Promise.all(value.map(inner));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    await Promise.all(Object.entries(value).map(async ([key, each]) => [key, await inner(each)] as const)),
  );
}
