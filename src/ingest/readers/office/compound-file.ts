import { DocentError } from "../../../core/errors.js";
import { MAX_NESTING } from "../../../core/limits.js";
import { bufferOf } from "../decode.js";
import { LOCKED, RIGHTS_MANAGED } from "./protection.js";

// The container of [MS-CFB]. The libraries that open it follow a chain of sectors that loops until memory runs out,
// so every file passes here first, where a loop is noticed.
/** Numbers from this one on end a chain. */
const NO_SECTOR = 0xfffffffa;
const [HEADER_BYTES, ENTRY_BYTES, MINI_SECTOR_BYTES, MINI_STREAM_LIMIT] = [512, 128, 64, 4096];
/** Some programs that export workbooks let one chain run on into another. */
const MAX_USES = 3;
const [STORAGE, STREAM] = [1, 2];

const numbersIn = (bytes: Buffer) => Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readUInt32LE(at * 4));

/** Gives each sector of some bytes, up to so many times. */
function sectorsOf(bytes: Buffer, size: number, mostUses: number): (number: number) => Buffer {
  const uses = new Uint8Array(Math.ceil(bytes.length / size));
  return (number) => {
    const used = uses[number] ?? mostUses;
    if (used >= mostUses) throw new RangeError("A sector is missing, or in a loop.");
    uses[number] = used + 1;
    return bytes.subarray(number * size, (number + 1) * size);
  };
}

/** Joins the sectors that follow each other in an allocation table. */
function chainsOf(sector: (number: number) => Buffer, table: Buffer): (first: number) => Buffer {
  return (first) => {
    const sectors = [];
    for (let at = first; at < NO_SECTOR; at = table.readUInt32LE(at * 4)) sectors.push(sector(at));
    return Buffer.concat(sectors);
  };
}

function parse(file: Buffer): Map<string, Buffer> {
  const size = 2 ** file.readUInt16LE(30);
  if (size !== 512 && size !== 4096) throw new RangeError("The header is damaged.");
  const sector = sectorsOf(file.subarray(size), size, MAX_USES);
  const tables = numbersIn(file.subarray(76, HEADER_BYTES));
  for (let [at, left] = [file.readUInt32LE(68), file.readUInt32LE(72)]; left > 0 && at < NO_SECTOR; left--) {
    tables.push(...numbersIn(sector(at)));
    at = tables.pop() ?? NO_SECTOR;
  }
  const used = tables.slice(0, file.readUInt32LE(44)).filter((number) => number < NO_SECTOR);
  const chain = chainsOf(sector, Buffer.concat(used.map((number) => sector(number))));
  const directory = chain(file.readUInt32LE(48));
  const entryAt = sectorsOf(directory, ENTRY_BYTES, 1);
  const root = entryAt(0);
  const miniChain =
    root.readUInt32LE(120) > 0
      ? chainsOf(sectorsOf(chain(root.readUInt32LE(116)), MINI_SECTOR_BYTES, MAX_USES), chain(file.readUInt32LE(60)))
      : () => Buffer.alloc(0);

  const streams = new Map<string, Buffer>();
  const waiting = [{ number: root.readUInt32LE(76), folder: "" }];
  for (let next; (next = waiting.pop());) {
    if (next.number >= NO_SECTOR) continue;
    const [entry, { folder }] = [entryAt(next.number), next];
    const path = folder + (entry.toString("utf16le", 0, 64).split("\0")[0] ?? "");
    const [first, length] = [entry.readUInt32LE(116), entry.readUInt32LE(120)];
    waiting.push({ number: entry.readUInt32LE(68), folder }, { number: entry.readUInt32LE(72), folder });
    if (path.length > MAX_NESTING * 4) throw new RangeError("The storages are nested too deep.");
    if (entry[66] === STORAGE) waiting.push({ number: entry.readUInt32LE(76), folder: `${path}/` });
    if (entry[66] !== STREAM) continue;
    const stream = length === 0 ? Buffer.alloc(0) : (length < MINI_STREAM_LIMIT ? miniChain : chain)(first);
    // Some writers leave the last sector short.
    if (stream.length + size < length) throw new RangeError("A stream is cut short.");
    streams.set(path, stream.subarray(0, length));
  }
  return streams;
}

/** The streams of an OLE compound file, by their paths below its root. */
export function streamsOf(content: Uint8Array): Map<string, Buffer> {
  try {
    return parse(bufferOf(content));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new DocentError(
      "file",
      "It is an Office file that is damaged or cut short. Save it again and add that copy.",
    );
  }
}

/** Older Office files, Outlook's messages and protected files of any age share one container. Its streams tell which. */
export function kindOfCompoundFile(content: Uint8Array): "doc" | "excel" | "mail" {
  const paths = [...streamsOf(content).keys()];
  const has = (name: string) => paths.some((path) => path.toLowerCase() === name.toLowerCase());
  const refuse = (cause: string) => new DocentError("file", cause);
  if (paths.some((path) => /^.?DataSpaces\/.*DRM|^.?DRMContent$/.test(path))) throw refuse(RIGHTS_MANAGED);
  if (has("EncryptionInfo") || has("EncryptedPackage")) throw refuse(LOCKED);
  if (has("WordDocument")) return "doc";
  if (has("PowerPoint Document"))
    throw refuse("It is a PowerPoint 97-2003 file (.ppt). Save it as .pptx or PDF and add that.");
  if (paths.some((path) => path.startsWith("__substg"))) return "mail";
  if (has("Workbook") || has("Book")) return "excel";
  throw refuse("It is an older Office file of a kind that Docent does not read. Save it as a PDF and add that.");
}
