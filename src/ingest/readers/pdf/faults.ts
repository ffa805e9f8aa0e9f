import { DocentError } from "../../../core/errors.js";
import { stringFrom, type Pdfium } from "./pdfium.js";

const LOCKED = "It is locked with a password. Save a copy without one and add that.";
const MANAGED = "It is protected by rights management. Save a copy without the protection and add that.";
const CERTIFIED = "It is encrypted for the holders of a certificate. Save a copy without the protection and add that.";
const DAMAGED = "It is a damaged PDF that cannot be opened. Export or download it again and add that copy.";
const CUT_SHORT = "It is cut short: the end of the PDF is missing. Download or export it again and add that copy.";
const NOT_PDF = "It is named .pdf but is not a PDF. Give it its right ending, or save it as a PDF, and add that.";
/** PDFium looks this far for the header. */
const HEAD_BYTES = 1024;

const bytesOf = (content: Uint8Array) => Buffer.from(content.buffer, content.byteOffset, content.length);

/** Refuses a truncated file. PDFium would silently rebuild what it can of one, so the file's end is checked here. */
export function checkWhole(content: Uint8Array): void {
  const bytes = bytesOf(content);
  if (!bytes.subarray(0, HEAD_BYTES).includes("%PDF-")) throw new DocentError("file", NOT_PDF);
  // Each saved revision ends in "%%EOF", so an object after the last one means a cut revision. Padding and junk are
  // allowed.
  const end = bytes.lastIndexOf("%%EOF");
  const goesOn = /\d\s\d+\sobj\b|\bxref\b/.test(bytes.toString("latin1", end, end + HEAD_BYTES));
  const lacksOnlyMark = /startxref\s+\d+\s+%{0,2}E?O?$/.test(bytes.subarray(-HEAD_BYTES).toString("latin1"));
  // A file saved for fast web view has an end mark near its start, and states its length.
  const statedLength = Number(/\/Linearized\b[^>]*?\/L (\d+)/.exec(bytes.toString("latin1", 0, HEAD_BYTES))?.[1]);
  const endsEarly = bytes.length < statedLength && /startxref\s+0\s+$/.test(bytes.toString("latin1", end - 32, end));
  if ((end < 0 || goesOn || endsEarly) && !lacksOnlyMark) throw new DocentError("file", CUT_SHORT);
}

/** Codes of FPDF_GetLastError. */
const [NEEDS_PASSWORD, UNKNOWN_SECURITY] = [4, 5];

/** Why PDFium could not open a file, from its error code. */
export function openFault(code: number, content: Uint8Array): DocentError {
  if (code !== UNKNOWN_SECURITY) return new DocentError("file", code === NEEDS_PASSWORD ? LOCKED : DAMAGED);
  return new DocentError("file", bytesOf(content).includes("/Adobe.PubSec") ? CERTIFIED : MANAGED);
}

/** Microsoft's rights management attaches the encrypted file to a cover page, which opens and only says to get a viewer. */
export function wrapperFault(api: Pdfium, document: number, content: Uint8Array): DocentError | undefined {
  if (api.FPDF_GetPageCount(document) !== 1 || api.FPDFDoc_GetAttachmentCount(document) !== 1) return undefined;
  const attachment = api.FPDFDoc_GetAttachment(document, 0);
  const name = stringFrom(api, (to, room) => api.FPDFAttachment_GetName(attachment, to, room));
  const isWrapper = /MicrosoftIRMServices|\.p(file|pdf)$/i.test(name) || bytesOf(content).includes("/EncryptedPayload");
  return isWrapper ? new DocentError("file", MANAGED) : undefined;
}
