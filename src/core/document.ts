import type { PageRange } from "./page.js";

/**
 * A version moves `reading` → `embedding` → `ready`, or to `failed`. From `embedding` on, all of it answers by keywords.
 * `retired` is a version that was replaced or removed and whose remains are being deleted.
 */
export type DocumentState = "reading" | "embedding" | "ready" | "failed" | "retired";

/** One version of a file in a library. */
export interface Document {
  id: string;
  library: string;
  /** The file's name, unique in its library. */
  file: string;
  sha256: string;
  range?: PageRange;
  /** The original's size. */
  bytes?: number;
  /** The user who added it in a chat. */
  addedBy?: string;
  /** The id of the embedder that makes its vectors. They are only ever compared with a query's from the same one. */
  embedder: string;
  /** The id of the version that this one reads anew. That one goes on answering until this has its vectors too. */
  rebuilds?: string;
  /** This rebuild adds the text of pictures, which the first reading leaves for later. It does not wait for vectors. */
  forPictures?: boolean;
  /** How many of its pictures may show text and are still to be read. */
  picturesToRead?: number;
  /** The folder or container that it came from, and its version there. */
  source?: { id: string; version?: string };
  /** The identity of the index that holds its passages. */
  index?: string;
  /** The pages of each part, if its reading is shared among workers. */
  parts?: PageRange[];
  /** All of it is in that index, so a job that is done again need not read it again. */
  whole?: boolean;
  /** The fencing token of the job that works on it. It goes up with each job, and an earlier one's writes are refused. */
  fence?: number;
  /** How often a job has begun to derive its tables. Each try writes under its own keys, and only the last is read. */
  derivation?: number;
  state: DocumentState;
  /** The title that the file gives itself. */
  title?: string;
  /** The file's first words, which say what it is. */
  opening?: string;
  /** Pages read so far; 0 for a file without pages. */
  pages: number;
  /** Pages to read in all, once the file has been opened. */
  totalPages?: number;
  /** Pages that gave no text. */
  emptyPages?: number[];
  /** The pages on which text was recognised lie within these. */
  scans?: PageRange;
  /** What else its reader had to say, such as an entry of a ZIP that it could not read. */
  notices?: string[];
  passages: number;
  /** Passages that have their vector. */
  embedded: number;
  /** Why it failed. */
  error?: string;
  /** Why its last job was put off. Empty once a job has got further. */
  trouble?: string;
  /** When it was last added, changed or not, in milliseconds since 1970. */
  addedAt: number;
}

/** What a catalog answers when `document` is entered and `newest` is its file's newest sound version. */
export function versionAfter(document: Document, newest?: Document): Document | undefined {
  const same = newest?.sha256 === document.sha256 && JSON.stringify(newest.range) === JSON.stringify(document.range);
  if (document.rebuilds === undefined) return same ? newest : document;
  if (document.rebuilds === newest?.id) return document;
  if (!same || document.rebuilds !== newest.rebuilds) return undefined;
  // A rebuild that waits for another embedder, which may never work, must not stand in the way.
  return newest.embedder === document.embedder ? newest : document;
}

/** Whether a version answers or may come to. One that does not never will again. */
export const isSound = (document?: Document) =>
  document !== undefined && document.state !== "failed" && document.state !== "retired";

/**
 * Whom the work on a version counts against when readers' places are shared. The reading of all pictures counts as one
 * owner's, so that nobody's next file waits for it.
 */
export const ownerOf = ({ addedBy, library, forPictures, state }: Document) =>
  forPictures && state === "reading" ? "(pictures)" : (addedBy ?? library);

/** Starts the keys of a version's tables. The first derivation has the bare id, as all of format 1 do. */
export const derivationIdOf = ({ id, derivation = 1 }: Pick<Document, "id" | "derivation">) =>
  derivation > 1 ? `${id}.${derivation}` : id;

/** Whether a version's passages are in another index than the one with this identity. */
export const isMisplaced = ({ state, index }: Document, identity: string) =>
  state !== "reading" && index !== undefined && index !== identity;

export const notInIndex = (what: string) => `The index does not hold ${what}. Run "docent reindex".`;

/** How adding a file ended. */
export interface AddResult {
  file: string;
  status: "indexed" | "unchanged" | "failed";
  pages: number;
  passages: number;
  /** The cause, as a sentence that does not repeat the file's name. */
  error?: string;
  /** What the sender should know although it worked, such as pages that gave no text. */
  notices?: string[];
  /** Pictures that are still to be read. Until they are, the notices may change. */
  picturesToRead?: number;
}

/** "6 pages, 13 passages", or the passages alone for a file without pages. */
export function sizeOf({ pages, passages }: Pick<Document, "pages" | "passages">): string {
  const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
  return (pages > 0 ? `${counted(pages, "page")}, ` : "") + counted(passages, "passage");
}
