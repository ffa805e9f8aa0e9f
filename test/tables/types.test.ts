import * as XLSX from "@e965/xlsx";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readSheets } from "../../src/tables/extract/sheets/read-sheets.js";

const read = (content, file = "a.csv") => readSheets({ file, content: Buffer.from(content) });
const cellsOf = ({ rows }) => rows.map(({ cells }) => cells);

function workbook(sheets, bookType = "xlsx", settings = {}) {
  const book = Object.assign(XLSX.utils.book_new(), settings);
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write(book, { type: "buffer", bookType });
}

test.each([
  ["Value", ["1,234.50", "-7", "(12.25)", "3-"], "number", undefined, [1234.5, -7, -12.25, -3]],
  ["Value", ["1.234,50", "1.000", "0,5"], "number", undefined, [1234.5, 1000, 0.5]],
  ["Value", ["1 234,5", "1'000", "1,5e3"], "number", undefined, [1234.5, 1000, 1500]],
  ["Value", ["1,23,456.00", "1,000"], "number", undefined, [123456, 1000]],
  ["Value", ["$1,200", "-$3.50", "$ (4.00)", "$ -"], "money", "$", [1200, -3.5, -4, null]],
  ["Value", ["12,50 €", "EUR 3", "7,- €"], "money", "EUR", [12.5, 3, 7]],
  ["Value", ["１２００．５０", "７"], "number", undefined, [1200.5, 7]],
  ["Day", ["２０２４-０１-３１"], "date", undefined, ["2024-01-31"]],
  ["Fee (CAD)", ["$5", "6"], "money", "CAD", [5, 6]],
  ["Share", ["12.5%", "-3 %"], "number", "%", [12.5, -3]],
  ["Value", ["1", "n/a", "#DIV/0!", "2", "3", "pending"], "number", undefined, [1, null, null, 2, 3, "pending"]],
  ["Zip", ["02134", "90210"], "text", undefined, ["02134", "90210"]],
  ["Card", ["4111111111111111", "12"], "text", undefined, ["4111111111111111", "12"]],
  ["Contact", ["+44 207 946 000", "+4915112345678"], "text", undefined, ["+44 207 946 000", "+4915112345678"]],
  ["Part", ["PEN-100", "CAD200"], "text", undefined, ["PEN-100", "CAD200"]],
  ["Version", ["1.2.10", "1.3.11"], "text", undefined, ["1.2.10", "1.3.11"]],
  ["Day", ["03/04/2024", "31/01/2024"], "date", undefined, ["2024-04-03", "2024-01-31"]],
  ["Day", ["03/04/2024", "1/31/24 2:05 PM"], "date", undefined, ["2024-03-04", "2024-01-31T14:05:00"]],
  [
    "Day",
    ["03.04.2024", "5. März 2024", "1er août 2023"],
    "date",
    undefined,
    ["2024-04-03", "2024-03-05", "2023-08-01"],
  ],
  [
    "Day",
    ["Mar 5, 2024", "05-Mar-24", "2022-01-18T00:00:00Z"],
    "date",
    undefined,
    ["2024-03-05", "2024-03-05", "2022-01-18"],
  ],
  ["Day", ["2024-02-30", "2024-13-01"], "text", undefined, ["2024-02-30", "2024-13-01"]],
  ["Time", ["1351123200", "1351123260000"], "date", undefined, ["2012-10-25", "2012-10-25T00:01:00"]],
  ["Views", ["1351123200", "1351123201"], "number", undefined, [1351123200, 1351123201]],
])("%s: %j", async (name, texts, type, unit, cells) => {
  const [table] = await read([`Name\t${name}`, ...texts.map((text, at) => `row${at}\t${text}`)].join("\n"));
  expect(table.columns[1]).toEqual({ name, type, unit });
  expect(table.rows.map((row) => row.cells[1])).toEqual(cells);
});

test("a column that can be read two ways follows the rest of its table", async () => {
  const [table] = await read("Tag;Menge;Preis\n03/04/2024;1.500;2,50\n05/06/2024;2.000;3,75");
  expect(cellsOf(table)[0]).toEqual(["2024-04-03", 1500, 2.5]);
});

