import { PDFDocument, PDFName, StandardFonts } from "pdf-lib";
import { describe, expect, it } from "vitest";
import { at, drawn, grid, note, patch, pdfOf, rules, stack } from "../../support/pdf.js";
import { collect, read } from "./read.js";
import { readBatches } from "../../../src/ingest/read/batches.js";

const helvetica = await (await PDFDocument.create()).embedFont(StandardFonts.Helvetica);
const widthOf = (text) => [...text].reduce((sum, letter) => sum + helvetica.widthOfTextAtSize(letter, 11), 0);
/** The box around `words` in a line that starts at 72 points. */
const boxOf = (line, words, y) => [72 + widthOf(line.slice(0, line.indexOf(words))), y - 10, widthOf(words), 13];
const through = ([x, y, width], height = 3.3, grey = 0) => patch(x, y + 10 - height, width, 0.6, grey);
const linesOf = async (page, options?) => (await read("a.pdf", await pdfOf([page], options))).lines;
const noticesOf = async (content) =>
  (await collect(readBatches({ file: "a.pdf", content }))).flatMap(({ notices = [] }) => notices);

describe("struck-out text", () => {
  const LINE = "The fee is 2545 euros a night.";
  const [x, y, width] = boxOf(LINE, "25", 100);
  const STRUCK = "The fee is [struck out: 25] 45 euros a night.";

  it.each([
    ["a thin rectangle", through([x, y, width]), STRUCK],
    ["a stroked line", drawn(`0.7 w ${x} 96.7 m ${x + width} 96.7 l S`), STRUCK],
    ["a strike-out annotation", note("StrikeOut", [x, y, width, 13]), STRUCK],
    ["a reviewer's pen", note("Ink", [x, y, width, 13], { InkList: [[x, 695, x + width, 696]] }), STRUCK],
    ["an underline", through([x, y, width], -1.5), LINE],
    ["a line across the page", through([20, y, 570]), LINE],
    ["a white line", through([x, y, width], 3.3, 1), LINE],
    ["a marker's stripe", patch(x, y, width, 13, 0.8), LINE],
  ])("reads words with %s", async (_, mark, expected) => {
    expect(await linesOf([at(72, 100, LINE), mark])).toEqual([expected]);
  });

  it("marks several lines once, and each cell by itself", async () => {
    const lines = [
      "Boats that stay for more than three nights pay the weekly rate, and must move to",
      "the south pier.",
    ];
    const page = [
      ...stack(72, 100, lines),
      ...lines.map((line, row) => through(boxOf(line, line, 100 + row * 14))),
      ...grid([72, 200], 200, [
        ["Water", "4"],
        ["Power", "6"],
      ]),
      through([72, 206, 135]),
    ];
    expect(await linesOf(page)).toEqual([
      `[struck out: ${lines.join(" ")}]`,
      "row: Water | 4",
      "row: [struck out: Power] | [struck out: 6]",
    ]);
  });

  it("is found on a page that is placed in another", async () => {
    const outer = await PDFDocument.create();
    const [inner] = await outer.embedPdf(await pdfOf([[at(72, 100, LINE), through([x, y, width])]]));
    outer.addPage().drawPage(inner, { x: 40, y: 60, xScale: 0.8, yScale: 0.8 });
    expect((await read("a.pdf", await outer.save())).lines).toEqual([STRUCK]);
  });
});

