import type { Answer, Attachment, Citation, ClosePassage } from "../core/answer.js";
import type { Document } from "../core/document.js";
import type { RichLine } from "../core/markdown.js";

export type Linked<T> = T & { url?: string };

/** An answer whose places and attachments have their links, where the channel can have links. */
export interface Presented extends Answer {
  citations: Linked<Citation>[];
  closest: Linked<ClosePassage>[];
  attachments: Linked<Attachment>[];
}

/** How far one file of an upload has got. */
export interface UploadRow {
  state: "working" | "ready" | "failed";
  line: RichLine;
  detail: string;
  /** What its reader left out or doubts, a sentence each. */
  notices: string[];
}

/** A question to offer, with the file that answers it, if only one may. */
export interface Suggestion {
  question: string;
  file?: string;
}

export interface VisibleFiles {
  own: Document[];
  shared: Document[];
}

export interface HelpContent {
  tagline: RichLine;
  prompt: RichLine;
  formats: RichLine;
  commands: { usage: string; summary: string }[];
}

/** The versions of a file that was kept under a new name, and of the one whose place it could take. */
export interface Replacement {
  copy: string;
  namesake: string;
}

/** `offersUpload`: a way to add files belongs with it. */
type Content =
  | { kind: "note"; offersUpload?: boolean }
  | { kind: "answer"; answer: Presented }
  | { kind: "help"; help: HelpContent; offersUpload: boolean }
  | { kind: "files"; files: VisibleFiles }
  | { kind: "confirmRemove"; document: Document }
  | { kind: "confirmReplace"; replacement: Replacement }
  /** A confirmation that has been answered in words, and so has lost its buttons. */
  | { kind: "decided" }
  | {
      kind: "upload";
      tally?: RichLine;
      rows: UploadRow[];
      more: RichLine[];
      suggestions: Suggestion[];
      offersUpload: boolean;
    };

/** Something that the bot says. Each channel draws it in its own way, and `lines` say it in words. */
export type Reply = Content & {
  lines: RichLine[];
  /** It reports that something went wrong. */
  problem?: boolean;
};

export const note = (line: RichLine): Reply => ({ kind: "note", lines: [line] });

export const problem = (line: RichLine): Reply => ({ ...note(line), problem: true });

export const answerReply = (answer: Presented): Reply => ({
  kind: "answer",
  answer,
  lines: [[answer.text]],
  problem: answer.kind === "failed",
});

/** How a table's answer was worked out, unless it says so itself. A search's queries are rewritten for the index, and would only puzzle. */
export const queriesToShow = ({ queries, kind, text }: Presented) =>
  queries.filter((query) => kind === "table" && !text.includes(query));
