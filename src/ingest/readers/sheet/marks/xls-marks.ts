// The records and their fields are those of [MS-XLS], section 2.4.
import { markedText, runsAt, SheetMarks, type Run, type Unread } from "./sheet-marks.js";

const RECORD = {
  ...{ begin: 0x809, end: 0x0a, continue: 0x3c, font: 0x31, format: 0xe0, sheet: 0x85, strings: 0xfc },
  ...{ sharedCell: 0xfd, numbers: 0xbd, object: 0x5d, objectText: 0x1b6, rule: 0x1b1 },
};
/** Formula, RString, LabelSst, Number, Label, BoolErr and RK all start with their row, column and format. */
const CELLS = new Set([0x06, 0xd6, 0xfd, 0x203, 0x204, 0x205, 0x27e]);
const UNREAD_OBJECTS: Partial<Record<number, Unread>> = { 0x08: "pictures", 0x0b: "controls", 0x0c: "controls" };
/** A note's text is the library's to read. */
const NOTE = 0x19;
/** There is no font of this number, so later ones are numbered one higher than their place. */
const MISSING_FONT = 4;
const [HAS_NUMBER_FORMAT, HAS_FONT, RULE_STRUCK] = [1 << 25, 1 << 26, 0x80];
const [STRUCK, WIDE, PHONETIC, RICH] = [0x08, 0x01, 0x04, 0x08];

/** Each record with its place in the stream, and with the pieces that continue it. */
function* recordsOf(stream: Buffer): Generator<{ type: number; start: number; pieces: [Buffer, ...Buffer[]] }> {
  let at = 0;
  const typeAt = () => (at + 4 <= stream.length ? stream.readUInt16LE(at) : undefined);
  const readPiece = () => stream.subarray(at + 4, (at += 4 + stream.readUInt16LE(at + 2)));
  for (let type = typeAt(); type !== undefined; type = typeAt()) {
    const record = { type, start: at, pieces: [readPiece()] as [Buffer, ...Buffer[]] };
    while (typeAt() === RECORD.continue) record.pieces.push(readPiece());
    yield record;
  }
}

/** Reads across the pieces of a record. It throws a `RangeError` past their end. */
class Cursor {
  private readonly bytes: Buffer;
  private readonly ends: number[] = [];
  private at = 0;
  private piece = 0;

  constructor(pieces: Buffer[]) {
    this.bytes = Buffer.concat(pieces);
    for (const { length } of pieces) this.ends.push((this.ends.at(-1) ?? 0) + length);
  }

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  skip(count: number): void {
    this.at += count;
  }

  number(size: number): number {
    return this.bytes.readUIntLE((this.at += size) - size, size);
  }

  /** Where a text goes on in the next piece, that says anew whether a character has one byte or two. */
  text(length: number, flags: number): string {
    let text = "";
    while ((this.ends[this.piece] ?? Infinity) < this.at) this.piece++;
    for (let own = flags; ; own = this.number(1), this.piece++) {
      const wanted = this.at + (length - text.length) * (own & WIDE ? 2 : 1);
      const end = Math.max(this.at, Math.min(wanted, this.ends[this.piece] ?? 0));
      text += this.bytes.toString(own & WIDE ? "utf16le" : "latin1", this.at, end);
      this.at = end;
      if (end === wanted) return text;
    }
  }

  /** Where each of some runs starts, and whether it is struck out. `padding` follows each. */
  starts(count: number, fonts: readonly boolean[], padding = 0): [number, boolean][] {
    return Array.from({ length: count }, () => {
      const start: [number, boolean] = [this.number(2), fonts[this.number(2)] ?? false];
      this.skip(padding);
      return start;
    });
  }
}

function sharedStrings(pieces: Buffer[], fonts: readonly boolean[]): (Run[] | undefined)[] {
  const cursor = new Cursor(pieces);
  const strings = [];
  cursor.skip(8);
  while (!cursor.isDone) {
    const [length, flags] = [cursor.number(2), cursor.number(1)];
    const [count, phonetic] = [flags & RICH ? cursor.number(2) : 0, flags & PHONETIC ? cursor.number(4) : 0];
    const text = cursor.text(length, flags);
    strings.push(count > 0 ? runsAt(text, cursor.starts(count, fonts)) : undefined);
    cursor.skip(phonetic);
  }
  return strings;
}

function objectText([head, ...rest]: [Buffer, ...Buffer[]], fonts: readonly boolean[]): string {
  const [length, runBytes] = [head.readUInt16LE(10), head.readUInt16LE(12)];
  if (length === 0) return "";
  const cursor = new Cursor(rest);
  const text = cursor.text(length, cursor.number(1));
  return markedText(runsAt(text, cursor.starts(runBytes >> 3, fonts, 4)));
}

/** Whether a rule of conditional formatting strikes text out. Its font's block follows a number format, if it has one. */
function strikesOut(rule: Buffer): boolean {
  const flags = rule.readUInt32LE(6);
  const numberFormat = flags & HAS_NUMBER_FORMAT ? (rule.readUInt16LE(10) & 1 ? rule.readUInt16LE(12) : 2) : 0;
  return (flags & HAS_FONT) > 0 && (rule.readUInt32LE(12 + numberFormat + 68) & RULE_STRUCK) > 0;
}

/** What is struck out in each sheet of an .xls workbook, and its text boxes. `stream` is that named "Workbook". */
export function xlsMarks(stream: Buffer): SheetMarks[] {
  const [fonts, formats] = [[] as boolean[], [] as (boolean | undefined)[]];
  const sheets = new Map<number, SheetMarks>();
  // A chart is a further level inside its sheet, with cells of its own.
  const open: (SheetMarks | undefined)[] = [];
  let [strings, object] = [[] as (Run[] | undefined)[], 0];
  for (const { type, start, pieces } of recordsOf(stream)) {
    const [[data], marks] = [pieces, open.at(-1)];
    if (type === RECORD.begin) open.push(sheets.get(start));
    else if (type === RECORD.end) open.pop();
    else if (type === RECORD.sheet) sheets.set(data.readUInt32LE(0), new SheetMarks());
    else if (type === RECORD.format) formats.push(fonts[data.readUInt16LE(0)]);
    else if (type === RECORD.strings && fonts.includes(true)) strings = sharedStrings(pieces, fonts);
    else if (type === RECORD.font) {
      if (fonts.length === MISSING_FONT) fonts.push(false);
      fonts.push((data.readUInt16LE(2) & STRUCK) > 0);
    } else if (marks && CELLS.has(type)) {
      const runs = type === RECORD.sharedCell ? strings[data.readUInt32LE(6)] : undefined;
      marks.add(data.readUInt16LE(0), data.readUInt16LE(2), formats[data.readUInt16LE(4)], runs);
    } else if (marks && type === RECORD.numbers) {
      for (let at = 4, column = data.readUInt16LE(2); at + 6 < data.length; at += 6)
        marks.add(data.readUInt16LE(0), column++, formats[data.readUInt16LE(at)]);
    } else if (marks && type === RECORD.rule) {
      if (strikesOut(data)) marks.unread.add("rules");
    } else if (marks && type === RECORD.object) {
      const unread = UNREAD_OBJECTS[(object = data.readUInt16LE(4))];
      if (unread) marks.unread.add(unread);
    } else if (marks && type === RECORD.objectText && object !== NOTE) marks.textBoxes.push(objectText(pieces, fonts));
  }
  return [...sheets.values()];
}
