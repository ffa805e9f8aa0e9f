import * as XLSX from "@e965/xlsx";
import { zipSync } from "fflate";

/** A ZIP of texts or bytes by their paths. */
export const zipOf = (files, options = {}) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, data]) => [path, Buffer.from(data)])), options),
  );

/** Makes a ZIP's directory state another unpacked size for one of its files. */
export function withStatedSize(zip, path, size) {
  const copy = Buffer.from(zip);
  let at = copy.lastIndexOf(path);
  // The path may also be part of a longer one.
  while (copy.toString("latin1", at - 46, at - 44) !== "PK") at = copy.lastIndexOf(path, at - 1);
  copy.writeUInt32LE(size, at - 22);
  return copy;
}

const TYPE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A relationships part. A link is `[id, type, target]`; one to an address is marked as external. */
export const linksOf = (links) =>
  `<Relationships>${links
    .map(
      ([id, type, target]) =>
        `<Relationship Id="${id}" Type="${TYPE}/${type}" Target="${target}"${target.includes(":") ? ' TargetMode="External"' : ""}/>`,
    )
    .join("")}</Relationships>`;

const packageOf = (main, parts) =>
  zipOf({ "[Content_Types].xml": "<Types/>", "_rels/.rels": linksOf([["r", "officeDocument", main]]), ...parts });

export const run = (text, properties = "") => `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;

/** A Word paragraph of plain text, or of the mark-up given. */
export const para = (content, properties = "") =>
  `<w:p><w:pPr>${properties}</w:pPr>${content.startsWith("<") ? content : run(content)}</w:p>`;

/** A Word file. `parts` holds the inside of further parts by their type, such as `styles` or `footnotes`, and `files` whole ones by their paths. */
export function docxOf(body, parts = {}, { prolog = "", links = [], files = {} } = {}) {
  const types = Object.keys(parts);
  return packageOf("word/document.xml", {
    "word/document.xml": `${prolog}<w:document><w:body>${body}</w:body></w:document>`,
    "word/_rels/document.xml.rels": linksOf([...types.map((type) => [type, type, `${type}.xml`]), ...links]),
    ...Object.fromEntries(types.map((type) => [`word/${type}.xml`, `<w:${type}>${parts[type]}</w:${type}>`])),
    ...files,
  });
}

/** A slide's shape that fills the placeholder `role`. A paragraph is its text, or `[text, its properties]`. */
export const shape = (role, ...paragraphs) =>
  `<p:sp><p:nvSpPr><p:nvPr>${role && `<p:ph type="${role}"/>`}</p:nvPr></p:nvSpPr><p:txBody>${paragraphs
    .map((one) => [one].flat())
    .map(([text, properties = ""]) => `<a:p>${properties}<a:r><a:t>${text}</a:t></a:r></a:p>`)
    .join("")}</p:txBody></p:sp>`;

/**
 * A presentation of `{ shapes, notes, hidden, links }`, with further `files` by their paths and `links` of its own. Its
 * parts are numbered backwards, as after slides were moved.
 */
export function pptxOf(slides, { files = {}, links: own = [] } = {}) {
  const names = slides.map((_, at) => `slide${slides.length - at}.xml`);
  const parts = slides.flatMap(({ shapes, notes, hidden, links = [] }, at) => {
    const all = notes ? [["n", "notesSlide", `../notes/${names[at]}`], ...links] : links;
    return [
      [`ppt/slides/${names[at]}`, `<p:sld${hidden ? ' show="0"' : ""}><p:spTree>${shapes}</p:spTree></p:sld>`],
      all.length > 0 && [`ppt/slides/_rels/${names[at]}.rels`, linksOf(all)],
      notes && [`ppt/notes/${names[at]}`, `<p:notes>${shape("body", notes)}${shape("sldNum", "9")}</p:notes>`],
    ].filter(Boolean);
  });
  const ids = names.map((name, at) => `<p:sldId id="${256 + at}" r:id="${name}"/>`).join("");
  return packageOf("ppt/presentation.xml", {
    "ppt/presentation.xml": `<p:presentation><p:sldIdLst>${ids}</p:sldIdLst></p:presentation>`,
    "ppt/_rels/presentation.xml.rels": linksOf([...names.map((name) => [name, "slide", `slides/${name}`]), ...own]),
    ...files,
    ...Object.fromEntries(parts),
  });
}

/** A workbook of sheets by their names. A sheet is its rows, or `{ rows, merges: ["A1:B1"], hidden: 1 }`. */
export function workbookOf(sheets, bookType = "xlsx") {
  const book = XLSX.utils.book_new();
  for (const [at, [name, given]] of Object.entries(sheets).entries()) {
    const { rows, merges = [], hidden = 0 } = Array.isArray(given) ? { rows: given } : given;
    const sheet = { ...XLSX.utils.aoa_to_sheet(rows), "!merges": merges.map(XLSX.utils.decode_range) };
    XLSX.utils.book_append_sheet(book, sheet, name);
    XLSX.utils.book_set_sheet_visibility(book, at, hidden);
  }
  return XLSX.write(book, { type: "buffer", bookType, compression: true });
}

/** The container of older and of protected Office files, with streams at these paths. */
export function compoundFileOf(...paths) {
  const file = XLSX.CFB.utils.cfb_new();
  for (const path of paths) XLSX.CFB.utils.cfb_add(file, `/${path}`, Buffer.alloc(64, 7));
  return Buffer.from(XLSX.CFB.write(file, { type: "buffer" }));
}

/** An embedded object, with streams by their names. */
export function oleObjectOf(streams) {
  const file = XLSX.CFB.utils.cfb_new();
  for (const [name, bytes] of Object.entries(streams)) XLSX.CFB.utils.cfb_add(file, `/${name}`, Buffer.from(bytes));
  return Buffer.from(XLSX.CFB.write(file, { type: "buffer" }));
}

/** An older workbook that asks for a password: its first record is followed by that of RC4 encryption. */
export function lockedXls() {
  const file = XLSX.CFB.read(workbookOf({ A: [["Secret"]] }, "xls"), { type: "buffer" });
  const open = Buffer.from(XLSX.CFB.find(file, "Workbook").content);
  const record = Buffer.concat([Buffer.from("2f003600010001000100", "hex"), Buffer.alloc(48, 7)]);
  const end = 4 + open.readUInt16LE(2);
  XLSX.CFB.utils.cfb_add(file, "/Workbook", Buffer.concat([open.subarray(0, end), record, open.subarray(end)]));
  return Buffer.from(XLSX.CFB.write(file, { type: "buffer" }));
}
