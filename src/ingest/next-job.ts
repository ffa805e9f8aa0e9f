import { ownerOf, type Document } from "../core/document.js";
import type { Job } from "../core/ports/job-queue.js";

/** The job that takes an unfinished version further. For a retired one, that is a read job, which purges it. */
export const nextJobOf = (document: Document): Job => ({
  document: document.id,
  step: document.state === "embedding" ? "embed" : "read",
  owner: ownerOf(document),
});
