import { describe, expect, it } from "vitest";
import { at, drawn, grid, patch, pdfOf, rules, stack } from "../../support/pdf.js";
import { read } from "./read.js";

const BOLD = { font: "HelveticaBold" };
const linesOf = async (page) => (await read("a.pdf", await pdfOf([page]))).lines;
const rowsOf = async (page) => (await linesOf(page)).map((line) => line.replace("row: ", "").trim());
const cells = (...rows) => rows.map((row) => row.split(","));
const PROSE = [
  "Visitors may moor at the north pier for up to three nights, provided",
  "that they report to the office on the day that they arrive. A boat that",
  "stays longer pays the weekly rate, and may be moved to the south",
  "pier whenever the harbour master needs its berth for a ferry or for",
  "a vessel that is in distress. The owner is told on the same day, by",
  "telephone or in writing.",
];

describe("cards side by side", () => {
  it("reads each figure with its own words, in whatever order they are drawn", async () => {
    const page = [
      ...grid([72, 230, 390], 140, cells("310,12,98%"), { size: 30 }),
      ...grid(
        [72, 230, 390],
        160,
        cells("boats were lifted,new berths,of ferries left", "during the winter,,on time"),
        { step: 14 },
      ),
    ];
    expect(await linesOf(page)).toEqual([
      "310 boats were lifted during the winter",
      "12 new berths",
      "98% of ferries left on time",
    ]);
  });

  it("reads framed cards one after the other", async () => {
    const card = (x, lines) => [drawn(`${x - 8} 100 130 70 re S`), ...stack(x, 120, lines)];
    const page = [...card(72, ["Day", "No power"]), ...card(222, ["Season", "Power and water"])];
    expect(await linesOf(page)).toEqual(["Day", "No power", "Season", "Power and water"]);
  });

  it("keeps a table whose years are set large", async () => {
    const page = [
      ...grid([72, 200], 140, cells("2023,2024"), { size: 18 }),
      ...grid([72, 200], 160, cells("10,20", "30,40")),
    ];
    expect(await rowsOf(page)).toEqual(["2023 | 2024", "10 | 20", "30 | 40"]);
  });
});

it.each([
  ["colons", ":"],
  ["no colons", ""],
])("reads two blocks of labels with %s apart, where their lines are offset", async (_, end) => {
  const left = [
    [`Vessel${end}`, "Sea Swallow"],
    [`Owner${end}`, "Ana Ruiz"],
    [`Flag${end}`, "Spain"],
  ];
  const right = [
    [`Pier${end}`, "North"],
    [`Stay${end}`, "Three nights"],
    [`Rebate${end}`, "15%"],
  ];
  const page = [...grid([72, 150], 100, left, { step: 14 }), ...grid([340, 420], 106, right, { step: 14 })];
  expect(await rowsOf(page)).toEqual([...left, ...right].map((row) => row.join(" | ")));
});

it("reads two addresses whole where one stands half a line lower", async () => {
  const left = ["Owner:", "Ana Ruiz", "2 Quay Street", "Vigo"];
  const right = ["Agent:", "Holm Shipping", "Pier 4", "Bergen"];
  const lines = (x, y, texts) => texts.map((text, line) => at(x, y + 15 * line, text));
  const page = [...lines(72, 100, left), ...lines(340, 107, right), at(72, 220, "Dues are paid on arrival.")];
  expect((await linesOf(page)).join(" ")).toBe([...left, ...right, "Dues are paid on arrival."].join(" "));
});

it.each([
  ["6", "10⁶"],
  ["-3", "10⁻³"],
])("keeps the exponent %s raised", async (exponent, power) => {
  const page = [
    at(72, 100, "10", { size: 12 }),
    at(85.4, 95, exponent, { size: 8 }),
    at(96, 100, "litres", { size: 12 }),
  ];
  expect(await linesOf(page)).toEqual([`${power} litres`]);
});

describe("line numbers", () => {
  const numbers = (x, step, first = 1) =>
    PROSE.flatMap((_, line) => (line % step === 0 ? [at(x, 100 + line * 14, `${first + line}`)] : []));

  it.each([
    ["on every line", numbers(40, 1, 8)],
    ["on every fifth", numbers(50, 5, 10)],
    ["on the right", numbers(520, 1)],
    ["of court paper", Array.from({ length: 28 }, (_, line) => at(40, 60 + line * 24, `${line + 1}`))],
  ])("drops those %s", async (_, margin) => {
    expect(await linesOf([...stack(72, 100, PROSE), ...margin])).toEqual([PROSE.join(" ")]);
  });

  it("keeps the numbers of a table's rows", async () => {
    const rows = cells(
      "1,Check the mooring lines of each boat.",
      "2,Read the meters on both piers.",
      "3,Lock the gate.",
    );
    expect(await rowsOf(grid([72, 110], 100, rows))).toEqual(rows.map((row) => row.join(" | ")));
  });
});

