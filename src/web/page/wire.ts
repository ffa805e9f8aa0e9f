// What the server and the page say to each other. Both are compiled against these types.

export interface WirePlace {
  file: string;
  /** Where in the file: "page 2", "slide 3", or a heading. */
  spot: string;
  /** Opens the viewer there. */
  url?: string;
}

/** Plain text, some of it bold. */
export type WireRuns = (string | { bold: string })[];

export interface WireColumns {
  /** For each column, whether it holds numbers. */
  figures: boolean[];
  /** For each column, whether it holds dates or codes, which stay on one line. */
  unbroken?: boolean[];
  /** The columns' names, if the table is too wide for a phone, where each cell is then a line after its name. */
  names?: string[];
}

/** A place with its words. A message that an earlier release stored has no `parts`, and may have no `quote`. */
export interface WireQuote extends WirePlace {
  quote?: string;
  parts?: WirePart[];
}

export interface WirePart {
  text: string;
  cites: number[];
  opens?: "paragraph" | { marker: string; depth: number };
  /** `text` again, where some of it is bold. */
  runs?: WireRuns;
  heading?: number;
  row?: WireColumns & { cells: WireRuns[]; header?: boolean };
  unconfirmed?: boolean;
}

export interface WireAnswer {
  kind: string;
  text: string;
  parts: WirePart[];
  citations: WireQuote[];
  closest: WireQuote[];
  notices: string[];
  queries: string[];
  table?: WireColumns & { columns: string[]; rows: string[][] };
  attachments: { name: string; type: string; description: string; url?: string; width?: number; height?: number }[];
  /** Docent's own words, in the answer's language. */
  labels: Record<"sources" | "closest" | "searchedFor" | "download" | "rowsShown", string>;
}

export interface WireMessage {
  id: string;
  from: "user" | "bot";
  /** Plain from the user, Markdown from the bot. */
  text: string;
  files?: string[];
  answer?: WireAnswer;
  problem?: boolean;
  /** Questions to offer, each with the file that answers it. */
  questions?: { question: string; file?: string }[];
  /** The file whose removal is to be confirmed. */
  removes?: string;
  /** The version of that file. A later one of its name is not meant. */
  version?: string;
  /** The reply to `files`. Its `text` says the same. */
  list?: { heading: WireRuns; files: { file: string; version: string; facts: string }[]; more: WireRuns[] };
  /** An upload's card. Its `text` says the same. */
  upload?: { tally?: WireRuns; rows: WireUploadRow[]; more: WireRuns[] };
}

export interface WireUploadRow {
  state: "working" | "ready" | "failed";
  line: WireRuns;
  detail: string;
  notices: string[];
}

export interface WireFile {
  file: string;
  version: string;
  state: string;
  pages: number;
  totalPages?: number;
  passages: number;
  embedded: number;
  picturesToRead?: number;
}

export interface WireState {
  messages: WireMessage[];
  files: WireFile[];
  shared: WireFile[];
  /** The bot still owes a reply. */
  working: boolean;
  status: { models: string; notice?: string; chatModel?: string };
  manual: string;
  readable: string;
  maxFileBytes: number;
}

/** A message from the page. Sent again with the same `id`, it is answered once. */
export interface WireDraft {
  id: string;
  text?: string;
  within?: string[];
  uploads?: WireUpload[];
}

/** Why a browser did not send a file. */
export type Unsent = "tooLarge" | "notOpened" | "connectionCut";

/** A file of a message: where it waits, or why it does not. */
export interface WireUpload {
  name: string;
  url?: string;
  unsent?: string;
  pasted?: boolean;
}

/** How far a file of the upload dialog has got. It is `final` once nothing more will change. */
export type WireOutcome = Omit<WireUploadRow, "line"> & { final: boolean };
