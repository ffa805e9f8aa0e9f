import type { MarkedBlock } from "../../core/anchor.js";
import type { ErrorKind } from "../../core/errors.js";
import type { PageWords } from "../readers/pdf/page-words.js";
import type { ReadRequest } from "../reading.js";

export interface DrawRequest {
  content: Uint8Array;
  /** Counts from 1. */
  page: number;
  /** Where `content` is an archive or a mail: its name, and the label of the file in it that is meant. */
  inner?: { of: string; label: string };
  /** Text of the page as the reader gave it, or all the page's blocks, with marks on some. */
  quote?: string | MarkedBlock[];
  /** Those of a scan, as they were recognised when it was read. Without them it is recognised again. */
  words?: PageWords;
  ocr?: ReadRequest["ocr"];
}

/** In fractions of the drawn page, from its top left corner. */
export interface Highlight {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Drawing {
  png: Uint8Array;
  width: number;
  height: number;
  pageCount: number;
  /** One for each line that holds words of the quote. */
  boxes: Highlight[];
  /** Around those of its words that decide the answer. */
  deciding: Highlight[];
}

export type DrawReply = { drawing?: Drawing } | { refused: string; kind: ErrorKind };
