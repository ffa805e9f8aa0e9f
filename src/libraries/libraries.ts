import { setImmediate } from "node:timers/promises";
import { accept, rebuild, resume, type Accepted as AcceptedVersion, type Upload } from "../ingest/accept.js";
import { History, type HistoryTurn } from "../answer/history.js";
import { digestOf } from "../core/digest.js";
import { isMisplaced, isSound, notInIndex, type AddResult, type Document } from "../core/document.js";
import { DocentError } from "../core/errors.js";
import { fileNameOf } from "../core/file-name.js";
import type { Page } from "../core/page.js";
import { pagesOf, type Passage } from "../core/passage.js";
import type { Drawing, DrawRequest } from "../ingest/draw/drawing.js";
import { JobRunner } from "../ingest/job-runner.js";
import { keptWords } from "../ingest/kept-words.js";
import { discard } from "../ingest/purge.js";
import { keepReaderReady } from "../ingest/read/in-worker.js";
import { failed, waitUntilIndexed, type SettleOptions } from "../ingest/wait-until-indexed.js";
import { Tables } from "../tables/tables.js";
import { Erasures } from "./erasures.js";
import { Installs } from "./installs.js";
import type { LibraryPorts } from "./ports.js";
import { Results } from "./results.js";
import { openStores, type Stores } from "./stores.js";

/** The event loop gets a turn after this many. */
const PASSAGES_AT_ONCE = 1000;

/** `replaces`: the library holds an earlier file of this name, which answers until this one has been read. */
export type Accepted = AcceptedVersion & { replaces?: boolean };

/** `earlier`: what became of an earlier file of the same name. */
export type AddOutcome = AddResult & { earlier?: "replaced" | "kept" };

/** The part of the facade that keeps files. Its internal members are for the rest of this folder. */
export class Libraries {
  readonly tables: Tables;
  /** The charts and CSV files of answers. */
  readonly results: Results;
  /** @internal */
  readonly ports: LibraryPorts;
  /** @internal */
  readonly stores: Stores;
  /** @internal */
  readonly history: History;
  /** @internal */
  readonly erasures: Erasures;
  /** @internal */
  readonly installs: Installs;
  protected readonly runner: JobRunner;

