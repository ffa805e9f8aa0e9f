import { expect, it } from "vitest";
import {
  chartOf,
  chartTitle,
  drawing,
  graphicFrame,
  numberFormat,
  numbers,
  series,
  smartArtOf,
  tiers,
  words,
} from "../../support/office-markup.js";
import { docxOf, linksOf, para, pptxOf, workbookOf } from "../../support/office.js";
import { read } from "./read.js";

/** The lines of a chart or of SmartArt, which must be the same in Word and on a slide. */
async function linesOf(graphic, part) {
  const [links, files] = [[["g", "graphic", "/part.xml"]], { "part.xml": part }];
  const { lines } = await read("a.docx", docxOf(para(drawing(graphic)), {}, { links, files }));
  expect((await read("a.pptx", pptxOf([{ shapes: graphicFrame(graphic), links }], { files }))).lines).toEqual(lines);
  return lines.map((line) => line.replace("row: ", ""));
}

const PORTS = words(["North", "South"]);
const labels = (inside) => `<c:dLbls>${inside}</c:dLbls>`;

it.each([
  [
    "the cells' formats",
    chartOf(series("Late", numbers([45_658, 45_689], "mmm\\ yyyy"), numbers([0.034, -0.1], "0.0%"))),
    [" | Late", "Jan 2025 | 3.4%", "Feb 2025 | -10.0%"],
  ],
  [
    "a short date, counted from 1904",
    chartOf(series("Trips", numbers([1], "m/d/yyyy"), numbers([4.4000000000000004])), {
      before: '<c:date1904 val="1"/>',
    }),
    [" | Trips", "1904-01-02 | 4.4"],
  ],
  [
    "days that the axis would name alike",
    chartOf(series("Trips", numbers([45_658, 45_659]), numbers([1, 2])), { axis: "date", across: numberFormat("mmm") }),
    [" | Trips", "2025-01-01 | 1", "2025-01-02 | 2"],
  ],
  [
    "its axes' titles and format, without rounding",
    chartOf(series("Full", PORTS, numbers([0.456, 0.5])), {
      title: chartTitle("Load"),
      across: chartTitle("Port"),
      up: chartTitle("of seats") + numberFormat("0%"),
    }),
    ["Chart: Load (of seats)", "Port | Full", "North | 45.6%", "South | 50%"],
  ],
  [
    "counts on an axis of shares",
    chartOf(`<c:grouping val="percentStacked"/>${series("Cars", PORTS, numbers([3, 5]))}`, { up: numberFormat("0%") }),
    [" | Cars", "North | 3", "South | 5"],
  ],
  [
    "its labels' format and tiers of categories",
    chartOf(
      series(
        "Sales",
        tiers(["H1", "H2", "H1"], ["2024", null, "2025"]),
        numbers([1500, 20, -3]),
        labels(numberFormat("£#,##0;(£#,##0)")),
      ),
    ),
    [" | Sales", "2024 H1 | £1,500", "2024 H2 | £20", "2025 H1 | (£3)"],
  ],
  [
    "the shares that a pie shows",
    chartOf(series("Cost", PORTS, numbers([10, 30]), labels(`${numberFormat("0.0%")}<c:showPercent val="1"/>`)), {
      kind: "pie",
    }),
    [" | Cost", "North | 10 (25.0%)", "South | 30 (75.0%)"],
  ],
  [
    "series that have their own x",
    chartOf(series("A", numbers([1]), numbers([2])) + series("B", numbers([5]), numbers([6])), { kind: "scatter" }),
    [" | A", "1 | 2", " | B", "5 | 6"],
  ],
  [
    "a waterfall's data",
    '<cx:chartSpace><cx:chartData><cx:data id="0"><cx:strDim><cx:lvl><cx:pt idx="0">Fuel</cx:pt></cx:lvl></cx:strDim><cx:numDim><cx:lvl formatCode="0%"><cx:pt idx="0">-0.2</cx:pt></cx:lvl></cx:numDim></cx:data></cx:chartData><cx:chart><cx:series><cx:tx><cx:txData><cx:v>Change</cx:v></cx:txData></cx:tx><cx:dataId val="0"/></cx:series></cx:chart></cx:chartSpace>',
    [" | Change", "Fuel | -20%"],
  ],
])("reads a chart with %s", async (_, chart, lines) => {
  expect(await linesOf('<c:chart r:id="g"/>', chart)).toEqual(lines);
});

it("reads SmartArt as a nested list in its author's order, and loses no point to a loop", async () => {
  const nodes = [
    ["Engine", 3, 1],
    ["Cook", 4],
    ["Captain", 0],
    ["Deck", 3, 0],
    ["Hen", 6],
    ["Egg", 5],
  ];
  expect(await linesOf('<dgm:relIds r:dm="g"/>', smartArtOf(nodes))).toEqual([
    "• Captain",
    "  • Deck",
    "    • Cook",
    "  • Engine",
    "• Hen",
    "  • Egg",
  ]);
});

it("reads the workbook of a chart that has no saved figures, or says that it has none", async () => {
  const files = {
    "a.xml": chartOf(""),
    "b.xml": chartOf(""),
    "_rels/b.xml.rels": linksOf([["w", "package", "b.xlsx"]]),
    "b.xlsx": workbookOf({ Sheet1: [["North", 4]] }),
  };
  const links = ["a", "b"].map((id) => [id, "chart", `/${id}.xml`]);
  const body = para(drawing('<c:chart r:id="a"/>') + drawing('<c:chart r:id="b"/>'));
  const { lines, notices } = await read("a.docx", docxOf(body, {}, { files, links }));
  expect([lines, notices]).toEqual([["row: North | 4"], ["A chart that was saved without its figures was not read."]]);
});
