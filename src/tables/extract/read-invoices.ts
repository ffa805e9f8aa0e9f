import type { Document } from "../../core/document.js";
import { DocentError } from "../../core/errors.js";
import type { Page } from "../../core/page.js";
import { pagesOf } from "../../core/passage.js";
import type { InvoiceReader } from "../../core/ports/invoice-reader.js";
import type { PassageIndex } from "../../core/ports/passage-index.js";
import type { Invoice } from "../../core/table.js";
import { readInvoiceByService } from "./invoices/by-service.js";
import { doubtsAbout } from "./invoices/doubts.js";
import { mayBeInvoice } from "./invoices/may-be-invoice.js";
import { indexedPages } from "./indexed-text.js";
import type { ReadTask } from "../../ingest/reading.js";
import { formatByName, FORMATS } from "../../ingest/readers/formats.js";
import { packList } from "../worker/packed.js";
import { positionsInTurns } from "../worker/turns.js";
import type { SentFile } from "../worker/worker.js";
import { apart } from "../worker/threads.js";
import type { TableParts } from "../parts.js";

/** The first pages of a file, and all of an invoice that has no pages. A longer text is a manual or a list. */
const FIRST_PASSAGES = 40;

/** The text to look for invoices in. Nothing for a file that cannot be one, at the cost of one read of the index. */
async function candidateText(index: PassageIndex, document: Document, inner?: Page[]): Promise<Page[] | undefined> {
  const { id, file } = document;
  const format = formatByName(file);
  if (format === FORMATS.csv || format === FORMATS.json || format === FORMATS.transcript) return undefined;
  if (inner) return (await positionsInTurns(inner, (page) => mayBeInvoice([page]))).length > 0 ? inner : undefined;
  const first = await index.range(id, 0, FIRST_PASSAGES);
  const pages = pagesOf(first);
  if (!mayBeInvoice(pages)) return undefined;
  return first.length <= FIRST_PASSAGES
    ? pages
    : pages[0]?.number === undefined
      ? undefined
      : indexedPages(index, document);
}

/** By the service where the file is one that it reads. What it fails on is read locally, and `notices` says so. */
async function readWith(
  reader: InvoiceReader,
  { store }: TableParts,
  task: ReadTask,
  file: SentFile,
  notices: Set<string>,
) {
  const { signal } = task;
  const places = await apart("locateInvoices", [file], signal);
  if (!places) return apart("readInvoices", [file], signal);
  const invoices: Invoice[] = [];
  let isDown = false;
  for (const place of places) {
    let read: Invoice[] = [];
    try {
      if (!isDown) read = await readInvoiceByService(reader, store, task, place);
    } catch (error) {
      if (signal.aborted || !(error instanceof DocentError)) throw error;
      isDown = error.kind === "service";
      notices.add(`${error.message} Docent read the invoice itself.`);
    }
    invoices.push(...(read.length > 0 ? read : await apart("readInvoices", [{ ...file, range: place.pages }], signal)));
  }
  return invoices;
}

/** The invoices of a version that has been read. A file that is no invoice gives none. `inner` is the text of a ZIP or a mail. */
export async function readInvoices(
  parts: TableParts,
  document: Document,
  content: Uint8Array,
  signal: AbortSignal,
  inner?: Page[],
): Promise<Invoice[]> {
  const { store, settings, invoices: reader } = parts;
  const pages = await candidateText(store.index, document, inner);
  if (!pages) return [];
  const file = { file: document.file, range: document.range, ocr: settings.ocr, content, pages: await packList(pages) };
  const notices = new Set<string>();
  const invoices = await (reader
    ? readWith(reader, parts, { document, content, signal }, file, notices)
    : apart("readInvoices", [file], signal));
  for (const doubt of doubtsAbout(invoices)) notices.add(doubt);
  if (notices.size > 0) {
    const before = (await store.catalog.get(document.id))?.notices ?? [];
    await store.catalog.record(document.id, { notices: [...new Set([...before, ...notices])] }, document.fence);
  }
  return invoices;
}
