import { expect, it } from "vitest";
import { frame, textBox } from "../../support/office-markup.js";
import { pptxOf, shape } from "../../support/office.js";
import { read } from "./read.js";

const STEPS = [
  ["Survey", "2 May"],
  ["Dredging", "19 June"],
  ["Trials", "4 July"],
  ["Opening", "30 August"],
];
const PAIRS = STEPS.map(([name, date]) => `${name}: ${date}`);
const BOLD = { bold: true };

/** The lines under a slide's title, which must be the same in whatever order its shapes were drawn. */
async function linesOf(shapes, more = {}, options?) {
  const orders = [shapes, shapes.toReversed(), shapes.toSorted()];
  const slides = orders.map((order) => ({ shapes: order.join("") + shape("title", "Plan"), ...more }));
  const { lines } = await read("a.pptx", pptxOf(slides, options));
  const [first, ...others] = `${lines.join("\n")}\n`.split("# Plan\n").slice(1);
  expect(others).toEqual([first, first]);
  return first.trimEnd().split("\n");
}

/** For each layout, the boxes of a step's name and of its date. */
const LAYOUTS = {
  rows: (at) => [
    [40, 100 + 60 * at, 200, 40],
    [280, 102 + 60 * at, 200, 40],
  ],
  "a timeline": (at) => [
    [40 + 220 * at, 100, 200, 40],
    [40 + 220 * at, 220, 200, 40],
  ],
  "one stack": (at) => [
    [40, 100 + 90 * at, 400, 30],
    [40, 130 + 90 * at, 400, 30],
  ],
  "two rows of cards": (at) => [0, 36].map((down) => [40 + 400 * (at % 2), 100 + 160 * (at >> 1) + down, 360, 36]),
  "two lists side by side": (at) =>
    [0, 150].map((across) => [40 + 440 * (at >> 1) + across, 100 + 70 * (at % 2), 144, 36]),
  "boxes far larger than their text": (at) => [
    [40, 100 + 44 * at, 360, 72],
    [220, 100 + 44 * at, 360, 72],
  ],
};
const boxesOf = (layout, look = {}) =>
  STEPS.flatMap(([name, date], at) => [textBox(layout(at)[0], name, look), textBox(layout(at)[1], date)]);

it.each(Object.keys(LAYOUTS))("gives each label its own text in %s, bold or not", async (name) => {
  expect(await linesOf(boxesOf(LAYOUTS[name], BOLD))).toEqual(PAIRS);
  expect(await linesOf(boxesOf(LAYOUTS[name]))).toEqual(PAIRS);
});

it("is not misled by a subtitle, a source line, a side bar or a bar behind the labels", async () => {
  const around = [
    textBox([40, 60, 900, 30], "All dates may move."),
    textBox([40, 400, 150, 20], "Source: port", { size: 9 }),
    textBox([30, 95, 900, 50], "", { filled: true }),
  ];
  expect(await linesOf([...boxesOf(LAYOUTS["a timeline"], BOLD), ...around])).toEqual([
    "All dates may move.",
    ...PAIRS,
    "Source: port",
  ]);
  expect(await linesOf([...boxesOf(LAYOUTS.rows), textBox([600, 100, 200, 220], "Ask the port.")])).toEqual([
    ...PAIRS,
    "Ask the port.",
  ]);
});

it("pairs dates with texts on alternate sides, though all look the same", async () => {
  const boxes = STEPS.slice(0, 3).flatMap(([name, date], at) => [
    textBox([40 + 216 * at, 266, 160, 44], date),
    textBox([40 + 216 * at, at % 2 ? 324 : 208, 160, 44], `${name} of pier 2`),
  ]);
  expect(await linesOf(boxes)).toEqual(STEPS.slice(0, 3).map(([name, date]) => `${date}: ${name} of pier 2`));
});

it("follows a timeline whose texts stand now above and now below it", async () => {
  const boxes = STEPS.flatMap(([name, date], at) => [
    textBox([110 + 160 * at, 280, 110, 30], date, BOLD),
    textBox([40 + 160 * at, at % 2 ? 340 : 200, 250, 60], `${name} ends.`),
  ]);
  expect(await linesOf(boxes)).toEqual([
    "2 May: Survey ends.",
    "19 June: Dredging ends.",
    "4 July: Trials ends.",
    "30 August: Opening ends.",
  ]);
});

it("reads cards that are complete in themselves row by row, and joins none", async () => {
  const names = ["One", "Two", "Three", "Four", "Five", "Six"];
  expect(
    await linesOf(
      names.map((name, at) =>
        textBox([40 + 280 * (at % 3), 100 + 140 * Math.floor(at / 3), 250, 100], name, { filled: true }),
      ),
    ),
  ).toEqual(names);
});

