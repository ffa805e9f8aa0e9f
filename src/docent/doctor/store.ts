import { randomUUID } from "node:crypto";
import { statfs } from "node:fs/promises";
import type { Document } from "../../core/document.js";
import { DocentError } from "../../core/errors.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import type { Docent } from "../../docent.js";
import type { Parts } from "../parts.js";
import type { CheckOutcome } from "./trial.js";

/** The largest file, and its index. */
const LEAST_FREE_BYTES = 5 * MAX_FILE_BYTES;
/** Enough to notice that an index or a store was swapped or lost, and few enough to download. */
const SAMPLE_SIZE = 20;
/** On Azure each library is a request of its own. */
const LIBRARIES_AT_ONCE = 25;
/** Waiting longer than this, a file is not merely behind a few others. */
const STUCK_AFTER_MS = 60 * 60_000;

const counted = (count: number, one: string, many = `${one}s`) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

export async function tryDataFolder({
  settings: { dataFolder },
  store: { files, records },
}: Parts): Promise<CheckOutcome> {
  const id = `doctor-${randomUUID()}`;
  await files.put(id, Buffer.from(id));
  await files.delete(id);
  await records.put(id, true, { ttlMs: 60_000 });
  await records.delete(id);
  const { bavail, bsize } = await statfs(dataFolder);
  const found = `${dataFolder} can be written, and has ${((bavail * bsize) / 1e9).toFixed(1)} GB free.`;
  return bavail * bsize < LEAST_FREE_BYTES ? { status: "warning", detail: `${found} Free some space.` } : found;
}

/** Whether the catalog, the originals, the index and the embedder still belong together. */
export async function tryLibraries(docent: Docent): Promise<CheckOutcome> {
  const { settings, store, embedders } = docent.ports;
  const libraries = await store.catalog.libraries();
  const lists = [];
  for (let at = 0; at < libraries.length; at += LIBRARIES_AT_ONCE)
    lists.push(await store.catalog.visible(libraries.slice(at, at + LIBRARIES_AT_ONCE)));
  const documents = lists.flat();
  if (documents.length === 0) return 'There are no files yet. "docent add FILE" adds one.';

  const misplaced = await docent.misplaced(documents);
  if (misplaced.length > 0)
    throw new DocentError(
      "service",
      `The index does not hold ${counted(misplaced.length, "file")}. Run "docent reindex".`,
    );

  const whole = documents.filter(({ state, passages }) => state !== "reading" && passages > 0);
  const step = Math.ceil(whole.length / SAMPLE_SIZE);
  const sample = whole.filter((_, index) => index % step === 0);
  const [lost, unindexed]: [Document[], Document[]] = [[], []];
  for (const document of sample) {
    const [original, passages] = await Promise.all([
      store.files.get(document.id),
      store.index.range(document.id, 0, 0),
    ]);
    // The bot may have replaced or removed it meanwhile.
    if (((await store.catalog.get(document.id))?.state ?? "retired") === "retired") continue;
    if (!original) lost.push(document);
    else if (passages.length === 0) unindexed.push(document);
  }
  const among = ({ length }: Document[], { file, library }: Document) =>
    `${length} of ${counted(sample.length, "file")} tried, such as "${file}" in "${library}"`;
  if (lost[0])
    throw new DocentError(
      "service",
      `The original is missing for ${among(lost, lost[0])}. Remove them and add them again.`,
    );
  if (unindexed[0])
    throw new DocentError(
      "service",
      `The index has nothing for ${among(unindexed, unindexed[0])}. Run "docent reindex".`,
    );

  const found = `${counted(documents.length, "file")} in ${counted(libraries.length, "library", "libraries")}.`;
  const foreign = documents.filter(({ embedder }) => embedder !== embedders[0].id);
  const embeds = settings.models.enabled || settings.embedding !== undefined;
  const unfinished = documents.filter(({ state }) => state === "reading" || (state === "embedding" && embeds));
  const troubled = unfinished.filter(({ trouble }) => trouble);
  const stuck = unfinished.filter(({ trouble, addedAt }) => !trouble && addedAt < Date.now() - STUCK_AFTER_MS);
  const warnings = [
    troubled.length > 0 && `Work on ${counted(troubled.length, "file")} was put off: ${troubled[0]?.trouble ?? ""}`,
    foreign.length > 0 &&
      `The embedder has changed since ${counted(foreign.length, "file")} got vectors. Run "docent reindex".`,
    stuck.length > 0 &&
      `Indexing is unfinished for ${counted(stuck.length, "file")} added over an hour ago. See that "docent serve" or "docent worker" runs, and read its log.`,
  ].filter(Boolean);
  return warnings.length > 0 ? { status: "warning", detail: [found, ...warnings].join(" ") } : found;
}
