import { expect, it } from "vitest";
import { textOf } from "../../../src/core/passage.js";
import { equation, graphicFrame, math } from "../../support/office-markup.js";
import { pptxOf, shape, workbookOf } from "../../support/office.js";
import { read } from "./read.js";
import { refusal } from "./sketch.js";

const step = (text) => [text, '<a:pPr><a:buAutoNum type="alphaLcParenR"/></a:pPr>'];
const deck = pptxOf([
  {
    shapes: shape("body", "Early", ["At six", '<a:pPr lvl="1"/>']) + shape("title", "Ferries") + shape("sldNum", "1"),
    notes: "Mention the fog.",
  },
  { shapes: "" },
  { shapes: `<p:grpSp>${shape("", step("Board"), step("Sit"))}</p:grpSp>`, hidden: true },
]);

it("reads slides in the order shown, each with its title first and its notes last", async () => {
  const { title, passages, notices } = await read("a.pptx", deck);
  expect(title).toBe("Ferries");
  expect(passages.map((passage) => [passage.label, passage.page, passage.headings, textOf(passage)])).toEqual([
    ["slide 1", undefined, ["Ferries"], "Ferries\n• Early\n  • At six\nSpeaker notes:\nMention the fog."],
    ["slide 3 (hidden)", undefined, [], "a) Board\nb) Sit"],
  ]);
  expect(notices).toEqual(["No text was found on slide 2."]);
});

it("reads a range of slides", async () => {
  expect((await read("a.pptx", deck, { first: 3, last: 9 })).lines).toEqual(["a) Board", "b) Sit"]);
  await expect(read("a.pptx", deck, { first: 4, last: 9 })).rejects.toMatchObject(refusal("within 1-3"));
});

const textRun = (text, attributes = "", inside = "") =>
  `<a:r><a:rPr ${attributes}>${inside}</a:rPr><a:t>${text}</a:t></a:r>`;
const boxOf = (runs) => `<p:sp><p:txBody><a:p>${runs}</a:p></p:txBody></p:sp>`;

it("marks struck-out text, and reads links, equations and each footer once", async () => {
  const struck =
    textRun("Opens ", 'strike="noStrike"') +
    textRun("2 ", 'strike="sngStrike"') +
    textRun("May", 'strike="dblStrike"') +
    textRun("9 May");
  const linked =
    textRun("Book", "", '<a:hlinkClick r:id="web"/>') + textRun(" or go on", "", '<a:hlinkClick r:id="next"/>');
  const formula = `<mc:AlternateContent><mc:Choice>${boxOf(`<a14:m>${equation(math("f", { num: "𝑎−𝑏", den: "2" }))}</a14:m>`)}</mc:Choice><mc:Fallback>${boxOf(textRun("Old"))}</mc:Fallback></mc:AlternateContent>`;
  const links = [
    ["web", "hyperlink", "https://ferry.test/book"],
    ["next", "slide", "slide1.xml"],
  ];
  const footer = shape("ftr", "Valid to June");
  const slides = [{ shapes: boxOf(struck) + boxOf(linked) + footer, links }, { shapes: formula + footer }];
  expect((await read("a.pptx", pptxOf(slides))).lines).toEqual([
    "Opens [struck out: 2 May] 9 May",
    "Book (https://ferry.test/book) or go on",
    "Valid to June",
    "(a−b)/2",
  ]);
});

it("reads older and threaded comments", async () => {
  const said = (text) => `<p188:txBody><a:p>${textRun(text)}</a:p></p188:txBody>`;
  const files = {
    "ppt/old-authors.xml": '<p:cmAuthorLst><p:cmAuthor id="0" name="Ana"/></p:cmAuthorLst>',
    "ppt/authors.xml": '<p188:authorLst><p188:author id="{B}" name="Bo"/></p188:authorLst>',
    "ppt/old.xml": '<p:cmLst><p:cm authorId="0"><p:text>Too early.</p:text></p:cm></p:cmLst>',
    "ppt/new.xml": `<p188:cmLst><p188:cm authorId="{B}" status="resolved"><p188:replyLst><p188:reply authorId="{C}">${said("Yes.")}</p188:reply></p188:replyLst>${said("Daily?")}</p188:cm></p188:cmLst>`,
  };
  const slide = {
    shapes: shape("", "At six"),
    links: [
      ["a", "comments", "../old.xml"],
      ["b", "comments", "../new.xml"],
    ],
  };
  const links = [
    ["a", "commentAuthors", "old-authors.xml"],
    ["b", "authors", "authors.xml"],
  ];
  expect((await read("a.pptx", pptxOf([slide], { files, links }))).lines).toEqual([
    "At six",
    "Comment by Ana: Too early.",
    "Comment by Bo (resolved): Daily?",
    "Reply: Yes.",
  ]);
});

it("reads merged cells and an embedded sheet, and names the slides with what it cannot read", async () => {
  const row = (...cells) =>
    `<a:tr>${cells.map(([text, span = ""]) => `<a:tc ${span}><a:txBody><a:p>${textRun(text)}</a:p></a:txBody></a:tc>`).join("")}</a:tr>`;
  const table = `<a:tbl>${row(["Port"], ["Adult"], ["Child"])}${row(["North"], ["Free", 'gridSpan="2"'], ["", 'hMerge="1"'])}</a:tbl>`;
  const video = '<p:pic><p:nvPicPr><p:nvPr><a:videoFile r:link="v"/></p:nvPr></p:nvPicPr></p:pic>';
  const slides = [
    { shapes: graphicFrame(table) + video },
    { shapes: graphicFrame('<p:oleObj r:id="o"/>') + video, links: [["o", "package", "../b.xlsx"]] },
  ];
  const { lines, notices } = await read(
    "a.pptx",
    pptxOf(slides, { files: { "ppt/b.xlsx": workbookOf({ Sheet1: [["Rope", 12]] }) } }),
  );
  expect(lines).toEqual(["row: Port | Adult | Child", "row: North | Free | Free", "row: Rope | 12"]);
  expect(notices).toEqual(["2 videos or sound recordings were not read (slides 1, 2)."]);
});
