import type { Records } from "../core/ports/records.js";
import { SHARED } from "../core/scope.js";

export interface HistoryTurn {
  /** As it stands alone. */
  question: string;
  answer: string;
  /** The names of the files that the answer cited. */
  files: string[];
  at: number;
}

const MOST_TURNS = 4;
const MAX_TURN_CHARS = 600;
/** A question on the next morning may still follow up; one next week does not. */
const KEPT_MS = 24 * 60 * 60_000;

const prefixOf = (library: string) => `history/${encodeURIComponent(library)}/`;

/** The last few questions and answers of each conversation. They help to understand a question and are never evidence. */
export class History {
  constructor(private readonly records: Records) {}

  async read(library: string, conversation: string): Promise<HistoryTurn[]> {
    const turns = ((await this.records.get(prefixOf(library) + conversation)) ?? []) as HistoryTurn[];
    return turns.filter(({ at }) => at > Date.now() - KEPT_MS);
  }

  async all(library: string): Promise<HistoryTurn[]> {
    return (await this.records.list(prefixOf(library))).flatMap(({ value }) => value as HistoryTurn[]);
  }

  async append(
    library: string,
    conversation: string,
    { question, answer, files }: Omit<HistoryTurn, "at">,
  ): Promise<void> {
    const turn = {
      question: question.slice(0, MAX_TURN_CHARS),
      answer: answer.replace(/ ?\[\d+\]/g, "").slice(0, MAX_TURN_CHARS),
      files,
      at: Date.now(),
    };
    const turns = [...(await this.read(library, conversation)), turn].slice(-MOST_TURNS);
    await this.records.put(prefixOf(library) + conversation, turns, { ttlMs: KEPT_MS });
  }

  /** Forgets one conversation, or all of a library's. */
  forget(library: string, conversation?: string): Promise<void> {
    const prefix = prefixOf(library);
    return conversation === undefined ? this.records.deleteAll(prefix) : this.records.delete(prefix + conversation);
  }

  /** Forgets every answer that quoted a file, so that a removed file's words do not live on here. */
  async forgetFile(library: string, file: string): Promise<void> {
    for (const { key, value } of await this.records.list(library === SHARED ? "history/" : prefixOf(library))) {
      const turns = (value as HistoryTurn[]).filter(({ files }) => !files.includes(file));
      if (turns.length < (value as HistoryTurn[]).length) await this.records.put(key, turns, { ttlMs: KEPT_MS });
    }
  }
}
