import type { AnswerPart } from "../core/answer.js";
import { Words } from "../core/i18n/words.js";
import { languageOf, type Language } from "../core/language.js";
import type { Scope } from "../core/scope.js";

export interface Question extends Scope {
  question: string;
  /** Names the history that a follow-up draws on. Without it, the question stands alone. */
  conversation?: string;
  /** Without a chat model: gives the whole passage, list or table, and does not cut it to the size of a chat message. */
  whole?: boolean;
  /** The id of who asks. Nothing of the question is kept if they are erased while it is answered. */
  asker?: string;
  /** When it was asked, if it has waited since, in milliseconds since 1970. */
  askedAt?: number;
  /** The language to reply in when the question shows none. */
  language?: Language;
  /**
   * Gets each part of the answer as soon as it has been checked. In order, they are the answer's `parts`, unless a file
   * that they cite is removed or replaced meanwhile: then they break off, and the answer is made anew.
   */
  onPart?: (part: AnswerPart) => void;
  /** Hears how far a task has got that is done in parts, such as reading all of a long file. */
  onProgress?: (progress: { done: number; total: number }) => void;
  /** Stops the chat model. `ask` then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** In the language of the question, if it shows one. */
export const wordsFor = ({ question, language }: Question) => new Words(languageOf(question) ?? language);
