import { isSound, type Document } from "../core/document.js";
import type { PageRange } from "../core/page.js";
import type { Store } from "../core/ports/store.js";
import type { RecognisedPage } from "./reading.js";

// Recognising a page takes seconds, so the places of its words are kept for the viewer.
// The files need no fence, since a stale job can only write the words of the same page of the same original.
const keyOf = (id: string, page: number) => `${id}.words${page}`;

export async function keepWords(
  { catalog, files }: Store,
  { id, fence }: Document,
  scans: readonly RecognisedPage[],
): Promise<void> {
  if (scans.length === 0) return;
  const before = (await catalog.get(id))?.scans;
  const pages = [...scans.map(({ page }) => page), ...(before ? [before.first, before.last] : [])];
  // Noted first, so that whatever is written can be found again and deleted.
  await catalog.record(id, { scans: { first: Math.min(...pages), last: Math.max(...pages) } }, fence);
  for (const words of scans) await files.put(keyOf(id, words.page), Buffer.from(JSON.stringify(words)));
  // A purge may have come before the files.
  if (!isSound(await catalog.get(id))) for (const { page } of scans) await files.delete(keyOf(id, page));
}

/** Nothing for a page on which no text was recognised, or whose words are lost. The viewer then finds them itself. */
export async function keptWords({ files }: Store, { id, scans }: Document, page: number) {
  const bytes = scans && page >= scans.first && page <= scans.last ? await files.get(keyOf(id, page)) : undefined;
  try {
    return bytes && (JSON.parse(Buffer.from(bytes).toString()) as RecognisedPage);
  } catch {
    return undefined;
  }
}

/** The pages that were recognised for the version that this one rebuilds, so that they need not be recognised again. */
export async function scansOfFirstReading(store: Store, { rebuilds = "" }: Document, within?: PageRange) {
  const before = await store.catalog.get(rebuilds);
  const pages: RecognisedPage[] = [];
  if (!before?.scans) return pages;
  const last = Math.min(before.scans.last, within?.last ?? Infinity);
  for (let page = Math.max(before.scans.first, within?.first ?? 1); page <= last; page++) {
    const kept = await keptWords(store, before, page);
    if (kept?.blocks) pages.push(kept);
  }
  return pages;
}

export async function deleteWords({ files }: Store, { id, scans }: Document): Promise<void> {
  if (scans) for (let page = scans.first; page <= scans.last; page++) await files.delete(keyOf(id, page));
}
