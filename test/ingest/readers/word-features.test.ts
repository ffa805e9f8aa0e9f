import { describe, expect, it } from "vitest";
import {
  cell,
  control,
  drawing,
  equation,
  field,
  floatingBox,
  math,
  packagedFile,
  table,
  wordObject,
} from "../../support/office-markup.js";
import { docxOf, linksOf, oleObjectOf, para, run, workbookOf } from "../../support/office.js";
import { read } from "./read.js";
import { rowsOf } from "./sketch.js";

const readDocx = (...parts) => read("a.docx", docxOf(...parts));
const linesOf = async (...parts) => (await readDocx(...parts)).lines;

describe("forms", () => {
  const box = (state) => field("FORMCHECKBOX", undefined, `<w:checkBox>${state}</w:checkBox>`);
  const list = (choice, result?) =>
    field(
      "FORMDROPDOWN",
      result,
      `<w:ddList>${choice}<w:listEntry w:val="Bus"/><w:listEntry w:val="Boat"/></w:ddList>`,
    );
  const input = (result) => field("FORMTEXT", result, '<w:textInput><w:default w:val="None"/></w:textInput>');

  it.each([
    [box('<w:default w:val="0"/><w:checked/>') + run("Yes") + box('<w:default w:val="0"/>') + run("No"), "☒ Yes ☐ No"],
    [box('<w:default w:val="1"/>') + box('<w:default w:val="1"/><w:checked w:val="0"/>'), "☒ ☐"],
    [
      list('<w:result w:val="1"/>') + run(", ") + list("") + run(", ") + list('<w:default w:val="1"/>', run("Boat")),
      "Boat, Bus, Boat",
    ],
    [input(run("Ana")) + run(", ") + input(""), "Ana, None"],
    [control('<w14:checkbox><w14:checked w14:val="1"/></w14:checkbox>', run("☐")) + run("Paid"), "☒ Paid"],
    [
      run("Port: ") + control("<w:showingPlcHdr/>", run("Choose ") + run("an item.")),
      "Port: [not filled in: Choose an item.]",
    ],
    [
      control('<w:dropDownList w:lastValue="n"><w:listItem w:displayText="North" w:value="n"/></w:dropDownList>', ""),
      "North",
    ],
    [
      run("þ", '<w:rFonts w:ascii="Wingdings"/>') + run(" at ") + run("\uF02D5", '<w:rFonts w:ascii="Symbol"/>'),
      "☑ at −5",
    ],
  ])("reads the value of a field: %#", async (runs, line) => {
    expect(await linesOf(para(runs))).toEqual([line]);
  });

  it("shows the data that a control is bound to, as Word does on opening", async () => {
    const binding = '<w:showingPlcHdr/><w:text/><w:dataBinding w:xpath="/ns0:a[1]/ns0:b[2]" w:storeItemID="{A1}"/>';
    const files = {
      "data/item.xml": "<a><b>Ana</b><b>Bo</b></a>",
      "data/_rels/item.xml.rels": linksOf([["p", "customXmlProps", "props.xml"]]),
      "data/props.xml": '<ds:datastoreItem ds:itemID="{a1}"/>',
    };
    expect(
      await linesOf(control(binding, para("Name")), {}, { files, links: [["c", "customXml", "../data/item.xml"]] }),
    ).toEqual(["Bo"]);
  });
});

const power = (e, sup) => math("sSup", { e, sup });
const bracketed = (...e) => math("d", { e });
const over = (num, den) => math("f", { num, den });

it.each([
  [["x=", over(["-b±", math("rad", { deg: [], e: [power("b", "2"), "-4ac"] })], "2a")], "x=(-b±√(b²-4ac))/(2a)"],
  [["P", power(bracketed("1+", over("r", "n")), "nt")], "P(1+r/n)^(nt)"],
  [[over("1", "2"), "m", power("v", "2")], "(1/2)mv²"],
  [[over(over("a", "b"), over("c", "d"))], "(a/b)/(c/d)"],
  [[over("Profit", "Sales"), "×100"], "Profit/Sales×100"],
  [[over("1", [bracketed("a+b"), bracketed("a-b")])], "1/((a+b)(a-b))"],
  [[power("10", "−3"), "+", power("𝑒", "𝑥"), "𝑦"], "10⁻³+e^x y"],
  [[math("d", { e: "a-b" }, { begChr: "|", endChr: "|" }), math("rad", { deg: "3", e: "8" })], "|a-b|∛(8)"],
  [[math("nary", { sub: "i=1", sup: "n", e: math("sSub", { e: "x", sub: "i" }) }, { chr: "∑" })], "∑_(i=1)^n x_i"],
  [[math("func", { fName: "log", e: "x" }), "+1"], "log(x)+1"],
  [[math("d", { e: math("eqArr", { e: "0, &amp;x&lt;5" }) }, { begChr: "{", endChr: "" }), "+1"], "{0, x<5}+1"],
])("writes an equation on one line: %#", async (terms, line) => {
  expect(await linesOf(para(equation(...terms)))).toEqual([line]);
});

