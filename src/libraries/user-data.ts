import type { KeptTurn } from "../answer/history.js";
import type { Document } from "../core/document.js";
import type { StoredRecord } from "../core/record-store.js";
import type { AskedQuestion, FeedbackEntry, PendingTurn } from "./stores.js";

/** All that Docent holds of one person. */
export interface UserData {
  /** Their personal libraries: one for each tenant in which they wrote. */
  libraries: string[];
  documents: Document[];
  /** Files of theirs that could not be added. */
  failures: Document[];
  /** The last questions and answers of their personal chats, and their own in groups. */
  history: KeptTurn[];
  asked: StoredRecord<AskedQuestion>[];
  feedback: StoredRecord<FeedbackEntry>[];
  /** Messages of theirs that have not been answered yet. */
  pending: StoredRecord<PendingTurn>[];
  /** Files that they gave to a channel or group chat, which now belong to it. */
  given: Document[];
}
