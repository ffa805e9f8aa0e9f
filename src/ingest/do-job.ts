import { isSound, type Document } from "../core/document.js";
import { DocentError } from "../core/errors.js";
import { LeaseLost, type Lease } from "../core/ports/job-queue.js";
import type { Store } from "../core/ports/store.js";
import { nextJobOf } from "./next-job.js";
import { advancePictures } from "./picture-rebuild.js";
import { deleteDerivations, discardRetired, purge } from "./purge.js";
import { deletePart, readPart, type RunJob } from "./read/parts.js";
import { readDocument } from "./steps.js";
import { embedDocument } from "./vectors.js";
import type { IngestDependencies } from "./dependencies.js";

/** A job that brings its worker down this often is set aside. */
const MAX_ATTEMPTS = 3;
const BROKE_OFF = {
  read: `Reading it broke off ${MAX_ATTEMPTS} times, so it was set aside. Save a new copy and add that.`,
  embed: `Making its vectors broke off ${MAX_ATTEMPTS} times, so that was set aside.`,
};

const isDue = ({ step }: Lease, document?: Document): document is Document =>
  document?.state === (step === "read" ? "reading" : "embedding");

/**
 * Does a job, and queues the one that follows. Resolves to the cause if the job is to be set aside.
 * Rejects with `LeaseLost` if another worker has taken it over.
 */
export async function doJob(
  dependencies: IngestDependencies,
  lease: Lease,
  signal: AbortSignal,
  runJob: RunJob,
): Promise<string | undefined> {
  const { store } = dependencies;
  const { step, part, attempt } = lease;
  // The jobs of parts run beside the one that joins them, and write nothing to the catalog or the index.
  const document = part === undefined ? await acquireFence(store, lease) : await store.catalog.get(lease.document);
  let setAside: string | undefined;
  try {
    if (isDue(lease, document)) {
      if (attempt > MAX_ATTEMPTS) setAside = BROKE_OFF[step];
      if (part !== undefined) await readPart(dependencies, document, part, signal, setAside);
      else if (setAside) await giveUp(store, document, setAside);
      else await doStep(dependencies, document, signal, runJob);
    }
  } catch (error) {
    await deleteLateWrites(store, lease, document).catch(() => undefined);
    throw error;
  }
  const after = await deleteLateWrites(store, lease, document);
  // A version that fails may have kept the pictures of the one before it waiting.
  if (after && step === "read" && part === undefined && (after.picturesToRead || after.state === "failed"))
    await advancePictures(store, after);
  if (after?.state === "embedding" && step === "read") await store.jobs.put(nextJobOf(after));
  return setAside;
}

/**
 * The version with a new fencing token, which shuts out every earlier holder. One that is not due comes back as it is.
 * The lease is checked between reading the token and raising it. So a holder that is paused after its check finds the
 * token changed, and can never get a higher one than its successor.
 */
async function acquireFence({ catalog, jobs }: Store, lease: Lease): Promise<Document | undefined> {
  while (true) {
    const document = await catalog.get(lease.document);
    if (!isDue(lease, document)) return document;
    if (!(await jobs.isHeld(lease))) throw new LeaseLost();
    const fenced = await catalog.raiseFence(document.id, document.fence);
    if (fenced) return fenced;
  }
}

async function doStep(dependencies: IngestDependencies, document: Document, signal: AbortSignal, runJob: RunJob) {
  const { store } = dependencies;
  const { id, library, file, state, fence } = document;
  try {
    if (state === "reading") await readDocument(dependencies, document, signal, runJob);
    else {
      // A crash may have come between the switch to this version and the deletion of the one before.
      await discardRetired(store, await store.catalog.versions(library, file));
      await embedDocument(dependencies, document, signal);
    }
  } catch (error) {
    if (!(error instanceof DocentError) || signal.aborted) throw error;
    if (error.kind === "file" && state === "reading") return store.catalog.fail(id, error.message, fence);
    // For whoever waits in another process.
    if (document.trouble !== error.message) await store.catalog.record(id, { trouble: error.message }, fence);
    throw error;
  }
}

const giveUp = ({ catalog }: Store, { id, state, fence }: Document, cause: string) =>
  state === "reading" ? catalog.fail(id, cause, fence) : catalog.record(id, { trouble: cause }, fence);

/**
 * A job may have written to a version after that was removed, replaced or taken over. Nothing reads such writes, and
 * this deletes them. `before` is the version as the job found it. Resolves to the version as it is now.
 */
async function deleteLateWrites(store: Store, { document: id, part }: Lease, before?: Document) {
  const now = await store.catalog.get(id);
  const ownDerivation = (before?.derivation ?? 0) + 1;
  if (part !== undefined && now?.state !== "reading") await deletePart(store, id, part);
  if (!isSound(now)) await purge(store, id, before && { ...before, derivation: ownDerivation });
  else if (now?.derivation) await deleteDerivations(store, now, ownDerivation, now.derivation - 1);
  return now;
}
