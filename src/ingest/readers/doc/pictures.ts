import { createHash } from "node:crypto";
import type { Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { tidy } from "../clean.js";
import { altTextBlocks } from "../office/picture.js";
import { pictureBlock, type Picture } from "../pictures/picture.js";
import type { WordFile } from "./word-file.js";

/** The types of OfficeArt records, from [MS-ODRAW]. */
const [DRAWING_GROUP, SHAPE, STORED, SHAPE_ID, OPTIONS] = [0xf000, 0xf004, 0xf007, 0xf00a, 0xf00b];
const [FIRST_BLIP, LAST_METAFILE] = [0xf018, 0xf01c];
const [PICTURE_NUMBER, WORD_ART, DESCRIPTION] = [0x104, 0xc0, 0x381];
/** Groups of shapes nest a few levels. */
const MAX_DEPTH = 16;
const TWIPS_PER_POINT = 20;

interface ArtRecord {
  type: number;
  instance: number;
  isContainer: boolean;
  body: Buffer;
}

function recordAt(bytes: Buffer, at: number): ArtRecord | undefined {
  if (at + 8 > bytes.length) return undefined;
  const [head, body] = [bytes.readUInt16LE(at), bytes.subarray(at + 8, at + 8 + bytes.readUInt32LE(at + 4))];
  return { type: bytes.readUInt16LE(at + 2), instance: head >> 4, isContainer: (head & 0xf) === 0xf, body };
}

/** The records in some bytes, and in their containers but a shape's own. `gap` bytes follow each of the outermost. */
function* recordsIn(bytes: Buffer, depth = 0, gap = 0): Generator<ArtRecord> {
  for (let at = 0, record; (record = recordAt(bytes, at)); at += 8 + record.body.length + gap) {
    yield record;
    if (record.isContainer && record.type !== SHAPE && depth < MAX_DEPTH) yield* recordsIn(record.body, depth + 1);
  }
}

/** A shape's id, the number of its picture, and the words among its options. */
function shapeOf({ body }: ArtRecord): { id?: number; picture?: number; words: Block[] } {
  const records = [...recordsIn(body, MAX_DEPTH)];
  const identity = records.find((record) => record.type === SHAPE_ID && record.body.length >= 4);
  const shape: ReturnType<typeof shapeOf> = { id: identity?.body.readUInt32LE(0), words: [] };
  const { body: options, instance: count } = records.find(({ type }) => type === OPTIONS) ?? { body, instance: 0 };
  // The longer values follow the list, in its order.
  let extra = count * 6;
  for (let at = 0; at < count * 6 && at + 6 <= options.length; at += 6) {
    const [code, value] = [options.readUInt16LE(at), options.readUInt32LE(at + 2)];
    const [option, start] = [code & 0x3fff, extra];
    if (code & 0x8000) extra += value;
    else if (option === PICTURE_NUMBER) shape.picture = value;
    const text = option === DESCRIPTION || option === WORD_ART ? tidy(options.toString("utf16le", start, extra)) : "";
    if (option === DESCRIPTION) shape.words.push(...altTextBlocks(text));
    else if (text) shape.words.push({ kind: "paragraph", text });
  }
  return shape;
}

/** A .doc file's pictures: those in a line of text, and those of shapes that float beside it. */
export class DocPictures {
  private readonly stored: ArtRecord[] = [];
  private readonly shapes = new Map<number | undefined, ReturnType<typeof shapeOf>>();
  private readonly inlined = new Map<number, Block[]>();

  constructor(
    private readonly file: WordFile,
    private readonly allowance: Allowance,
  ) {
    const drawings = file.structure("DggInfo");
    for (const record of recordAt(drawings, 0)?.type === DRAWING_GROUP ? recordsIn(drawings, 0, 1) : []) {
      const shape = record.type === SHAPE ? shapeOf(record) : undefined;
      if (shape) this.shapes.set(shape.id, shape);
      else if (record.type === STORED) this.stored.push(record);
    }
  }

  /** The picture whose header (a PICF) is at an offset of the data stream. */
  inline(offset: number): Block[] {
    const { data } = this.file;
    if (this.inlined.has(offset) || offset + 0x45 > data.length) return this.inlined.get(offset) ?? [];
    const picf = data.subarray(offset, offset + Math.max(data.readUInt32LE(offset), 0x45));
    this.allowance.takeBytes(picf.length);
    const nameBytes = picf.readUInt16LE(6) === 0x66 ? 1 + picf.readUInt8(0x44) : 0;
    const records = [...recordsIn(picf.subarray(0x44 + nameBytes))];
    const points = (at: number) => (picf.readUInt16LE(at) * picf.readUInt16LE(at + 4)) / 1000 / TWIPS_PER_POINT;
    const shape = records.find(({ type }) => type === SHAPE);
    const stored = records.find(({ type }) => type === STORED);
    const blocks = [
      ...(shape ? shapeOf(shape).words : []),
      ...this.blocksOf(stored, { width: points(28), height: points(30) }),
    ];
    this.inlined.set(offset, blocks);
    return blocks;
  }

  /** The shape that an anchor (a Spa) places. */
  floating(anchor: Buffer): Block[] {
    const { picture = 0, words = [] } = this.shapes.get(anchor.readUInt32LE(0)) ?? {};
    const points = (at: number) => (anchor.readInt32LE(at + 8) - anchor.readInt32LE(at)) / TWIPS_PER_POINT;
    return [...words, ...this.blocksOf(this.stored[picture - 1], { width: points(4), height: points(8) })];
  }

  private blocksOf(stored: ArtRecord | undefined, shown: Picture["shown"]): Block[] {
    if (!stored || stored.body.length < 36) return [];
    const { body } = stored;
    const blip = recordAt(body, 36 + body.readUInt8(33)) ?? recordAt(this.file.main, body.readUInt32LE(28));
    if (!blip || blip.type < FIRST_BLIP) return [];
    // One or two ids come first, and then a bitmap's tag. A metafile is only named as one, since none is read.
    const bitmap = blip.body.subarray(blip.instance & 1 ? 33 : 17);
    const hash = createHash("sha256").update(`${bitmap.length}`).update(blip.body.subarray(0, 4096)).digest("hex");
    const name = blip.type > LAST_METAFILE ? hash : `${hash}.emf`;
    return [pictureBlock({ name, shown, unpack: () => Promise.resolve(bitmap) })];
  }
}
