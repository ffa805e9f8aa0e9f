import type { ModelName } from "./adapters/local/models/known-models.js";
import type { ModelStatus } from "./adapters/local/models/local-models.js";
import type { FetchProgress } from "./adapters/local/models/protocol.js";
import type { Fault } from "./answer/verify/check.js";
import type { AnswerPorts } from "./answer/context.js";
import type { Answer, AnswerPart, Hit } from "./core/answer.js";
import { notInIndex, type AddResult, type Document } from "./core/document.js";
import { DocentError, messageOf, orElse } from "./core/errors.js";
import { findFile } from "./core/file-name.js";
import type { Language } from "./core/language.js";
import type { Log } from "./core/log.js";
import type { FileSource } from "./core/ports/file-source.js";
import { librariesOf, SHARED, type Scope } from "./core/scope.js";
import type { ExportOptions } from "./docent/backup/export.js";
import type { ImportOptions } from "./docent/backup/import.js";
import { filesAtOnce, inOrder } from "./docent/in-order.js";
import { Libraries } from "./docent/libraries.js";
import { openParts, type Parts } from "./docent/parts.js";
import { sync, type SyncOptions, type SyncResult } from "./docent/sync.js";
import type { Accepted, Upload } from "./ingest/accept.js";
import type { Drawing } from "./ingest/draw/drawing.js";
import { isReadable } from "./ingest/readers/formats.js";
import { failed, type SettleOptions } from "./ingest/wait-until-indexed.js";
import { readSettings, type Settings } from "./settings.js";

export type { Answer, AnswerPart, Citation, Hit, Place } from "./core/answer.js";
export type { AddResult, Document } from "./core/document.js";
export { DocentError } from "./core/errors.js";
export { SHARED, type Scope } from "./core/scope.js";
export { isReadable, mayBeReadable, READABLE } from "./ingest/readers/formats.js";
export { readSettings, type Settings } from "./settings.js";
export type { Accepted, Drawing, FetchProgress, FileSource, Parts, SettleOptions, SyncOptions, SyncResult, Upload };
export type { ExportOptions, ImportOptions };
export type { DrawnMap, Enriched, EnrichRequest, MapRequest, Recipe } from "./tables/tables.js";

export interface OpenOptions {
  /** Read from the environment if left out. */
  settings?: Settings;
  log?: Log;
  onModelFetch?: (progress: FetchProgress) => void;
}

export interface Question extends Scope {
  question: string;
  /** Names the history that a follow-up draws on. Without it, the question stands alone. */
  conversation?: string;
  /** The language to reply in when the question shows none. */
  language?: Language;
  /** Gets each part of the answer as soon as it has been checked. In order, they are the answer's `parts`. */
  onPart?: (part: AnswerPart) => void;
  /** Stops the chat model. `ask` then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** All that Docent does. The bot, the page and the command line each translate to this. */
export class Docent extends Libraries {
  static async open({
    settings = readSettings(),
    log = () => undefined,
    onModelFetch,
  }: OpenOptions = {}): Promise<Docent> {
    return new Docent(await openParts(settings, log, onModelFetch));
  }

  /** Fetches and loads the models for a use. A question that comes before that is answered by keywords. */
  async prepareModels(use: "add" | "search" | "ask" = "ask"): Promise<void> {
    const { embedding, models, work } = this.parts.settings;
    const embedder: ModelName[] = embedding ? [] : [models.multilingual ? "multilingual" : "embedder"];
    const search: ModelName[] = [...embedder, "reranker"];
    const add = work.enabled ? embedder : [];
    await Promise.all([
      this.parts.models.prepare({ add, search, ask: [...search, "reader", "embedder"] as const }[use]),
      // The code that answers loads meanwhile, so that the first question need not wait for it.
      use === "ask" && import("./answer/answer.js"),
    ]);
  }

  status(): ModelStatus & { chatModel?: string } {
    return { ...this.parts.models.status(), chatModel: this.parts.settings.chat?.model };
  }

  /** Adds what is new or changed in some folders or containers, and gives each file's result in their order. */
  sync(library: string, sources: readonly FileSource[], options?: SyncOptions): AsyncIterable<SyncResult> {
    return sync(this, library, sources, options);
  }

  /** `reindex` for many files, a few at a time. A result names its library unless that is the shared one. */
  reindexAll(documents: readonly Document[], options?: SettleOptions): AsyncIterable<AddResult & { library?: string }> {
    return inOrder(documents, filesAtOnce(this.parts.settings), async (document) => ({
      ...(await this.reindex(document, options).catch((error: unknown) => failed(document.file, messageOf(error)))),
      ...(document.library !== SHARED && { library: document.library }),
    }));
  }

