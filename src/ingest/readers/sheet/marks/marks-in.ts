import * as XLSX from "@e965/xlsx";
import { DocentError } from "../../../../core/errors.js";
import { bufferOf } from "../../decode.js";
import type { Part } from "../../office/package.js";
import { SheetMarks } from "./sheet-marks.js";
import { xlsMarks } from "./xls-marks.js";
import { xlsbMarks } from "./xlsb-marks.js";
import { xlsxMarks } from "./xlsx-marks.js";

/** Finds the marks of the sheet that has this place in its workbook and, in a package, this part. */
type MarksReader = (part: Part | undefined, at: number) => SheetMarks | undefined;

const COMPOUND_FILE = 0xd0;
const compoundFiles = XLSX.CFB as {
  read(bytes: Buffer, options: { type: "buffer" }): object;
  find(file: object, name: string): { content: Uint8Array } | null;
};

function readerOf(content: Uint8Array, book: Part | undefined): MarksReader {
  if (book) return (book.bytes?.subarray(0, 8).includes("<") ? xlsxMarks : xlsbMarks)(book);
  const file = content[0] === COMPOUND_FILE && compoundFiles.read(bufferOf(content), { type: "buffer" });
  const stream = file && compoundFiles.find(file, "Workbook");
  const all = stream ? xlsMarks(Buffer.from(stream.content)) : [];
  return (_, at) => all[at];
}

/** A binary record that is cut short makes its reader run past the end, and garbled XML is refused. */
function unlessDamaged<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError || error instanceof DocentError) return otherwise;
    throw error;
  }
}

/** Gives a function for the marks of each sheet. Where those are damaged they say so, and the cells are still read. */
export function marksIn(
  content: Uint8Array,
  book: Part | undefined,
): (...sheet: Parameters<MarksReader>) => SheetMarks {
  const damaged = new SheetMarks();
  damaged.unread.add("formats");
  const read = unlessDamaged(
    () => readerOf(content, book),
    () => damaged,
  );
  return (part, at) => unlessDamaged(() => read(part, at), damaged) ?? new SheetMarks();
}
