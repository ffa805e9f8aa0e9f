import { clip, degrees, endPath, PDFDocument, popGraphicsState, pushGraphicsState, rectangle } from "pdf-lib";
import sharp from "sharp";
import { afterAll, describe, expect, test } from "vitest";
import { draw } from "../../src/ingest/draw/draw.js";
import { readBatches } from "../../src/ingest/read/batches.js";
import { glanceAt } from "../../src/ingest/readers/pictures/glance.js";
import { openPicture } from "../../src/ingest/readers/pictures/open-picture.js";
import { MAX_PICTURES, Pictures } from "../../src/ingest/readers/pictures/pictures.js";
import { zipOf } from "../support/office.js";
import { at, pdfOf, stack } from "../support/pdf.js";
import {
  logo,
  oddPicture,
  photograph,
  scoreOf,
  screenshot,
  variedPicture,
  wordPicture,
  wordWithPictures,
} from "../support/pictures.js";
import { collect, read } from "./readers/read.js";

const TABLE = [
  ["Grade", "Hotel", "Meals"],
  ["Junior", "$135.00", "$28.50"],
  ["Senior", "$180.00", "$41.75"],
];
const ROWS = TABLE.map((cells) => `row: ${cells.join(" | ")}`);
const NAVY = { header: ["#1f3864", "#ffffff"], band: "#d9e2f3" };
const GATE = "The gate code is 4471 until May.";
const PROSE = "Staff who travel for work may claim what they spend, within these limits.";
const heading = (y, text) => at(72, y, text, { size: 16, font: "HelveticaBold" });

const batchesOf = (file, content, more = {}) => collect(readBatches({ file, content, ...more }));
const leftIn = (batches) => batches.reduce((sum, { pictures }) => sum + (pictures?.left ?? 0), 0);

describe("in Word", () => {
  test("a picture's table stands under its heading, once, and only what is lost gets a notice", async () => {
    const media = {
      "logo.png": await logo(),
      "table.png": await screenshot(TABLE, NAVY),
      "beach.jpg": await photograph(),
      "cropped.gif": await sharp(
        await screenshot([GATE, "", "The old code was 9902."], { ground: "#012456", ink: "#ffffff" }),
      )
        .gif()
        .toBuffer(),
      "plan.emf": "any",
      "icon.emf": "any",
      "broken.png": "not a picture",
    };
    const parts = [
      ...[wordPicture("logo.png"), "# Limits", PROSE, wordPicture("table.png"), wordPicture("beach.jpg")],
      ...[
        "# Access",
        wordPicture("cropped.gif", { crop: 'b="50000"' }),
        wordPicture("table.png"),
        wordPicture("plan.emf"),
      ],
      ...["# Parking", wordPicture("icon.emf", { width: 30 }), wordPicture("broken.png"), "Use the yard."],
    ];
    const content = wordWithPictures(parts, media);
    const { lines, notices } = await read("a.docx", content);
    expect(lines).toEqual(["# Limits", PROSE, ...ROWS, "# Access", GATE, "# Parking", "Use the yard."]);
    expect(notices).toEqual([
      expect.stringContaining('A picture (under "Access") was not read. EMF and WMF'),
      expect.stringContaining('A picture (under "Parking") was not read. The format is unknown'),
    ]);

    const first = await batchesOf("a.zip", zipOf({ "a.docx": content }), { picturesLater: true });
    expect(JSON.stringify(first)).not.toContain("Junior");
    expect(leftIn(first)).toBe(5);
    expect(first.at(-1).notices).toEqual([expect.stringContaining('(a.docx, under "Access")')]);
  });

  test("a file with nothing but a picture is read at once", async () => {
    const content = wordWithPictures([wordPicture("a.png")], { "a.png": await screenshot([GATE]) });
    const batches = await batchesOf("a.docx", content, { picturesLater: true });
    expect([batches[0].passages[0].blocks[0].text, leftIn(batches)]).toEqual([GATE, 0]);
  });
});

