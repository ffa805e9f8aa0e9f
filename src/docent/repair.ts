import { discardRetired, sweep } from "../ingest/purge.js";
import type { Parts } from "./parts.js";

/** Puts an empty index in the place of a damaged one, and deletes what crashes left. Says whether it was damaged. */
export async function repair({ settings, store }: Parts): Promise<{ wasDamaged: boolean }> {
  const wasDamaged =
    !settings.azure.search &&
    (await import("../adapters/local/local-store.js")).discardDamagedIndex(settings.dataFolder);
  // This opens the new one.
  if (wasDamaged) await store.index.identity();
  if (!store.remote) {
    await discardRetired(store, await store.catalog.unfinished());
    await sweep(store, new AbortController().signal);
  }
  return { wasDamaged };
}
