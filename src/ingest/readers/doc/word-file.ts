import { DocentError } from "../../../core/errors.js";
import { streamsOf } from "../office/compound-file.js";
import { LOCKED } from "../office/protection.js";

/** The version of the file information block (FIB) from Word 97 on. */
const WORD_97 = 0xc0;
/** The second byte of the FIB, in every version. */
const SIGNATURE = 0xa5;
const [ENCRYPTED, SECOND_TABLE] = [0x100, 0x200];
/** Where the FIB lists each story's length, and then the offset and size of each structure in the table stream. */
const [LENGTHS, STRUCTURES] = [0x4c, 0x9a];
const STORIES = ["body", "footnotes", "headers", "macros", "comments", "endnotes", "boxes", "headerBoxes"] as const;
const PLACES = {
  Stshf: 1,
  PlcffndRef: 2,
  PlcffndTxt: 3,
  PlcfandRef: 4,
  PlcfandTxt: 5,
  PlcfHdd: 11,
  PlcfBteChpx: 12,
  PlcfBtePapx: 13,
  SttbfFfn: 15,
  Clx: 33,
  GrpXstAtnOwners: 36,
  PlcSpaMom: 40,
  PlcfendRef: 46,
  PlcfendTxt: 47,
  DggInfo: 50,
  PlcftxbxTxt: 56,
  PlfLst: 73,
  PlfLfo: 74,
};

export type Structure = keyof typeof PLACES;
export type StoryName = (typeof STORIES)[number];

/** A stretch of characters or bytes, up to but without `end`. */
export interface Range {
  start: number;
  end: number;
}

/** The entries of a PLC: a list of positions, followed by the data of each stretch between them. */
export function entriesOf(plc: Buffer, dataBytes: number): (Range & { data: Buffer })[] {
  const count = Math.max(Math.floor((plc.length - 4) / (4 + dataBytes)), 0);
  return Array.from({ length: count }, (_, at) => {
    const offset = (count + 1) * 4 + at * dataBytes;
    return {
      start: plc.readUInt32LE(at * 4),
      end: plc.readUInt32LE(at * 4 + 4),
      data: plc.subarray(offset, offset + dataBytes),
    };
  });
}

/** The first of some ordered ranges that ends after a position. */
export function rangeAt<T extends Range>(ranges: T[], position: number): T | undefined {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((ranges[middle]?.end ?? 0) > position) high = middle;
    else low = middle + 1;
  }
  return ranges[low];
}

/** A string that follows its length, and the offset after it. */
export function xstAt(bytes: Buffer, offset: number): [text: string, end: number] {
  const end = offset + 2 + bytes.readUInt16LE(offset) * 2;
  return [bytes.toString("utf16le", offset + 2, end), end];
}

/** The three streams of a .doc file, and what its FIB says of them. */
export class WordFile {
  readonly main: Buffer;
  readonly data: Buffer;
  private readonly table: Buffer;

  constructor(content: Uint8Array) {
    const streams = streamsOf(content);
    const stream = (name: string) => streams.get(name) ?? Buffer.alloc(0);
    this.main = stream("WordDocument");
    if (this.main.readUInt8(1) !== SIGNATURE) throw new RangeError("The main stream has no FIB.");
    if (this.main.readUInt16LE(2) < WORD_97)
      throw new DocentError("file", "It is a file of Word 95 or older. Save it as .docx or PDF and add that.");
    const flags = this.main.readUInt16LE(0x0a);
    if (flags & ENCRYPTED) throw new DocentError("file", LOCKED);
    this.table = stream(flags & SECOND_TABLE ? "1Table" : "0Table");
    this.data = stream("Data");
  }

  /** Empty if the file has none. With `open`, it runs on to the end of its stream. */
  structure(name: Structure, { open = false } = {}): Buffer {
    const at = STRUCTURES + PLACES[name] * 8;
    const [offset, size] = [this.main.readUInt32LE(at), this.main.readUInt32LE(at + 4)];
    return this.table.subarray(offset, open && size > 0 ? undefined : offset + size);
  }

  /** The stories follow each other in one run of character positions. */
  story(name: StoryName): Range {
    const lengths = STORIES.slice(0, STORIES.indexOf(name) + 1).map((_, at) =>
      this.main.readUInt32LE(LENGTHS + at * 4),
    );
    const end = lengths.reduce((sum, length) => sum + length);
    return { start: end - (lengths.at(-1) ?? 0), end };
  }
}
