import type { AnswerPart, Attachment, ResultTable } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import type { Words } from "../../core/i18n/words.js";
import type { Block } from "../../core/page.js";
import type { Passage } from "../../core/passage.js";

/** The words of a file that a sentence is cited to. */
export interface RowGround {
  document: Document;
  passage: Passage;
  block: Block;
  text: string;
  opens: boolean;
  start: number;
  end: number;
}

/** The answer that a table's reply is written into. */
export interface ReplyContext {
  words: Words;
  draft: { add(text: string, grounds?: readonly RowGround[], opens?: AnswerPart["opens"]): void };
  queries: Set<string>;
  notices: Set<string>;
  shown: { table?: ResultTable; attachments?: Attachment[]; choices?: string[] };
}