describe("drawn boxes", () => {
  const labels = [at(72, 100, "Insured:"), at(134, 100, "Yes"), at(174, 100, "No")];
  const squares = drawn("120 91 10 10 re S 160 91 10 10 re S");
  const circle = (x, radius, paint) => {
    const [l, r, t, b, k] = [x - radius, x + radius, 96 - radius, 96 + radius, radius * 0.55];
    return `${l} 96 m ${l} ${96 - k} ${x - k} ${t} ${x} ${t} c ${x + k} ${t} ${r} ${96 - k} ${r} 96 c ${r} ${96 + k} ${x + k} ${b} ${x} ${b} c ${x - k} ${b} ${l} ${96 + k} ${l} 96 c ${paint} `;
  };

  it.each([
    ["a cross", [squares, drawn("160 91 m 170 101 l 160 101 m 170 91 l S")]],
    ["a tick that overshoots", [squares, drawn("161 96 m 164 101 l 173 86 l S")]],
    ["a fill", [squares, drawn("160 91 10 10 re f")]],
    ["a smaller square", [squares, drawn("162 93 6 6 re f")]],
    ["a typed X", [squares, at(161.5, 100, "X")]],
    ["a dingbat", [squares, at(161, 100, "✔", { font: "ZapfDingbats", size: 9 })]],
    ["a reviewer's pen", [squares, note("Ink", [158, 88, 14, 14], { InkList: [[161, 696, 164, 691, 171, 703]] })]],
    [
      "a white tick on colour",
      [drawn("120 91 10 10 re S 0 .4 1 rg 160 91 10 10 re f 1 G 162 96 m 164 99 l 168 93 l S")],
    ],
    ["a dot in a circle", [drawn(circle(125, 5, "S") + circle(165, 5, "S") + circle(165, 2.5, "f"))]],
    [
      "a cross between four rules",
      [...rules([120, 130], [91, 101]), ...rules([160, 170], [91, 101]), at(161.5, 100, "x")],
    ],
  ])("reads %s as a tick", async (_, marks) => {
    expect(await linesOf([...labels, ...marks])).toEqual(["Insured: ☐ Yes ☒ No"]);
  });

  it.each([
    ["a legend's colours", "1 0 0 rg 120 91 10 10 re B 0 0 1 rg 160 91 10 10 re B"],
    ["round bullets", circle(125, 3, "S") + circle(165, 3, "S")],
  ])("takes no boxes from %s", async (_, operators) => {
    expect((await linesOf([...labels, drawn(operators)])).join()).not.toMatch(/[☐☒]/);
  });

  it("reads the boxes of Wingdings, and keeps its squares as bullets in a list", async () => {
    const edit = (pdf) => {
      const font = pdf.context.obj({
        Type: "Font",
        Subtype: "TrueType",
        BaseFont: "Wingdings",
        FirstChar: 0,
        Widths: Array(256).fill(900),
        Encoding: "WinAnsiEncoding",
      });
      pdf.getPage(0).node.setFontDictionary(PDFName.of("W"), pdf.context.register(font));
    };
    const line = (y, code, text) => [drawn(`BT /W 11 Tf 1 0 0 -1 72 ${y} Tm <${code}> Tj ET`), at(86, y, text)];
    expect(await linesOf([...line(100, "FE", "Diesel"), ...line(116, "A8", "Petrol")], { edit })).toEqual([
      "☒ Diesel",
      "☐ Petrol",
    ]);
    expect(await linesOf([...line(100, "71", "Diesel"), ...line(116, "71", "Petrol")], { edit })).toEqual([
      "• Diesel",
      "• Petrol",
    ]);
  });
});

describe("a sign with no Unicode value", () => {
  const withGlyph = (code, outline) =>
    pdfOf(
      [
        [
          at(72, 100, "The tide fell to"),
          drawn(`BT /S 11 Tf 1 0 0 -1 147 100 Tm <${code}> Tj ET`),
          at(155, 100, "1.4 metres."),
        ],
      ],
      {
        edit(pdf) {
          const { context } = pdf;
          const glyph = context.register(context.stream(`700 0 d0 ${outline} re f`));
          const first = parseInt(code, 16);
          const font = context.obj({
            ...{ Type: "Font", Subtype: "Type3", FontBBox: [0, 0, 700, 700], FontMatrix: [0.001, 0, 0, 0.001, 0, 0] },
            ...{
              CharProcs: { g: glyph },
              Encoding: { Differences: [first, "g"] },
              FirstChar: first,
              LastChar: first,
              Widths: [700],
            },
          });
          pdf.getPage(0).node.setFontDictionary(PDFName.of("S"), context.register(font));
        },
      },
    );

  it.each(["00", "03", "09", "21"])("is a minus where it looks like one, under code %s", async (code) => {
    expect((await read("a.pdf", await withGlyph(code, "60 260 580 70"))).lines).toEqual([
      "The tide fell to −1.4 metres.",
    ]);
  });

  it("is shown as unknown before a number, with a notice", async () => {
    const content = await withGlyph("03", "60 0 580 600");
    expect((await read("a.pdf", content)).lines).toEqual(["The tide fell to \uFFFD1.4 metres."]);
    expect(await noticesOf(content)).toEqual(["A sign before a number, shown as \uFFFD, could not be read on page 1."]);
  });
});

