import { DocentError } from "../../core/errors.js";
import { MAX_FILE_BYTES, TOO_LARGE } from "../../core/limits.js";
import type { ReadRequest } from "../reading.js";
import { bufferOf } from "./decode.js";
import {
  extensionOf,
  findFormat,
  formatByName,
  FORMATS,
  mayBeReadable,
  OFFICE_ENTRY,
  READABLE,
  type Format,
} from "./formats.js";
import { RIGHTS_MANAGED } from "./office/protection.js";
import { isCompoundFile, isJson, isMail, isRtf, isTabbed, isTranscript, isWebPage, openingOf } from "./sniff.js";

/** PDF viewers look this far for a file's header, and every other signature is nearer. */
const HEAD_BYTES = 1024;
const WORD_PROCESSORS: Format[] = [FORMATS.doc, FORMATS.rtf, FORMATS.odt];
const SAVE_AS_PDF = "Save it as a PDF and add that.";

/* eslint-disable no-control-regex -- signatures are bytes */
const ZIP = /^PK(\x03\x04|\x05\x06|\x07\x08)/;
/** What else turns up: its signature, what it is, and the fix. */
const FOREIGN: [RegExp, string, string][] = [
  [/^(\x1F\x8B|7z\xBC\xAF|Rar!\x1A)/, "a compressed archive other than ZIP", "Unpack it and add the files inside."],
  [
    /^(GIF8[79]a|BM[^]{4}\0{4}|[^]{4}ftyp(mif1|avif))/,
    "an image of a kind that Docent does not read",
    "Save it as PNG or JPEG and add that.",
  ],
  [/^(MZ[^]{0,62}\0|\x7FELF|\xCF\xFA\xED\xFE|\xCA\xFE\xBA\xBE)/, "a program", "Check that you chose the right file."],
];
/* eslint-enable no-control-regex */

const asksForPassword = (opening: string) => /type=["']?password/i.test(opening);
const refuse = (cause: string) => new DocentError("file", cause);

async function identifyZip(content: Uint8Array): Promise<Format> {
  const entries = await (await import("./archive/zip-file.js")).listZip(content);
  const paths = entries.map(({ path }) => path.toLowerCase());
  const has = (part: RegExp) => paths.some((path) => part.test(path));
  const packed = findFormat((format) => format.entries?.length && format.entries.every(has));
  if (packed) return packed;
  if (has(OFFICE_ENTRY))
    throw refuse(`It is an Office file that is damaged, or not from Word, PowerPoint or Excel. ${SAVE_AS_PDF}`);
  const stated = entries.find(({ path, size }) => path === "mimetype" && size <= HEAD_BYTES);
  if ((await stated?.unpack())?.includes("application/vnd.oasis.opendocument.text")) return FORMATS.odt;
  if ((stated && paths.some((path) => path.startsWith("meta-inf/"))) || paths.includes("index/document.iwa")) {
    throw refuse(
      `It is an OpenDocument sheet or presentation, an EPUB or an iWork file, which Docent does not read. ${SAVE_AS_PDF}`,
    );
  }
  // A tool that packs an OpenDocument file again may leave its type out.
  if (paths.includes("content.xml") && paths.includes("meta-inf/manifest.xml")) return FORMATS.odt;
  return FORMATS.zip;
}

/** A file that is named as a binary format and has no such signature. */
function identifyMisnamed(named: Format, extension: string, opening: string): Format {
  // Many systems export a web page's table, XML or delimited text under Excel's ending.
  if (named === FORMATS.excel) {
    if (opening.includes("urn:schemas-microsoft-com:office:spreadsheet") && !isWebPage(opening)) return named;
    if (/^<[^]*?\btable[\s>]|^<[^]*?office:excel/i.test(opening) && !asksForPassword(opening)) return FORMATS.html;
    if (/^[^<\0]*[\t,;][^\0]*$/.test(opening)) return FORMATS.csv;
  }
  // Word opens a web page, a web archive or plain text under these endings, so wikis and scripts export those.
  if ((named === FORMATS.doc || named === FORMATS.rtf) && !opening.includes("\0") && !asksForPassword(opening)) {
    if (isWebPage(opening)) return FORMATS.html;
    if (opening.slice(0, HEAD_BYTES).toLowerCase().includes("mime-version:")) return FORMATS.mail;
    if (!opening.startsWith("<?xml")) return opening.startsWith("<") ? FORMATS.html : FORMATS.text;
  }
  if (isWebPage(opening)) {
    throw refuse(
      `It is named .${extension} but is a web page, perhaps a sign-in page saved in place of the file. ` +
        "Download the file itself and add that.",
    );
  }
  // Its reader also finds a header that comes late.
  if (named === FORMATS.pdf) return named;
  throw refuse(
    `It is named .${extension} but is no such file, or is damaged. Give it its right ending, or save it again.`,
  );
}

function identifyText(file: string, opening: string): Format {
  const [named, extension] = [formatByName(file), extensionOf(file)];
  if (isRtf(opening)) return FORMATS.rtf;
  if (isTranscript(opening)) return FORMATS.transcript;
  if (named && (named.signature ?? named.entries ?? WORD_PROCESSORS.includes(named)))
    return identifyMisnamed(named, extension, opening);
  if (isWebPage(opening)) {
    const isData = named === FORMATS.csv || named === FORMATS.json || named === FORMATS.transcript;
    return isData && !/<table[\s>]/i.test(opening) ? identifyMisnamed(named, extension, opening) : FORMATS.html;
  }
  if (named && named !== FORMATS.text) return named;
  if (isMail(opening)) return FORMATS.mail;
  if (isTabbed(opening)) return FORMATS.csv;
  if (named) return named;
  if (isJson(opening)) return FORMATS.json;
  if (mayBeReadable(file)) return FORMATS.text;
  throw refuse(`Docent does not read .${extension} files. It reads ${READABLE}: save it as one of those and add that.`);
}

/** The format to read a file as. Its content counts before its name. */
export async function identify({ file, content }: ReadRequest): Promise<Format> {
  if (content.length === 0) throw refuse("It is empty (0 bytes). Save or download it again and add that copy.");
  if (content.length > MAX_FILE_BYTES) throw refuse(TOO_LARGE);
  const head = bufferOf(content).toString("latin1", 0, HEAD_BYTES);
  const signed = findFormat(({ signature }) => signature?.test(head));
  if (signed) return signed;
  if (ZIP.test(head)) return identifyZip(content);
  if (isCompoundFile(content)) return FORMATS[(await import("./office/compound-file.js")).kindOfCompoundFile(content)];
  if (head.startsWith(".pfile")) throw refuse(RIGHTS_MANAGED);
  const [, what, fix] = FOREIGN.find(([signature]) => signature.test(head)) ?? [];
  if (what && fix)
    throw refuse(`It is ${formatByName(file) ? `named .${extensionOf(file)} but is ` : ""}${what}. ${fix}`);
  return identifyText(file, openingOf(content));
}
