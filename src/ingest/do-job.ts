import type { Document } from "../core/document.js";
import { DocentError } from "../core/errors.js";
import type { Lease } from "../core/ports/job-queue.js";
import { discardRetired, purge } from "./purge.js";
import { deletePart, readPart, type Helper } from "./read/parts.js";
import { readDocument } from "./steps.js";
import { embedDocument } from "./vectors.js";
import type { IngestDependencies } from "./dependencies.js";

/** A job that brings its worker down this often is set aside. */
const MAX_ATTEMPTS = 3;
const BROKE_OFF = {
  read: `Reading it broke off ${MAX_ATTEMPTS} times, so it was set aside. Save a new copy and add that.`,
  embed: `Making its vectors broke off ${MAX_ATTEMPTS} times, so that was set aside.`,
};

/** Does a job, and queues the one that follows. Resolves to the cause if the job is to be set aside. */
export async function doJob(
  dependencies: IngestDependencies,
  lease: Lease,
  signal: AbortSignal,
  help: Helper,
): Promise<string | undefined> {
  const { store } = dependencies;
  const { document: id, step, part, attempt } = lease;
  const document = await store.catalog.get(id);
  const isDue = document?.state === (step === "read" ? "reading" : "embedding");
  const setAside = isDue && attempt > MAX_ATTEMPTS ? BROKE_OFF[step] : undefined;
  try {
    if (isDue && part !== undefined) await readPart(dependencies, document, part, signal, setAside);
    else if (isDue && setAside) await giveUp(dependencies, document, setAside);
    else if (isDue && step === "read") await readDocument(dependencies, document, signal, help);
    else if (isDue) {
      // A crash may have come between the switch to this version and the deletion of the one before.
      await discardRetired(store, await store.catalog.versions(document.library, document.file));
      await embedDocument(dependencies, document, signal);
    }
  } catch (error) {
    if (!(error instanceof DocentError) || signal.aborted) throw error;
    if (error.kind === "file" && step === "read") await store.catalog.fail(id, error.message);
    else {
      // For whoever waits in another process.
      if (document?.trouble !== error.message) await store.catalog.record(id, { trouble: error.message });
      throw error;
    }
  }
  // The version may have been removed or replaced meanwhile, and this job may have written to it after that.
  const state = (await store.catalog.get(id))?.state ?? "retired";
  if (part !== undefined && state !== "reading") await deletePart(store, id, part);
  if (state === "retired" || state === "failed") await purge(store, id);
  if (state === "embedding" && step === "read") await store.jobs.put({ document: id, step: "embed" });
  return setAside;
}

const giveUp = ({ store: { catalog } }: IngestDependencies, { id, state }: Document, cause: string) =>
  state === "reading" ? catalog.fail(id, cause) : catalog.record(id, { trouble: cause });