describe("annotations", () => {
  const [FIRST, SECOND] = ["The owner pays for the crane and for the storage of the mast.", "Dues are paid in May."];
  const page = [at(72, 100, FIRST), at(72, 140, SECOND)];

  it("gives each comment after its paragraph, with its replies and the words that it marks", async () => {
    const notes = [
      note("Text", [500, 130, 20, 20], { T: "Ben", Contents: "June is fine.", IRT: 1 }),
      note("Text", [500, 130, 20, 20], { T: "Ana", Contents: "Too early?" }),
      note("Highlight", boxOf(FIRST, "the crane", 100), { Contents: "Up to\r200 euros." }),
      note("Highlight", boxOf(FIRST, "storage", 100), { Contents: "storage" }),
      note("Text", [500, 90, 20, 20], { Contents: "Hidden.", F: 2 }),
      note("FreeText", [400, 88, 150, 16], { Contents: "And the sails." }),
      note("Stamp", [300, 400, 100, 40], { Name: "SBNotApproved" }),
    ];
    expect(await linesOf([...page, ...notes])).toEqual([
      FIRST,
      "Comment on “the crane”: Up to 200 euros.",
      "Comment: And the sails.",
      SECOND,
      "Comment by Ana: Too early?",
      "Reply by Ben: June is fine.",
      "Stamp: Not approved",
    ]);
  });

  it("reads a proposed replacement in its place, and typing beside a label as its value", async () => {
    const [x, y, width] = boxOf(SECOND, "Dues", 140);
    const notes = [
      note("Caret", [x + width - 3, 137, 6, 6], { Contents: "Fees" }),
      note("StrikeOut", [x, y, width, 13], { IRT: 0, RT: "Group", Contents: "Fees" }),
      at(72, 200, "Name:"),
      note("FreeText", [108, 188, 100, 16], { Contents: "Ana Ruiz" }),
    ];
    expect((await linesOf([...page, ...notes])).slice(1)).toEqual([
      "[struck out: Dues] [inserted: Fees] are paid in May.",
      "Name: Ana Ruiz",
    ]);
  });

  it("gives a link's address after its words, unless they say it or it leads nowhere", async () => {
    const line = "See the tariff, the tariff of 2020, www.example.org or the top.";
    const link = (words, URI) => note("Link", boxOf(line, words, 100), { URI });
    const links = [
      link("tariff of 2020", "https://example.org/2020"),
      link("www.example.org", "https://www.example.org/"),
      link("top", "javascript:up()"),
    ];
    const rows = grid([72, 200], 200, [
      ["Berths", "Form"],
      ["Cranes", "Form"],
    ]);
    expect(
      await linesOf([
        at(72, 100, line),
        ...links,
        ...rows,
        note("Link", [200, 206, 26, 13], { URI: "mailto:crane@example.org" }),
      ]),
    ).toEqual([
      "See the tariff, the tariff of 2020 (https://example.org/2020), www.example.org or the top.",
      "row: Berths | Form",
      "row: Cranes | Form (crane@example.org)",
    ]);
  });

  it("names what it does not read", async () => {
    const notes = [
      note("Ink", [72, 300, 200, 40], { InkList: [[72, 460, 270, 490]] }),
      note("Movie", [72, 400, 200, 100]),
    ];
    const edit = async (pdf) => {
      await pdf.attach(Buffer.from("a,b"), "dues.csv");
      pdf.catalog.set(
        PDFName.of("AcroForm"),
        pdf.context.obj({ Fields: [], XFA: pdf.context.register(pdf.context.stream("<xdp/>")) }),
      );
      pdf.catalog.set(PDFName.of("NeedsRendering"), pdf.context.obj(true));
    };
    expect(await noticesOf(await pdfOf([page, [...page, ...notes]], { edit }))).toEqual([
      expect.stringMatching(/^It is an XFA form/),
      'The attached file "dues.csv" was not read. Save it from the PDF and add it.',
      "Handwriting or a drawing by pen was not read on page 2.",
      "Sound, video or a 3D model was not read on page 2.",
    ]);
  });
});
