import type { Page, PageRange } from "../../../core/page.js";
import type { Invoice } from "../../../core/table.js";
import { formatByName, FORMATS } from "../../../ingest/readers/formats.js";
import { identify } from "../../../ingest/readers/identify.js";
import type { ReadRequest } from "../../../ingest/reading.js";
import { findInvoices, invoiceOf, partsOf, type InvoicePages } from "./find-invoices.js";
import { mayBeInvoice } from "./may-be-invoice.js";
import { layoutsOfFile } from "./page/file-layouts.js";
import { layoutOfText } from "./page/text-layout.js";

/** A file, and its text as it was read for search. */
export interface InvoiceFile extends Pick<ReadRequest, "file" | "content" | "range" | "ocr" | "onProgress"> {
  pages: Page[];
}

/** Where an invoice stands in a PDF or a picture. */
export interface Located {
  pages: PageRange;
  isCredit: boolean;
}

const hasPlaces = (format: unknown) => format === FORMATS.pdf || format === FORMATS.image;

/** The files in a ZIP or a mail, by their paths. */
async function innerFiles(
  content: Uint8Array,
  isZip: boolean,
): Promise<{ path: string; unpack(): Promise<Uint8Array> }[]> {
  if (isZip) return (await import("../../../ingest/readers/archive/zip-file.js")).listZip(content);
  return (await import("../../../ingest/readers/mail.js")).attachmentsOf(content);
}

/** A PDF or a picture in a ZIP or a mail is read by its layout, and any other file there by its text. */
async function readParts(file: InvoiceFile, isPacked: boolean, isZip: boolean): Promise<Invoice[]> {
  const parts = new Map<string | undefined, Page[]>();
  for (const page of file.pages) if (!parts.get(page.label)?.push(page)) parts.set(page.label, [page]);
  const inner = isPacked ? await innerFiles(file.content, isZip) : [];
  const invoices: Invoice[] = [];
  for (const [label, pages] of parts) {
    file.onProgress?.();
    // A mail's own text announces the invoice that is attached to it.
    if (
      !mayBeInvoice(pages) ||
      (label === undefined && invoices.length === 0 && inner.some(({ path }) => formatByName(path) === FORMATS.pdf))
    )
      continue;
    const own = inner.find(({ path }) => path.normalize() === label && pages[0]?.number !== undefined);
    const content = await own?.unpack();
    const isDrawn = content && hasPlaces(await identify({ file: label ?? "", content }));
    invoices.push(
      ...(await findInvoices(
        isDrawn ? layoutsOfFile({ ...file, content, range: undefined }) : pages.map(layoutOfText),
      )),
    );
  }
  return invoices;
}

/** The invoices of a file of any format, with no service. */
export async function readInvoiceFile(file: InvoiceFile): Promise<Invoice[]> {
  const format = await identify(file);
  if (hasPlaces(format)) return findInvoices(layoutsOfFile(file));
  if ([FORMATS.csv, FORMATS.json, FORMATS.powerPoint, FORMATS.transcript].some((each) => each === format)) return [];
  return readParts(file, format === FORMATS.zip || format === FORMATS.mail, format === FORMATS.zip);
}

/** The pages of each invoice in a PDF or a picture. Scans are judged by the text that was read, and not recognised again. */
export async function locateInvoices(file: InvoiceFile): Promise<Located[] | undefined> {
  if (!hasPlaces(await identify(file))) return undefined;
  const hasTotal = (part: InvoicePages) => invoiceOf(part) !== undefined || part.number !== undefined;
  return (await partsOf(layoutsOfFile(file, file.pages))).filter(hasTotal).map(({ kind, pages }) => {
    const numbers = pages.flatMap(({ lines }) => lines[0]?.page ?? []);
    return { pages: { first: Math.min(...numbers), last: Math.max(...numbers) }, isCredit: kind === "credit note" };
  });
}
