import { History, type HistoryTurn } from "../answer/history.js";
import { isMisplaced, notInIndex, type AddResult, type Document } from "../core/document.js";
import { DocentError } from "../core/errors.js";
import { fileNameOf } from "../core/file-name.js";
import type { Page } from "../core/page.js";
import { pagesOf } from "../core/passage.js";
import type { FileSource } from "../core/ports/file-source.js";
import type { Records } from "../core/ports/records.js";
import { accept, rebuild, resume, type Accepted, type Upload } from "../ingest/accept.js";
import type { Drawing } from "../ingest/draw/drawing.js";
import { JobRunner } from "../ingest/job-runner.js";
import { keptWords } from "../ingest/kept-words.js";
import { discard } from "../ingest/purge.js";
import { keepReaderReady } from "../ingest/read/in-worker.js";
import { failed, waitUntilIndexed, type SettleOptions } from "../ingest/wait-until-indexed.js";
import type { Parts } from "./parts.js";
import { Tables } from "../tables/tables.js";

/** The part of the facade that keeps files. */
export class Libraries {
  readonly records: Records;
  readonly tables: Tables;
  protected readonly history: History;
  private readonly runner: JobRunner;

  protected constructor(readonly parts: Parts) {
    const { settings, store, embedders, layout, log } = parts;
    const { work, embedding, azure } = settings;
    this.records = store.records;
    this.history = new History(store.records);
    this.tables = new Tables(parts);
    const dependencies = {
      store,
      embedders,
      embeds: settings.models.enabled || embedding !== undefined,
      ocr: settings.ocr,
      tables: this.tables,
      layout: layout && { reader: layout, pages: azure.documentIntelligence?.pages ?? "scans" },
      partPages: work.partPages,
      shareTextFrom: work.shareTextFrom,
    };
    // One local embedder already fills the processor. With a service, a job mostly waits.
    const lanes = { read: work.readers, embed: (embedding ?? azure.search) ? work.readers : 1 };
    this.runner = new JobRunner(dependencies, work.enabled ? lanes : { read: 0, embed: 0 }, log);
  }

  /** Works on jobs in the background, those that an earlier process left too, until `close`. */
  start(): void {
    this.runner.start();
  }

  /** Keeps a reader loaded for the next file, which saves it a third of a second and costs some 40 MB. */
  prepareReader(): void {
    keepReaderReady();
  }

  /** Stores a file and its job. From then on it is kept, and `settle` tells how it ends. */
  accept(upload: Upload): Promise<Accepted> {
    return accept(this.parts.store, this.parts.embedders[0].id, upload);
  }

  /** `accept` for a version that is kept already: it queues whatever is left to do. */
  resume(document: Document): Promise<Accepted> {
    return resume(this.parts.store, this.parts.embedders[0].id, document);
  }

  settle(id: string, options: SettleOptions = {}): Promise<AddResult> {
    const needsVectors = this.parts.settings.embedding !== undefined;
    return waitUntilIndexed(this.parts.store, this.runner, id, { needsVectors, ...options });
  }

  /** `accept` and `settle` in one. A file that cannot be added gives a `failed` result, and no error. */
  add(upload: Upload, options?: SettleOptions): Promise<AddResult> {
    return this.outcomeOf(upload.file, this.accept(upload), options);
  }

  /** Reads a file again from its original, with today's readers and embedder. The old index answers until that is done. */
  reindex(document: Document, options?: SettleOptions): Promise<AddResult> {
    const rebuilding = rebuild(this.parts.store, this.parts.embedders[0].id, document);
    const accepting = rebuilding.then((accepted) => {
      if (!accepted) throw new DocentError("file", "It was removed or replaced meanwhile.");
      return accepted;
    });
    return this.outcomeOf(document.file, accepting, options);
  }

