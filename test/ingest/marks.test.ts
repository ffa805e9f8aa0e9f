import { expect, test } from "vitest";
import { findMarks } from "../../src/ingest/draw/find-marks.js";
import { pageWordsOf } from "../../src/ingest/readers/pdf/page-words.js";
import { PdfFile } from "../../src/ingest/readers/pdf/pdf-file.js";
import { header } from "../support/excerpts.js";
import { at, grid, pdfOf, stack } from "../support/pdf.js";

const paragraph = (text) => ({ kind: "paragraph", text });
const row = (text) => ({ kind: "row", text });
const cited = (block) => ({ ...block, marks: [{ start: 0, end: block.text.length }] });

/** The marked words of a page with these texts, by the baseline that they stand on. */
async function marked(texts, blocks, kind = "cited") {
  const file = await PdfFile.open(await pdfOf([texts]));
  const { words } = pageWordsOf(await file.sheet(1));
  file.close();
  const lines = {};
  for (const { y, text } of findMarks(words, blocks)[kind].toSorted((a, b) => a.left - b.left))
    lines[Math.round(792 + y)] = [lines[Math.round(792 + y)], text].filter(Boolean).join(" ");
  return lines;
}

test("a sentence that stands twice is marked under its own heading, in whatever order the reader has them", async () => {
  const lines = ["Permanent staff", "Notice is one month.", "Contractors abroad", "Notice is one month."];
  const [staff, first, contractors, second] = lines.map(paragraph);
  const page = stack(72, 100, lines);
  expect(await marked(page, [staff, first, contractors, cited(second)])).toEqual({ 142: lines[1] });
  expect(await marked(page, [staff, cited(first), contractors, second])).toEqual({ 114: lines[1] });
  expect(await marked(page, [contractors, cited(second), staff, first])).toEqual({ 142: lines[1] });
});

const tiered = (y, kind) => [
  ...[at(250, y, `${kind} quarter`), at(420, y, `${kind} year`)],
  ...grid([72, 240, 310, 410, 480], y + 16, [
    ["Item", "2022", "2023", "2022", "2023"],
    [`${kind} rent`, "10", "11", "40", "44"],
    ["Total", "$ 10", "12", "40", "—"],
  ]),
];
const tieredBlocks = (kind) => [
  header(`Item | ${kind} quarter 2022 | ${kind} quarter 2023 | ${kind} year 2022 | ${kind} year 2023`),
  row(`${kind} rent | 10 | 11 | 40 | 44`),
  row("Total | $ 10 | 12 | 40 | —"),
];

test("a header of two tiers is marked over all its own columns, also through its copy, with just the cited row", async () => {
  const page = [
    ...tiered(100, "Planned"),
    at(72, 186, "The actual year 2023 went like this."),
    ...tiered(202, "Actual"),
  ];
  const [head, rent, total] = tieredBlocks("Actual");
  const before = [...tieredBlocks("Planned"), paragraph("The actual year 2023 went like this.")];
  const expected = { 202: "Actual quarter Actual year", 218: "Item 2022 2023 2022 2023", 250: "Total $ 10 12 40 —" };
  expect(await marked(page, [...before, cited(head), rent, cited(total)])).toEqual(expected);
  expect(await marked(page, [...before, head, rent, cited({ ...head, repeated: true }), cited(total)])).toEqual(
    expected,
  );

  const deciding = { ...total, marks: [{ start: 15, end: 17, deciding: true }] };
  expect(await marked(page, [...before, head, rent, deciding], "deciding")).toEqual({ 250: "12" });
});

test.each([
  "Pay within [struck out: 30] 90 days, as the form says.",
  "Pay within 30 90 days, as the form (https://forms.example/late/payments/cost/more/than/you/think) says.",
  "Pay within 30 90 days, [comment by Ada: Late payments cost more than you think, so check it out] as the form says.",
])("what a reader adds does not move the marks: %s", async (text) => {
  const lines = [
    "Find out more below.",
    "Pay within 30 90 days, as the form says.",
    "Late payments cost more than you think.",
  ];
  const blocks = [paragraph(lines[0]), cited(paragraph(text)), paragraph(lines[2])];
  expect(await marked(stack(72, 100, lines), blocks)).toEqual({ 114: lines[1] });
});

test("a merged cell that the reader repeats is marked where it stands", async () => {
  const page = grid([72, 200, 300, 400], 100, [
    ["North", "Monday", "Closed", "Open"],
    ["", "Tuesday", "Closed", ""],
    ["South", "Monday", "Open", "Closed"],
  ]);
  const rows = [
    "North | Monday | Closed | Open",
    "North | Tuesday | Closed | Closed",
    "South | Monday | Open | Closed",
  ];
  const blocks = rows.map(row).map((block, index) => (index === 1 ? cited(block) : block));
  expect(await marked(page, blocks)).toEqual({ 100: "North", 116: "Tuesday Closed" });
});