describe("ruled tables", () => {
  it("repeats a merged cell in each row and column that it spans", async () => {
    const page = [
      ...grid([76, 156, 236, 316], 114, cells("Pier,Boat,Summer,Winter"), BOLD),
      ...grid([76, 156, 236, 316], 134, cells("North,Sail,30,20", ",Motor,On request,"), { step: 20 }),
      ...rules([72, 152, 232, 392], [100, 120, 160]),
      patch(312, 100, 0.5, 40),
      patch(152, 140, 240, 0.5),
    ];
    expect((await rowsOf(page)).slice(1)).toEqual([
      "North | Sail | 30 | 20",
      "North | Motor | On request | On request",
    ]);
  });

  it("finds the rows and columns of a table that is ruled only between groups, and a note beside it", async () => {
    const xs = [76, 200, 260];
    const page = [
      ...grid(xs, 114, cells(",Day,Week"), BOLD),
      ...[at(76, 134, "Sail", BOLD), ...grid(xs, 148, cells("Dinghy,5,25", "Yacht,20,100"), { step: 14 })],
      ...[at(76, 184, "Motor", BOLD), ...grid(xs, 198, cells("Launch,15,75", "Cruiser,40,200"), { step: 14 })],
      ...stack(326, 114, ["Dues include", "water."]),
      ...rules([72, 320], [100, 120, 170, 220]),
      ...rules([320, 420], [100, 220]),
    ];
    expect(await rowsOf(page)).toEqual([
      ...["| Day | Week", "Sail", "Dinghy | 5 | 25", "Yacht | 20 | 100"],
      ...["Motor", "Launch | 15 | 75", "Cruiser | 40 | 200", "Dues include water."],
    ]);
  });

  it("parts rows of words between rules, and leaves wrapped cells whole", async () => {
    const table = (...rows) => [
      ...grid([76, 176, 276], 114, cells("Name,Post,Pier"), BOLD),
      ...grid([76, 176, 276], 134, cells(...rows), { step: 14 }),
      ...rules([72, 172, 272, 372], [100, 120, 170]),
    ];
    expect((await rowsOf(table("Ana,Pilot,North", "Ben,Clerk,South"))).slice(1)).toEqual([
      "Ana | Pilot | North",
      "Ben | Clerk | South",
    ]);
    expect((await rowsOf(table("Ana Ruiz and,Pilot of the,North or", "her crew,ferry,south"))).slice(1)).toEqual([
      "Ana Ruiz and her crew | Pilot of the ferry | North or south",
    ]);
  });
});

describe("bar charts", () => {
  const DATA = [
    ["May", 40],
    ["June", 95],
    ["July", 62],
  ] as const;
  const ROWS = DATA.map((row) => row.join(" | "));
  const names = DATA.map(([name], bar) => at(108 + bar * 80, 314, name));
  const bars = DATA.map(([, value], bar) => patch(100 + bar * 80, 300 - value, 40, value, 0.4));
  const figures = (values) => DATA.map(([, value], bar) => at(114 + bar * 80, 296 - value, `${values[bar]}`));
  const axis = [0, 50, 100].map((value) => at(60, 304 - value, `${value}`));

  it("gives upright bars their names and figures, in their place, without the axis", async () => {
    const page = [
      at(72, 150, "Visits rose."),
      ...bars,
      ...names,
      ...figures([40, 95, 62]),
      ...axis,
      at(72, 380, "Most came by sail."),
    ];
    expect(await rowsOf(page)).toEqual(["Visits rose.", ...ROWS, "Most came by sail."]);
  });

  it.each([
    ["after", 132],
    ["before", 88],
  ])("reads level bars, and names their series from a legend with names %s its squares", async (_, x) => {
    const bar = (y, value, grey) => [patch(120, y, value * 2, 14, grey), at(124 + value * 2, y + 11, `${value}`)];
    const page = [
      ...DATA.flatMap(([name, value], row) => [
        at(80, 118 + row * 44, name),
        ...bar(100 + row * 44, value, 0.2),
        ...bar(114 + row * 44, value - 15, 0.6),
      ]),
      ...[patch(120, 250, 8, 8, 0.2), at(x, 258, "Sail"), patch(180, 250, 8, 8, 0.6), at(x + 60, 258, "Motor")],
    ];
    expect(await rowsOf(page)).toEqual(["| Sail | Motor", "May | 40 | 25", "June | 95 | 80", "July | 62 | 47"]);
  });

  it("measures bars with no figures on the axis, and says that it has", async () => {
    expect(await rowsOf([...bars, ...names, ...axis])).toEqual([
      "May | about 40",
      "June | about 100",
      "July | about 60",
    ]);
  });

  it("pairs nothing where the figures do not fit the bars", async () => {
    expect(await rowsOf([...bars, ...names, ...figures([70, 12, 33])])).toContain("May | June | July");
  });
});

it.each([
  ["widely spaced", [at(72, 80, "Rules for the Use of", { size: 20 }), at(72, 122, "Harbour Cranes", { size: 20 })]],
  [
    "only a little larger",
    [at(72, 100, "Rules for the Use of", { size: 13 }), at(72, 118, "Harbour Cranes", { size: 13 })],
  ],
  ["bold and centred", [at(185, 100, "Rules for the Use of", BOLD), at(195, 120, "Harbour Cranes", BOLD)]],
])("reads a title on two lines that is %s", async (_, title) => {
  const { lines, title: found } = await read("a.pdf", await pdfOf([[...title, ...stack(72, 170, PROSE)]]));
  expect([found, lines[0]]).toEqual(["Rules for the Use of Harbour Cranes", "# Rules for the Use of Harbour Cranes"]);
});
