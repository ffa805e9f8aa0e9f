import type { AnswerKind } from "../core/answer.js";
import type { ToolCall } from "../core/ports/chat-model.js";
import type { Records } from "../core/ports/records.js";
import { SHARED } from "../core/scope.js";
import { withoutMarkers } from "./plain-text.js";

export interface HistoryTurn {
  /** As it was typed if a chat model answered, and else as it stands alone. */
  question: string;
  kind?: AnswerKind;
  /** The passages that a chat model's answer stood on. They are looked up anew among the files that the next question may see. */
  passages?: { document: string; ordinal: number }[];
  /** The tool calls whose results it stood on. They are made anew too. */
  calls?: Omit<ToolCall, "id">[];
  answer: string;
  /** The names of the files that the answer cited. */
  files: string[];
  at: number;
  /** Who asked, so that erasing them finds it. */
  user?: string;
}

export type KeptTurn = HistoryTurn & { library: string; conversation: string };

/** What someone says of themselves still counts many questions later. */
const MOST_TURNS = 20;
const MAX_TURN_CHARS = 600;
/** The last answer is kept longer, since the next message may ask to shorten or translate it. */
const MAX_LAST_ANSWER_CHARS = 8000;
/** A question on the next morning may still follow up; one next week does not. */
const KEPT_MS = 24 * 60 * 60_000;

const prefixOf = (library: string) => `history/${encodeURIComponent(library)}/`;

const isRecent = ({ at }: HistoryTurn) => at > Date.now() - KEPT_MS;

const shortened = (turn: HistoryTurn): HistoryTurn => ({ ...turn, answer: turn.answer.slice(0, MAX_TURN_CHARS) });

/** The last few questions and answers of each conversation. They help to understand a question and are never evidence. */
export class History {
  constructor(private readonly records: Records) {}

  async read(library: string, conversation: string): Promise<HistoryTurn[]> {
    const turns = ((await this.records.get(prefixOf(library) + conversation)) ?? []) as HistoryTurn[];
    return turns.filter(isRecent);
  }

  async all(library: string): Promise<HistoryTurn[]> {
    return (await this.records.list(prefixOf(library))).flatMap(({ value }) => value as HistoryTurn[]);
  }

  /** Every library's turns. */
  async everywhere(): Promise<KeptTurn[]> {
    return (await this.records.list("history/")).flatMap(({ key, value }) => {
      const [, library = "", ...conversation] = key.split("/");
      const place = { library: decodeURIComponent(library), conversation: conversation.join("/") };
      return (value as HistoryTurn[]).map((turn) => ({ ...turn, ...place }));
    });
  }

  async append(library: string, conversation: string, given: Omit<HistoryTurn, "at">): Promise<void> {
    const turn = {
      ...given,
      question: given.question.slice(0, MAX_TURN_CHARS),
      answer: withoutMarkers(given.answer).slice(0, MAX_LAST_ANSWER_CHARS),
      at: Date.now(),
    };
    const appended = (turns: unknown) =>
      [...((turns ?? []) as HistoryTurn[]).filter(isRecent).map(shortened), turn].slice(-MOST_TURNS);
    await this.records.change(prefixOf(library) + conversation, appended, { ttlMs: KEPT_MS });
  }

  /** Forgets one conversation, or all of a library's. */
  forget(library: string, conversation?: string): Promise<void> {
    const prefix = prefixOf(library);
    return conversation === undefined ? this.records.deleteAll(prefix) : this.records.delete(prefix + conversation);
  }

  /** Forgets every answer that quoted a file, so that a removed file's words do not live on here. */
  async forgetFile(library: string, file: string): Promise<void> {
    const cites = ({ files }: HistoryTurn) => files.includes(file);
    const without = (turns: unknown) => (turns as HistoryTurn[] | undefined)?.filter((turn) => !cites(turn));
    for (const { key, value } of await this.records.list(library === SHARED ? "history/" : prefixOf(library))) {
      if ((value as HistoryTurn[]).some(cites)) await this.records.change(key, without, { ttlMs: KEPT_MS });
    }
  }
}
