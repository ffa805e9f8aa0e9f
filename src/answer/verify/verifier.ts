import type { AnswerPart } from "../../core/answer.js";
import type { Words } from "../../core/i18n/words.js";
import type { ChatMessage } from "../../core/ports/chat-model.js";
import type { Written } from "../../core/written.js";
import type { Excerpt, Source } from "../excerpt.js";

/** What a reply may stand on. The lists are live: they grow as the model uses tools. */
export interface Grounds {
  question: string;
  /** What the asker said earlier, oldest first. Like the question, it is evidence about the asker and for nothing else. */
  earlier: readonly string[];
  /** What the model was shown. Marker 1 means the first. A query's result or a comparison is a passage too. */
  sources: readonly Source[];
  /** Facts that Docent itself gave the model, and that need no citation: the date, the files, what `calculate` gave. */
  notes: readonly string[];
}

export interface ReplyCheckOptions extends Grounds {
  /** In the asker's language. */
  words: Words;
  /** One request to the chat model. Rejects with a `service` DocentError when no reply can be had. */
  secondOpinion?: (messages: ChatMessage[]) => Promise<string>;
  /** The most tokens that this request may hold. */
  inputTokens: number;
  /** Gets what is to be shown, in the reply's order, as soon as it is settled. */
  show: (part: Omit<AnswerPart, "cites">, excerpts: readonly Excerpt[]) => void;
}

export interface CheckSummary {
  /** How many sentences that claim something were shown, with a mark or without. */
  shown: number;
  unconfirmed: number;
  leftOut: number;
  /** What the reader must be told, such as what the mark means. */
  notices: string[];
}

/** The check of one reply, which is fed as the reply arrives. */
export interface ReplyCheck {
  offer(written: Written): Promise<void>;
  /** Settles what is still in doubt, and shows the rest. */
  finish(): Promise<CheckSummary>;
}

/** Holds what a chat model writes against what it was given. */
export interface Verifier {
  begin(options: ReplyCheckOptions): ReplyCheck;
}
