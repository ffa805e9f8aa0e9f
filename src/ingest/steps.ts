import type { Document } from "../core/document.js";
import { textOf } from "../core/passage.js";
import { originalOf } from "./accept.js";
import { keepWords } from "./kept-words.js";
import { forwardTo, ifPicturesShowText } from "./picture-rebuild.js";
import { deleteDerivations, discard } from "./purge.js";
import { deleteParts, readInParts, type RunJob } from "./read/parts.js";
import type { ReadTask } from "./reading.js";
import { embedDocument, reuseVectors } from "./vectors.js";
import type { IngestDependencies } from "./dependencies.js";

/** About a cover page. */
const OPENING_CHARS = 1200;

/** Reads a version into the keyword index, and then makes it the one that answers. */
export async function readDocument(
  dependencies: IngestDependencies,
  document: Document,
  signal: AbortSignal,
  runJob: RunJob,
): Promise<void> {
  const { store } = dependencies;
  const { catalog, index } = store;
  const { id, fence } = document;
  const task = { document, content: await originalOf(store, id), signal };
  if (!document.whole || document.index !== (await index.identity())) await readIntoIndex(dependencies, task, runJob);
  const read = await catalog.get(id);
  if (read?.state !== "reading") return;
  const embedded = Math.max(read.embedded, await reuseVectors(store, read, signal));
  if (document.rebuilds !== undefined && !document.forPictures && dependencies.embeds)
    await embedDocument(dependencies, { ...read, embedded }, signal);
  // This comes late, to pick up the columns that are generated meanwhile for the version that this one rebuilds.
  await deriveTables(dependencies, task);
  // The version before it answers until this one can.
  await index.caughtUp?.(id, signal);
  await deleteParts(store, read);
  if (document.forPictures) await forwardTo(store, document);
  await discard(store, await catalog.promote(id, fence));
}

/** Files and records cannot refuse a stale job's write. So each try gets keys of its own, which the catalog hands out. */
async function deriveTables({ store, tables }: IngestDependencies, { document, content, signal }: ReadTask) {
  const derivation = (document.derivation ?? 0) + 1;
  await store.catalog.record(document.id, { derivation }, document.fence);
  await deleteDerivations(store, document, derivation - 1, derivation - 1);
  await tables.derive({ ...document, derivation }, content, signal);
}

async function readIntoIndex(dependencies: IngestDependencies, task: ReadTask, runJob: RunJob) {
  const { catalog, index } = dependencies.store;
  const { id, fence = 0 } = task.document;
  const place = { index: await index.identity(), whole: false, embedded: 0, trouble: "" };
  // Recorded before the reset, so that no later job relies on passages that this one is deleting.
  if (task.document.whole) await catalog.record(id, place, fence);
  // A reading that broke off may have been made with other settings, and its passages would not line up with these.
  await index.reset(task.document, fence);
  const read = { opening: "", emptyPages: [] as number[], notices: [] as string[], passages: 0, picturesToRead: 0 };
  const batches = readInParts(dependencies, task, runJob);
  for await (const batch of task.document.forPictures
    ? ifPicturesShowText(dependencies.store, task.document, batches)
    : batches) {
    const { title, pages, totalPages, passages, emptyPages, notices = [] } = batch;
    if ((await catalog.get(id))?.state !== "reading") return;
    task.signal.throwIfAborted();
    const owner = { ...task.document, title };
    await keepWords(dependencies.store, task.document, batch.scans ?? []);
    await index.add(owner, passages, fence);
    read.passages += passages.length;
    read.picturesToRead += batch.pictures?.left ?? 0;
    read.emptyPages.push(...emptyPages);
    read.notices.push(...notices.filter((notice) => !read.notices.includes(notice)));
    if (read.opening.length < OPENING_CHARS)
      read.opening = [read.opening, ...passages.map(textOf)].join("\n").trim().slice(0, OPENING_CHARS);
    await catalog.record(id, { ...read, ...place, title, pages, totalPages }, fence);
  }
  await catalog.record(id, { whole: true }, fence);
}
