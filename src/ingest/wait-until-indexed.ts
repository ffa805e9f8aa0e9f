import { setTimeout as sleep } from "node:timers/promises";
import type { AddResult, Document } from "../core/document.js";
import { DocentError, messageOf } from "../core/errors.js";
import { Words } from "../core/i18n/words.js";
import type { Store } from "../core/ports/store.js";
import type { JobRunner } from "./job-runner.js";
import { nextJobOf } from "./next-job.js";

export interface SettleOptions {
  /** `searchable`: every page answers by keywords. `read`: its pictures do too. `ready`, the default: also by vectors. */
  until?: "searchable" | "read" | "ready";
  /** A file whose vectors cannot be made now counts as failed, although it answers by keywords. */
  needsVectors?: boolean;
  onProgress?: (document: Document) => void;
  /** The language of the notice on pages without text. */
  language?: string;
  /** Ends the waiting. The work goes on. */
  signal?: AbortSignal;
}

/** The pause between looks grows to the longest while nothing changes. */
const POLL_MS = { shortest: 50, remote: 250, longest: 2000 };
const MOST_PAGES_NAMED = 20;

/** Waits for a version to be indexed, and does its jobs itself unless another process has taken them. */
export async function waitUntilIndexed(
  { catalog, remote }: Store,
  runner: JobRunner,
  id: string,
  options: SettleOptions,
): Promise<AddResult> {
  const { until = "ready", needsVectors, onProgress, signal } = options;
  const indexed = (document: Document, ...more: string[]) => resultOf(document, new Words(options.language), more);
  let pauseMs = 0;
  let last: Document | undefined;
  let job: Promise<unknown> | undefined;
  let failure: { error: unknown } | undefined;

  while (true) {
    signal?.throwIfAborted();
    const document = await catalog.get(id);
    if (!document || document.state === "retired") {
      return failed(
        last?.file ?? document?.file ?? "",
        "It was removed, or replaced by a newer version, before it was indexed.",
      );
    }
    const changed = JSON.stringify(document) !== JSON.stringify(last);
    if (changed) onProgress?.(document);
    pauseMs = remote ? Math.min(changed ? POLL_MS.remote : pauseMs * 1.3, POLL_MS.longest) : POLL_MS.shortest;
    last = document;
    const { state } = document;
    if (state === "failed") {
      await job;
      return failed(document.file, document.error ?? "");
    }
    if (state === "ready" || (state === "embedding" && until !== "ready")) return indexed(document);
    if (failure && (state === "reading" || !(failure.error instanceof DocentError))) throw failure.error;
    const trouble = failure ? messageOf(failure.error) : document.trouble;
    if (trouble && state === "embedding") {
      const cause = `${trouble} It is searched by keywords only for now.`;
      return needsVectors ? { ...indexed(document), status: "failed", error: cause } : indexed(document, cause);
    }
    job ??= runner
      .runNext(nextJobOf(document))
      .then((worked) => (worked ? undefined : sleep(pauseMs, undefined, { ref: false })))
      .catch((error: unknown) => (failure = { error }))
      .finally(() => (job = undefined));
    const woken = new AbortController();
    await Promise.race([job, sleep(pauseMs, undefined, { signal: woken.signal }).catch(() => undefined)]);
    woken.abort();
  }
}

export const failed = (file: string, error: string): AddResult => ({
  file,
  status: "failed",
  pages: 0,
  passages: 0,
  error,
});

function resultOf(
  { file, pages, passages, emptyPages = [], notices: own = [] }: Document,
  words: Words,
  more: string[],
): AddResult {
  const notices = [...own, ...more];
  if (emptyPages.length > 0) {
    const unnamed = emptyPages.length - MOST_PAGES_NAMED;
    notices.unshift(
      words.plain("noTextOnPages", {
        count: emptyPages.length,
        pages: emptyPages.slice(0, MOST_PAGES_NAMED).join(", "),
      }),
    );
    if (unnamed > 0) notices.splice(1, 0, words.plain("more", { count: unnamed }));
  }
  return { file, status: "indexed", pages, passages, ...(notices.length > 0 && { notices }) };
}