  /** Puts an empty index in the place of a damaged one, which then needs `reindexAll`, and deletes what crashes left. */
  async repair(): Promise<{ wasDamaged: boolean }> {
    return (await import("./docent/repair.js")).repair(this.parts);
  }

  /** Backs libraries up into a ZIP. */
  async export(options: ExportOptions): Promise<void> {
    return (await import("./docent/backup/export.js")).exportLibraries(this, options);
  }

  /** Restores what `export` wrote, here or in another Docent. */
  async import(options: ImportOptions): Promise<void> {
    return (await import("./docent/backup/import.js")).importBackup(this, options);
  }

  /** Those of these files that are misplaced, or have the vectors of another embedder than today's. */
  async outdated(documents: readonly Document[]): Promise<Document[]> {
    const misplaced = new Set(await this.misplaced(documents));
    return documents.filter((document) => misplaced.has(document) || document.embedder !== this.parts.embedders[0].id);
  }

  /** Up to three questions that a file answers. Each has been tried, and none costs a call to the chat model. */
  async suggest(library: string, file: string): Promise<string[]> {
    const [document, { suggest }] = await Promise.all([this.find(library, file), import("./answer/suggest.js")]);
    return document ? orElse([], async () => suggest(await this.answerPorts(), document)) : [];
  }

  async search(asked: Question): Promise<{ hits: Hit[]; notices: string[]; ms: number }> {
    const started = performance.now();
    const [{ search }, { hitsOf }] = await Promise.all([import("./search/search.js"), import("./search/hits.js")]);
    const { documents: visible, notices } = await this.visibleTo(asked);
    const documents = asked.within?.flatMap((name) => findFile(visible, name) ?? []) ?? visible;
    const ports = { index: this.parts.store.index, embedders: this.parts.embedders, reranker: this.parts.models };
    const { found, notice } = await search(ports, asked.question, documents);
    const generated = await this.tables.searchGenerated(documents, asked.question);
    const missing =
      asked.within?.filter((name) => !findFile(visible, name)).map((name) => `There is no file named ${name}.`) ?? [];
    return {
      hits: hitsOf(found, generated),
      notices: [...missing, ...notices, ...(notice ? [notice] : [])],
      ms: Math.round(performance.now() - started),
    };
  }

  /** Answers from the asker's library and the shared one. A failed service gives an answer of the kind `failed`. */
  async ask(asked: Question): Promise<Answer> {
    const started = performance.now();
    const { library, conversation } = asked;
    const { answer, failure } = await import("./answer/answer.js");
    let cause = "";
    const reply = await orElse(
      undefined,
      async () => {
        const turns = conversation === undefined ? [] : await this.history.read(library, conversation);
        const { documents, notices } = await this.visibleTo(asked);
        const { answer: made, turn } = await answer(await this.answerPorts(), { ...asked, turns, documents });
        if (turn && conversation !== undefined)
          await orElse(undefined, () => this.history.append(library, conversation, turn));
        return { ...made, notices: [...made.notices, ...notices] };
      },
      (message) => (cause = message),
    );
    return { ...(reply ?? failure(asked, cause)), ms: Math.round(performance.now() - started) };
  }

  /** Holds a sentence against some paragraphs, as every generated sentence is. Gives its fault, or nothing if it passes. */
  async check(claim: string, evidence: readonly string[]): Promise<Fault | undefined> {
    const { checkClaim } = await import("./answer/verify/check-claim.js");
    return checkClaim(
      { embedder: this.parts.models.embedder("embedder"), reranker: this.parts.models },
      claim,
      evidence,
    );
  }

  /** Forgets what was said in one conversation, or in all of a library's. */
  forget(library: string, conversation?: string): Promise<void> {
    return this.history.forget(library, conversation);
  }

  /** The asker's own files come first: of two with one name, theirs is the one meant. */
  private async visibleTo(scope: Scope): Promise<{ documents: Document[]; notices: string[] }> {
    const libraries = await Promise.all(librariesOf(scope).map((library) => this.list(library)));
    const documents = libraries.flat().filter(({ file }) => !scope.except?.includes(file));
    const lacking = (await this.misplaced(documents)).length;
    // "I don't know" would say that the files do not tell.
    if (lacking > 0 && lacking === documents.length) throw new DocentError("service", notInIndex("these files"));
    return { documents, notices: lacking > 0 ? [notInIndex(`${lacking} of the ${documents.length} files`)] : [] };
  }

  private async answerPorts(): Promise<AnswerPorts> {
    const { models, embedders, log } = this.parts;
    return {
      tables: this.tables,
      index: this.parts.store.index,
      embedders,
      embedder: models.embedder("embedder"),
      reranker: models,
      reader: models,
      chat: await this.parts.chat(),
      isReadable,
      log,
    };
  }
}
