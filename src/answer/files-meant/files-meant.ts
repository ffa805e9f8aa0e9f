import type { Document } from "../../core/document.js";
import { SHARED } from "../../core/scope.js";
import { topicWordsOf, wordsOf } from "../../search/words.js";
import type { HistoryTurn } from "../history.js";
import { filesNamedIn } from "./by-name.js";
import { fileReferenceIn } from "./file-reference.js";

/** Files added within this time of the last one were sent together. */
const ONE_BATCH_MS = 60_000;

/** Where a conversation stands. */
export interface Situation {
  /** The files that the question may see. */
  documents: readonly Document[];
  library: string;
  last?: HistoryTurn;
  /** `documents` are those that came with the question, or that its client named. */
  chosen: boolean;
}

export interface Focus {
  documents: Document[];
  /** The question says "this file", so no other may answer. An "it" only makes these likelier. */
  strict: boolean;
  /** The question without the words that point. */
  question: string;
}

/** A file that was added longer ago than this is no longer the one that a first question is likely about. */
const JUST_ADDED_MS = 30 * 60_000;

/**
 * The files that came with a question, those whose names it gives, and those attached since the last answer.
 * No wording decides this: what "this file" means beyond it is left to the chat model.
 */
export function filesAtHand(question: string, situation: Situation): Document[] {
  const { documents, library, last, chosen } = situation;
  if (chosen || documents.length === 1) return [...documents];
  const since = Math.max(last?.at ?? 0, Date.now() - JUST_ADDED_MS);
  const attached = library === SHARED ? [] : currentFiles(situation, true).filter(({ addedAt }) => addedAt > since);
  return [...new Set([...filesNamedIn(question, documents), ...attached])];
}

/** With more topic words than this, a question says enough by itself, and its pronoun points into the question. */
const MOST_OWN_WORDS = 3;

const pointsBack = (question: string) =>
  wordsOf(question).some((word) => ["it", "its", "this", "these"].includes(word)) &&
  topicWordsOf(question).length <= MOST_OWN_WORDS;

/** What "this file" or "it" means, if the question says so. */
export function focusOf(question: string, situation: Situation): Focus | undefined {
  const { exclusive, several, rest } = fileReferenceIn(question);
  if (!exclusive && !pointsBack(question)) return undefined;
  const documents = currentFiles(situation, exclusive && several);
  return documents.length > 0 ? { documents, strict: exclusive, question: rest } : undefined;
}

/** The files that a request means if it names none. */
export function filesUnnamed(situation: Situation, several: boolean): Document[] {
  const { documents, chosen } = situation;
  return chosen || documents.length === 1 ? [...documents] : currentFiles(situation, several);
}

/** The files that the conversation is at: the one just attached, or those of the last answer if that came later. */
function currentFiles({ documents, library, last }: Situation, several: boolean): Document[] {
  const own = documents.filter((document) => document.library === library).sort((a, b) => b.addedAt - a.addedAt);
  const addedAt = own[0]?.addedAt ?? 0;
  const cited = last && last.at > addedAt && !several ? documents.filter(({ file }) => last.files.includes(file)) : [];
  // An answer from the shared library does not turn "this file" away from what the asker attached.
  if (cited.length > 0 && (own.length === 0 || cited.some((document) => document.library === library))) return cited;
  return several ? own.filter((document) => addedAt - document.addedAt < ONE_BATCH_MS) : own.slice(0, 1);
}
