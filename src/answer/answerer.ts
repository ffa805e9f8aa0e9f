import type { AnswerKind, ClosePassage } from "../core/answer.js";
import type { Document } from "../core/document.js";
import type { Language } from "../core/language.js";
import type { AnswerContext } from "./context.js";
import type { PartListener } from "./draft.js";
import type { HistoryTurn } from "./history.js";

export interface Asking {
  question: string;
  library: string;
  /** Every file that the asker may see, their own first. */
  documents: readonly Document[];
  within?: readonly string[];
  turns: readonly HistoryTurn[];
  asker?: string;
  /** A quoted passage, list or table is not cut to the size of a chat message. */
  whole?: boolean;
  /** The language to reply in when the question shows none. */
  language?: Language;
  onPart?: PartListener;
  /** Hears how far a task has got that is done in parts. */
  onProgress?: (progress: { done: number; total: number }) => void;
  signal?: AbortSignal;
}

export interface Ending {
  kind: AnswerKind;
  closest?: ClosePassage[];
  /** What the history keeps beside the answer. Without it, the question does not enter the history. */
  remembered?: Pick<HistoryTurn, "question" | "passages" | "calls">;
}

/** Writes an answer into the context's draft. Gives nothing if it cannot, and the next answerer tries. */
export type Answerer = (context: AnswerContext, asking: Asking) => Promise<Ending | undefined>;
