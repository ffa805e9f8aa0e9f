import type { Answer } from "../core/answer.js";
import type { Document } from "../core/document.js";
import type { Words } from "../core/i18n/words.js";
import type { Log } from "../core/log.js";
import type { ChatModel } from "../core/ports/chat-model.js";
import type { Embedder, Entailment, SpanFinder } from "../core/ports/models.js";
import { search, type Retrieval, type SearchPorts } from "../search/search.js";
import type { Tables } from "../tables/tables.js";
import type { Draft } from "./draft.js";
import { Stages } from "./stages.js";

export interface AnswerPorts extends SearchPorts {
  /** The English one, with which the check finds words that stand for each other. */
  embedder: Embedder;
  reader: SpanFinder;
  entailment: Entailment;
  chat?: ChatModel;
  tables: Tables;
  /** A page as a PNG file, or nothing for a file that has no look of its own. */
  draw: (document: Document, page: number) => Promise<Uint8Array | undefined>;
  /** Whether a name ends as the files do that Docent reads. */
  isReadable: (name: string) => boolean;
  log: Log;
}

/** Says which files cannot be searched whole yet. */
export function noteUnread({ documents, notices, words }: AnswerContext): void {
  for (const { file, state } of documents)
    if (state === "reading") notices.add(words.plain("stillBeingRead", { file }));
}

/** One question under way: what it may search, what it has searched, and the answer so far. */
export class AnswerContext {
  readonly queries = new Set<string>();
  readonly notices = new Set<string>();
  readonly stages: Stages;
  /** What an answer shows beside its sentences. */
  readonly shown: Pick<Answer, "table" | "attachments" | "choices"> = {};

  constructor(
    readonly ports: AnswerPorts,
    readonly documents: readonly Document[],
    readonly draft: Draft,
    /** In the asker's language. */
    readonly words: Words,
  ) {
    this.stages = new Stages(ports.log);
  }

  async search(query: string, documents = this.documents, likely: readonly Document[] = []): Promise<Retrieval> {
    const retrieval = await this.stages.time("search", () =>
      search(this.ports, query, documents, { likely, words: this.words }),
    );
    this.queries.add(retrieval.query);
    if (retrieval.notice) this.notices.add(retrieval.notice);
    return retrieval;
  }
}
