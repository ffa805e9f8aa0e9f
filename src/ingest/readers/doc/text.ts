import iconv from "iconv-lite";
import type { Allowance } from "../../read/limits.js";
import { numberOf, propertiesOf, SPRM, type Properties } from "./properties.js";
import { entriesOf, rangeAt, type Range, type WordFile } from "./word-file.js";

const PAGE_BYTES = 512;
const COMPRESSED = 0x40000000;
/** A quick save may give a piece one modifier by its place in a table. These are the places that matter here. */
const SHORT_CODES: Partial<Record<number, number>> = {
  0x0c: SPRM.listLevel,
  0x18: SPRM.inTable,
  0x19: SPRM.endsRow,
  0x41: SPRM.deleted,
  0x55: SPRM.bold,
  0x57: SPRM.struck,
  0x5c: SPRM.hidden,
  0x68: SPRM.script,
  0x73: SPRM.doubleStruck,
  0x75: SPRM.special,
  0x78: SPRM.outline,
};
const NONE = Buffer.alloc(0);

interface Piece extends Range {
  offset: number;
  width: 1 | 2;
  properties: Properties;
}

/** A stretch of the main stream's bytes with one list of modifiers. */
type Formatted = Range & { list: Buffer };

function piecesOf(clx: Buffer): Piece[] {
  const lists: Properties[] = [];
  let at = 0;
  for (; clx.readUInt8(at) === 1; at += 3 + clx.readUInt16LE(at + 1))
    lists.push(propertiesOf(clx.subarray(at + 3, at + 3 + clx.readUInt16LE(at + 1))));
  return entriesOf(clx.subarray(at + 5, at + 5 + clx.readUInt32LE(at + 1)), 8).map(({ start, end, data }) => {
    const [place, modifier] = [data.readUInt32LE(2), data.readUInt16LE(6)];
    const short = SHORT_CODES[(modifier >> 1) & 0x7f];
    const properties = modifier & 1 ? lists[modifier >> 1] : new Map(short ? [[short, data.subarray(7)]] : []);
    const storage =
      place & COMPRESSED
        ? { offset: (place - COMPRESSED) >> 1, width: 1 as const }
        : { offset: place, width: 2 as const };
    return { start, end, ...storage, properties: properties ?? new Map<number, Buffer>() };
  });
}

/** The stretches on the pages of formatting (FKPs) that a table lists. Each has `entryBytes` that lead to its list. */
function formattedOf(
  main: Buffer,
  table: Buffer,
  entryBytes: number,
  listAt: (page: Buffer, at: number) => Buffer,
): Formatted[] {
  const pages = new Set(entriesOf(table, 4).map(({ data }) => data.readUInt32LE(0) & 0x3fffff));
  return [...pages].flatMap((number) => {
    const page = main.subarray(number * PAGE_BYTES, (number + 1) * PAGE_BYTES);
    const plc = page.subarray(0, 4 + page.readUInt8(PAGE_BYTES - 1) * (4 + entryBytes));
    return entriesOf(plc, entryBytes).map(({ start, end, data: [half = 0] }) => ({
      start,
      end,
      list: half ? listAt(page, half * 2) : NONE,
    }));
  });
}

const characterList = (page: Buffer, at: number) => page.subarray(at + 1, at + 1 + page.readUInt8(at));

function paragraphList(page: Buffer, at: number): Buffer {
  const words = page.readUInt8(at);
  return words > 0 ? page.subarray(at + 1, at + words * 2) : page.subarray(at + 2, at + 2 + page.readUInt8(at + 1) * 2);
}

/** All of a file's characters in their order, and the formatting that was applied to them directly. */
export class WordText {
  readonly text: string;
  private readonly pieces: Piece[];
  private readonly characters: Formatted[];
  private readonly paragraphs: Formatted[];

  constructor(
    private readonly file: WordFile,
    private readonly allowance: Allowance,
  ) {
    const { main } = file;
    this.pieces = piecesOf(file.structure("Clx"));
    this.text = this.pieces
      .map(({ start, end, offset, width }, at) => {
        const size = (end - start) * width;
        if (start !== (this.pieces[at - 1]?.end ?? 0) || size < 0 || offset < 0 || offset + size > main.length)
          throw new RangeError("A piece of text lies outside the file.");
        // Pieces may share their bytes, so the text can be longer than the file.
        allowance.takeBytes(size);
        const bytes = main.subarray(offset, offset + size);
        return width === 1 ? iconv.decode(bytes, "cp1252") : bytes.toString("utf16le");
      })
      .join("");
    if (this.text.length < file.story("body").end) throw new RangeError("The text is cut short.");
    this.characters = formattedOf(main, file.structure("PlcfBteChpx"), 1, characterList);
    this.paragraphs = formattedOf(main, file.structure("PlcfBtePapx"), 13, paragraphList);
  }

  /** The formatting of the character at a position, and where it ends. */
  characterAt(position: number): { properties: Properties; end: number } {
    const { piece, offset } = this.locate(position);
    const found = rangeAt(this.characters, offset);
    const isWithin = found !== undefined && found.start <= offset;
    const bytes = ((isWithin ? found.end : found?.start) ?? Infinity) - offset;
    return {
      properties: new Map([...propertiesOf(isWithin ? found.list : NONE), ...piece.properties]),
      end: Math.min(piece.end, position + Math.ceil(bytes / piece.width)),
    };
  }

  /** The style and formatting of the paragraph whose mark is at a position. */
  paragraphAt(position: number): { style: number; properties: Properties } {
    const { piece, offset } = this.locate(position);
    const list = rangeAt(this.paragraphs, offset)?.list ?? NONE;
    const own = propertiesOf(list.subarray(2));
    // What does not fit the page, such as the cells of a wide row, is in the data stream.
    const huge = this.listInData(numberOf(own, SPRM.hugeProperties));
    const table = this.listInData(numberOf(huge, SPRM.tableProperties) ?? numberOf(own, SPRM.tableProperties));
    return {
      style: list.length < 2 ? 0 : list.readUInt16LE(0),
      properties: new Map([...table, ...huge, ...own, ...piece.properties]),
    };
  }

  private listInData(offset: number | undefined): Properties {
    const { data } = this.file;
    if (offset === undefined || offset + 2 > data.length) return new Map();
    this.allowance.takeBytes(data.readUInt16LE(offset));
    return propertiesOf(data.subarray(offset + 2, offset + 2 + data.readUInt16LE(offset)));
  }

  private locate(position: number): { piece: Piece; offset: number } {
    const piece = rangeAt(this.pieces, position);
    if (!piece) throw new RangeError("A position lies outside the text.");
    return { piece, offset: piece.offset + (position - piece.start) * piece.width };
  }
}
