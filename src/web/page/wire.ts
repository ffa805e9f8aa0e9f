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

export interface WirePart {
  text: string;
  cites: number[];
  opens?: "paragraph" | { marker: string; depth: number };
  /** `text` again, where some of it is bold. */
  runs?: WireRuns;
  heading?: number;
  /** `figures` tells for each column whether it holds numbers. */
  row?: { cells: WireRuns[]; figures: boolean[]; header?: boolean };
  unconfirmed?: boolean;
}

export interface WireAnswer {
  kind: string;
  text: string;
  parts: WirePart[];
  citations: (WirePlace & { quote: string })[];
  closest: WirePlace[];
  notices: string[];
  queries: string[];
  /** `figures` tells for each column whether it holds numbers. */
  table?: { columns: string[]; rows: string[][]; figures: boolean[] };
  attachments: { name: string; type: string; description: string; url?: string }[];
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
}

export interface WireFile {
  file: string;
  state: string;
  pages: number;
  totalPages?: number;
  passages: number;
  embedded: number;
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
  uploads?: { name: string; url: string }[];
}