test("amounts in several currencies each keep theirs", async () => {
  const [signs] = await read("Item,Price\nTea,€3\nJam,£4");
  expect(signs.columns[1].currencyColumn).toBe("Price currency");
  expect(cellsOf(signs)).toEqual([
    ["Tea", 3, "EUR"],
    ["Jam", 4, "GBP"],
  ]);
  const [stated] = await read("Item,Qty,Net,Ccy\nTea,2,3,eur\nJam,1,4,USD");
  expect(stated.columns.map(({ currencyColumn }) => currencyColumn)).toEqual([undefined, undefined, "Ccy", undefined]);
});

test("columns with no name, or the same one, get names of their own", async () => {
  const [table] = await read("Name,,name,Age\nAna,x,y,3\nBo,x,z,4");
  expect(table.columns.map(({ name }) => name)).toEqual(["Name", "Column 2", "name 2", "Age"]);
});

describe("what is no record", () => {
  const HEAD = "Vendor,City,Amount\nAcme,Lyon,10\nBolt,Lyon,20\n";
  test.each([
    ["a total", `${HEAD}Total,,30`, 2],
    ["a total that does not add up", `${HEAD}Grand Total:,,31`, 2],
    ["a total with no label", `${HEAD},,30`, 2],
    ["a total and an average", `${HEAD}Summe,,30\nAverage,,15`, 2],
    ["subtotals", `${HEAD}Lyon total,,30\nCog,Oslo,5\nOslo total,,5\nTotal,,35`, 3],
    ["a total at the top", "Vendor,Amount\nTotal,30\nAcme,10\nBolt,20", 2],
    ["a footnote and a repeated header", `${HEAD}Vendor,City,Amount\nCog,Oslo,5\nSource: our ledger,,`, 3],
    ["but a supplier called Total is one", `${HEAD}Total,Paris,7\nTotal Wine,Reno,9`, 4],
    ["a last row that is the sum, under any name", `${HEAD}Cog,Oslo,25\n,Balance,55`, 3],
    [
      "what is worked out below the total",
      `${HEAD}Cog,Oslo,25\nDyn,Oslo,5\nEon,Oslo,5\nTotal,,65\nBudget,,100\nRemaining,,35`,
      5,
    ],
    ["an average with no total", `${HEAD}Average,,15`, 2],
    ["but the rating Average is one", "Id,Rating\n1,Average\n2,Good\n3,Poor\n4,Average", 4],
    ["also in a row with a gap", "Name,Rating,Comment,Score\nAl,Good,ok,5\nBo,Average,,3\nCy,Poor,no,1", 3],
    [
      "and so is a dated payment to Total",
      "Day,Payee,Memo,Sum\n2024-01-01,A,x,10\n2024-01-02,Total,,45\n2024-01-03,C,y,5",
      3,
    ],
    [
      "and a record with a summary beside it",
      "Day,Payee,Sum,,,\n2024-01-01,A,10,,,\n2024-01-02,B,20,,,\n2024-01-03,C,30,,Total,60",
      3,
    ],
    ["and so is a row that happens to be the sum", `${HEAD}Cog,Oslo,30`, 3],
  ])("%s", async (_, text, records) => expect((await read(text))[0].rows).toHaveLength(records));
});

test.each([
  ["a year", "Department,Owner,2024\nHR,Ana,30\nIT,Bo,40", "Department Owner 2024", 2],
  ["days", "Product,2024-01-31,2024-02-29\nTea,3,4\nJam,5,6", "Product 2024-01-31 2024-02-29", 2],
  ["pairs above it", "Account,Checking\nOwner,Ana Ruiz\nDate,Text,Amount\n2024-01-02,Tea,3", "Date Text Amount", 1],
  ["a title of two cells", "Sales report,,Q1 2024\nItem,City,Amount\nTea,Lyon,3", "Item City Amount", 1],
  ...["TBD", "n/a", "unknown", "30 EUR"].map((cell) => [
    `“${cell}” after a gap`,
    `Name,Dept,Salary\nAna,HR,30\nBo,IT,40\n\nCy,Ops,${cell}\nDi,Ops,50`,
    "Name Dept Salary",
    4,
  ]),
  ["none", "Tea,2024-01-31\nJam,2024-02-29", "Column 1 Column 2", 2],
])("the header of a table with %s", async (_, text, names, records) => {
  const tables = await read(text);
  expect(tables.map(({ columns, rows }) => [columns.map(({ name }) => name).join(" "), rows.length])).toEqual([
    [names, records],
  ]);
});

