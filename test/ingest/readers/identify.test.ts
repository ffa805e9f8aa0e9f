import { expect, it } from "vitest";
import { isReadable, READABLE } from "../../../src/ingest/readers/formats.js";
import { identify } from "../../../src/ingest/readers/identify.js";
import { compoundFileOf, docxOf, lockedXls, para, zipOf } from "../../support/office.js";
import { lockedPdf, textPdf } from "../../support/pdf.js";
import { read } from "./read.js";

const pdf = await textPdf(["One.", "Two."]);
const docx = docxOf(para("One."));
const bytes = (text) => Buffer.from(text, "latin1");
const noise = Buffer.from(Array.from({ length: 4000 }, (_, at) => (at * 167 + 13) % 256));

it.each([
  ["a.pdf", "is empty", ""],
  ["a.pdf", "is cut short", pdf.subarray(0, pdf.length / 2)],
  ["no-index.pdf", "is cut short", pdf.subarray(0, pdf.lastIndexOf("\nxref"))],
  ["cut-revision.pdf", "is cut short", Buffer.concat([pdf, bytes("\n20 0 obj\n<< /Length 90 >>\nstream\nBT")])],
  ["a.pdf", "is a damaged PDF", "%PDF-1.7\nnothing\n%%EOF"],
  ["a.pdf", "is locked with a password", await lockedPdf()],
  ["a.pdf", "only pictures or blank pages", await textPdf(["", ""])],
  ["a.pdf", "sign-in page", "\n<!DOCTYPE html><title>Sign in</title>"],
  ["a.pdf", "is a program", bytes("MZ\x90\0\x03")],
  ["a.pdf", "is not a PDF", "Just words."],
  ["a.txt", "binary data", noise],
  ["a.md", "has no text", " \n\t\r\n"],
  ["a.pdf", "is an image of a kind", "GIF89a"],
  ["a.docx", "damaged or cut short", docx.subarray(0, 300)],
  ["a.docx", "sign-in page", "<html><title>Sign in</title>"],
  ["a.xlsx", "sign-in page", "<html><title>Sign in</title>"],
  ["a.csv", "sign-in page", "<html><title>Sign in</title>"],
  ["a.docx", "is no such file", "Just words."],
  ["a.docx", "locked with a password", compoundFileOf("EncryptionInfo", "EncryptedPackage")],
  [
    "a.pptx",
    "rights management",
    compoundFileOf("\x06DataSpaces/TransformInfo/DRMEncryptedTransform/x", "EncryptedPackage"),
  ],
  ["a.xls", "locked with a password", lockedXls()],
  ["a.doc", "Word file that is damaged", compoundFileOf("WordDocument", "ObjectPool/1/Workbook")],
  ["a.ppt", "PowerPoint 97-2003", compoundFileOf("PowerPoint Document")],
  ["a.odt", "OpenDocument", zipOf({ mimetype: "x", "META-INF/manifest.xml": "" })],
  ["a.zip", "no files in it", zipOf({})],
  ["a.eml", "is not a mail", "Just words."],
  ["a.py", "does not read .py files", "print(1)"],
])("refuses %s: %s", async (file, cause, content) => {
  await expect(read(file, content)).rejects.toMatchObject({ kind: "file", message: expect.stringContaining(cause) });
});

it.each(["a.txt", "a.docx", "download"])("reads a PDF that is named %s", async (file) => {
  expect((await read(file, pdf)).lines).toEqual(["One.", "Two."]);
});

it.each([
  ["a.pdf", docx],
  ["a.zip", docx],
  ["a.xlsx", docx],
  ["a.txt", "<!DOCTYPE html><p>One."],
  ["Minutes 3.5.2024", "One."],
])("reads %s by its content", async (file, content) => {
  expect((await read(file, content)).lines).toEqual(["One."]);
});

it("refuses a file over the limit", async () => {
  await expect(identify({ file: "a.txt", content: Buffer.alloc(200 * 2 ** 20 + 1) })).rejects.toThrow("200 MB");
});

it("tells readable names by their ending, and names only readable formats", () => {
  const names = ["A.PDF", "a.b.md", "x/y.txt", "a.docx", "a.jpg"];
  expect([...names, "a.ppt", "pdf", "a.md/b"].filter(isReadable)).toEqual(names);
  for (const name of READABLE.split(/, | and /)) {
    expect(isReadable(`a.${{ Word: "docx", PowerPoint: "pptx", Excel: "xlsx" }[name] ?? name}`)).toBe(true);
  }
});
