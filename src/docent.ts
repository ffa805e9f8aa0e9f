import type { ModelName } from "./adapters/local/models/known-models.js";
import type { ModelStatus } from "./adapters/local/models/local-models.js";
import type { FetchProgress } from "./adapters/local/models/protocol.js";
import type { AnswerPorts } from "./answer/context.js";
import type { Fault } from "./answer/verify/verdict.js";
import type { Answer, Hit } from "./core/answer.js";
import type { AddResult, Document } from "./core/document.js";
import { messageOf, orElse } from "./core/errors.js";
import type { Log } from "./core/log.js";
import type { FileSource } from "./core/ports/file-source.js";
import type { Records } from "./core/ports/records.js";
import { RecordStore } from "./core/record-store.js";
import { SHARED } from "./core/scope.js";
import { openBlobSource, openParts, type Parts } from "./docent/parts.js";
import type { ChatSetup } from "./docent/setup/chat-setup.js";
import type { Accepted, Upload } from "./ingest/accept.js";
import type { Drawing } from "./ingest/draw/drawing.js";
import { isReadable } from "./ingest/readers/formats.js";
import { failed, type SettleOptions } from "./ingest/wait-until-indexed.js";
import type { ExportOptions } from "./libraries/backup/export.js";
import type { ImportOptions } from "./libraries/backup/import.js";
import { Feedback } from "./libraries/feedback.js";
import { filesAtOnce, inOrder } from "./libraries/in-order.js";
import { Libraries } from "./libraries/libraries.js";
import type { Question } from "./libraries/question.js";
import { RateLimit } from "./libraries/rate-limit.js";
import { Retention } from "./libraries/retention.js";
import type { TurnStores } from "./libraries/stores.js";
import { sync, type SyncOptions, type SyncResult } from "./libraries/sync.js";
import { Uploads } from "./libraries/uploads.js";
import { Users } from "./libraries/users.js";
import { readSettings, type Settings } from "./settings.js";

export type { Answer, AnswerPart, Citation, Hit, Place } from "./core/answer.js";
export type { AddResult, Document } from "./core/document.js";
export { DocentError } from "./core/errors.js";
export { SHARED, type Scope } from "./core/scope.js";
export { isReadable, mayBeReadable, READABLE } from "./ingest/readers/formats.js";
export { readSettings, type Settings } from "./settings.js";
export type { Accepted, Drawing, FetchProgress, FileSource, Parts, SettleOptions, SyncOptions, SyncResult, Upload };
export type { ExportOptions, ImportOptions, Question };
export { fileReferenceIn, namesAnotherFile } from "./answer/files-meant/file-reference.js";
export {
  indexOfColumn,
  lineFormatter,
  MAP_POINTS,
  sentencesOfRun,
  serviceInWords,
  withPlaces,
} from "./tables/tables.js";
export { Erased } from "./libraries/erasures.js";
export { askedDays, type Rating } from "./libraries/feedback.js";
export type { AddOutcome } from "./libraries/libraries.js";
export type { Departure } from "./libraries/retention.js";
export type { FeedbackEntry } from "./libraries/stores.js";
export type { ChatUpload, Uploaded } from "./libraries/uploads.js";
export type { UserData } from "./libraries/user-data.js";
export type { DrawnMap, Enriched, EnrichRequest, MapRequest, Recipe } from "./tables/tables.js";

export interface OpenOptions {
  /** Read from the environment if left out. */
  settings?: Settings;
  log?: Log;
  onModelFetch?: (progress: FetchProgress) => void;
}

/** All that Docent does. The bot, the page and the command line each translate to this. */
export class Docent extends Libraries {
  /** @internal */
  declare readonly ports: Parts;
  /** Takes the files that people send in a chat. */
  readonly uploads = new Uploads(this);
  readonly feedback = new Feedback(this.stores.byLibrary, this.erasures);
  readonly retention = new Retention(this);
  readonly users = new Users(this);
  readonly rateLimit = new RateLimit(this.stores.rateSlots);

  /** @deprecated The adapters are no part of Docent's interface. Use the facade's own members. */
  get parts(): Parts {
    return this.ports;
  }

  /** @deprecated The records' keys are Docent's own. Use `feedback`, `users` or `store`. */
  get records(): Records {
    return this.ports.store.records;
  }

  get settings(): Settings {
    return this.ports.settings;
  }

  static async open({
    settings = readSettings(),
    log = () => undefined,
    onModelFetch,
  }: OpenOptions = {}): Promise<Docent> {
    const docent = new Docent(await openParts(settings, log, onModelFetch));
    // What a chat model writes is checked by a local model that quoted answers do not need.
    docent.ports.currentChat.onConnect = () => void docent.prepareModels().catch(() => undefined);
    return docent;
  }

  /** Fetches and loads the models for a use. A question that comes before that is answered by keywords. */
  async prepareModels(use: "add" | "search" | "ask" | "check" = "ask"): Promise<void> {
    const { embedding, models, work } = this.ports.settings;
    const chat = this.ports.currentChat.settings();
    const embedder: ModelName[] = embedding ? [] : [models.multilingual ? "multilingual" : "embedder"];
    const search: ModelName[] = [...embedder, "reranker"];
    const add = work.enabled ? embedder : [];
    const check: ModelName[] = ["embedder", "reranker", "entailment"];
    const ask: ModelName[] = [...search, "reader", "embedder", ...(chat ? check : [])];
    await Promise.all([
      this.ports.models.prepare({ add, search, ask, check }[use]),
      // The code that answers loads meanwhile, so that the first question need not wait for it.
      use === "ask" && import("./libraries/ask.js"),
    ]);
  }

