import { isSound, type Document } from "../core/document.js";
import { NotTaken } from "../core/i18n/words.js";
import { DAY_MS } from "../core/time.js";
import type { Upload } from "../ingest/accept.js";
import type { Libraries } from "./libraries.js";

export interface Quota {
  libraryFiles: number;
  libraryMegabytes: number;
}

/**
 * Throws unless a library has room for an upload. Sizes are those of the versions that are stored, so a version that
 * failed counts for nothing. A file that is being replaced counts with the larger of its two, since either may stay.
 */
export async function checkQuota(
  libraries: Libraries,
  { library, file, content }: Upload,
  quota: Quota,
): Promise<void> {
  const held = await libraries.list(library);
  if (held.length >= quota.libraryFiles && !held.some((document) => document.file === file))
    throw new NotTaken("tooManyFiles", { count: quota.libraryFiles });
  const sizes = new Map<string, number>();
  for (const document of [...held, ...(await replacementsIn(libraries, library))])
    sizes.set(document.file, Math.max(sizes.get(document.file) ?? 0, await bytesOf(libraries, document)));
  sizes.set(file, content.length);
  if ([...sizes.values()].reduce((sum, bytes) => sum + bytes) > quota.libraryMegabytes * 2 ** 20)
    throw new NotTaken("tooManyBytes", { count: quota.libraryMegabytes });
}

/** A library's list shows a file's old version until the new one has been read, so the new one is noted apart. */
export function noteReplacement(libraries: Libraries, { library, id }: Document): Promise<void> {
  return libraries.stores.byLibrary.replacements.in(library).put(id, true, 7 * DAY_MS);
}

async function replacementsIn({ stores, ports }: Libraries, library: string): Promise<Document[]> {
  const noted = stores.byLibrary.replacements.in(library);
  const versions = [];
  for (const { name: id } of await noted.list()) {
    const version = await ports.store.catalog.get(id);
    if (version && isSound(version)) versions.push(version);
    if (version?.state !== "reading") await noted.delete(id);
  }
  return versions;
}

/** A version of format 1 has no size in the catalog, so its original is measured, once. */
async function bytesOf(libraries: Libraries, document: Document): Promise<number> {
  if (document.bytes !== undefined) return document.bytes;
  const bytes = (await libraries.original(document))?.length ?? 0;
  await libraries.ports.store.catalog.record(document.id, { bytes });
  return bytes;
}