it("keeps a footnote's mark before struck-out text, and finds a line that a style draws", async () => {
  const styles = '<w:style w:styleId="Gone"><w:rPr><w:dstrike/></w:rPr></w:style>';
  const runs = `${run("Fee")}<w:r><w:footnoteReference w:id="1"/></w:r>${run("50", '<w:rStyle w:val="Gone"/>')}${run(" ")}${run("euros", "<w:strike/>")}${run("40", '<w:rStyle w:val="Gone"/><w:dstrike w:val="0"/>')}`;
  expect(await linesOf(para(runs), { styles, footnotes: `<w:footnote w:id="1">${para("Net.")}</w:footnote>` })).toEqual(
    ["Fee [footnote 1] [struck out: 50 euros] 40", "Footnote 1: Net."],
  );
});

it("gives the address of each link that leads out of the file", async () => {
  const link = (attributes, ...texts) =>
    `<w:hyperlink ${attributes}>${texts.map((text) => run(text)).join("")}</w:hyperlink>`;
  const body = [
    link('r:id="a" w:anchor="may"', "Time", "table ") + run("here."),
    link('r:id="a"', "ferry.test/times") + run(", ") + link('w:anchor="_Toc1"', "above"),
    field('HYPERLINK "mailto:ana@ferry.test?subject=Hi" \\o "Write"', run("Ana")),
    `<w:fldSimple w:instr=' HYPERLINK "https://x.safelinks.protection.outlook.com/?url=https%3A%2F%2Fferry.test%2Fpay" '>${run("Pay")}</w:fldSimple><w:r><w:footnoteReference w:id="1"/></w:r>`,
  ];
  const footnotes = `<w:footnote w:id="1">${para(link('r:id="a"', "Terms"))}</w:footnote>`;
  const files = { "word/_rels/footnotes.xml.rels": linksOf([["a", "hyperlink", "https://ferry.test/terms"]]) };
  const links = [["a", "hyperlink", "https://ferry.test/times"]];
  expect(await linesOf(body.map((runs) => para(runs)).join(""), { footnotes }, { links, files })).toEqual([
    "Timetable (https://ferry.test/times#may) here.",
    "ferry.test/times, above",
    "Ana (ana@ferry.test)",
    "Pay (https://ferry.test/pay) [footnote 1]",
    "Footnote 1: Terms (https://ferry.test/terms)",
  ]);
});

it("tells what a comment is on, its replies, and whether it is resolved", async () => {
  const comment = (id, author, text) =>
    `<w:comment w:id="${id}" w:author="${author}"><w:p w14:paraId="P${id}">${run(text)}</w:p></w:comment>`;
  const parts = {
    comments: comment(1, "Ana", "Too short.") + comment(2, "Bo", "It stays.") + comment(3, "Cy", "Unanchored."),
    commentsExtended:
      '<w15:commentEx w15:paraId="P1" w15:done="1"/><w15:commentEx w15:paraId="P2" w15:paraIdParent="P1"/>',
  };
  const runs = `${run("Give ")}<w:commentRangeStart w:id="1"/>${run("30 days")}<w:commentRangeEnd w:id="1"/><w:r><w:commentReference w:id="1"/><w:commentReference w:id="2"/></w:r>${run(".")}`;
  expect(await linesOf(para(runs), parts)).toEqual([
    "Give 30 days.",
    "Comment by Ana on “30 days” (resolved): Too short.",
    "Reply by Bo: It stays.",
    "Comment by Cy: Unanchored.",
  ]);
});

it("reads floating text boxes by their places, and a watermark", async () => {
  const boxes =
    floatingBox(150, 50, "9 May") +
    floatingBox(0, 0, "Opens", "<w:b/>") +
    floatingBox(0, 50, "Closes", "<w:b/>") +
    floatingBox(150, 0, "2 May");
  const header = para('<w:r><w:pict><v:shape><v:textpath string="DRAFT"/></v:shape></w:pict></w:r>');
  expect(await linesOf(para(boxes), { header })).toEqual(["DRAFT", "Opens: 2 May", "Closes: 9 May"]);
});

describe("merged cells", () => {
  const across = (text, count) => cell(text, `<w:gridSpan w:val="${count}"/>`);
  const [start, rest] = [(text) => cell(text, '<w:vMerge w:val="restart"/>'), cell("", "<w:vMerge/>")];

  it("hold for each row and named column, except a row's own label", async () => {
    const rows = [
      [start("Port"), across("Fare", 2)],
      [rest, cell("Adult"), cell("Child")],
      [across("Summer", 3)],
      [cell("North"), across("Free", 2)],
      [cell("South"), cell("Free", '<w:hMerge w:val="restart"/>'), cell("", "<w:hMerge/>")],
      [cell("East"), cell("£4"), start("£2")],
      [cell("West"), cell("£5"), rest],
      [across("Total", 2), cell("£2")],
    ];
    expect(await rowsOf("a.docx", docxOf(table(...rows)))).toEqual([
      "H: Port | Fare | Fare",
      "H: Port | Adult | Child",
      ": Summer |  | ",
      ": North | Free | Free",
      ": South | Free | Free",
      ": East | £4 | £2",
      ": West | £5 | £2 (merged)",
      ": Total |  | £2",
    ]);
  });

  it("are not repeated where only the grid is uneven", async () => {
    const rows = [
      [cell("Port"), across("Fare", 3)],
      [cell("North"), across("4", 3)],
    ];
    expect(await rowsOf("a.docx", docxOf(table(...rows)))).toEqual(["H: Port | Fare", ": North | 4"]);
  });
});

