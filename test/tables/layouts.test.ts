import { describe, expect, test } from "vitest";
import { readSheets } from "../../src/tables/extract/sheets/read-sheets.js";
import { shownCell } from "../../src/tables/render/shown-cell.js";
import { carryOver } from "../../src/tables/store/generated.js";
import { workbookOf } from "../support/office.js";
import { markedWorkbook, struck } from "../support/workbooks.js";

const read = (content, file = "a.csv") => readSheets({ file, content: Buffer.from(content) });
/** Each table as its lines of CSV, with "/" between them. */
const tablesOf = async (text) =>
  (await read(text.replaceAll("/", "\n"))).map(({ columns, rows }) =>
    [columns.map(({ name }) => name), ...rows.map(({ cells }) => cells)].join("/"),
  );

describe("tables side by side", () => {
  test.each([
    ["of two lengths", "In,Sum,,Out,Cost/a,1,,c,3/b,2,,d,4/,,,e,5", ["In,Sum/a,1/b,2", "Out,Cost/c,3/d,4/e,5"]],
    ["of one shape", "In,Sum,,Out,Cost/a,1,,c,3/b,2,,d,4", ["In,Sum/a,1/b,2", "Out,Cost/c,3/d,4"]],
    ["of words alone", "Name,Role,,Name,Role/Al,Cook,,Bo,Host", ["Name,Role/Al,Cook", "Name,Role/Bo,Host"]],
    ["with no gap", "Item,Sum,Item,Sum/a,1,b,2", ["Item,Sum/a,1", "Item,Sum/b,2"]],
    ["where one starts lower", "Item,Sum,,,/a,1,,Kind,Cap/b,2,,x,9/c,3,,,", ["Item,Sum/a,1/b,2/c,3", "Kind,Cap/x,9"]],
    [
      "above a wider one",
      "In,Sum,,Out,Sum/a,1,,b,2//Who,Pay,Qty,Fee,Tax/c,x,3,4,5",
      ["In,Sum/a,1", "Out,Sum/b,2", "Who,Pay,Qty,Fee,Tax/c,x,3,4,5"],
    ],
  ])("are parted: %s", async (_, text, tables) => expect(await tablesOf(text)).toEqual(tables));

  test.each([
    ["before figures", "Item,Plan,Real,,Plan,Real/a,1,2,,3,4/b,5,6,,7,8"],
    ["after the labels", "Item,,Kind,Sum,,Kind,Sum/a,,x,1,,y,2/b,,z,3,,w,4"],
    ["inside records", "Name,Age,,Town,Team,Pay/Al,30,,Rome,x,5/Bo,40,,Oslo,y,6"],
    ["before remarks that few rows have", "Name,Age,,Note,Fee/Al,30,,,/Bo,40,,late,6/Cy,50,,,/Di,60,,sick,2"],
  ])("a spacer parts nothing: %s", async (_, text) => expect(await tablesOf(text)).toHaveLength(1));
});

describe("stacked blocks are one table, with a column that tells them apart", () => {
  const YEARS = "Area,Sum,Year/a,1,2024/b,2,2024/a,3,2023/b,4,2023";
  test.each([
    ["titles", "Sales 2024/Area,Sum/a,1/b,2/Total,3//Sales 2023/Area,Sum/a,3/b,4/Total,7", YEARS],
    ["titles and no gap", "Acme/FY24/Area,Sum/a,1/b,2/FY23/Area,Sum/a,3/b,4", YEARS],
    ["labels under one header", "Area,Sum/2024/a,1/b,2/2023/a,3/b,4", YEARS],
    ["the corner", "2024,Sum/a,1/b,2//2023,Sum/a,3/b,4", YEARS.replace("Area", "Column 1")],
    ["months", "Area,Sum/Jan/a,1/Feb/a,2", "Area,Sum,Month/a,1,January/a,2,February"],
    ["quarters", "Area,Sum/Q4 2023/a,1/Q1 2024/a,2", "Area,Sum,Quarter/a,1,Q4 2023/a,2,Q1 2024"],
    ["other labels", "Item,Sum/Team red/a,1//Team blue/b,2", "Item,Sum,Section/a,1,red/b,2,blue"],
    [
      "a year given once",
      "Year,Area,Sum/2024,a,1/,b,2/2023,a,3/,b,4",
      "Year,Area,Sum/2024,a,1/2024,b,2/2023,a,3/2023,b,4",
    ],
    [
      "but a year with no figures is a record",
      "Year,Sum/2021,/2022,1/2023,/2024,2",
      "Year,Sum/2021,/2022,1/2023,/2024,2",
    ],
  ])("%s", async (_, text, table) => expect(await tablesOf(text)).toEqual([table]));
});

