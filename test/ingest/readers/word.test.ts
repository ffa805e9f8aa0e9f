import { expect, it } from "vitest";
import { docxOf, para, run } from "../../support/office.js";
import { read } from "./read.js";
import { rowsOf } from "./sketch.js";

const linesOf = async (...parts) => (await read("a.docx", docxOf(...parts))).lines;
const styled = (id) => `<w:pStyle w:val="${id}"/>`;
const listed = (id, depth = 0) => `<w:numPr><w:ilvl w:val="${depth}"/><w:numId w:val="${id}"/></w:numPr>`;
const level = (depth, format, text) =>
  `<w:lvl w:ilvl="${depth}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${text}"/></w:lvl>`;
const numbering = `
  <w:abstractNum w:abstractNumId="0">${level(0, "decimal", "%1.")}${level(1, "decimal", "%1.%2")}${level(2, "lowerRoman", "(%3)")}</w:abstractNum>
  <w:abstractNum w:abstractNumId="1">${level(0, "bullet", "o")}</w:abstractNum>
  <w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
  <w:num w:numId="2"><w:abstractNumId w:val="1"/></w:num>
  <w:num w:numId="3"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride></w:num>`;

it("finds headings by style in any language, by outline level and by bold", async () => {
  const styles = `
    <w:style w:styleId="Titel"><w:name w:val="Title"/></w:style>
    <w:style w:styleId="berschrift2"><w:name w:val="heading 2"/></w:style>
    <w:style w:styleId="Base"><w:pPr><w:outlineLvl w:val="2"/>${listed(1)}</w:pPr></w:style>
    <w:style w:styleId="Own"><w:basedOn w:val="Base"/></w:style>
    <w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>`;
  const body = [
    ["Rules", "Titel"],
    ["Leave", "berschrift2"],
    ["Days", "Own"],
    ["Thirty.", "Loop"],
  ].map(([text, id]) => para(text, styled(id)));
  const { title, lines } = await read(
    "a.docx",
    docxOf(body.join("") + para(run("Pay", "<w:b/>")), { styles, numbering }),
  );
  expect(title).toBe("Rules");
  expect(lines).toEqual(["# Rules", "## Leave", "### 1. Days", "Thirty.", "########## Pay"]);
});

it("numbers lists as Word prints them", async () => {
  const places = [[1], [1, 1], [1, 1], [1, 2], [1, 2], [2], [1], [1, 1], [3], [3]];
  expect(await linesOf(places.map((place) => para("x", listed(...place))).join(""), { numbering })).toEqual(
    ["1.", "  1.1", "  1.2", "    (i)", "    (ii)", "•", "2.", "  2.1", "1.", "2."].map((marker) => `${marker} x`),
  );
});

it("gives a list whose start is no whole number a real one", async () => {
  const damaged = numbering.replace('<w:start w:val="1"/>', '<w:start w:val="1e999"/>');
  expect(await linesOf(para("x", listed(1)), { numbering: damaged })).toEqual(["1. x"]);
});

it("reads tracked changes as accepted, and leaves out hidden text and field codes", async () => {
  const changed = `${run("Notice is ")}<w:del><w:r><w:delText>two</w:delText></w:r></w:del><w:ins>${run("four")}</w:ins>`;
  const rest = `<w:moveFrom>${run("old")}</w:moveFrom>${run("secret", "<w:vanish/>")}<w:r><w:instrText>PAGE</w:instrText><w:tab/></w:r>`;
  const raised = run("weeks, 10") + run("6", '<w:vertAlign w:val="superscript"/>');
  expect(await linesOf(para(changed + rest + raised))).toEqual(["Notice is four weeks, 10⁶"]);
});

it("puts notes after their paragraph or list, and the margins' text once", async () => {
  const refer = (kind, id) => `<w:r><w:${kind}Reference w:id="${id}"/></w:r>`;
  const body =
    para(run("Sign") + refer("footnote", 7), listed(1)) +
    para("Send", listed(1)) +
    para(run("Done.") + refer("comment", 7));
  const parts = {
    numbering,
    footnotes: `<w:footnote w:id="0">${para("rule")}</w:footnote><w:footnote w:id="7">${para("In ink.")}</w:footnote>`,
    comments: `<w:comment w:id="7" w:author="Ana">${para("Sure?")}</w:comment>`,
    header: para("Version B"),
    footer: para("Version B") + para("Page 1 of 3"),
  };
  expect(await linesOf(body, parts)).toEqual([
    "Version B",
    "1. Sign [footnote 1]",
    "2. Send",
    "Footnote 1: In ink.",
    "Done.",
    "Comment by Ana: Sure?",
  ]);
});

it("reads a text box once", async () => {
  const box = `<w:txbxContent>${para("Boxed.")}</w:txbxContent>`;
  const both = `<w:r><mc:AlternateContent><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent></w:r>`;
  expect(await linesOf(para(both + run("Around.")))).toEqual(["Around.", "Boxed."]);
});

it("lines up a table's merged and empty cells", async () => {
  const cell = (text, properties = "") => `<w:tc><w:tcPr>${properties}</w:tcPr>${para(text)}</w:tc>`;
  const row = (properties, ...cells) => `<w:tr><w:trPr>${properties}</w:trPr>${cells.join("")}</w:tr>`;
  const rows = [
    row("<w:tblHeader/>", cell("Port"), cell("Fare", '<w:gridSpan w:val="2"/>')),
    row("", cell("North", '<w:vMerge w:val="restart"/>'), cell(""), cell("4")),
    row("", cell("", "<w:vMerge/>"), cell("a | b"), cell("5")),
    row("<w:del/>", cell("Gone"), cell("1"), cell("2")),
  ];
  expect(await rowsOf("a.docx", docxOf(`<w:tbl>${rows.join("")}</w:tbl>`))).toEqual([
    "H: Port | Fare | Fare",
    ": North |  | 4",
    ": North | a ¦ b | 5",
  ]);
});

it("reads inserted symbols and fractions, and marks text that is struck out", async () => {
  const symbol = (char, font = "Symbol") => `<w:r><w:sym w:font="${font}" w:char="${char}"/></w:r>`;
  const fraction = `<m:oMath><m:f><m:num><m:r><m:t>1</m:t></m:r></m:num><m:den><m:r><m:t>12</m:t></m:r></m:den></m:f></m:oMath>`;
  const lines = [
    run("Dose 5 ") + symbol("F06D") + run("g, ") + symbol("F0B3") + run("18 years ") + symbol("F0FE", "Wingdings"),
    run("Pay is 1") + fraction,
    run("Fee ") + run("fifty ", "<w:strike/>") + run("euros", "<w:strike/>") + run("40"),
  ];
  expect(await linesOf(lines.map((runs) => `<w:p>${runs}</w:p>`).join(""))).toEqual([
    "Dose 5 μg, ≥18 years ☑",
    "Pay is 1 1/12",
    "Fee [struck out: fifty euros] 40",
  ]);
});
