import { createHash } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import { withContext } from "../core/context.js";
import type { Document } from "../core/document.js";
import { DocentError } from "../core/errors.js";
import type { Store } from "../core/ports/store.js";
import type { IngestDependencies } from "./dependencies.js";

/** Small enough that progress shows and little is lost in a crash. */
const EMBED_BATCH = 16;
/** Passages held in memory while two versions are compared. */
const WINDOW = 250;

/** Gives vectors to the passages that have none. */
export async function embedDocument(
  { store, embedders }: IngestDependencies,
  document: Document,
  signal: AbortSignal,
): Promise<void> {
  const embedder = embedders.find(({ id }) => id === document.embedder);
  if (!embedder)
    throw new DocentError(
      "service",
      `Its vectors are those of ${document.embedder}, which is not set up. Run "docent reindex".`,
    );
  const { id, fence } = document;
  for (let [embedded, first] = [document.embedded, 0]; ;) {
    signal.throwIfAborted();
    const passages = await store.index.withoutVectors(id, embedder.batch ?? EMBED_BATCH, first);
    const last = passages.at(-1);
    if (!last) break;
    first = last.ordinal + 1;
    const vectors = await embedder.embed(
      passages.map((passage) => withContext(document, passage)),
      "passage",
    );
    await store.index.addVectors(
      id,
      embedder.id,
      passages.map(({ ordinal }, index) => ({ ordinal, vector: vectors[index] as Float32Array })),
      fence,
    );
    embedded = Math.min(embedded + passages.length, document.passages);
    await store.catalog.record(id, { embedded, trouble: "" }, fence);
  }
  await store.index.caughtUp?.(id, signal);
  await store.catalog.record(id, { embedded: document.passages, trouble: "" }, fence);
  await store.catalog.finish(id, fence);
}

/** Takes over the vectors of the version that this one replaces, wherever the text is the same. Returns how many. */
export async function reuseVectors(
  { catalog, index }: Store,
  document: Document,
  signal: AbortSignal,
): Promise<number> {
  const { id, library, file, embedder, fence } = document;
  const old = (await catalog.versions(library, file)).findLast(
    (version) => version.id !== id && version.embedder === embedder && ["embedding", "ready"].includes(version.state),
  );
  if (!old?.embedded) return 0;

  async function* digests(version: Document) {
    for (let first = 0; first < version.passages; first += WINDOW) {
      await nextTurn();
      signal.throwIfAborted();
      yield (await index.range(version.id, first, first + WINDOW - 1)).map((passage) => ({
        ordinal: passage.ordinal,
        digest: createHash("sha256").update(withContext(version, passage)).digest("base64"),
      }));
    }
  }

  const before = new Map<string, number>();
  try {
    for await (const window of digests(old)) for (const { digest, ordinal } of window) before.set(digest, ordinal);
  } catch (error) {
    // An old version that the index has lost is the very reason for a rebuild.
    if (!(error instanceof DocentError)) throw error;
  }
  let embedded = 0;
  for await (const window of digests(document)) {
    const wanted = new Set(window.flatMap(({ digest }) => before.get(digest) ?? []));
    const held = await index.vectorsOf(old.id, embedder, [...wanted]);
    const byOrdinal = new Map<number | undefined, Float32Array>(held.map(({ ordinal, vector }) => [ordinal, vector]));
    const vectors = window.flatMap(({ ordinal, digest }) => {
      const vector = byOrdinal.get(before.get(digest));
      return vector ? { ordinal, vector } : [];
    });
    await index.addVectors(id, embedder, vectors, fence);
    embedded += vectors.length;
  }
  await catalog.record(id, { embedded }, fence);
  return embedded;
}
