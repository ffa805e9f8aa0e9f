import { setTimeout as sleep } from "node:timers/promises";
import { isSound, type AddResult, type Document } from "../core/document.js";
import { DocentError, messageOf } from "../core/errors.js";
import { Words } from "../core/i18n/words.js";
import type { Store } from "../core/ports/store.js";
import type { JobRunner } from "./job-runner.js";
import { nextJobOf } from "./next-job.js";
import { advancePictures, currentVersion } from "./picture-rebuild.js";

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
  store: Store,
  runner: JobRunner,
  id: string,
  options: SettleOptions,
): Promise<AddResult> {
  const { remote } = store;
  const { until = "ready", needsVectors, onProgress, signal } = options;
  const indexed = (document: Document, ...more: string[]) => resultOf(document, new Words(options.language), more);
  let pauseMs = 0;
  let last: Document | undefined;
  let job: Promise<unknown> | undefined;
  let failure: { error: unknown } | undefined;

  while (true) {
    signal?.throwIfAborted();
    let document = await currentVersion(store, id);
    // A rebuild for pictures may be dropped, and it is then the version before it that stays.
    if (document?.forPictures && document.state === "reading" && document.id === id)
      document = await currentVersion(store, (id = document.rebuilds ?? id));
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
    const awaitsPictures = state !== "reading" && Boolean(document.picturesToRead) && until !== "searchable";
    if (awaitsPictures && failure?.error instanceof DocentError)
      return indexed(document, `Its pictures are still to be read. ${failure.error.message}`);
    const isDone = state === "ready" || (state === "embedding" && until !== "ready");
    if (isDone && !awaitsPictures) return indexed(document);
    if (failure && (state === "reading" || !(failure.error instanceof DocentError))) throw failure.error;
    const trouble = failure ? messageOf(failure.error) : document.trouble;
    if (trouble && state === "embedding" && !awaitsPictures) {
      const cause = `${trouble} It is searched by keywords only for now.`;
      return needsVectors ? { ...indexed(document), status: "failed", error: cause } : indexed(document, cause);
    }
    job ??= (awaitsPictures ? readPictures(store, runner, document) : runner.runNext(nextJobOf(document)))
      .then((worked) => (worked ? undefined : sleep(pauseMs, undefined, { ref: false })))
      .catch((error: unknown) => (failure = { error }))
      .finally(() => (job = undefined));
    const woken = new AbortController();
    await Promise.race([job, sleep(pauseMs, undefined, { signal: woken.signal }).catch(() => undefined)]);
    woken.abort();
  }
}

/** Does the job that a version's pictures wait for. That may be the reading of a file that is to replace it. */
async function readPictures(store: Store, runner: JobRunner, document: Document): Promise<boolean> {
  const newest = (await store.catalog.versions(document.library, document.file)).findLast(isSound);
  if (newest?.state === "reading") return runner.runNext(nextJobOf(newest));
  await advancePictures(store, document);
  return false;
}

export const failed = (file: string, error: string): AddResult => ({
  file,
  status: "failed",
  pages: 0,
  passages: 0,
  error,
});

function resultOf(
  { file, pages, passages, emptyPages = [], notices: own = [], picturesToRead }: Document,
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
  return {
    file,
    status: "indexed",
    pages,
    passages,
    ...(notices.length > 0 && { notices }),
    ...(picturesToRead ? { picturesToRead } : {}),
  };
}
