import { checkWhole, openFault, wrapperFault } from "./faults.js";
import { Outline } from "./outline.js";
import {
  discardPdfium,
  loadPdfium,
  MemoryCapError,
  stringFrom,
  type Direct,
  type LoadedPage,
  type Pdfium,
} from "./pdfium.js";
import { readPage } from "./read-page.js";
import { sheetOf, type PageSheet } from "./sheet.js";
import { Unread } from "./unread.js";

/** Space for a page's boxes and font names. */
const SCRATCH_BYTES = 1024;

/** An open PDF. It must be closed. */
export class PdfFile {
  readonly pageCount: number;
  /** Pages that PDFium could not read. */
  readonly badPages = new Set<number>();
  /** What the file holds that is not read. It is whole once every page has been. */
  readonly unread: Unread;
  private handle?: { api: Pdfium; document: number; memory: number; form: number; formInfo: number };

  private constructor(
    private readonly content: Uint8Array,
    api: Pdfium,
  ) {
    const { document } = this.openIn(api);
    this.pageCount = api.FPDF_GetPageCount(document);
    this.unread = new Unread(api, document);
  }

  static async open(content: Uint8Array): Promise<PdfFile> {
    checkWhole(content);
    return new PdfFile(content, await loadPdfium());
  }

  private openIn(api: Pdfium) {
    const { malloc, free } = api.pdfium.wasmExports;
    const memory = malloc(SCRATCH_BYTES + this.content.length);
    api.pdfium.HEAPU8.set(this.content, memory + SCRATCH_BYTES);
    const document = api.FPDF_LoadMemDocument(memory + SCRATCH_BYTES, this.content.length, "");
    const fault = document
      ? wrapperFault(api, document, this.content)
      : openFault(api.FPDF_GetLastError(), this.content);
    if (fault) {
      if (document) api.FPDF_CloseDocument(document);
      free(memory);
      throw fault;
    }
    const formInfo = api.FPDF_GetFormType(document) ? api.PDFiumExt_OpenFormFillInfo() : 0;
    const form = formInfo && api.PDFiumExt_InitFormFillEnvironment(document, formInfo);
    return (this.handle = { api, document, memory, form, formInfo });
  }

  /** The title in the file's properties. */
  statedTitle(): string {
    if (!this.handle) return "";
    const { api, document } = this.handle;
    return stringFrom(api, (to, room) => api.FPDF_GetMetaText(document, "Title", to, room));
  }

  outline(): Outline | undefined {
    return this.handle && Outline.of(this.handle.api, this.handle.document);
  }

  /** The text of a page, counted from 1, with its places. A page that cannot be read has none. */
  async sheet(number: number): Promise<PageSheet> {
    const sheet = await this.onPage(number, (page) => readPage(page, number, this.unread));
    return sheet ?? sheetOf(number, []);
  }

  /** What `work` makes of a page. Nothing where the page is broken, which leaves the others readable. */
  async onPage<Result>(number: number, work: (page: LoadedPage) => Result): Promise<Result | undefined> {
    if (this.badPages.has(number)) return undefined;
    const { api, document, memory, form } = this.handle ?? this.openIn(await loadPdfium());
    try {
      const page = api.FPDF_LoadPage(document, number - 1);
      if (page) {
        if (form) api.FORM_OnAfterLoadPage(page, form);
        const result = work({
          api,
          direct: api.pdfium.wasmExports as unknown as Direct,
          document,
          page,
          form,
          scratch: memory,
        });
        if (form) api.FORM_OnBeforeClosePage(page, form);
        api.FPDF_ClosePage(page);
        return result;
      }
    } catch (error) {
      if (![MemoryCapError, WebAssembly.RuntimeError, RangeError].some((kind) => error instanceof kind)) throw error;
      discardPdfium();
      this.handle = undefined;
    }
    this.badPages.add(number);
    return undefined;
  }

  close(): void {
    if (!this.handle) return;
    const { api, document, memory, form, formInfo } = this.handle;
    if (form) api.PDFiumExt_ExitFormFillEnvironment(form);
    if (formInfo) api.PDFiumExt_CloseFormFillInfo(formInfo);
    api.FPDF_CloseDocument(document);
    api.pdfium.wasmExports.free(memory);
    this.handle = undefined;
  }
}
