import { LRUCache } from "lru-cache";
import type { NumberedVector } from "../../../core/ports/index-upkeep.js";
import type { Database } from "../database.js";
import type { IndexedDocument } from "./numbers.js";

// A sketch has two bits for each of a vector's numbers, a sixteenth of its size: first all the signs, then whether each
// is large. A scan of the sketches tells which few vectors are worth comparing. Unlike a graph in a file of its own,
// they need no building, change in the same transaction as the vectors, and leave nothing of a removed file.

export const SKETCH_TABLES = `
  CREATE TABLE sketches (
    number INTEGER NOT NULL,
    block INTEGER NOT NULL,
    embedder TEXT NOT NULL,
    bits BLOB NOT NULL,
    PRIMARY KEY (number, block)
  );`;

/** Sketches in one row, in the order of their passages. */
const BLOCK = 256;
/** Five million of the local embedder's. */
const KEPT_BYTES = 512 * 2 ** 20;
const KEPT_MS = 60 * 60_000;

/** The 32-bit words in half a sketch. */
export const wordsFor = (vector: Float32Array) => Math.ceil(vector.length / 32);

/** A number is large from `share` of the vector's root mean square on. */
export function sketchOf(vector: Float32Array, share = 1): Int32Array {
  const words = wordsFor(vector);
  const least = share * Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0) / vector.length);
  const sketch = new Int32Array(2 * words);
  for (let at = 0; at < vector.length; at++) {
    const [value, word, bit] = [vector[at] as number, at >> 5, 1 << (at & 31)];
    if (value > 0) sketch[word] = (sketch[word] as number) | bit;
    if (Math.abs(value) >= least) sketch[words + word] = (sketch[words + word] as number) | bit;
  }
  return sketch;
}

interface Block {
  block: number;
  bits: ArrayBuffer;
}

const wordsIn = ({ bits }: Block) => new Int32Array(new Uint8Array(bits).slice().buffer);

/** The table of sketches. Those of a document with all its vectors never change, so they stay in memory once read. */
export class Sketches {
  private readonly kept = new LRUCache<string, { embedder: string; sketches: Int32Array }>({
    maxSize: KEPT_BYTES,
    sizeCalculation: ({ sketches }) => sketches.byteLength + 1,
    ttl: KEPT_MS,
    ttlAutopurge: true,
  });

  constructor(private readonly database: Database) {}

  /** To be called within the transaction that stores the vectors. */
  add(number: number, embedder: string, vectors: readonly NumberedVector[]): void {
    for (const block of new Set(vectors.map(({ ordinal }) => Math.floor(ordinal / BLOCK)))) {
      const own = vectors
        .filter(({ ordinal }) => Math.floor(ordinal / BLOCK) === block)
        .map(({ ordinal, vector }) => ({ at: (ordinal % BLOCK) * 2 * wordsFor(vector), words: sketchOf(vector) }));
      const before = this.database
        .all<Block>(
          "SELECT bits FROM sketches WHERE number = ? AND block = ? AND embedder = ?",
          ...[number, block, embedder],
        )
        .map((row) => ({ at: 0, words: wordsIn(row) }));
      const bits = Buffer.from(joined([...before, ...own]).buffer);
      this.database.run("INSERT OR REPLACE INTO sketches VALUES (?, ?, ?, ?)", number, block, embedder, bits);
    }
  }

  /** A document's sketches in a row, each `size` words long. A passage with no vector by this embedder has all 0. */
  of({ document, passages }: IndexedDocument, embedder: string, size: number): Int32Array {
    const kept = this.kept.get(document);
    if (kept?.embedder === embedder && kept.sketches.length === passages * size) return kept.sketches;
    const blocks = this.database.all<Block>(
      "SELECT block, bits FROM numbers CROSS JOIN sketches USING (number) WHERE document = ? AND embedder = ?",
      ...[document, embedder],
    );
    const sketches = joined(blocks.map((row) => ({ at: row.block * BLOCK * size, words: wordsIn(row) })));
    const isThere = (at: number) => sketches[at] || sketches.subarray(at, at + size).some(Boolean);
    let whole = 0;
    while (whole < passages && isThere(whole * size)) whole++;
    if (whole === passages) this.kept.set(document, { embedder, sketches });
    return sketches;
  }

  forget(document: string): void {
    this.kept.delete(document);
  }
}

function joined(parts: readonly { at: number; words: Int32Array }[]): Int32Array {
  const whole = new Int32Array(Math.max(0, ...parts.map(({ at, words }) => at + words.length)));
  for (const { at, words } of parts) whole.set(words, at);
  return whole;
}
