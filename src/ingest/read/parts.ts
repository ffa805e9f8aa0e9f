import { setTimeout as sleep } from "node:timers/promises";
import { ownerOf, type Document } from "../../core/document.js";
import { DocentError } from "../../core/errors.js";
import type { PageRange } from "../../core/page.js";
import type { Job } from "../../core/ports/job-queue.js";
import type { Store } from "../../core/ports/store.js";
import { originalOf } from "../accept.js";
import { Joiner, type PartBatch } from "./join-parts.js";
import { readRange, spanOf } from "./range.js";
import type { ReadBatch, ReadTask } from "../reading.js";
import type { IngestDependencies } from "../dependencies.js";

/** Does a job, unless someone else has taken it. Resolves to whether it did. */
export type RunJob = (job: Job) => Promise<boolean>;

/** Parts of one file in the queue at a time, and so the most that a short file waits behind. */
const QUEUED_PARTS = 8;
/** A part is read with the pages beside it, so that a paragraph, a word or a table is carried over its ends. */
const OVERLAP = { before: 2, after: 1 };
const POLL_MS = 250;

const partKey = (id: string, part: number) => `${id}.part${part}`;

/**
 * Reads a version. Of a long one it reads the first part itself, so that this answers at once, and queues the others.
 * It then gives their passages in order, and reads any part that no other worker has taken.
 */
export async function* readInParts(
  dependencies: IngestDependencies,
  task: ReadTask,
  runJob: RunJob,
): AsyncGenerator<ReadBatch> {
  const { partPages, shareTextFrom, layout } = dependencies;
  const { span, isScan = false } = ((partPages ?? layout) && (await spanOf(task))) || {};
  const isSlow = span && (isScan || layout?.pages === "all" || span.last - span.first + 1 >= shareTextFrom);
  const parts = task.document.parts ?? (isSlow && partPages ? partsOf(span, partPages) : []);
  yield* parts.length < 2 ? readRange(dependencies, task, span) : share(dependencies, task, parts, runJob);
}

async function* share(
  dependencies: IngestDependencies,
  task: ReadTask,
  parts: PageRange[],
  runJob: RunJob,
): AsyncGenerator<ReadBatch> {
  const { store } = dependencies;
  const { document, signal } = task;
  const { id } = document;
  await store.catalog.record(id, { parts }, document.fence);
  const joiner = new Joiner(parts);
  const jobOf = (part: number): Job => ({ document: id, step: "read", part, owner: ownerOf(document) });
  let [queued, tried] = [1, 1];
  for (const part of parts.keys()) {
    while (queued < Math.min(parts.length, part + 1 + QUEUED_PARTS)) await store.jobs.put(jobOf(queued++));
    let kept: Uint8Array | undefined;
    while (part > 0 && !(kept = await store.files.get(partKey(id, part)))) {
      signal.throwIfAborted();
      if ((await store.catalog.get(id))?.state !== "reading") return;
      if (await runJob(jobOf(part))) continue;
      tried = Math.max(tried, part + 1);
      if (tried < queued) await runJob(jobOf(tried++));
      else await sleep(POLL_MS).then(() => store.jobs.put(jobOf(part)));
    }
    const pieces = kept
      ? (JSON.parse(Buffer.from(kept).toString()) as PartBatch[])
      : piecesOf(dependencies, task, parts, part);
    yield* joiner.join(part, pieces);
  }
  joiner.end();
}

/**
 * Reads one part, and keeps it for the worker that joins them. With a `refusal`, that is kept instead.
 * It needs no fence: a part is written whole and read once, and any worker's reading of it will do.
 */
export async function readPart(
  dependencies: IngestDependencies,
  document: Document,
  part: number,
  signal: AbortSignal,
  refusal?: string,
): Promise<void> {
  const { files } = dependencies.store;
  const { id, parts = [] } = document;
  if (!parts[part] || (await files.get(partKey(id, part)))) return;
  const pieces: PartBatch[] = refusal ? [{ refused: refusal }] : [];
  if (!refusal) {
    const task = { document, content: await originalOf(dependencies.store, id), signal };
    for await (const piece of piecesOf(dependencies, task, parts, part)) pieces.push(piece);
  }
  await files.put(partKey(id, part), Buffer.from(JSON.stringify(pieces)));
}

export const deletePart = ({ files }: Store, id: string, part: number) => files.delete(partKey(id, part));

export async function deleteParts(store: Store, { id, parts = [] }: Document): Promise<void> {
  for (let part = 1; part < parts.length; part++) await deletePart(store, id, part);
}

/** A short rest goes with the part before it. */
function partsOf({ first, last }: PageRange, size: number): PageRange[] {
  const count = Math.max(1, Math.round((last - first + 1) / size));
  return Array.from({ length: count }, (_, at) => ({
    first: first + at * size,
    last: at === count - 1 ? last : first + (at + 1) * size - 1,
  }));
}

async function* piecesOf(
  dependencies: IngestDependencies,
  task: ReadTask,
  parts: PageRange[],
  part: number,
): AsyncGenerator<PartBatch> {
  const own = parts[part] as PageRange;
  const around = {
    first: Math.max(parts[0]?.first ?? 1, own.first - OVERLAP.before),
    last: Math.min(parts.at(-1)?.last ?? 1, own.last + OVERLAP.after),
  };
  try {
    for await (const batch of readRange(dependencies, task, own, around))
      yield { ...batch, through: around.first + batch.pages - 1 };
  } catch (error) {
    if (!(error instanceof DocentError && error.kind === "file")) throw error;
    yield { refused: error.message };
  }
}