test("whole euros with a point are thousands", async () => {
  expect(cellsOf((await read("Ware;Preis\nTisch;1.200 €\nStuhl;300 €"))[0])).toEqual([
    ["Tisch", 1200],
    ["Stuhl", 300],
  ]);
});

describe("workbooks", () => {
  test("a stored number is not read as the texts beside it are", async () => {
    const [table] = await read(
      workbook({
        A: [
          ["Item", "Weight"],
          ["a", 2],
          ["b", "3,5"],
          ["c", 1.234],
        ],
      }),
      "a.xlsx",
    );
    expect(table.rows.map(({ cells }) => cells[1])).toEqual([2, 3.5, 1.234]);
  });

  test("a merged name does not make a header of the first record", async () => {
    const book = XLSX.utils.book_new();
    const sheet = XLSX.utils.aoa_to_sheet([
      ["Name", "Contact"],
      ["Ana", "a@x.test", "Rome"],
      ["Bo", "b@x.test", "Oslo"],
    ]);
    XLSX.utils.book_append_sheet(book, Object.assign(sheet, { "!merges": [XLSX.utils.decode_range("B1:C1")] }), "A");
    const [table] = await read(XLSX.write(book, { type: "buffer", bookType: "xlsx" }), "a.xlsx");
    expect(table.rows.map(({ cells }) => cells[0])).toEqual(["Ana", "Bo"]);
  });

  const rows = [
    ["Sales report"],
    [],
    ["Day", "Amount", "Rate", "Code"],
    [
      { t: "n", v: 45385, z: "d/m/yy" },
      { t: "n", v: 10.4, z: '"€"0' },
      { t: "n", v: 0.075, z: "0%" },
      { t: "n", v: 7, z: "000" },
    ],
    [
      { t: "n", v: 45386.5, z: "d/m/yy" },
      { t: "n", v: -1.234, z: '"€"0;("€"0)' },
      { t: "n", v: 0.1, z: "0%" },
      { t: "n", v: 8, z: "000" },
    ],
  ];

  test.each(["xlsx", "biff8"])("%s gives the stored values, and not the rounded ones that it shows", async (type) => {
    const [table] = await read(workbook({ Sales: rows }, type), "a.xlsx");
    expect(table.columns.map(({ type, unit }) => [type, unit])).toEqual([
      ["date", undefined],
      ["money", "EUR"],
      ["number", "%"],
      ["text", undefined],
    ]);
    expect(cellsOf(table)).toEqual([
      ["2024-04-03", 10.4, 7.5, "007"],
      ["2024-04-04T12:00:00", -1.234, 10, "008"],
    ]);
    expect([table.label, table.rows[0].number]).toEqual(["sheet Sales", 4]);
  });

  test("dates that count from 1904 are read so", async () => {
    const [table] = await read(
      workbook({ Sales: rows }, "xlsx", { Workbook: { WBProps: { date1904: true } } }),
      "a.xlsx",
    );
    expect(table.rows[0].cells[0]).toBe("2028-04-04");
  });

  test("each sheet is a table, in a ZIP too", async () => {
    const zip = zipSync({
      "q1/b.xlsx": workbook({ A: rows, B: rows }),
      "c.csv": Buffer.from("x,y\na,1"),
      "d.txt": Buffer.from("hi"),
    });
    expect((await read(zip, "all.zip")).map(({ title, label }) => [title, label])).toEqual([
      ["q1/b.xlsx/A", "q1/b.xlsx, sheet A"],
      ["q1/b.xlsx/B", "q1/b.xlsx, sheet B"],
      ["c.csv", "c.csv"],
    ]);
  });
});
