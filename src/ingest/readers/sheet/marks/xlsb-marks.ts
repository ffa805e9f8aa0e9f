// The records and their fields are those of [MS-XLSB], section 2.4.
import type { Part } from "../../office/package.js";
import { runsAt, SheetMarks, type Run } from "./sheet-marks.js";

const RECORD = {
  row: 0,
  sharedCell: 7,
  shortSharedCell: 18,
  string: 19,
  font: 43,
  format: 47,
  richCell: 62,
  cellFormats: 617,
};
/** Records up to this one are cells with their column. Those after it, up to `shortSharedCell`, follow the cell before. */
const LAST_FULL_CELL = 11;
const [STRUCK, RICH] = [0x08, 0x01];

function* recordsOf(part: Part | undefined): Generator<[type: number, data: Buffer]> {
  const bytes = part?.bytes ?? Buffer.alloc(0);
  let at = 0;
  /** Seven bits a byte, while the eighth is set. */
  const readNumber = (most: number) => {
    let number = 0;
    for (let count = 0, byte = 0x80; count < most && byte & 0x80; count++) {
      byte = bytes.readUInt8(at++);
      number |= (byte & 0x7f) << (7 * count);
    }
    return number;
  };
  while (at < bytes.length) {
    const [type, size] = [readNumber(2), readNumber(4)];
    yield [type, bytes.subarray(at, (at += size))];
  }
}

function runsIn(data: Buffer, fonts: readonly boolean[]): Run[] | undefined {
  if (!(data.readUInt8(0) & RICH)) return undefined;
  const end = 5 + 2 * data.readUInt32LE(1);
  const starts: [number, boolean][] = [];
  for (let left = data.readUInt32LE(end), at = end + 4; left > 0; left--, at += 4)
    starts.push([data.readUInt16LE(at), fonts[data.readUInt16LE(at + 2)] ?? false]);
  return runsAt(data.toString("utf16le", 5, end), starts);
}

/** Gives a function that finds what is struck out in a sheet of an .xlsb workbook. */
export function xlsbMarks(book: Part): (sheet?: Part) => SheetMarks {
  const fonts: boolean[] = [];
  let formats: (boolean | undefined)[] = [];
  for (const [type, data] of recordsOf(book.linked("styles")[0])) {
    if (type === RECORD.font) fonts.push((data.readUInt16LE(2) & STRUCK) > 0);
    // The formats of named styles come first, and no cell refers to those.
    else if (type === RECORD.cellFormats) formats = [];
    else if (type === RECORD.format) formats.push(fonts[data.readUInt16LE(4)]);
  }
  if (!fonts.includes(true)) return () => new SheetMarks();
  const strings: (Run[] | undefined)[] = [];
  for (const [type, data] of recordsOf(book.linked("sharedStrings")[0]))
    if (type === RECORD.string) strings.push(runsIn(data, fonts));

  return (sheet) => {
    const marks = new SheetMarks();
    let [row, column] = [0, -1];
    for (const [type, data] of recordsOf(sheet)) {
      if (type === RECORD.row) [row, column] = [data.readUInt32LE(0), -1];
      else if (type <= RECORD.shortSharedCell || type === RECORD.richCell) {
        const isFull = type <= LAST_FULL_CELL || type === RECORD.richCell;
        column = isFull ? data.readUInt32LE(0) : column + 1;
        const rest = data.subarray(isFull ? 4 : 0);
        const isShared = type === RECORD.sharedCell || type === RECORD.shortSharedCell;
        const runs = type === RECORD.richCell ? runsIn(rest.subarray(4), fonts) : undefined;
        marks.add(row, column, formats[rest.readUIntLE(0, 3)], isShared ? strings[rest.readUInt32LE(4)] : runs);
      }
    }
    return marks;
  };
}
