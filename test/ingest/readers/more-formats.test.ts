import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { readAnyFormat } from "../../../src/ingest/readers/any-format.js";
import { PictureFile } from "../../../src/ingest/readers/ocr/picture-file.js";
import {
  crashOf,
  DAMAGED,
  fixture,
  MSG,
  ODT_BODY,
  ODT_PARTS,
  ODT_STYLES,
  RTF,
  VTT,
} from "../../support/format-samples.js";
import { docOf, MODIFIERS, msgOf, odtOf, storedRtf, vttOf } from "../../support/formats.js";
import { mailOf } from "../../support/mail.js";
import { zipOf } from "../../support/office.js";
import { read, sketch } from "./read.js";

const linesOf = async (file, content) => (await read(file, content)).lines;
// A stand-in for text recognition, which is slow and has its own tests. It says the size that a picture was decoded at.
const pictures = {
  isNew: () => true,
  leaves: () => false,
  async read(picture) {
    const { width, height } = await picture.draw((size) => size);
    return { blocks: [{ kind: "paragraph", text: `${width} by ${height}` }] };
  },
};
async function linesWithPictures(file, content) {
  const { pages } = await readAnyFormat({ file, content: Buffer.from(content), pictures });
  return pages[0].blocks.map(sketch);
}
const refusal = (cause) => ({ kind: "file", message: expect.stringContaining(cause) });
const ODT = odtOf(ODT_BODY, ODT_STYLES, ODT_PARTS);

describe("a transcript", () => {
  it("joins a speaker's cues, and is cited by the time", async () => {
    const { passages } = await read("a.vtt", VTT);
    expect(passages.map(({ label, blocks }) => [label, ...blocks.map(({ text }) => text)])).toEqual([
      ["00:00:01–00:00:06", "Lee, Ann (00:00:01): Shall we move the R&D review to Friday?", "Bo Li (00:00:03): Yeah."],
      ["01:02:05–01:02:10", "Bo Li (01:02:05): It costs < 5 pounds."],
    ]);
  });

  it("names the speaker in every passage of a long speech", async () => {
    const cues = Array.from({ length: 90 }, (_, at) => [
      at * 4,
      at * 4 + 4,
      `<v Ann>This is point ${at} of my plan.</v>`,
    ]);
    const { passages } = await read("a.vtt", vttOf(cues));
    expect(passages.length).toBeGreaterThan(2);
    for (const { label, blocks } of passages) expect(blocks[0].text).toContain(`Ann (${label.slice(0, 8)}): This is`);
  });

  it.each([
    ["Graph's short times", "0:0:0.0 --> 0:0:5.320\n<v Ann>Hello.</v>", ["Ann (00:00:00): Hello."]],
    [
      "Zoom's names",
      "1\n00:01.000 --> 00:02.000\nAnn: We\n\n2\n00:02.000 --> 00:03.000\nAnn: agree.",
      ["Ann (00:00:01): We agree."],
    ],
    [
      "notes",
      "NOTE a\nb\n\n00:01.000 --> 00:02.000 align:start\n42\n\nNOTE c\n\n00:02.000 --> 00:03.000\nmen",
      ["42 men"],
    ],
    [
      "rolling captions",
      "00:01.000 --> 00:02.000\none<00:01.500><c> two</c>\n\n00:02.000 --> 00:03.000\none two\nthree",
      ["one two three"],
    ],
  ])("reads %s", async (_, cues, lines) => expect(await linesOf("a.vtt", `WEBVTT\n\n${cues}\n`)).toEqual(lines));
});

describe("RTF", () => {
  it("keeps structure, code pages and marks, and leaves out what is deleted or hidden", async () => {
    const { title, lines, notices } = await read("a.rtf", RTF);
    expect([title, notices ?? []]).toEqual(["Terms", []]);
    expect(lines).toEqual([
      "Acme, version 7",
      "# Terms",
      "# Payment",
      "Pay in [struck out: 30] 90 days: £5 for 2 m² [footnote 1]",
      "Footnote 1: Net of tax.",
      "Да 表示 € 你 😀 ≤ {x}",
      "Joined up, terms (https://example.com/t)",
      "4.2 Order",
      "  • By road",
      "Comment by Ann: Agreed?",
      "row: Site | Mon | Sat",
      "row: North | closed | closed",
      "row: North | early | late",
      "☒ Insured [check box, state not saved] Bonded",
      "Rate (a+b)/2",
      "Boxed.",
      "Last",
    ]);
  });

  it("reads a cut file, and says so", async () => {
    expect(await read("a.rtf", String.raw`{\rtf1 One.\par {\b Tw`)).toMatchObject({
      lines: ["One.", expect.stringContaining("Tw")],
      notices: [expect.stringContaining("ends in the middle")],
    });
  });
});

