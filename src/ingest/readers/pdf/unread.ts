import { tidy } from "../clean.js";
import type { Annotation } from "./annotations/annotations.js";
import { textOfStamp } from "./annotations/remarks.js";
import { MAX_BOX } from "./drawn/shapes.js";
import { stringFrom, type Pdfium } from "./pdfium.js";
import { heightOf, widthOf } from "./pieces.js";

/** PDFium's number for a form whose pages only a viewer with XFA can make. */
const DYNAMIC_XFA = 2;
const XFA =
  "It is an XFA form, whose fields and text only Adobe Reader shows, so they were not read. Print it to PDF there and add that copy.";
const MAX_NAMED = 5;
const MAX_NAME_CHARS = 80;

const ON_PAGES = {
  ink: "Handwriting or a drawing by pen was not read",
  stamp: "A stamp was not read",
  media: "Sound, video or a 3D model was not read",
  sign: "A sign before a number, shown as \uFFFD, could not be read",
};

const listed = (names: string[]) =>
  names.slice(0, MAX_NAMED).join(", ") + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "");

/** Gathers what a file holds that is not read. */
export class Unread {
  private readonly files = new Set<string>();
  private readonly pages = new Map<keyof typeof ON_PAGES, Set<number>>();
  private readonly isXfa: boolean;

  constructor(api: Pdfium, document: number) {
    this.isXfa = api.FPDF_GetFormType(document) === DYNAMIC_XFA;
    for (let at = 0, count = api.FPDFDoc_GetAttachmentCount(document); at < count; at++) {
      const attachment = api.FPDFDoc_GetAttachment(document, at);
      this.addFile(stringFrom(api, (to, room) => api.FPDFAttachment_GetName(attachment, to, room)));
    }
  }

  add(kind: keyof typeof ON_PAGES, page: number): void {
    this.pages.set(kind, (this.pages.get(kind) ?? new Set<number>()).add(page));
  }

  addAnnotations(annotations: Iterable<Annotation>, page: number): void {
    for (const annotation of annotations) {
      const { kind, box, text } = annotation;
      // A small stroke is a tick, and a flat one a line under or through words.
      const isWriting = kind === "ink" && widthOf(box) > MAX_BOX * 2 && heightOf(box) > MAX_BOX / 2;
      if (kind === "file") this.addFile(text);
      else if (isWriting || kind === "media" || (kind === "stamp" && !textOfStamp(annotation))) this.add(kind, page);
    }
  }

  /** One notice for each kind, for the pages that were loaded so far. */
  notices(): string[] {
    const files = [...this.files];
    const attached =
      files.length === 1
        ? `The attached file ${listed(files)} was not read. Save it from the PDF and add it.`
        : `The attached files ${listed(files)} were not read. Save them from the PDF and add them.`;
    const onPages = [...this.pages].map(([kind, pages]) => {
      const numbers = [...pages].sort((a, b) => a - b).map(String);
      return `${ON_PAGES[kind]} on ${pages.size === 1 ? "page" : "pages"} ${listed(numbers)}.`;
    });
    return [...(this.isXfa ? [XFA] : []), ...(files.length > 0 ? [attached] : []), ...onPages];
  }

  private addFile(name: string): void {
    this.files.add(`"${tidy(name.slice(0, MAX_NAME_CHARS)) || "unnamed"}"`);
  }
}
