import type { PageRange } from "../../core/page.js";
import { scansOfFirstReading } from "../kept-words.js";
import { readByService } from "../layout/read-by-service.js";
import { readInWorker, surveyInWorker } from "./in-worker.js";
import { checkPages } from "./limits.js";
import type { ReadBatch, ReadTask } from "../reading.js";
import type { IngestDependencies } from "../dependencies.js";

/**
 * The pages to read of a PDF or a picture, and whether its first page is a scan.
 * Other files give nothing, and so does a range that the reader will refuse.
 */
export async function spanOf({
  document,
  content,
  signal,
}: ReadTask): Promise<{ span: PageRange; isScan: boolean } | undefined> {
  const { file, range } = document;
  const survey = await surveyInWorker({ file, content, range: { first: 1, last: 1 } }, { signal });
  if (!survey) return undefined;
  const span = { first: range?.first ?? 1, last: Math.min(range?.last ?? survey.pages, survey.pages) };
  checkPages(span.last - span.first + 1);
  return span.first >= 1 && span.first <= span.last ? { span, isScan: survey.unreadable.length > 0 } : undefined;
}

/** Reads the pages in `around`, or all of a file without any. Only those in `own` may go to the layout service. */
export async function* readRange(
  dependencies: IngestDependencies,
  task: ReadTask,
  own?: PageRange,
  around = own,
): AsyncGenerator<ReadBatch> {
  const { document, content, signal } = task;
  const byService = own && around && (await readByService(dependencies, task, own, around));
  const isWhole = own === around;
  const request = { file: document.file, content, range: isWhole ? document.range : around, ocr: dependencies.ocr };
  const first = document.forPictures ? await scansOfFirstReading(dependencies.store, document, around) : [];
  const given = [...first.map(({ page, blocks = [] }) => ({ number: page, blocks })), ...(byService?.given ?? [])];
  // While a rebuild is read, the version before it answers.
  const pictures = { picturesLater: document.rebuilds === undefined, ownPages: own };
  let notices = byService?.notices ?? [];
  for await (const batch of readInWorker({ ...request, ...pictures, given }, { signal })) {
    yield {
      ...batch,
      scans: [...first.splice(0), ...(batch.scans ?? [])],
      notices: [...notices, ...(batch.notices ?? [])],
    };
    notices = [];
  }
}