  /** How a file that is being accepted ends. */
  async outcomeOf(file: string, accepting: Promise<Accepted>, options?: SettleOptions): Promise<AddResult> {
    try {
      const { document, unchanged } = await accepting;
      const result = await this.settle(document.id, options);
      const isSame = unchanged && document.state !== "reading" && result.status === "indexed";
      return { ...result, file: document.file, ...(isSame && { status: "unchanged" }) };
    } catch (error) {
      if (error instanceof DocentError) return failed(fileNameOf(file), error.message);
      throw error;
    }
  }

  /** A container, or a folder in one, by its address. A SAS in the address is neither shown nor stored. */
  async blobSource(address: string): Promise<FileSource> {
    const { identity, sourceSas: sas } = this.parts.settings.azure;
    return new (await import("../adapters/azure/storage/blob-source.js")).BlobSource(address, { identity, sas });
  }

  libraries(): Promise<string[]> {
    return this.parts.store.catalog.libraries();
  }

  /** The files of one library, or of several, by name. */
  list(library: string | readonly string[]): Promise<Document[]> {
    return this.parts.store.catalog.visible([library].flat());
  }

  /** The versions that could not be added lately. Of each, only its name, hash and cause are left. */
  async failures(library: string): Promise<Document[]> {
    return (await this.parts.store.catalog.failures()).filter((document) => document.library === library);
  }

  /** The last questions and answers of all a library's conversations. */
  turns(library: string): Promise<HistoryTurn[]> {
    return this.history.all(library);
  }

  /** Those of these files whose passages are in another index, or in one that has been deleted. They cannot answer. */
  async misplaced(documents: readonly Document[]): Promise<Document[]> {
    const identity = documents.length > 0 ? await this.parts.store.index.identity() : "";
    return documents.filter((document) => isMisplaced(document, identity));
  }

  /** Deletes a file and all that was made from it. Returns false if the library has no such file. */
  async remove(library: string, file: string): Promise<boolean> {
    const existed = (await this.find(library, file)) !== undefined;
    // First, since after a crash nothing would come back for the history of a file that is gone.
    await this.history.forgetFile(library, fileNameOf(file));
    await discard(this.parts.store, await this.parts.store.catalog.retire(library, fileNameOf(file)));
    return existed;
  }

  /** Deletes every file of a library, and what was said there. Returns how many files there were. */
  async removeLibrary(library: string): Promise<number> {
    const documents = await this.list(library);
    for (const { file } of [...documents, ...(await this.failures(library))]) await this.remove(library, file);
    await this.history.forget(library);
    return documents.length;
  }

  /** A file's text as it was read, or nothing if the library has no such file. */
  async pages(library: string, file: string): Promise<Page[] | undefined> {
    const document = await this.find(library, file);
    if (document && (await this.misplaced([document])).length > 0)
      throw new DocentError("service", notInIndex("this file"));
    return document && pagesOf(await this.parts.store.index.range(document.id, 0, Number.MAX_SAFE_INTEGER));
  }

  /** The file as it was added, or nothing if that version has been removed or replaced. */
  original(document: Document): Promise<Uint8Array | undefined> {
    return this.parts.store.files.get(document.id);
  }

  /** A page as it looks, and where a quote stands on it. Only PDFs and pictures can be drawn. */
  async draw(document: Document, page: number, quote?: string): Promise<Drawing | undefined> {
    const [content, { drawPage }] = await Promise.all([this.original(document), import("../ingest/draw/draw-page.js")]);
    const words = quote ? await keptWords(this.parts.store, document, page) : undefined;
    return content && drawPage({ content, page, quote, words, ocr: this.parts.settings.ocr });
  }

  /** Hands unfinished jobs back, and lets go of the data folder. */
  async close(): Promise<void> {
    const stopped = this.runner.stop();
    this.parts.stopModels();
    await stopped;
    this.parts.store.close();
  }

  protected async find(library: string, file: string): Promise<Document | undefined> {
    return (await this.list(library)).find((document) => document.file === fileNameOf(file));
  }
}
