import type { ContainerReader } from "./archive/inner-files.js";
import { PICTURE_SIGNATURE } from "./picture-signature.js";

export interface Format {
  /** What the format is called in messages. */
  names: string[];
  extensions: string[];
  /** Recognises the format by a file's first bytes, read as Latin-1, whatever the file is called. */
  signature?: RegExp;
  /** Tells a format that is packed as a ZIP: each of these matches the path of an entry, in lower case. */
  entries?: RegExp[];
  /** A parser loads when its first file comes. Those of formats that hold no files ignore their second argument. */
  load(): Promise<ContainerReader>;
}

export const OFFICE_ENTRY = /^\[content_types\]\.xml$/;

/** `identify.ts` tells apart the formats with neither a `signature` nor `entries`. */
export const FORMATS = {
  pdf: {
    names: ["PDF"],
    extensions: ["pdf"],
    signature: /^(?:\xEF\xBB\xBF)?[\s\0]*%PDF-\d\.\d/,
    load: async () => (await import("./pdf.js")).readPdf,
  },
  word: {
    names: ["Word"],
    extensions: ["docx", "docm", "dotx"],
    entries: [OFFICE_ENTRY, /^word\//],
    load: async () => (await import("./word.js")).readWord,
  },
  doc: { names: [], extensions: ["doc", "dot"], load: async () => (await import("./doc.js")).readDoc },
  rtf: { names: ["RTF"], extensions: ["rtf"], load: async () => (await import("./rtf.js")).readRtf },
  odt: { names: ["ODT"], extensions: ["odt", "ott"], load: async () => (await import("./odt.js")).readOdt },
  powerPoint: {
    names: ["PowerPoint"],
    extensions: ["pptx", "pptm", "ppsx", "potx"],
    entries: [OFFICE_ENTRY, /^ppt\//],
    load: async () => (await import("./powerpoint.js")).readPowerPoint,
  },
  excel: {
    names: ["Excel"],
    extensions: ["xlsx", "xlsm", "xlsb", "xltx", "xls"],
    entries: [OFFICE_ENTRY, /^xl\//],
    load: async () => (await import("./excel.js")).readExcel,
  },
  csv: { names: ["CSV"], extensions: ["csv", "tsv", "tab"], load: async () => (await import("./csv.js")).readCsv },
  html: {
    names: ["HTML"],
    extensions: ["html", "htm", "xhtml"],
    load: async () => (await import("./html.js")).readHtml,
  },
  markdown: {
    names: ["Markdown"],
    extensions: ["md", "markdown"],
    load: async () => (await import("./markdown.js")).readMarkdown,
  },
  text: { names: ["text"], extensions: ["txt", "text", "log"], load: async () => (await import("./text.js")).readText },
  json: {
    names: ["JSON"],
    extensions: ["json", "jsonl", "ndjson"],
    load: async () => (await import("./json.js")).readJson,
  },
  transcript: {
    names: ["VTT"],
    extensions: ["vtt"],
    load: async () => (await import("./transcript.js")).readTranscript,
  },
  mail: { names: ["EML", "MSG"], extensions: ["eml", "msg"], load: async () => (await import("./mail.js")).readMail },
  image: {
    names: ["PNG", "JPEG", "TIFF", "WebP", "HEIC"],
    extensions: ["png", "jpg", "jpeg", "tif", "tiff", "webp", "heic", "heif"],
    signature: PICTURE_SIGNATURE,
    load: async () => (await import("./image.js")).readImage,
  },
  zip: { names: ["ZIP"], extensions: ["zip"], entries: [], load: async () => (await import("./zip.js")).readZip },
} satisfies Record<string, Format>;

/** The first format of which something is true. */
export const findFormat = (matches: (format: Format) => unknown) => Object.values<Format>(FORMATS).find(matches);

/** The formats, for people. */
export const READABLE = Object.values<Format>(FORMATS)
  .flatMap(({ names }) => names)
  .join(", ")
  .replace(/, (?!.*,)/, " and ");

/** In lower case and without its dot; empty where there is none. */
export const extensionOf = (fileName: string): string =>
  /\.([^./\\]+)$/.exec(fileName.trim())?.[1]?.toLowerCase() ?? "";

export function formatByName(fileName: string): Format | undefined {
  return findFormat(({ extensions }) => extensions.includes(extensionOf(fileName)));
}

export function isReadable(fileName: string): boolean {
  return formatByName(fileName) !== undefined;
}

/** Whether a file is worth fetching: only its content tells about a name with no ending, such as "Minutes 3.5.2024". */
export const mayBeReadable = (fileName: string) =>
  isReadable(fileName) || !/^(?!\d+$)\w{1,10}$/.test(extensionOf(fileName));