describe("on a PDF page with text", () => {
  const texts = [
    heading(80, "Limits"),
    ...stack(72, 110, [PROSE, PROSE, PROSE]),
    heading(420, "Access"),
    at(72, 450, PROSE),
  ];
  const withPicture = (edit, more = []) => pdfOf([[...texts, ...more]], { edit: (pdf) => edit(pdf, pdf.getPage(0)) });

  test("pictures are read in place and marked, be they in a form, turned, masked or cropped", async () => {
    const content = await withPicture(async (pdf, page) => {
      const inner = await PDFDocument.create();
      const table = await inner.embedPng(await screenshot(TABLE, NAVY));
      inner.addPage([table.width, table.height]).drawImage(table);
      const [form] = await pdf.embedPdf(await inner.save());
      page.drawPage(form, { x: 200, y: 480, xScale: 0.75, yScale: 0.75 });

      // Black all over, with the print in its mask alone. It is stored on its side, and its lower half is cut off.
      const print = sharp(await screenshot([GATE, "", "The old code was 9902."], { size: 24 })).rotate(90);
      const { data, info } = await print.greyscale().negate().raw().toBuffer({ resolveWithObject: true });
      const raw = { width: info.width, height: info.height, channels: 1 };
      const black = sharp({ create: { ...raw, channels: 3, background: "black" } });
      const masked = await pdf.embedPng(await black.joinChannel(data, { raw }).png().toBuffer());
      const size = masked.scale(0.5);
      page.pushOperators(
        pushGraphicsState(),
        rectangle(72, 200 + size.width / 2, size.height, size.width / 2),
        clip(),
        endPath(),
      );
      page.drawImage(masked, { x: 72 + size.height, y: 200, ...size, rotate: degrees(90) });
      page.pushOperators(popGraphicsState());
    });
    const { lines, scans, notices } = await read("a.pdf", content);
    expect(lines.slice(2)).toEqual([...ROWS, "# Access", PROSE, GATE]);
    expect(notices).toBeUndefined();
    const { boxes } = await draw({ content, page: 1, quote: GATE, words: scans[0] });
    expect(boxes).toHaveLength(1);
    expect(boxes[0].x * 612).toBeCloseTo(90, -1);
    expect((1 - boxes[0].y) * 792).toBeCloseTo(258, -1);
  });

  test("text that the page has over a picture is not doubled", async () => {
    const picture = await screenshot([GATE], { size: 22 });
    const edit = async (pdf, page) => {
      const image = await pdf.embedPng(picture);
      page.drawImage(image, { x: 72, y: 200, ...image.scale(0.5) });
    };
    const content = await withPicture(edit, [at(88.5, 577, GATE)]);
    const batches = await batchesOf("a.pdf", content);
    expect(JSON.stringify(batches).split("4471")).toHaveLength(2);
    expect(batches.some(({ pictures }) => pictures?.read)).toBe(false);
  });

  test("a page that a layout service has read keeps its pictures to that service", async () => {
    const content = await withPicture(async (pdf, page) =>
      page.drawImage(await pdf.embedPng(await screenshot([GATE])), { x: 72, y: 200 }),
    );
    const given = [{ number: 1, blocks: [{ kind: "paragraph", text: GATE }] }];
    expect(leftIn(await batchesOf("a.pdf", content, { picturesLater: true }))).toBe(1);
    expect(leftIn(await batchesOf("a.pdf", content, { picturesLater: true, given }))).toBe(0);
  });
});

describe("a picture", () => {
  const pictures = new Pictures({});
  afterAll(() => pictures.close());
  const linesOf = async (content, place?) =>
    ((await pictures.read(await openPicture(content), place))?.blocks ?? []).map(({ text }) => text);

  test("that is a logo or a photograph is skipped at a glance, unlike one short line", async () => {
    for (const content of [await logo(), await photograph(1), await photograph(2)])
      expect(await glanceAt(await openPicture(content))).toBeUndefined();
    expect(await glanceAt(await openPicture(await screenshot(["Door code: 4471"], { grid: "#000000" })))).toBeDefined();
  });

  test("keeps the lone letters and digits of a table's cells", async () => {
    const rows = [
      ["Years of service", "Days", "Paid"],
      ["Under two", "5", "Y"],
      ["Two to five", "8", "N"],
      ["Retired", "0", "N"],
    ];
    expect(await linesOf(await screenshot(rows, NAVY))).toEqual(rows.map((cells) => cells.join(" | ")));
  });

  // 50 and 71 are ruled tables that are upside down and on their side, and 8 is askew.
  test.each([1, 2, 4, 5, 8, 50, 71])("of seed %i gives all its figures", async (seed) => {
    const picture = await variedPicture(seed);
    const score = scoreOf(picture, await linesOf(picture.content), []);
    expect(score).toMatchObject({ right: score.figures, wrong: 0, wholeRows: score.rows });
  });

  test("that is odd or damaged gives no text, and does not fail its file", async () => {
    const media = {};
    for (let seed = 1; seed <= 20; seed++) media[`${seed}.png`] = await oddPicture(seed);
    const content = wordWithPictures([PROSE, ...Object.keys(media).map((name) => wordPicture(name))], media);
    expect((await read("a.docx", content)).lines).toEqual([PROSE]);
  });

  test("is named if its print is too small, or if it comes past the budget", async () => {
    expect(await linesOf(await screenshot([PROSE, PROSE, PROSE], { size: 6 }), "slide 2")).not.toContain(PROSE);
    pictures.recognised = MAX_PICTURES;
    expect(await linesOf(await screenshot([GATE]), "slide 3")).toEqual([]);
    expect(pictures.notices()).toEqual([
      expect.stringContaining("A picture (slide 2) was not read in full. The text is too small"),
      expect.stringContaining("A picture (slide 3) was not read. Only 200 pictures"),
    ]);
  });
});