  protected constructor(ports: LibraryPorts) {
    const { settings, store, embedders, layout, log } = (this.ports = ports);
    const { work, embedding, azure } = settings;
    this.stores = openStores(store.records);
    this.history = new History(store.records);
    this.erasures = new Erasures(this.stores.erasures);
    this.installs = new Installs(this.stores, this.erasures);
    this.results = new Results(this.stores, store.catalog, this.erasures);
    this.tables = new Tables(ports);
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

  /** Stores a file and its job. From then on it is kept, and `waitUntilIndexed` tells how it ends. */
  async accept(upload: Upload): Promise<Accepted> {
    const { store, embedders } = this.ports;
    const earlier = await store.catalog.versions(upload.library, fileNameOf(upload.file));
    const accepted = await accept(store, embedders[0].id, upload);
    const isOther = (version: Document) => isSound(version) && version.sha256 !== accepted.document.sha256;
    return earlier.some(isOther) ? { ...accepted, replaces: true } : accepted;
  }

  /** `accept` for a version that is kept already: it queues whatever is left to do. */
  resume(document: Document): Promise<Accepted> {
    return resume(this.ports.store, this.ports.embedders[0].id, document);
  }

  /** Another name for `waitUntilIndexed`. */
  settle(id: string, options?: SettleOptions): Promise<AddResult> {
    return this.waitUntilIndexed(id, options);
  }

  /** Waits for a version that was accepted, and does its jobs unless another process has taken them. */
  waitUntilIndexed(id: string, options: SettleOptions = {}): Promise<AddResult> {
    const needsVectors = this.ports.settings.embedding !== undefined;
    return waitUntilIndexed(this.ports.store, this.runner, id, { needsVectors, ...options });
  }

  /** `accept` and `waitUntilIndexed` in one. A file that cannot be added gives a `failed` result, and no error. */
  add(upload: Upload, options?: SettleOptions): Promise<AddOutcome> {
    return this.outcomeOf(upload.file, this.accept(upload), options);
  }

  /** Reads a file again from its original, with today's readers and embedder. The old index answers until that is done. */
  reindex(document: Document, options?: SettleOptions): Promise<AddResult> {
    const rebuilding = rebuild(this.ports.store, this.ports.embedders[0].id, document);
    const accepting = rebuilding.then((accepted) => {
      if (!accepted) throw new DocentError("file", "It was removed or replaced meanwhile.");
      return accepted;
    });
    return this.outcomeOf(document.file, accepting, options);
  }

  /** How a file that is being accepted ends. */
  async outcomeOf(file: string, accepting: Promise<Accepted>, options?: SettleOptions): Promise<AddOutcome> {
    try {
      const { document, unchanged, replaces } = await accepting;
      const result = await this.waitUntilIndexed(document.id, options);
      const isSame = unchanged && document.state !== "reading" && result.status === "indexed";
      const answering = replaces ? await this.find(document.library, document.file) : undefined;
      return {
        ...result,
        file: document.file,
        ...(isSame && { status: "unchanged" }),
        ...(answering && { earlier: answering.sha256 === document.sha256 ? "replaced" : "kept" }),
      };
    } catch (error) {
      if (error instanceof DocentError) return failed(fileNameOf(file), error.message);
      throw error;
    }
  }

  libraries(): Promise<string[]> {
    return this.ports.store.catalog.libraries();
  }

  /** The files of one library, or of several, by name. */
  list(library: string | readonly string[]): Promise<Document[]> {
    return this.ports.store.catalog.visible([library].flat());
  }

  /** The versions that could not be added lately. Of each, only its name, hash and cause are left. */
  async failures(library: string): Promise<Document[]> {
    return (await this.ports.store.catalog.failures()).filter((document) => document.library === library);
  }

  /** The last questions and answers of all a library's conversations. */
  turns(library: string): Promise<HistoryTurn[]> {
    return this.history.all(library);
  }

  /** Those of these files whose passages are in another index, or in one that has been deleted. They cannot answer. */
  async misplaced(documents: readonly Document[]): Promise<Document[]> {
    const identity = documents.length > 0 ? await this.ports.store.index.identity() : "";
    return documents.filter((document) => isMisplaced(document, identity));
  }

  /** Deletes a file and all that was made from it. Returns false if the library has no such file. */
  async remove(library: string, file: string): Promise<boolean> {
    const existed = (await this.find(library, file)) !== undefined;
    await this.removeFiles(library, [fileNameOf(file)]);
    return existed;
  }

  /** Deletes every file of a library, and all that is kept about it. Returns how many files there were. */
  async removeLibrary(library: string): Promise<number> {
    await this.erasures.markLibrary(library);
    await this.stores.byLibrary.pendingTurns.in(library).clear();
    const documents = await this.list(library);
    const names = [...documents, ...(await this.failures(library))].map(({ file }) => file);
    await this.removeFiles(library, names);
    await this.history.forget(library);
    await this.results.clear(library);
    await this.installs.remove(library);
    for (const store of Object.values(this.stores.byLibrary)) await store.in(library).clear();
    return documents.length;
  }

  /** Forgets what was said in one conversation, or in all of a library's. */
  forget(library: string, conversation?: string): Promise<void> {
    return this.history.forget(library, conversation);
  }

  /** A file's text as it was read, or nothing if the library has no such file. */
  async pages(library: string, file: string): Promise<Page[] | undefined> {
    const document = await this.find(library, file);
    if (!document) return undefined;
    const pages: Page[] = [];
    for await (const passages of this.passages(document)) pagesOf(passages, pages);
    return pages;
  }

  /** @internal A file's passages with ordinals from `first` to `last`, a batch at a time. */
  async *passages(document: Document, first = 0, last = Infinity): AsyncGenerator<Passage[]> {
    if ((await this.misplaced([document])).length > 0) throw new DocentError("service", notInIndex("this file"));
    for (let at = Math.max(first, 0); at < document.passages && at <= last; at += PASSAGES_AT_ONCE) {
      yield await this.ports.store.index.range(document.id, at, Math.min(at + PASSAGES_AT_ONCE - 1, last));
      await setImmediate();
    }
  }

  /** The file as it was added, or nothing if that version has been removed or replaced. */
  original(document: Document): Promise<Uint8Array | undefined> {
    return this.ports.store.files.get(document.id);
  }

  /**
   * A page as it looks, and where a quote stands on it. Only PDFs and pictures can be drawn. `label` names one that is
   * inside an archive or a mail.
   */
  async draw(
    document: Document,
    page: number,
    quote?: DrawRequest["quote"],
    label?: string,
  ): Promise<Drawing | undefined> {
    const [content, { drawPage }] = await Promise.all([this.original(document), import("../ingest/draw/draw-page.js")]);
    const inner = label === undefined ? undefined : { of: document.file, label };
    const words = quote && !inner ? await keptWords(this.ports.store, document, page) : undefined;
    return content && drawPage({ content, page, inner, quote, words, ocr: this.ports.settings.ocr });
  }

  /** The one way in which a file goes, whoever asks for it. */
  private async removeFiles(library: string, files: readonly string[]): Promise<void> {
    const { store } = this.ports;
    for (const file of files) {
      // Before, since after a crash nothing would come back for the history of a file that is gone.
      await this.history.forgetFile(library, file);
      const retired = await store.catalog.retire(library, file);
      // After, for an answer that ended in between.
      await this.history.forgetFile(library, file);
      await this.stores.byLibrary.uploaders.in(library).delete(digestOf(file));
      await discard(store, retired);
    }
    await this.results.prune(library);
  }

  protected async find(library: string, file: string): Promise<Document | undefined> {
    return (await this.list(library)).find((document) => document.file === fileNameOf(file));
  }
}