test("a header alone is a table of no rows", async () => {
  expect(await tablesOf("Order,Town,Sum")).toEqual(["Order,Town,Sum"]);
  expect(await tablesOf("Email")).toEqual(["Email"]);
  expect(await tablesOf("Tea,Lyon,3")).toEqual(["Column 1,Column 2,Column 3/Tea,Lyon,3"]);
});

test.each([
  ["Order", [48213, 90211], "48213"],
  ["Ticket", ["48213.0", "90211.0"], "48213"],
  ["Docket", [10452, 10453, 10455], "10452"],
  ["Year of birth", [1984, 1990], "1984"],
  ["Crowned", [1952, 2022, 1936], "1952"],
  ["Goods", [4006381333931, 5012345678900, 7622210449283], "4006381333931"],
  ["Orders", [48213, 90211, 10455], "48,213"],
  ["Salary", [41000, 42000, 43000], "41,000"],
  ["Amount", [10452, 10453, 10454], "10,452"],
])("%s: %j is shown as %s", async (name, numbers, shown) => {
  const [{ columns, rows }] = await read([`Name,${name}`, ...numbers.map((each) => `x,${each}`)].join("\n"));
  expect(shownCell(columns[1], rows[0].cells[1])).toBe(shown);
});

test.each([
  ["Invoice date", "45671/45700.5", ["2025-01-14", "2025-02-12T12:00:00"]],
  ["Paid on", "2025-01-02/45671", ["2025-01-02", "2025-01-14"]],
  ["Sales to date", "45671/45700", [45671, 45700]],
  ["Amount due", "45671/45700", [45671, 45700]],
  ["Start", "45671/12", [45671, 12]],
])("serials under %s", async (name, cells, values) => {
  const [{ rows }] = await read([`Name,${name}`, ...cells.split("/").map((cell) => `x,${cell}`)].join("\n"));
  expect(rows.map(({ cells }) => cells[1])).toEqual(values);
});

test.each([
  [
    "another column has a decimal comma",
    [
      ["6.950", "2.450,50"],
      ["1.125", 3.5],
    ],
    6950,
    false,
  ],
  [
    "another column has a decimal point",
    [
      ["6.950", "2.5"],
      ["1.120", "3"],
    ],
    6.95,
    false,
  ],
  [
    "a whole number stands beside it",
    [
      ["6.950", 1],
      ["1.125", 2],
      ["800", 3],
    ],
    6950,
    true,
  ],
  [
    "no third place is used",
    [
      ["6.950", 1.5],
      ["1.200", 2],
    ],
    6950,
    true,
  ],
  [
    "nothing tells",
    [
      ["6.950", 1],
      ["1.125", 2],
    ],
    6.95,
    true,
  ],
])("a text cell with a point, where %s", async (_, rows, value, isDoubted) => {
  const [{ columns, rows: records }] = await read(workbookOf({ A: [["Units", "Value"], ...rows] }), "a.xlsx");
  expect([records[0].cells[0], columns[0].ambiguous]).toEqual([
    value,
    isDoubted ? { written: "6.950", value } : undefined,
  ]);
});

test("what is struck out is no figure, and a merged one counts once", async () => {
  const rows = [
    ["Item", "Fee", "Note"],
    [struck("Tent"), struck(50), "cancelled"],
    ["Tea", struck(4), null],
    ["Jam", "~3~ 6", null],
    ["Oat", 10, null],
    ["Rye", null, null],
  ];
  const [table] = await read(
    markedWorkbook(rows, "xlsx", { "!merges": [{ s: { r: 4, c: 1 }, e: { r: 5, c: 1 } }] }),
    "a.xlsx",
  );
  expect(table.rows.map(({ cells }) => cells[1])).toEqual(["[struck out: 4]", 6, 10, "10 (merged)"]);
  expect(table).toMatchObject({ struckRows: [[2, 2]], editedRows: [[3, 4]] });
});

test("generated columns outlast a reading that makes one table of two", async () => {
  const columns = [{ name: "Area" }, { name: "Sum" }, { name: "Note", type: "text", generated: { recipe: "r" } }];
  const before = [3, 7].map((number) => ({
    title: `${number}`,
    columns,
    rows: [{ number, cells: ["a", 1, `n${number}`] }],
  }));
  const sheets = await read("2024\nArea,Sum\na,1\n\n2023\nArea,Sum\na,2");
  carryOver({ sheets: before, invoices: [] }, { sheets, invoices: [] });
  expect(sheets[0].rows.map(({ cells }) => cells.at(-1))).toEqual(["n3", "n7"]);
});
