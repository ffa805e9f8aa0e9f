import type { Document } from "../core/document.js";
import type { Block, Page, PageRange } from "../core/page.js";
import type { Passage } from "../core/passage.js";
import type { Allowance } from "./read/limits.js";
import type { PageWords } from "./readers/pdf/page-words.js";
import type { Pictures } from "./readers/pictures/pictures.js";

/** What a format's reader makes of a file. */
export interface Reading {
  /** The title that the file gives itself. */
  title?: string;
  /** How many pages will come; 0 for a file without pages. */
  totalPages: number;
  pages: Iterable<Page> | AsyncIterable<Page>;
  /** What the sender should know. The reader may add to it until its last page is out. */
  notices?: string[];
}

/** A page's words with their places, and the blocks that were made of them. */
export type RecognisedPage = PageWords & { blocks?: Block[] };

/** A few pages' worth of a file, as it is read. */
export interface ReadBatch {
  title?: string;
  totalPages: number;
  /** Pages read so far, these included. */
  pages: number;
  /** Those of this batch's pages that gave no text. */
  emptyPages: number[];
  passages: Passage[];
  /** Those on which text was recognised. */
  scans?: RecognisedPage[];
  /** How many pictures were left for later since the batch before, and how many gave text. */
  pictures?: { left: number; read: number };
  /** What the sender should know, such as a file in a ZIP that could not be read. Each comes in one batch only. */
  notices?: string[];
}

/** A version with its original, and what stops the work on it. */
export interface ReadTask {
  document: Document;
  content: Uint8Array;
  signal: AbortSignal;
}

export interface ReadRequest {
  file: string;
  content: Uint8Array;
  range?: PageRange;
  /** The languages that text recognition expects, and the folder that holds their data. */
  ocr?: { languages: string[]; folder: string };
  /** Pages of a PDF or a picture that were read elsewhere. Each stands in for the file's page of its number. */
  given?: Page[];
  /** Pictures beside text are only counted, so that the text answers sooner. */
  picturesLater?: boolean;
  /** The pages whose pictures count, where the others in range are read only for what runs over from them. */
  ownPages?: PageRange;
  /** Reads or counts the pictures. Without it they are left out. */
  pictures?: Pictures;
  /** Restarts the deadline. Each page given does so; a reader calls it for slow work that gives no page yet. */
  onProgress?: () => void;
  /** Gets the words of each page that is read by text recognition, before the page itself is given. */
  onScan?: (words: PageWords) => void;
  /** For a file inside another: how many archives and mails are around it, and what the outermost may still use up. */
  depth?: number;
  allowance?: Allowance;
}

/** What a look over a PDF or a picture shows. */
export interface Survey {
  /** How many pages the whole file has. */
  pages: number;
  /** The pages in range that only text recognition can read. */
  unreadable: number[];
}

export type SurveyRequest = Pick<ReadRequest, "file" | "content" | "range">;

/** Reads one format. It throws a `DocentError` of kind `file` for content that it cannot read. */
export type Reader = (request: ReadRequest) => Reading | Promise<Reading>;

/** To the reading worker: a file to start on, a call for its next batch, or a file to survey. All but `prepare` get one reply. */
export type WorkerCall =
  | Pick<ReadRequest, "file" | "content" | "range" | "ocr" | "given" | "picturesLater" | "ownPages">
  | "next"
  | "prepare"
  | { survey: SurveyRequest };

export type WorkerReply = { batch: ReadBatch } | { done: true } | { survey: Survey | undefined } | { refused: string };
