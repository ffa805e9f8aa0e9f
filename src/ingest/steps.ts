import type { Document } from "../core/document.js";
import { textOf } from "../core/passage.js";
import { originalOf } from "./accept.js";
import { keepWords } from "./kept-words.js";
import { discard } from "./purge.js";
import { deleteParts, readInParts, type Helper } from "./read/parts.js";
import type { ReadTask } from "./read/range.js";
import { embedDocument, reuseVectors } from "./vectors.js";
import type { IngestDependencies } from "./dependencies.js";

/** About a cover page. */
const OPENING_CHARS = 1200;

/** Reads a version into the keyword index, and then makes it the one that answers. */
export async function readDocument(
  dependencies: IngestDependencies,
  document: Document,
  signal: AbortSignal,
  help: Helper,
): Promise<void> {
  const { store } = dependencies;
  const { catalog, index } = store;
  const { id } = document;
  const task = { document, content: await originalOf(store, id), signal };
  if (!document.whole || document.index !== (await index.identity())) await readIntoIndex(dependencies, task, help);
  const read = await catalog.get(id);
  if (read?.state !== "reading") return;
  const embedded = Math.max(read.embedded, await reuseVectors(store, read, signal));
  if (document.rebuilds !== undefined && dependencies.embeds)
    await embedDocument(dependencies, { ...read, embedded }, signal);
  // Late, since columns that are being generated meanwhile are saved with the version that this one rebuilds.
  await dependencies.tables.derive(document, task.content, signal);
  // The version before it answers until this one can.
  await index.caughtUp?.(id, signal);
  await deleteParts(store, read);
  await discard(store, await catalog.promote(id));
}

async function readIntoIndex(dependencies: IngestDependencies, task: ReadTask, help: Helper) {
  const { catalog, index } = dependencies.store;
  const { id } = task.document;
  // A reading that broke off may have been made with other settings, and its passages would not line up with these.
  await index.remove(id);
  const read = { opening: "", emptyPages: [] as number[], notices: [] as string[], passages: 0 };
  const place = { index: await index.identity(), whole: false, embedded: 0, trouble: "" };
  for await (const batch of readInParts(dependencies, task, help)) {
    const { title, pages, totalPages, passages, emptyPages, notices = [] } = batch;
    if ((await catalog.get(id))?.state !== "reading") return;
    task.signal.throwIfAborted();
    const owner = { ...task.document, title };
    await keepWords(dependencies.store, id, batch.scans ?? []);
    await index.add(owner, passages);
    read.passages += passages.length;
    read.emptyPages.push(...emptyPages);
    read.notices.push(...notices.filter((notice) => !read.notices.includes(notice)));
    if (read.opening.length < OPENING_CHARS)
      read.opening = [read.opening, ...passages.map(textOf)].join("\n").trim().slice(0, OPENING_CHARS);
    await catalog.record(id, { ...read, ...place, title, pages, totalPages });
  }
  await catalog.record(id, { whole: true });
}
