import { isUtf8 } from "node:buffer";
import { crc32 } from "node:zlib";
import { fromBufferPromise, getFileNameLowLevel, type Entry, type ZipFile } from "yauzl";
import { DocentError } from "../../../core/errors.js";
import { MAX_FILE_BYTES, MAX_INNER_FILES } from "../../../core/limits.js";
import { formatCount } from "../../read/limits.js";
import { bufferOf, decodeText } from "../decode.js";

/** Folders and the parts of an Office file count here too, so it is far above the limit on files. */
const MAX_ENTRIES = MAX_INNER_FILES * 20;
const UTF8_FLAG = 0x800;

export interface ZipEntry {
  /** Used only as a label. Nothing is written to disk, so it need not be a safe path. */
  path: string;
  /** As the archive states it. Unpacking stops where the data runs past it. */
  size: number;
  unpack(): Promise<Buffer>;
}

const refuse = (cause: string) => new DocentError("file", cause);
const damaged = () => refuse("It is damaged or cut short. Save or download it again and add that copy.");

async function unpack(zip: ZipFile, entry: Entry): Promise<Buffer> {
  if (entry.isEncrypted()) throw refuse("It is locked with a password. Pack it without one and add that.");
  if (!entry.canDecodeFileData())
    throw refuse("It is packed by a method other than Deflate. Pack it as an ordinary ZIP, or add the file itself.");
  if (entry.uncompressedSize > MAX_FILE_BYTES)
    throw refuse(
      `It unpacks to over ${MAX_FILE_BYTES / 2 ** 20} MB, the limit for one file. Split it and add the parts.`,
    );
  const content = Buffer.alloc(entry.uncompressedSize);
  try {
    let filled = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) filled += (chunk as Buffer).copy(content, filled);
  } catch {
    throw damaged();
  }
  if (crc32(content) !== entry.crc32) throw damaged();
  return content;
}

/**
 * Guesses the encoding of the file names. Windows uses its local code page without saying which. One name is too short
 * for detection, but all together may be enough.
 */
function guessNames(names: Buffer[]): string[] | undefined {
  const all = names.map((name) => name.toString("latin1")).join("\n");
  if (!/[\x80-\xFF]{3}/.test(all)) return undefined;
  try {
    const guessed = decodeText(Buffer.from(all, "latin1")).split("\n");
    return guessed.length === names.length ? guessed : undefined;
  } catch {
    return undefined;
  }
}

function pathsOf(entries: Entry[]): string[] {
  const unknown = entries.filter(({ fileNameRaw }) => !isUtf8(fileNameRaw));
  const guesses = guessNames(unknown.map(({ fileNameRaw }) => fileNameRaw)) ?? [];
  const guessed = new Map(unknown.map((entry, at) => [entry, guesses[at]]));
  return entries.map((entry) => {
    const flags = guessed.has(entry) ? 0 : UTF8_FLAG;
    const stated = getFileNameLowLevel(flags, entry.fileNameRaw, entry.extraFields, false);
    const hasUnicodeField = stated !== getFileNameLowLevel(flags, entry.fileNameRaw, [], false);
    return hasUnicodeField ? stated : (guessed.get(entry) ?? stated);
  });
}

/** The files of a ZIP in its own order, still packed. */
export async function listZip(content: Uint8Array): Promise<ZipEntry[]> {
  const entries: Entry[] = [];
  const options = { decodeStrings: false, validateEntrySizes: true, autoClose: false };
  const zip = await fromBufferPromise(bufferOf(content), options).catch(() => undefined);
  if (!zip) throw damaged();
  if (zip.entryCount > MAX_ENTRIES)
    throw refuse(
      `It has more than ${formatCount(MAX_ENTRIES)} entries, the limit for a ZIP. Split it and add the parts.`,
    );
  try {
    for await (const entry of zip.eachEntry()) entries.push(entry);
  } catch {
    throw damaged();
  }
  const paths = pathsOf(entries);
  return entries
    .map((entry, at) => ({ path: paths[at] ?? "", size: entry.uncompressedSize, unpack: () => unpack(zip, entry) }))
    .filter(({ path }) => !path.endsWith("/"));
}
