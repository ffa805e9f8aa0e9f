import { LRUCache } from "lru-cache";
import type { Embedder } from "../../../core/ports/models.js";
import { fingerprintOf } from "../../store/profile.js";

const CACHED_BYTES = 32 * 1024 * 1024;
/** Small enough that a question never waits long behind a map. */
const BATCH = 16;

/** By a digest of the text, so that it keeps no word of a file that is removed. */
const cache = new LRUCache<string, Float32Array>({
  maxSize: CACHED_BYTES,
  sizeCalculation: (vector) => vector.byteLength,
});

export interface EmbedOptions {
  signal?: AbortSignal;
  onProgress?: (done: number, total: number) => void;
}

/** A vector for each text. Equal texts are embedded once, and so are those of recent calls. */
export async function vectorsOf(
  embedder: Embedder,
  texts: readonly string[],
  { signal, onProgress }: EmbedOptions = {},
  purpose: "query" | "passage" = "passage",
) {
  const keyOf = (text: string) => fingerprintOf([embedder.id, text]);
  const vectors = new Map(texts.map((text) => [text, cache.get(keyOf(text))]));
  const missing = [...vectors].flatMap(([text, vector]) => (vector ? [] : text));
  for (let done = 0; done < missing.length; done += BATCH) {
    signal?.throwIfAborted();
    const batch = missing.slice(done, done + BATCH);
    for (const [at, vector] of (await embedder.embed(batch, purpose)).entries()) {
      const text = batch[at] ?? "";
      vectors.set(text, vector);
      cache.set(keyOf(text), vector);
    }
    onProgress?.(done + batch.length, missing.length);
  }
  return texts.map((text) => vectors.get(text) as Float32Array);
}
