import { randomUUID } from "node:crypto";
import { isMisplaced, type Document } from "../core/document.js";
import { DocentError } from "../core/errors.js";
import { fileNameOf } from "../core/file-name.js";
import { MAX_FILE_BYTES, TOO_LARGE } from "../core/limits.js";
import type { PageRange } from "../core/page.js";
import type { Store } from "../core/ports/store.js";
import { endArrival, noteArrival } from "./arrivals.js";
import { nextJobOf } from "./next-job.js";
import { sha256Of } from "./slices.js";

export interface Upload {
  library: string;
  file: string;
  content: Uint8Array;
  /** Read only these pages. */
  range?: PageRange;
  source?: Document["source"];
  /** The user who adds it. Readers' places are shared among users, and erasing one removes their files. */
  addedBy?: string;
}

export interface Accepted {
  document: Document;
  /** The library holds this very content under this name already. */
  unchanged: boolean;
}

/** Takes a file in. When this resolves, it will be indexed whatever happens to the process. */
export async function accept(
  store: Store,
  embedder: string,
  { library, file, content, range, source, addedBy }: Upload,
): Promise<Accepted> {
  const name = fileNameOf(file);
  if (!name) throw new DocentError("file", "It has no name. Give it one and add it again.");
  if (content.length > MAX_FILE_BYTES) throw new DocentError("file", TOO_LARGE);
  const sha256 = await sha256Of(content);
  const addedAt = Date.now();
  const version = { library, file: name, sha256, range, source, embedder, addedAt, addedBy };
  const accepted = (await enter(store, version, content)) as Accepted;
  if (!accepted.unchanged) return accepted;
  // Sent again, it is the file at hand again.
  const again = { addedAt, ...(source && { source }) };
  const { id, forPictures, state, rebuilds = "" } = accepted.document;
  await store.catalog.record(id, again);
  // A rebuild for pictures may yet be dropped, so the file is the version that answers meanwhile.
  const first = forPictures && state === "reading" ? await store.catalog.get(rebuilds) : undefined;
  if (first) await store.catalog.record(first.id, again);
  return resume(store, embedder, { ...(first ?? accepted.document), ...again });
}

/** Whether the catalog has a version as read, and the index lacks some or all of its passages. */
async function isMissingFromIndex({ index }: Store, document: Document): Promise<boolean> {
  if (document.state === "reading") return false;
  return isMisplaced(document, await index.identity()) || (await index.count(document.id)) < document.passages;
}

/** Queues what is left to do for a version that is kept already. One that the index does not hold is read again. */
export async function resume(store: Store, embedder: string, document: Document): Promise<Accepted> {
  const { id, state, trouble } = document;
  const isStuck = state !== "ready" && document.embedder !== embedder && Boolean(trouble);
  const isLost = await isMissingFromIndex(store, document);
  const rebuilt = (isLost || isStuck) && (await rebuild(store, embedder, document));
  if (rebuilt) return rebuilt;
  if (trouble) await store.catalog.record(id, { trouble: "" });
  if (state !== "ready") await store.jobs.put(nextJobOf(document));
  return { document, unchanged: true };
}

/** Has a version read again from its original. Gives nothing if the file has been replaced or removed meanwhile. */
export async function rebuild(
  store: Store,
  embedder: string,
  document: Document,
  purpose: Pick<Document, "forPictures"> = {},
): Promise<Accepted | undefined> {
  const { id, library, file, sha256, range, source, addedAt, addedBy, state } = document;
  const content = await store.files.get(id);
  if (!content && (await store.catalog.get(id))) throw new DocentError("file", ORIGINAL_MISSING);
  const rebuilds = (state === "reading" ? document.rebuilds : undefined) ?? id;
  const version = { library, file, sha256, range, source, embedder, addedAt, addedBy, rebuilds, ...purpose };
  return content && enter(store, version, content);
}

export const ORIGINAL_MISSING = "Its stored copy is missing. Remove it and add it again.";

export async function originalOf({ files }: Store, id: string): Promise<Uint8Array> {
  const content = await files.get(id);
  if (!content) throw new DocentError("file", ORIGINAL_MISSING);
  return content;
}

/** Stores the original, its catalog entry and its job, in that order: whatever a crash leaves can be carried on. */
async function enter(
  store: Store,
  version: Omit<Document, "id" | "state" | "pages" | "passages" | "embedded">,
  content: Uint8Array,
): Promise<Accepted | undefined> {
  const id = randomUUID();
  await noteArrival(store, id);
  await store.files.put(id, content);
  const fresh = {
    ...version,
    id,
    bytes: content.length,
    state: "reading",
    pages: 0,
    passages: 0,
    embedded: 0,
  } as const;
  const document = await store.catalog.enter(fresh).catch(async (error: unknown) => {
    // A service may have made the entry and lost its reply.
    if (!(await store.catalog.get(id).catch(() => true))) await store.files.delete(id);
    throw error;
  });
  if (document?.id !== id) await store.files.delete(id);
  if (document && document.state !== "ready") await store.jobs.put(nextJobOf(document));
  await endArrival(store, id);
  return document && { document, unchanged: document.id !== id };
}
