// Workbooks with what the spreadsheet library cannot write: struck-out cells and runs, and further parts.
import * as XLSX from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";

/** The library gives each number format a cell format of its own. That of "0" is given a struck-out font afterwards. */
const STRUCK_FORMAT = { code: "0", id: 1 };
export const struck = (v) => ({ t: typeof v === "number" ? "n" : "s", v, z: STRUCK_FORMAT.code });
/** In a text, "~30~" is a run that is struck out. */
const runsOf = (text) => text.split("~");

const numbers = (size, ...values) => {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, at) => bytes.writeUIntLE(value, at * size, size));
  return bytes;
};
/** Each run's start and font, as both binary formats give them. */
const startsOf = (runs, font) =>
  Buffer.concat(runs.slice(1).map((_, at) => numbers(2, runs.slice(0, at + 1).join("").length, at % 2 ? 0 : font)));

/** A workbook with some of its parts changed or added. Each change gets the part's bytes. */
export function withParts(workbook, changes) {
  const parts = unzipSync(workbook);
  for (const [path, change] of Object.entries(changes))
    parts[path] = Buffer.from(typeof change === "function" ? change(Buffer.from(parts[path] ?? [])) : change);
  return Buffer.from(zipSync(parts));
}

const asXlsx = (workbook) =>
  withParts(workbook, {
    "xl/styles.xml": (xml) =>
      String(xml)
        .replace("</fonts>", "<font><strike/></font></fonts>")
        .replace(`numFmtId="${STRUCK_FORMAT.id}" fontId="0"`, 'numFmtId="0" fontId="1"'),
    "xl/sharedStrings.xml": (xml) =>
      String(xml).replace(/<t[^<>]*>([^<]*~[^<]*)<\/t>/g, (_, text) =>
        runsOf(text)
          .map((run, at) => `<r><rPr><strike val="${at % 2}"/></rPr><t xml:space="preserve">${run}</t></r>`)
          .join(""),
      ),
  });

/** An .xlsb part with each record replaced by those that `change` gives for it. */
const changeRecords = (change) => (bytes) => {
  let at = 0;
  const read = () => (bytes[at] < 128 ? bytes[at++] : (bytes[at++] & 127) + 128 * read());
  const write = (number) => (number < 128 ? [number] : [(number & 127) | 128, ...write(number >> 7)]);
  const records = [];
  while (at < bytes.length) {
    const [type, size] = [read(), read()];
    for (const data of change(type, bytes.subarray(at, (at += size))))
      records.push(Buffer.from([...write(type), ...write(data.length)]), data);
  }
  return Buffer.concat(records);
};

const struckFont = (font) => Buffer.concat([font.subarray(0, 2), numbers(2, 0x08), font.subarray(4)]);

const asXlsb = (workbook) =>
  withParts(workbook, {
    "xl/styles.bin": changeRecords((type, data) => {
      if (type === 47 && data.readUInt16LE(2) === STRUCK_FORMAT.id) data.writeUInt16LE(1, 4);
      return type === 43 ? [data, struckFont(data)] : [data];
    }),
    "xl/sharedStrings.bin": changeRecords((type, data) => {
      const runs = type === 19 ? runsOf(data.toString("utf16le", 5)) : [];
      if (runs.length < 2) return [data];
      const text = runs.join("");
      const [length, count] = [numbers(4, text.length), numbers(4, runs.length - 1)];
      return [Buffer.concat([numbers(1, 1), length, Buffer.from(text, "utf16le"), count, startsOf(runs, 1)])];
    }),
  });

const recordOf = (type, ...pieces) =>
  Buffer.concat([numbers(2, type, Buffer.concat(pieces).length), Buffer.concat(pieces)]);

/** Each text is cut after its first character, and goes on in a record of its own, as in a long list of strings. */
function stringRecords(texts) {
  const pieces = [[numbers(4, texts.length, texts.length)]];
  for (const runs of texts.map(runsOf)) {
    const [text, isRich] = [runs.join(""), runs.length > 1];
    const head = [
      numbers(2, text.length),
      numbers(1, isRich ? 9 : 1),
      ...(isRich ? [numbers(2, runs.length - 1)] : []),
    ];
    pieces.at(-1).push(...head, Buffer.from(text.slice(0, 1), "utf16le"));
    if (text.length > 1) pieces.push([numbers(1, 1), Buffer.from(text.slice(1), "utf16le")]);
    pieces.at(-1).push(startsOf(runs, 1));
  }
  return Buffer.concat(pieces.map((piece, at) => recordOf(at === 0 ? 0xfc : 0x3c, ...piece)));
}

function textBoxRecords(text) {
  const object = recordOf(0x5d, numbers(2, 0x15, 18, 6, 99), Buffer.alloc(18));
  const head = recordOf(0x1b6, Buffer.alloc(10), numbers(2, text.length, 16, 0, 0));
  const runs = recordOf(0x3c, numbers(2, 0, 0, 0, 0, text.length, 0, 0, 0));
  return Buffer.concat([object, head, recordOf(0x3c, numbers(1, 1), Buffer.from(text, "utf16le")), runs]);
}

/** The stream of an .xls workbook, changed. */
export function withStream(workbook, change) {
  const file = XLSX.CFB.read(workbook, { type: "buffer" });
  XLSX.CFB.utils.cfb_add(file, "/Workbook", change(Buffer.from(XLSX.CFB.find(file, "Workbook").content)));
  return Buffer.from(XLSX.CFB.write(file, { type: "buffer" }));
}

const asXls = (workbook, { textBox }) =>
  withStream(workbook, (stream) => {
    const records = [];
    let [before, sheet] = [];
    for (let at = 0; at < stream.length;) {
      const [type, record] = [stream.readUInt16LE(at), stream.subarray(at, (at += 4 + stream.readUInt16LE(at + 2)))];
      if (type === 0x3c && before === 0xfc) continue;
      if (type === 0xe0 && record.readUInt16LE(6) === STRUCK_FORMAT.id) record.writeUInt16LE(1, 4);
      if (type === 0x85) sheet = record;
      if (type === 0x809) sheet?.writeUInt32LE(Buffer.concat(records).length, 4);
      if (type === 0x0a && at === stream.length && textBox) records.push(textBoxRecords(textBox));
      records.push(type === 0xfc ? stringRecords(XLSX.read(workbook).Strings.map(({ t }) => t)) : record);
      if (type === 0x31) records.push(recordOf(type, struckFont(record.subarray(4))));
      before = type;
    }
    return Buffer.concat(records);
  });

/**
 * A workbook of one sheet, "Orders", as "xlsx", "xlsb" or "xls". `more` has further members of the library's sheet, such
 * as "!rows", and for "xls" perhaps a `textBox`.
 */
export function markedWorkbook(rows, bookType = "xlsx", more = {}) {
  const book = XLSX.utils.book_new(Object.assign(XLSX.utils.aoa_to_sheet(rows), more), "Orders");
  const plain = XLSX.write(book, { type: "buffer", bookType, bookSST: true, cellStyles: true });
  return { xlsx: asXlsx, xlsb: asXlsb, xls: asXls }[bookType](plain, more);
}
