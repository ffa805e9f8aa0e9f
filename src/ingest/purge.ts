import { derivationIdOf, type Document } from "../core/document.js";
import { orElse } from "../core/errors.js";
import { derivedKey } from "../core/ports/file-store.js";
import { rowsKey } from "../core/ports/records.js";
import type { Store } from "../core/ports/store.js";
import { sweepArrivals } from "./arrivals.js";
import { deleteWords } from "./kept-words.js";
import { forgetLayouts } from "./layout/kept-layouts.js";
import { deleteParts } from "./read/parts.js";

/** As long as the bot may come back to a message, and look up why its file failed. */
const FAILURE_KEPT_MS = 7 * 24 * 60 * 60_000;

/** The record that leads from a version to the rebuild with its pictures, which took its place. */
export const forwardKey = (id: string) => `forward/${id}`;

/**
 * Deletes what is left of a version that is retired, failed or gone. None of those ever answers again, so this needs no
 * fence. The catalog entry goes last, so a crash loses no trace of it. `lastSeen` stands in for an entry that is gone.
 */
export async function purge(store: Store, id: string, lastSeen?: Document): Promise<void> {
  const document = (await store.catalog.get(id)) ?? lastSeen;
  await store.index.remove(id);
  await forgetLayouts(store, id);
  if (document) {
    await deleteParts(store, document);
    await deleteWords(store, document);
    const forward = document.forPictures && forwardKey(document.rebuilds ?? "");
    if (forward && (await store.records.get(forward)) === id) await store.records.delete(forward);
    await deleteDerivations(store, document, 1, document.derivation ?? 1);
  }
  await store.files.delete(id);
  // A failed version keeps its entry, from which whoever waits for it learns the cause.
  if (document?.state !== "failed") await store.catalog.delete(id);
}

/** Deletes the tables that a version's derivations from `first` to `last` wrote. */
export async function deleteDerivations(store: Store, { id, library }: Document, first: number, last: number) {
  for (let derivation = Math.max(first, 1); derivation <= last; derivation++) {
    const key = derivationIdOf({ id, derivation });
    await store.records.delete(rowsKey({ library, id: key }));
    await store.files.delete(derivedKey(key));
  }
}

/** Purges retired versions. One that a service keeps from being purged now is left to a job. */
export async function discard(store: Store, ids: readonly string[]): Promise<void> {
  for (const id of ids) {
    const purged = await orElse(false, () => purge(store, id).then(() => true));
    if (!purged) await store.jobs.put({ document: id, step: "read" });
  }
}

/** Purges those of these versions that a crash, or a failure of the index, left retired. */
export function discardRetired(store: Store, versions: readonly Document[]): Promise<void> {
  const ids = versions.filter(({ state }) => state === "retired").map(({ id }) => id);
  return discard(store, ids);
}

/** Deletes what crashes have left, and what has expired. */
export async function sweep(store: Store, signal: AbortSignal): Promise<void> {
  await sweepArrivals(store);
  await expireFailures(store);
  await store.tidy?.(signal);
}

/** Deletes the entries of versions that failed long ago. */
async function expireFailures(store: Store): Promise<void> {
  for (const { id, addedAt } of await store.catalog.failures()) {
    if (addedAt > Date.now() - FAILURE_KEPT_MS) continue;
    await purge(store, id);
    await store.catalog.delete(id);
  }
}
