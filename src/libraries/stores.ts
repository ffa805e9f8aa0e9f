import type { Attachment } from "../core/answer.js";
import type { Records } from "../core/ports/records.js";
import { RecordStore } from "../core/record-store.js";

/** Who asked or sent something, where and when. */
export interface Actor {
  library: string;
  user?: string;
  receivedAt: number;
}

/** What a library needs to know of a message that has not been answered yet. */
export interface PendingTurn extends Actor {
  user: string;
  question: string;
}

/** A question and what its answer cited. The answer's words are not kept, so that none outlives its file. */
export interface AskedQuestion {
  at: number;
  library: string;
  conversation: string;
  user: string;
  question: string;
  sources: string[];
}

export interface FeedbackEntry extends Partial<AskedQuestion> {
  kind: "like" | "dislike" | "unanswered";
  at: number;
  library: string;
  user: string;
  comment?: string;
}

/** A chart or a CSV file. */
export interface StoredResult extends Pick<Attachment, "name" | "type"> {
  /** The versions of the files that it was made from. */
  sources: string[];
  /** How many records of `resultContents` hold it. */
  slices?: number;
  /** Format 1 kept the content here. */
  base64?: string;
}

/** The records that are kept about libraries. Those of `byLibrary` have a folder for each, and go when it does. */
export function openStores(records: Records) {
  const store = <Value>(kind: string) => new RecordStore<Value>(records, `bot/${kind}`);
  return {
    byLibrary: {
      pendingTurns: store<PendingTurn>("owed"),
      questions: store<AskedQuestion>("asked"),
      feedback: store<FeedbackEntry>("feedback"),
      results: store<StoredResult>("results"),
      /** What a conversation did last. The conversation gives these their types. */
      recent: store<unknown>("recent"),
      /** The versions that are being read in order to replace a file, by their ids. */
      replacements: store<true>("replacing"),
      /** Who added a file, as format 1 kept it. The catalog holds it now. */
      uploaders: store<{ file: string; user?: string }>("files"),
      /** The keys of a library's records in `installs`. */
      installEntries: store<{ entry: string }>("install"),
      /** Last, so that a removal that is cut off is still due. */
      departures: store<{ since: number; removeAt: number }>("leaving"),
    },
    /** A folder for each install, with the names of its libraries. */
    installs: store<string>("installs"),
    resultContents: store<string>("result-content"),
    /** When a user or a library was last erased. */
    erasures: store<number>("erased"),
    rateSlots: store<true>("rate"),
  };
}

export type Stores = ReturnType<typeof openStores>;
export type TurnStores = Pick<Stores["byLibrary"], "pendingTurns" | "recent">;
