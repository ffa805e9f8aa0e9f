import { isSound, type Document } from "../core/document.js";
import { DocentError } from "../core/errors.js";
import type { Store } from "../core/ports/store.js";
import { rebuild } from "./accept.js";
import { forwardKey, purge } from "./purge.js";
import type { ReadBatch } from "./reading.js";

// A file's first reading only counts its pictures, so that it answers at once. A rebuild then reads it with them. That
// takes the first version's place if a picture gave text, and is dropped if none did.

const isWhole = ({ state }: Document) => state === "embedding" || state === "ready";

/** Says that a version's pictures will not be read again, and what there is to say about them. */
async function closePictures({ catalog }: Store, id: string | undefined, added: string[]) {
  const first = id === undefined ? undefined : await catalog.get(id);
  if (!first?.picturesToRead) return;
  await catalog.record(first.id, { picturesToRead: 0, notices: [...new Set([...added, ...(first.notices ?? [])])] });
}

/**
 * Holds a rebuild's batches back until a picture has given text. If none does, nothing is indexed twice: the rebuild
 * fails, and `advancePictures` deletes it.
 */
export async function* ifPicturesShowText(
  store: Store,
  { id, rebuilds = "", fence }: Document,
  batches: AsyncIterable<ReadBatch>,
) {
  const { catalog } = store;
  const held: ReadBatch[] = [];
  let [showsText, passages] = [false, 0];
  for await (const batch of batches) {
    held.push(batch);
    passages += batch.passages.length;
    showsText ||= Boolean(batch.pictures?.read);
    if (showsText) yield* held.splice(0);
    else if ((await catalog.get(id))?.state !== "reading") return;
  }
  // A picture may have brought down the reading of a part, or of a file in a ZIP, whose text answers today.
  if (passages < ((await catalog.get(rebuilds))?.passages ?? 0))
    throw new DocentError("file", "With them, some of its other text could not be read. Split it and add the parts.");
  if (showsText) return;
  // A holder that has lost its lease gets no further than this.
  await catalog.record(id, { trouble: "" }, fence);
  await closePictures(
    store,
    rebuilds,
    held.flatMap(({ notices = [] }) => notices),
  );
  await catalog.fail(id, "None of its pictures shows text.", fence);
}

/**
 * Takes the reading of a file's pictures a step further: it deletes a rebuild that has failed, or enters the one that
 * is due. Anyone may call it at any time, and does so again after a crash.
 */
export async function advancePictures(store: Store, { library, file }: Document): Promise<void> {
  const versions = await store.catalog.versions(library, file);
  const failed = versions.filter(({ forPictures, state }) => forPictures && state === "failed");
  for (const { id, rebuilds, error } of failed) {
    await closePictures(store, rebuilds, [`Its pictures were not read. ${error ?? ""}`]);
    await purge(store, id);
    await store.catalog.delete(id);
  }
  const newest = versions.findLast(isSound);
  if (!newest?.picturesToRead || !isWhole(newest) || failed.some(({ rebuilds }) => rebuilds === newest.id)) return;
  try {
    await rebuild(store, newest.embedder, newest, { forPictures: true });
  } catch (error) {
    if (!(error instanceof DocentError && error.kind === "file")) throw error;
    await closePictures(store, newest.id, [`Its pictures were not read. ${error.message}`]);
  }
}

/** Leaves word of the version that is about to take the first one's place, for whoever holds the first one's id. */
export const forwardTo = ({ records }: Store, { id, rebuilds = "" }: Document) => records.put(forwardKey(rebuilds), id);

/** The version with this id, or the one with its pictures that has taken its place. */
export async function currentVersion({ catalog, records }: Store, id: string): Promise<Document | undefined> {
  const document = await catalog.get(id);
  if (document && document.state !== "retired") return document;
  const successor = await records.get(forwardKey(id));
  return (typeof successor === "string" ? await catalog.get(successor) : undefined) ?? document;
}
