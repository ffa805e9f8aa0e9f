import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { readBatches } from "../../../src/ingest/read/batches.js";
import { dataFileOf } from "../../../src/ingest/readers/ocr/languages.js";
import { scratchFolder } from "../../support/docent.js";
import { at, drawn, grid, pdfOf, rules, stack, textPdf } from "../../support/pdf.js";
import { bound, scanOf } from "../../support/scan.js";
import { describeWithSharedData, sharedFile } from "../../support/shared-data.js";
import { collect, read } from "./read.js";
import { refusal } from "./sketch.js";

const LINES = [
  "The harbour opens at six in the morning and closes",
  "when the last ferry has come in from the islands.",
];
const TEXT = LINES.join(" ");
const page = (lines, options?) => pdfOf([stack(72, 40, lines)], options);
const scan = (lines, turn = 0) => scanOf(page(lines), { turn, share: 0.12 });
const textsByPage = ({ passages }) =>
  passages.map(({ page, blocks }) => [page, blocks.map(({ text }) => text).join(" ")]);

describe("scanned PDFs", () => {
  it("reads pages turned in all four ways, and askew", async () => {
    const turns = [0, 90, 180, 270, 4, 263];
    const result = await read(
      "a.pdf",
      await bound(turns.map((turn) => scan([`Notice ${turn}: ${LINES[0]}`, LINES[1]], turn))),
    );
    expect(textsByPage(result)).toEqual(turns.map((turn, at) => [at + 1, `Notice ${turn}: ${TEXT}`]));
  });

  it("reads the scans of a file that is part text, under a stamp too, and reports a blank one", async () => {
    const parts = [textPdf(["Typed first."]), scan(LINES), scan([]), textPdf(["Typed last."])];
    const result = await read("a.pdf", await bound(parts));
    expect(textsByPage(result)).toEqual([
      [1, "Typed first."],
      [2, TEXT],
      [4, "Typed last."],
    ]);
    expect(result.emptyPages).toEqual([3]);
    expect((await read("a.pdf", await bound([scan(LINES)], { stamp: "Exhibit 12" }))).lines).toEqual([
      TEXT,
      "Exhibit 12",
    ]);
  });

  it("recognises a page whose font misnames its letters", async () => {
    const spelling = Object.fromEntries([..."aeiou"].map((vowel, at) => [vowel, "#$%*+"[at]]));
    expect((await read("a.pdf", await page(LINES, { spelling }))).lines).toEqual([TEXT]);
  });

  it("keeps the cells of a ruled table", async () => {
    const rows = [
      ["Berth", "Holder", "Fee"],
      ["North", "Harbour Trust", "1,250.50"],
      ["South", "Ferry Company", "980.00"],
    ];
    const table = [...grid([78, 178, 328], 46, rows, { step: 24 }), ...rules([72, 172, 322, 420], [30, 54, 78, 102])];
    const { lines } = await read("a.pdf", await bound([scanOf(pdfOf([table]), { share: 0.16 })]));
    expect(lines).toEqual(rows.map((cells) => `row: ${cells.join(" | ")}`));
  });
});

describe("pictures", () => {
  it.each([
    ["a.png", "in a dark theme", (picture) => picture.negate().png()],
    [
      "a.jpg",
      "that a phone held on its side",
      (picture) => picture.rotate(270).withMetadata({ orientation: 6 }).jpeg(),
    ],
  ])("reads %s %s", async (file, _, save) => {
    expect((await read(file, await save(sharp(await scan(LINES))).toBuffer())).lines).toEqual([TEXT]);
  });

  it("reads the chosen pages of a TIFF", async () => {
    const pages = await Promise.all(["North", "South", "West"].map((name) => scan([`${name} pier is closed today.`])));
    const tiff = await sharp(pages, { join: { animated: true } })
      .tiff({ compression: "lzw" })
      .toBuffer();
    expect(textsByPage(await read("a.tif", tiff, { first: 2, last: 3 }))).toEqual([
      [2, "South pier is closed today."],
      [3, "West pier is closed today."],
    ]);
  });

  it("refuses one that is blank, and one that is cut short", async () => {
    await expect(read("a.png", await scan([]))).rejects.toMatchObject(refusal("no text"));
    await expect(read("a.png", (await scan(LINES)).subarray(0, 2000))).rejects.toMatchObject(
      refusal("damaged picture"),
    );
  });

  it("takes languages from their folder and from packages together", async () => {
    const [folder, content] = [scratchFolder(), await scan(LINES)];
    copyFileSync(dataFileOf("eng"), join(folder, "own.traineddata.gz"));
    const [{ passages }] = await collect(
      readBatches({ file: "a.png", content, ocr: { languages: ["own", "eng"], folder } }),
    );
    expect(textsByPage({ passages })).toEqual([[1, TEXT]]);
  });

  it("names a language whose data is missing or broken, and how to get it", async () => {
    const [folder, content] = [scratchFolder(), await scanOf(pdfOf([[at(72, 40, LINES[0])]]), { share: 0.1 })];
    const reading = () => collect(readBatches({ file: "a.png", content, ocr: { languages: ["kat"], folder } }));
    await expect(reading()).rejects.toThrow("npm install @tesseract.js-data/kat");
    writeFileSync(join(folder, "kat.traineddata"), "Not a model.");
    await expect(reading()).rejects.toThrow("data for kat cannot be loaded");
  });
});

describeWithSharedData("a real scan", () => {
  it("has its columns read in order although it is askew", async () => {
    const { lines } = await read("skew.pdf", readFileSync(sharedFile("formats/skew.pdf")));
    expect(lines.flatMap((line) => /^#+ (.*)/.exec(line)?.[1] ?? []).slice(1, 6)).toEqual([
      "Recording a Sequence",
      "Editing",
      "Creating a Song",
      "Composition Without Compromise",
      "Additional Features",
    ]);
  });
});

it("reads a picture of nothing but a small table with heavy grey rules", async () => {
  const rows = [
    ["Service", "Charge"],
    ["Water", "12.60"],
    ["Power", "31.75"],
  ];
  const frame = [10, 142].flatMap((x) => [10, 38, 66].map((y) => drawn(`0.5 G 1.2 w ${x} ${y} 132 28 re S`)));
  const table = [...frame, ...grid([16, 148], 28, rows, { step: 28, size: 12 })];
  const sheet = await sharp(await scanOf(pdfOf([table])))
    .resize(1530)
    .toBuffer();
  const png = await sharp(sheet).extract({ left: 5, top: 5, width: 700, height: 250 }).toBuffer();
  expect((await read("a.png", png)).lines).toEqual(rows.map((cells) => `row: ${cells.join(" | ")}`));
});
