import type { Anchor } from "./anchor.js";
import type { Document } from "./document.js";
import type { Language } from "./language.js";

/** A place in a file. Files without pages have a heading instead, where they have headings. */
export interface Place {
  file: string;
  page?: number;
  /** "slide 3", "sheet Sales, row 12", or a file in a ZIP. */
  label?: string;
  heading?: string;
}

export interface Citation extends Place {
  /** The words on that page which the answer stands on. Those that are apart there have a line each. */
  quote: string;
  /** The same words, laid out to be shown. Those that decide the answer are bold. */
  excerpts?: Omit<AnswerPart, "cites">[];
  anchor?: Anchor;
}

/** A passage that came close to a question and is no answer to it. */
export type ClosePassage = Citation;

export interface Hit extends Place {
  text: string;
  score: number;
}

/** A sentence or list entry of an answer. `text` is plain and untrusted: whoever shows it escapes it. */
export interface AnswerPart {
  text: string;
  /** Positions in `Answer.citations`, counted from 1. */
  cites: number[];
  /** It opens a new paragraph or list entry. Without this it runs on from the part before. */
  opens?: "paragraph" | { marker: string; depth: number };
  /** The stretches of `text` that are bold, each from its start up to its end. */
  emphasis?: [number, number][];
  /** It is a heading of this level. 1 is the outermost. */
  heading?: number;
  /** It is a row of a table, and `text` is its cells joined by " | ". Rows that follow each other are one table. */
  row?: { cells: string[]; header?: boolean };
  /** The check could neither confirm nor refute it. Its `text` ends in the mark that says so. */
  unconfirmed?: boolean;
}

/**
 * - `quoted`: the files' own words.
 * - `generated`: written by the chat model from the files.
 * - `table`: worked out from all the rows of a table.
 * - `library`: about which files there are, so it cites none.
 * - `clarify`: a question back, since the answer depends on something that the asker has not said.
 * - `unknown`: the files do not say.
 * - `empty`: there are no files to search.
 * - `failed`: a service failed, so the files could not be searched.
 */
export type AnswerKind = "quoted" | "generated" | "table" | "library" | "clarify" | "unknown" | "empty" | "failed";

/** Rows that answer, as they are to be shown. Every cell is plain and untrusted text. */
export interface ResultTable {
  columns: string[];
  /** The first rows of the result. */
  rows: string[][];
  /** How many rows the whole result has. */
  total: number;
}

/** A chart or map, or all the rows of a long result. */
export interface Attachment {
  name: string;
  type: "image/png" | "text/csv";
  /** What it shows, for someone who cannot see it. */
  description: string;
  content: Uint8Array;
  /** The files that it was made from. */
  sources: readonly Document[];
}

export interface Answer {
  answered: boolean;
  kind: AnswerKind;
  /** The parts as plain text, with `[n]` markers. */
  text: string;
  parts: AnswerPart[];
  citations: Citation[];
  /** The sentences of `text` that carry a mark, as they stand there. */
  unconfirmed?: string[];
  /** Shown after the parts. */
  table?: ResultTable;
  attachments?: Attachment[];
  /** What was searched for. */
  queries: string[];
  /** Beside a refusal: the places that came closest. They are no answer and no citations. */
  closest: ClosePassage[];
  /** Beside a question back or a decline: whole questions to choose from, each of which Docent can answer. */
  choices?: string[];
  /** What the asker should know about how it was made, such as "keywords only". */
  notices: string[];
  /** The asker's language, which Docent's own words around the answer follow. */
  language: Language;
  ms: number;
}

/** "support.pdf, page 1", or "notes.md, Leave" for a file without pages. */
export function nameOfPlace({ file, page, label, heading }: Place): string {
  const spot = page === undefined ? (label ? undefined : heading) : `page ${page}`;
  return [file, label, spot].filter(Boolean).join(", ");
}
