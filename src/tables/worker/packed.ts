// A message to or from a thread is copied in one go. Shared memory is not copied, so long lists travel in it.
import { setImmediate as nextTurn } from "node:timers/promises";
import { forEachInTurns } from "./turns.js";

/** A list as pieces of JSON. `item` is never set, and only carries the type. */
export interface Packed<T> {
  pieces: Uint8Array[];
  item?: T;
}

/** Parsing or copying a piece takes a few milliseconds. */
const [PIECE_CHARS, SLICE_BYTES] = [128 * 1024, 1024 * 1024];

export async function packList<T extends object>(items: Iterable<T>): Promise<Packed<T>> {
  const pieces: Uint8Array[] = [];
  let [texts, chars] = [[] as string[], 0];
  const flush = () => {
    const json = `[${texts.join()}]`;
    const piece = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(json)));
    piece.write(json);
    pieces.push(piece);
    [texts, chars] = [[], 0];
  };
  await forEachInTurns(items, (item) => {
    const text = JSON.stringify(item);
    texts.push(text);
    if ((chars += text.length) >= PIECE_CHARS) flush();
  });
  flush();
  return { pieces };
}

export async function unpackList<T>(list: Packed<T> | T[]): Promise<T[]> {
  if (Array.isArray(list)) return list;
  const items: T[] = [];
  await forEachInTurns(list.pieces, ({ buffer, byteOffset, length }) => {
    for (const item of JSON.parse(Buffer.from(buffer, byteOffset, length).toString()) as T[]) items.push(item);
  });
  return items;
}

export async function inSharedMemory(bytes: Uint8Array): Promise<Uint8Array> {
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    copy.set(bytes.subarray(start, start + SLICE_BYTES), start);
    await nextTurn();
  }
  return copy;
}