describe("other files inside", () => {
  const imported = (name, content, type = "") => ({
    links: [["c", "aFChunk", `/word/${name}`]],
    files: {
      [`word/${name}`]: content,
      "[Content_Types].xml": `<Types><Override PartName="/word/${name}" ContentType="${type}"/></Types>`,
    },
  });
  const archive =
    'MIME-Version: 1.0\r\nSubject: Saved\r\nContent-Type: multipart/related; boundary="b"\r\n\r\n--b\r\nContent-Type: text/html; charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n<p>Caf=C3=A9 opens.</p>\r\n--b--\r\n';

  it.each([
    ["a.htm", "<footer>Café opens.</footer>"],
    ["a.dat", "<p>Caf&eacute; opens.", "text/html"],
    ["a.mht", archive],
    ["a.txt", "Café opens."],
    ["a.bin", docxOf(para("Café opens."))],
    ["a.dat", "{\\rtf1\\ansi Caf\\'e9 opens.\\par}"],
  ])("reads an imported %s in its place, also in a cell", async (name, content, type?) => {
    const chunk = '<w:altChunk r:id="c"/>';
    const body = para("Before.") + chunk + table([cell("News"), `<w:tc>${chunk}</w:tc>`]);
    const { lines, notices } = await readDocx(body, {}, imported(name, content, type));
    expect([lines, notices]).toEqual([["Before.", "Café opens.", "row: News | Café opens."], undefined]);
  });

  const rows = [
    ["Item", "Cost"],
    ["Rope", 12],
  ];
  const embedded = (name, content) => ({ links: [["o", "oleObject", name]], files: { [`word/${name}`]: content } });

  it.each([
    ["book.xlsx", workbookOf({ Deck: rows })],
    ["object1.bin", workbookOf({ Deck: rows }, "xls")],
    ["object2.bin", oleObjectOf({ Package: workbookOf({ Deck: rows }) })],
  ])("reads the sheet in %s in its place, under the document's heading", async (name, content) => {
    const body = para(run("Costs", "<w:b/>")) + para(wordObject("o", "Excel.Sheet")) + para("After.");
    const { passages, lines } = await readDocx(body, {}, embedded(name, content));
    expect(lines.slice(1)).toEqual(["Deck", "row: Item | Cost", "row: Rope | 12", "After."]);
    expect(passages.map(({ headings, blocks }) => [headings, blocks.some(({ number }) => number)])).toEqual([
      [["Costs"], false],
    ]);
  });

  it("reads a file that shows as an icon after the document, under its name", async () => {
    const { passages } = await readDocx(
      para(wordObject("o", "Package", "Icon")),
      {},
      embedded("o.bin", packagedFile("Tides.txt", "Low at six.")),
    );
    expect(passages.map(({ label, blocks }) => [label, blocks[0].text])).toEqual([
      [undefined, "Embedded file: Tides.txt"],
      ["embedded Tides.txt", "Low at six."],
    ]);
  });

  it("names what it does not read, and reads the rest", async () => {
    const body = [
      wordObject("o", "Equation.3").repeat(2),
      wordObject("o", "AutoCAD.Drawing"),
      wordObject("far", "Excel.Sheet.12"),
      wordObject("bad", "Excel.Sheet.12"),
      `<w:del>${wordObject("o", "Visio.Drawing.15")}</w:del>`,
      drawing('<c:chart r:id="gone"/>'),
      '<w:r><w:object><w:control r:id="x"/></w:object></w:r>',
      "Still here.",
    ];
    const links = [
      ["o", "oleObject", "o.bin"],
      ["bad", "package", "b.xlsx"],
      ["far", "oleObject", "file:///C:/a.xlsx"],
    ];
    const files = {
      "word/o.bin": oleObjectOf({ Own: "data" }),
      "word/b.xlsx": "PK\x03\x04",
      "word/header.xml": "<w:hdr><w:p></w:p><w:p",
    };
    const { lines, notices } = await readDocx(
      body.map((runs) => para(runs)).join(""),
      { header: "" },
      { links, files },
    );
    expect(lines).toEqual(["Still here."]);
    expect(notices).toEqual([
      expect.stringContaining("A part of it is damaged or cut short"),
      expect.stringContaining("Embedded b.xlsx was not read. It is damaged"),
      "2 equations of the older Equation Editor or MathType were not read.",
      "An embedded object of another program was not read.",
      "A linked file or picture that is stored elsewhere was not read.",
      "A chart, picture or other part that is missing from the file was not read.",
      "An ActiveX control, such as a check box, was not read.",
    ]);
  });
});