  status(): ModelStatus & { chatModel?: string } {
    return { ...this.ports.models.status(), chatModel: this.ports.currentChat.settings()?.model };
  }

  /** Connects, shows and disconnects the chat model. A change holds from the next question on. */
  async chatSetup(): Promise<ChatSetup> {
    const { currentChat } = this.ports;
    return new (await import("./docent/setup/chat-setup.js")).ChatSetup(currentChat.sources, () =>
      currentChat.settings(),
    );
  }

  /** Resolves when the store answers. */
  async ping(): Promise<void> {
    await this.ports.store.records.get("ready");
  }

  /** Typed records for a caller's own state, which every process on the same data shares. */
  store<Value>(folder: string): RecordStore<Value> {
    return new RecordStore(this.ports.store.records, folder);
  }

  /** The records that a chat's turns keep in a library. They go with it, and with their user. */
  get turnStores(): TurnStores {
    const { pendingTurns, recent } = this.stores.byLibrary;
    return { pendingTurns, recent };
  }

  /** A container, or a folder in one, by its address. A SAS in the address is neither shown nor stored. */
  blobSource(address: string): Promise<FileSource> {
    return openBlobSource(this.settings, address);
  }

  /** Adds what is new or changed in some folders or containers, and gives each file's result in their order. */
  sync(library: string, sources: readonly FileSource[], options?: SyncOptions): AsyncIterable<SyncResult> {
    return sync(this, library, sources, options);
  }

  /** `reindex` for many files, a few at a time. A result names its library unless that is the shared one. */
  reindexAll(documents: readonly Document[], options?: SettleOptions): AsyncIterable<AddResult & { library?: string }> {
    return inOrder(documents, filesAtOnce(this.ports.settings), async (document) => ({
      ...(await this.reindex(document, options).catch((error: unknown) => failed(document.file, messageOf(error)))),
      ...(document.library !== SHARED && { library: document.library }),
    }));
  }

  /** Puts an empty index in the place of a damaged one, which then needs `reindexAll`, and deletes what crashes left. */
  async repair(): Promise<{ wasDamaged: boolean }> {
    return (await import("./docent/repair.js")).repair(this.ports);
  }

  /** Backs libraries up into a ZIP. */
  async export(options: ExportOptions): Promise<void> {
    return (await import("./libraries/backup/export.js")).exportLibraries(this, options);
  }

  /** Restores what `export` wrote, here or in another Docent. */
  async import(options: ImportOptions): Promise<void> {
    return (await import("./libraries/backup/import.js")).importBackup(this, options, () => this.prepareModels("add"));
  }

  /** Those of these files that are misplaced, or have the vectors of another embedder than today's. */
  async outdated(documents: readonly Document[]): Promise<Document[]> {
    const misplaced = new Set(await this.misplaced(documents));
    return documents.filter((document) => misplaced.has(document) || document.embedder !== this.ports.embedders[0].id);
  }

  /** Up to three questions that a file answers. Each has been tried, and none costs a call to the chat model. */
  async suggest(library: string, file: string): Promise<string[]> {
    const [document, { suggest }] = await Promise.all([this.find(library, file), import("./answer/suggest.js")]);
    return document ? orElse([], async () => suggest(await this.answerPorts(), document)) : [];
  }

  async search(asked: Question): Promise<{ hits: Hit[]; notices: string[]; ms: number }> {
    const started = performance.now();
    const { searchLibraries } = await import("./libraries/search.js");
    const { store, embedders, models: reranker } = this.ports;
    const found = await searchLibraries(
      this,
      { index: store.index, embedders, reranker, glossary: this.settings.glossary },
      asked,
    );
    return { ...found, ms: Math.round(performance.now() - started) };
  }

  /** Answers from the asker's library and the shared one. A failed service gives an answer of the kind `failed`. */
  async ask(asked: Question): Promise<Answer> {
    const [started, { askedAt = Date.now() }] = [performance.now(), asked];
    const { askLibraries } = await import("./libraries/ask.js");
    const answer = await askLibraries(this, () => this.answerPorts(), { ...asked, askedAt });
    return { ...answer, ms: Math.round(performance.now() - started) };
  }

  /** Unit vectors of short texts, by the small English model on this machine. Rejects if that cannot be used now. */
  embed(texts: readonly string[], purpose: "query" | "passage" = "query"): Promise<Float32Array[]> {
    return this.ports.models.embedder("embedder").embed(texts, purpose);
  }

  /** Holds a sentence against some paragraphs, as every generated sentence is. Gives its fault, or nothing if it passes. */
  async check(claim: string, evidence: readonly string[]): Promise<Fault | undefined> {
    const { checkClaim } = await import("./answer/verify/check-claim.js");
    const { models } = this.ports;
    await this.prepareModels("check");
    return checkClaim({ embedder: models.embedder("embedder"), reranker: models, entailment: models }, claim, evidence);
  }

  /** Hands unfinished jobs back, and lets go of the data folder. */
  async close(): Promise<void> {
    const stopped = this.runner.stop();
    this.ports.stopModels();
    await stopped;
    this.ports.store.close();
  }

  private async answerPorts(): Promise<AnswerPorts> {
    const { models, embedders, log } = this.ports;
    return {
      tables: this.tables,
      draw: async (document, page) => (await this.draw(document, page))?.png,
      index: this.ports.store.index,
      embedders,
      embedder: models.embedder("embedder"),
      reranker: models,
      reader: models,
      entailment: models,
      chat: await this.ports.chat(),
      glossary: this.settings.glossary,
      isReadable,
      log,
    };
  }
}
