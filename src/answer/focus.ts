import type { Document } from "../core/document.js";
import { pointsBack } from "./follow-up.js";
import type { HistoryTurn } from "./history.js";

const KIND = "(?:file|document|doc|pdf|attachment|upload|spreadsheet|deck|presentation)";
const THIS_FILE = new RegExp(
  `\\b(?:(?:in|from|of|according to) )?(?:(?:this|that|these|those|the (?:attached|uploaded)) ${KIND}(s?)|the attachment(s?)|the ${KIND}(s?) (?:that )?i (?:just )?(?:attached|sent|uploaded|added|shared))\\b`,
  "i",
);
/** Files added within this time of the last one were sent together. */
const ONE_BATCH_MS = 60_000;

export interface Focus {
  documents: Document[];
  /** The question says "this file", so no other may answer. An "it" only makes these likelier. */
  strict: boolean;
  /** The question without the words that point. */
  question: string;
}

/** The files that the conversation is at: the one just attached, or those of the last answer if that came later. */
export function currentFiles(
  documents: readonly Document[],
  library: string,
  last: HistoryTurn | undefined,
  several = false,
): Document[] {
  const own = documents.filter((document) => document.library === library).sort((a, b) => b.addedAt - a.addedAt);
  const addedAt = own[0]?.addedAt ?? 0;
  const cited = last && last.at > addedAt && !several ? documents.filter(({ file }) => last.files.includes(file)) : [];
  // An answer from the shared library does not turn "this file" away from what the asker attached.
  if (cited.length > 0 && (own.length === 0 || cited.some((document) => document.library === library))) return cited;
  return several ? own.filter((document) => addedAt - document.addedAt < ONE_BATCH_MS) : own.slice(0, 1);
}

/** What "this file" or "it" means, if the question says so. */
export function focusOf(
  question: string,
  documents: readonly Document[],
  library: string,
  last: HistoryTurn | undefined,
): Focus | undefined {
  const match = THIS_FILE.exec(question);
  if (!match && !pointsBack(question)) return undefined;
  const meant = currentFiles(documents, library, last, match?.slice(1).includes("s"));
  const rest = question
    .replace(THIS_FILE, (words) => (/^(in|from|of|according)/i.test(words) ? "" : "it"))
    .replace(/ +(?=[ ?,.])|^\W+/g, "");
  return meant.length > 0 ? { documents: meant, strict: match !== null, question: rest } : undefined;
}
