import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { expect, it, onTestFinished } from "vitest";
import { textOf } from "../../src/core/passage.js";
import { readInWorker } from "../../src/ingest/read/in-worker.js";
import { mailOf } from "../support/mail.js";
import { docxOf, para, pptxOf, withStatedSize, workbookOf, zipOf } from "../support/office.js";
import { collect } from "./readers/read.js";
import { refusal } from "./readers/sketch.js";

async function textIn(file, content) {
  const batches = await collect(readInWorker({ file, content: Buffer.from(content) }));
  return batches.flatMap(({ passages }) => passages.map(textOf)).join("\n");
}

const SHEET = "xl/worksheets/sheet1.xml";
const book = unzipSync(workbookOf({ Sheet1: [["Word"]] }));
const withSheet = (change) => zipOf({ ...book, [SHEET]: change(Buffer.from(book[SHEET]).toString()) });
const spaces = " ".repeat(34 * 2 ** 20);
const bomb = zipOf({ "a.txt": spaces });
const sheetBomb = withSheet((xml) => xml + spaces);
const padded = zipOf({
  ...unzipSync(docxOf("")),
  "film.mp4": createHash("shake256", { outputLength: 4 * 2 ** 20 }).digest(),
});
const many = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const nested = (levels) => (levels === 0 ? zipOf({ "a.txt": "Deep." }) : zipOf({ "a.zip": nested(levels - 1) }));

it.each([
  ["bomb.zip", "300 times its size", () => bomb],
  ["inner-bomb.zip", "300 times its size", () => zipOf({ "a.zip": bomb })],
  ["bomb.docx", "300 times its size", () => docxOf(spaces)],
  ["bomb.xlsx", "300 times its size", () => sheetBomb],
  ["lying.zip", "damaged", () => withStatedSize(bomb, "a.txt", 100)],
  ["lying.xlsx", "damaged", () => withStatedSize(sheetBomb, SHEET, 100)],
  ["large-entry.zip", "over 200 MB", () => withStatedSize(bomb, "a.txt", 2 ** 31)],
  ["large.docx", "1,024 MB", () => withStatedSize(padded, "word/document.xml", 2 ** 31)],
  ["many.zip", "5,000 files", () => zipOf(Object.fromEntries(many(5001, (at) => [`${at}.txt`, "x"])), { level: 0 })],
  ["many.pptx", "5,000 pages or slides", () => pptxOf(many(5001, () => ({ shapes: "" })))],
  ["deep.zip", "5 levels", () => nested(5)],
  ["deep.html", "1,000 levels", () => "<div>".repeat(200_000)],
  ["deep.json", "1,000 levels", () => "[".repeat(200_000)],
  ["deep.docx", "1,000 levels", () => docxOf("<w:sdt>".repeat(200_000))],
  [
    "deep.eml",
    "depth",
    () => many(200, (at) => `Content-Type: multipart/mixed; boundary=b${at}x\n\n--b${at}x\n`).join(""),
  ],
  ["cells.csv", "10,000,000 cells", () => `${many(4000, () => "a")}\n${"1,2\n".repeat(2600)}`],
])("refuses %s and names the limit: %s", async (file, limit, make) => {
  await expect(textIn(file, make())).rejects.toMatchObject(refusal(limit));
});

it("reads what is just within the limits on nesting", async () => {
  expect(await textIn("a.zip", nested(4))).toBe("Deep.");
  expect(await textIn("a.html", `${"<div>".repeat(999)}Deep.`)).toBe("Deep.");
  expect(await textIn("a.docx", docxOf(para(`${"<w:ins>".repeat(990)}<w:t>Deep.</w:t>`)))).toBe("Deep.");
});

it("reads a sheet whose only cells are in its far corners, or deep in mark-up", async () => {
  const corner = '<row r="1048576"><c r="XFD1048576"><v>7</v></c></row></sheetData>';
  expect(
    await textIn(
      "a.xlsx",
      withSheet((xml) => xml.replace("</sheetData>", corner)),
    ),
  ).toBe("Word | \n | 7");
  expect(
    await textIn(
      "a.xlsx",
      withSheet((xml) => xml.replace("</sheetData>", `$&${"<x>".repeat(200_000)}`)),
    ),
  ).toBe("Word");
});

it.each([
  ["a.csv", (line) => line],
  ["a.html", (line) => `<p>${line}`],
])("reads %s with one line of 10 MB", async (file, wrap) => {
  const line = "x".repeat(10_000_000);
  expect((await textIn(file, wrap(line))).replaceAll("\n", "") === line).toBe(true);
});

it("fetches nothing and expands no entity", async () => {
  const requests = [];
  const server = createServer((request, response) => response.end(`LEAKED ${requests.push(request.url)}`));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const folder = mkdtempSync(join(tmpdir(), "docent-"));
  onTestFinished(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });
  writeFileSync(join(folder, "own.txt"), "LEAKED");
  const url = `http://127.0.0.1:${server.address().port}/x`;
  const prolog = `<!DOCTYPE d SYSTEM "${url}" [<!ENTITY web SYSTEM "${url}"><!ENTITY inner "LEAKED">
    <!ENTITY disk SYSTEM "${pathToFileURL(join(folder, "own.txt"))}">]>`;
  const words = "Word &web; &disk; &inner;";
  const page = `<link rel=stylesheet href=${url}><script src=${url}></script><img src=${url}><iframe src=${url}></iframe><p>${words}`;
  const files = {
    "a.docx": docxOf(
      para(words),
      {},
      {
        prolog,
        links: [
          ["s", "styles", url],
          ["h", "header", url],
        ],
      },
    ),
    "a.xlsx": withSheet((xml) => xml.replace("<worksheet", `${prolog}$&`).replace("Word", words)),
    "a.html": page,
    "a.eml": mailOf({ type: "text/html", body: page }),
    "a.json": JSON.stringify({ $ref: url, words }),
  };
  for (const [file, content] of Object.entries(files)) {
    const text = await textIn(file, content);
    expect(text).toContain(words);
    expect(text).not.toContain("LEAKED");
  }
  expect(requests).toEqual([]);
});