describe("Word 97", () => {
  it("reads what LibreOffice writes", async () => {
    expect(await linesWithPictures("a.doc", fixture("libreoffice/agreement.doc"))).toEqual([
      "Acme Ltd, version 7",
      "# Supply agreement",
      "# Payment",
      "Pay within [struck out: 30] 90 days. Area 10 m², £5 – “Grüße” Привет 你好 😀.",
      "Comment by Ann Lee: Is this agreed?",
      "Notice is six weeks. See the terms (https://example.com/terms)",
      "## Steps",
      ...["1. Order", "2. Deliver", "• By road", "3. Invoice", "• A bullet"],
      "row: Site | Weekday | Weekend",
      "row: North | 4 hours | 4 hours",
      "row: South | 2 hours | 8 hours",
      "row: South | 3 hours | 9 hours",
      "Between tables.",
      "row: Outer | in0 ¦ in1 in2 ¦ in3",
      "row: Last | End",
      ...["☒ Insured ☐ Bonded", "Tier: Gold", "Rate is", "Limit ≤ 5"],
      "1101 by 300",
      ...["########## Bold line", "The end."],
    ]);
    expect(await linesWithPictures("a.doc", fixture("libreoffice/fees.doc"))).toEqual([
      ...["# 1 Scope", "## 1.1 Fees", "Fees rise [footnote 1] yearly [endnote 1]."],
      ...[
        "3. Three",
        "  (a) Sub a",
        "  (b) Sub b",
        "Boxed warning.",
        "Footnote 1: By 3 percent.",
        "Endnote 1: Each April.",
      ],
      ...["Gap.", "4. Four", "1101 by 300", "## 1.2 Term", "Done."],
    ]);
  });

  it("puts the pieces of a quick save in order, with their own formatting", async () => {
    const pieces = [
      { text: "\x93Fees\x94\r", modifiers: MODIFIERS.heading },
      { text: "30", modifiers: MODIFIERS.struck },
      { text: "never\r", modifiers: MODIFIERS.deleted },
      { text: "90 дней \x13IF \x13PAGE\x141\x15 = 1\x14in all\x15.\r" },
    ];
    expect(await linesOf("a.doc", docOf(pieces))).toEqual(["# “Fees”", "[struck out: 30] 90 дней in all."]);
  });
});

it("reads OpenDocument text, and names the object that it cannot open", async () => {
  expect(await read("a.odt", ODT)).toMatchObject({
    lines: [
      "## Payment",
      "Pay in [struck out: 30] 90 days [footnote 1], see terms (https://example.com/t)",
      ...["Footnote 1: Net.", "Comment by Ann: Agreed?", "Rate a/2", "3. Order", "  (a) By road", "4. Pay"],
      ...["row: Site | Mon | Sat", "row: North | closed | closed", "row: North | open | open"],
    ],
    notices: [expect.stringContaining("An embedded object")],
  });
});

describe("an Outlook message", () => {
  it("gives its formatted body, its attachments and the mails in it", async () => {
    const { lines, passages, notices } = await read("a.msg", MSG);
    expect(lines).toEqual([
      ...["# Lift", "From: Ann Lee <ann@example.com>", "To: Bo <bo@example.com>", "Cc: Cy <cy@example.com>"],
      ...["Date: Tue, 05 Mar 2024 09:30:00 +0100", "Due on [struck out: 2] 9 May."],
      ...["Use the stairs.", "# Quote", "It costs 40."],
    ]);
    expect(passages.map(({ label }) => label)).toEqual([undefined, "notes.txt", "Quote.msg"]);
    expect(notices).toEqual([expect.stringContaining("plan.docx was not read. The mail holds only a link")]);
  });

  it.each([
    ["in an older code page", { "1000001E": Buffer.of(0xc4, 0xe0), "3FFD": 1251 }, "Да"],
    ["in RTF proper", { 1009: storedRtf(String.raw`{\rtf1 {\strike No}Yes}`) }, "[struck out: No] Yes"],
    ["whose RTF is damaged", { 1000: "Plain.", 1009: Buffer.alloc(20, 0x7f) }, "Plain."],
  ])("reads a body %s", async (_, properties, line) =>
    expect(await linesOf("a.msg", msgOf({ properties }))).toEqual([line]),
  );
});