it("makes a table of boxes that were laid out as one", async () => {
  const rows = [["Step", "Date", "Crew"], ...STEPS.map((step) => [...step, "Own"])];
  const boxes = rows.flatMap((row, down) =>
    row.map((text, across) => textBox([40 + 200 * across, 100 + 40 * down, 190, 36], text, { bold: down === 0 })),
  );
  expect(await linesOf(boxes)).toEqual(rows.map((row) => `row: ${row.join(" | ")}`));
});

it("places a group's members where the group was moved to", async () => {
  const groups = STEPS.map(
    ([name, date], at) =>
      `<p:grpSp><p:grpSpPr>${frame([40 + 220 * at, 100 + 30 * at, 200, 80], [0, 0, 100, 40])}</p:grpSpPr>${textBox([0, 20, 100, 20], date)}${textBox([0, 0, 100, 20], name, BOLD)}</p:grpSp>`,
  );
  expect(await linesOf(groups)).toEqual(PAIRS);
});

it("takes a placeholder's place and type from its layout", async () => {
  const numbered = (index, ...lines) => shape("body", ...lines).replace("<p:ph", `<p:ph idx="${index}"`);
  const heading = '<a:lstStyle><a:lvl1pPr><a:buNone/><a:defRPr b="1"/></a:lvl1pPr></a:lstStyle>';
  const onLayout = [
    [40, 100, 400, 40],
    [40, 140, 400, 300],
    [480, 100, 400, 40],
    [480, 140, 400, 300],
  ].map((box, at) =>
    numbered(at + 1).replace("<p:txBody>", `<p:spPr>${frame(box)}</p:spPr><p:txBody>${at % 2 ? "" : heading}`),
  );
  const shapes = [
    numbered(1, "For"),
    numbered(3, "Against"),
    numbered(2, "Cheap", "Quick"),
    numbered(4, "Loud", "Wet"),
  ];
  const files = { "ppt/layout.xml": `<p:sldLayout>${onLayout.join("")}</p:sldLayout>` };
  expect(await linesOf(shapes, { links: [["l", "slideLayout", "../layout.xml"]] }, { files })).toEqual([
    "For:",
    "• Cheap",
    "• Quick",
    "Against:",
    "• Loud",
    "• Wet",
  ]);
});

it("reads from the right where the text runs so", async () => {
  const paragraph = 'rtl="1"';
  expect(
    await linesOf(
      ["ثالث", "ثاني", "أول"].map((text, at) => textBox([40 + 200 * at, 100, 180, 40], text, { paragraph })),
    ),
  ).toEqual(["أول", "ثاني", "ثالث"]);
});

it("tells which boxes an arrow connects", async () => {
  const arrow =
    '<p:cxnSp><p:nvCxnSpPr><p:cNvCxnSpPr><a:stCxn id="2"/><a:endCxn id="1"/></p:cNvCxnSpPr></p:nvCxnSpPr><p:spPr><a:ln><a:tailEnd type="triangle"/></a:ln></p:spPr></p:cxnSp>';
  expect(
    await linesOf([
      textBox([40, 100, 100, 40], "Sail", { id: 1 }),
      textBox([240, 100, 100, 40], "Load", { id: 2 }),
      arrow,
    ]),
  ).toEqual(["Sail", "Load", "Connected in the diagram:", "• Load → Sail"]);
});

it("takes the largest text at the top for the title of a slide that has none", async () => {
  const shapes = textBox([40, 200, 400, 40], "Daily.") + textBox([40, 20, 800, 60], "Ferries", { size: 36 });
  expect((await read("a.pptx", pptxOf([{ shapes }]))).lines).toEqual(["# Ferries", "Daily."]);
});

it("puts a layout's labels with the text that they name, and reads its other text once", async () => {
  const value = (at, text) =>
    shape("body", text).replace("<p:txBody>", `<p:spPr>${frame([200, 100 + 60 * at, 300, 40])}</p:spPr><p:txBody>`);
  const fixed = [
    textBox([40, 100, 150, 40], "Port", BOLD),
    textBox([40, 160, 150, 40], "Skipper", BOLD),
    textBox([40, 500, 300, 20], "Internal"),
    textBox([-300, 100, 200, 40], "Use our font"),
  ];
  const slide = { shapes: value(0, "North") + value(1, "Ana"), links: [["l", "slideLayout", "../layout.xml"]] };
  const files = { "ppt/layout.xml": `<p:sldLayout><p:spTree>${fixed.join("")}</p:spTree></p:sldLayout>` };
  const { lines } = await read("a.pptx", pptxOf([slide, slide], { files }));
  expect(lines).toEqual(["Port: North", "Skipper: Ana", "Internal", "Port: North", "Skipper: Ana"]);
});
