import { DocentError } from "../../core/errors.js";
import { checkPages } from "./limits.js";
import { readAnyFormat } from "../readers/any-format.js";
import type { PageWords } from "../readers/pdf/page-words.js";
import { Pictures } from "../readers/pictures/pictures.js";
import type { ReadBatch, ReadRequest } from "../reading.js";
import { Splitter } from "../split/split.js";

/** Batches double from one page to this many: the first answers at once, and later ones share a transaction. */
const MAX_BATCH_PAGES = 16;
/** Keeps a batch small where a file has no pages. */
const MAX_BATCH_PASSAGES = 200;
/** More would not fit a chat message. */
const MAX_NOTICES = 10;
/** Every passage is searched under its file's title, so a runaway one is shortened. */
const MAX_TITLE_CHARS = 300;

function fewOf(notices: string[]): string[] {
  const more = notices.length - MAX_NOTICES;
  return more > 1 ? [...notices.slice(0, MAX_NOTICES), `${more} more such notices are left out.`] : notices;
}

function noText({ range }: ReadRequest, totalPages: number, notices: string[]): DocentError {
  if (notices.length > 0) return new DocentError("file", ["Nothing in it could be read.", ...fewOf(notices)].join(" "));
  if (totalPages === 0) return new DocentError("file", "It has no text in it. Add a copy that does.");
  return new DocentError(
    "file",
    `${range ? "The chosen pages have" : "It has"} no text, only pictures or blank pages. ` +
      "If it is a scan, scan it again more sharply and add that.",
  );
}

/** Reads and splits a file on the calling thread. The same request always gives the same batches. */
export async function* readBatches(request: ReadRequest): AsyncGenerator<ReadBatch> {
  const pictures = new Pictures(request);
  try {
    yield* batchesOf({ ...request, pictures }, pictures);
  } finally {
    await pictures.close();
  }
}

async function* batchesOf(request: ReadRequest, pictures: Pictures): AsyncGenerator<ReadBatch> {
  const scans = new Map<number | undefined, PageWords>();
  const reading = await readAnyFormat({ ...request, onScan: (words) => scans.set(words.page, words) });
  const { totalPages } = reading;
  const title = reading.title?.slice(0, MAX_TITLE_CHARS).replace(/\p{Surrogate}$/u, "");
  const splitter = new Splitter();
  const after = (pages: number): ReadBatch => ({ title, totalPages, pages, emptyPages: [], passages: [] });
  let batch = after(0);
  const counted = (full: ReadBatch) => ({ ...full, ...pictures.takeCounts() });
  // Slides and sheets count here too, although they have no page number.
  let [partsRead, partsSent] = [0, 0];
  let hasText = false;
  for await (const page of reading.pages) {
    // Inside the loop, where a refusal lets the reader close its file.
    checkPages(totalPages);
    request.onProgress?.();
    partsRead++;
    const words = scans.get(page.number);
    if (words && scans.delete(page.number)) (batch.scans ??= []).push({ ...words, blocks: page.blocks });
    if (page.number !== undefined) {
      batch.pages++;
      // The number of a page inside an archive says nothing alone, so that page gets a notice instead.
      if (page.blocks.length === 0 && page.label === undefined) batch.emptyPages.push(page.number);
    }
    for (const passage of splitter.split(page)) {
      hasText = true;
      if (batch.passages.length === MAX_BATCH_PASSAGES) {
        yield counted(batch);
        batch = after(batch.pages);
      }
      batch.passages.push(passage);
    }
    if (hasText && partsRead - partsSent >= Math.min(partsSent, MAX_BATCH_PAGES)) {
      yield counted(batch);
      partsSent = partsRead;
      batch = after(batch.pages);
    }
  }
  const notices = [...pictures.notices(), ...(reading.notices ?? [])];
  const last = counted(batch);
  // With no other text, nothing is gained by leaving the pictures for later.
  if (!hasText && last.pictures?.left) {
    yield* readBatches({ ...request, picturesLater: false });
    return;
  }
  if (!hasText) throw noText(request, totalPages, notices);
  if (notices.length > 0) yield { ...last, notices: fewOf(notices) };
  else if (partsRead > partsSent || last.pictures) yield last;
}