describe("pictures", () => {
  const draw = async (content) => (await PictureFile.open(content)).draw(1, (size) => size, 1);

  it("finds those of RTF and ODT", async () => {
    const png = await sharp({ create: { width: 40, height: 30, channels: 3, background: "white" } })
      .png()
      .toBuffer();
    const rtf = `{\\rtf1{\\*\\shppict{\\pict\\pngblip ${png.toString("hex")}}}{\\nonshppict{\\pict 00}}}`;
    const odt = odtOf('<text:p><draw:frame><draw:image xlink:href="a.png"/></draw:frame></text:p>', "", {
      "a.png": png,
    });
    expect([await linesWithPictures("a.rtf", rtf), await linesWithPictures("a.odt", odt)]).toEqual([
      ["40 by 30"],
      ["40 by 30"],
    ]);
  });

  it("decodes HEIC upright, and WebP", async () => {
    const { data, ...size } = await draw(fixture("turned.heic"));
    expect(size).toEqual({ width: 1101, height: 300, channels: 1 });
    // The words start at the top left, and the right-hand end is blank.
    const darkest = (left) => Math.min(...data.subarray(70 * 1101 + left, 70 * 1101 + left + 150));
    expect([darkest(30) < 60, darkest(940) > 200]).toEqual([true, true]);
    expect(await draw(await sharp(data, { raw: size }).webp().toBuffer())).toMatchObject(size);
  });

  it("refuses a cut HEIC file", async () => {
    await expect(draw(fixture("turned.heic").subarray(0, 900))).rejects.toMatchObject(refusal("damaged picture"));
  });
});

it.each([
  ["a.rtf", RTF],
  ["a.odt", ODT],
  ["a.doc", docOf([{ text: "One.\r" }])],
  ["a.vtt", VTT],
  ["a.msg", MSG],
])("tells %s by its content, and reads it in a ZIP and in a mail", async (name, content) => {
  const lines = await linesOf(name, content);
  expect(await linesOf("a.txt", content)).toEqual(lines);
  expect(await linesOf("a.zip", zipOf({ [name]: content }))).toEqual(lines);
  expect((await linesOf("a.eml", mailOf({ attachments: [{ name, content }] }))).slice(-lines.length)).toEqual(lines);
});

it.each([
  ["a.doc", "<html><p>One."],
  ["a.doc", "{\\rtf1 One.}"],
  ["a.doc", "Subject:\nMIME-Version: 1.0\nContent-Type: text/html\n\n<p>One."],
  ["a.rtf", "One."],
  ["a.rtf", Buffer.from("\uFEFF{\\rtf1 One.}", "utf16le")],
])("reads %s as what it holds", async (name, content) => expect(await linesOf(name, content)).toEqual(["One."]));

/** A compound file whose directory's first sector is followed by itself. */
function looped(file) {
  const [table, directory] = [file.readUInt32LE(76), file.readUInt32LE(48)];
  file.writeUInt32LE(directory, (table + 1) * 512 + directory * 4);
  return file;
}

const repeated =
  '<table:table-row table:number-rows-repeated="999"><table:table-cell table:number-columns-repeated="999">';
it.each([
  ["a.doc", "locked with a password", docOf([{ text: "a\r" }], { flags: 0x100 })],
  ["a.doc", "Word 95", docOf([{ text: "a\r" }], { version: 0x68 })],
  ["a.doc", "damaged or cut short", looped(fixture("libreoffice/fees.doc"))],
  ["a.doc", "sign-in page", '<html><input type="password">'],
  ["a.odt", "locked with a password", odtOf("", "", { "META-INF/manifest.xml": "<manifest:encryption-data/>" })],
  ["a.odt", "300 times its size", odtOf(`<table:table>${repeated}<text:p>a</text:p>`)],
  ["a.ods", "OpenDocument sheet", odtOf("", "", { mimetype: "application/vnd.oasis.opendocument.spreadsheet" })],
  ["a.rtf", "nested more than", `{\\rtf1 ${"{".repeat(2000)}`],
  ["a.msg", "encrypted or sealed", msgOf({ properties: { "001A": "IPM.Note.SMIME" } })],
  ["a.vtt", "no timed words", "WEBVTT\n"],
])("refuses %s: %s", async (name, cause, content) => {
  await expect(read(name, content)).rejects.toMatchObject(refusal(cause));
});

it.each(Object.keys(DAMAGED))("reads or refuses a damaged %s, and never crashes", async (name) => {
  for (let seed = 0; seed < 50; seed++)
    expect(await crashOf(readAnyFormat, name, seed), `seed ${seed}`).toBeUndefined();
});
