import type { AnalyzeResult, DocumentAnalysisClient } from "@azure/ai-form-recognizer";
import { DocentError } from "../../core/errors.js";
import { once } from "../../core/once.js";
import type { PageRange } from "../../core/page.js";
import type { InvoiceReader } from "../../core/ports/invoice-reader.js";
import type { LayoutPage, LayoutReader } from "../../core/ports/layout-reader.js";
import type { Service } from "../../core/service.js";
import { withDeadline } from "../../core/signals.js";
import type { Invoice } from "../../core/table.js";
import { clientOptions } from "./client-options.js";
import { credentialOf } from "./credential.js";
import { invoiceOfDocument } from "./invoice-fields.js";
import { layoutOf } from "./layout-result.js";
import { calling, codeOf, describe, statusOf, type Described } from "./service-error.js";

const LAYOUT = "prebuilt-layout";
/** The free tier allows one call a second. */
const POLL_MS = 1000;
/** The SDK's poller has no deadline of its own. */
const DEADLINE_MS = 20 * 60_000;
const INVOICE_DEADLINE_MS = 5 * 60_000;

const REFUSALS: Record<string, string> = {
  InvalidContent: "it finds it damaged, locked or of a kind that it does not read",
  InvalidContentLength: "it is too large for its tier, and the free tier takes 4 MB",
  InvalidContentDimensions: "a picture must have 50 to 10,000 pixels a side",
  InvalidParameter: "it counts fewer pages in it than Docent does",
  UnsupportedContent: "it does not read this kind of file",
};

/** Azure Document Intelligence's layout and invoice models. */
export class DocumentIntelligence implements LayoutReader, InvoiceReader {
  readonly name = "Document Intelligence";
  /**
   * The service takes 2,000 pages at once. Fewer keep the result and the request's page list small, and lose less work
   * in a crash.
   */
  readonly maxPages = 200;
  private readonly service: Described;
  private readonly client: () => Promise<DocumentAnalysisClient>;

  constructor(private readonly settings: Service) {
    this.service = describe(this.name, settings, "the role Cognitive Services User");
    this.client = once(async () => {
      const { DocumentAnalysisClient: Client } = await import("@azure/ai-form-recognizer");
      return new Client(settings.endpoint, credentialOf(settings), clientOptions(settings.key !== undefined));
    });
  }

  async read(content: Uint8Array, pages: readonly number[], signal: AbortSignal): Promise<LayoutPage[]> {
    const result = await calling(this.service, () => this.analyze(LAYOUT, content, pages, signal));
    return layoutOf(result).filter(({ number }) => pages.includes(number));
  }

  async readInvoices(content: Uint8Array, { first, last }: PageRange, signal: AbortSignal): Promise<Invoice[]> {
    const wanted = Array.from({ length: last - first + 1 }, (_, at) => first + at);
    const { pages = [], documents = [] } = await calling(this.service, () =>
      this.analyze("prebuilt-invoice", content, wanted, signal, INVOICE_DEADLINE_MS),
    );
    if (pages.length < wanted.length)
      throw new DocentError("file", `${this.name} left out pages, as its free tier does after two.`);
    return documents
      .map(invoiceOfDocument)
      .filter(({ fields, items }) => fields.InvoiceTotal ?? fields.InvoiceId ?? items[0]);
  }

  /**
   * Sends a few bytes that are not a document. If the service refuses them for that reason, the address and the access
   * work, and nothing is billed.
   */
  check(): Promise<string> {
    return calling(this.service, async () => {
      await this.analyze(LAYOUT, Buffer.from("Docent"), [1], new AbortController().signal, 60_000).catch(
        (error: unknown) => {
          if (!(error instanceof DocentError && error.kind === "file")) throw error;
        },
      );
      return `${LAYOUT} answers at ${new URL(this.settings.endpoint).host}`;
    });
  }

  private analyze(
    model: string,
    content: Uint8Array,
    pages: readonly number[],
    signal: AbortSignal,
    deadlineMs = DEADLINE_MS,
  ) {
    return withDeadline(deadlineMs, signal, (either) => this.analyzeUntil(either, model, content, pages));
  }

  private async analyzeUntil(
    abortSignal: AbortSignal,
    model: string,
    content: Uint8Array,
    pages: readonly number[],
  ): Promise<AnalyzeResult> {
    const body = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
    const options = { pages: rangesOf(pages), updateIntervalInMs: POLL_MS, abortSignal };
    let failed = false;
    try {
      const poller = await (await this.client()).beginAnalyzeDocument(model, body, options);
      return await poller.pollUntilDone({ abortSignal }).catch((error: unknown) => {
        failed = Array.isArray((error as { details?: unknown }).details);
        throw error;
      });
    } catch (error) {
      abortSignal.throwIfAborted();
      const code = codeOf(error) ?? "";
      // Only a refusal of the file is reported as the file's fault. That includes a failed analysis, which has no HTTP
      // status and would fail again.
      if (!(code in REFUSALS) && ![413, 415].includes(statusOf(error) ?? 0) && !(failed as boolean)) throw error;
      throw new DocentError("file", `${this.name} did not read it (${REFUSALS[code] ?? (code || "refused")}).`);
    }
  }
}

/** Such as "1-3,7". */
function rangesOf(pages: readonly number[]): string {
  const has = new Set(pages);
  const ends = pages.filter((page) => !has.has(page + 1));
  return pages
    .filter((page) => !has.has(page - 1))
    .map((first, at) => (ends[at] === first ? first : `${first}-${ends[at] ?? first}`))
    .join(",");
}
