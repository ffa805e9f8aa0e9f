import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { workbookOf } from "../../support/office.js";
import { SHEET_FUZZERS } from "../../support/sheet-fuzz.js";
import { markedWorkbook, struck, withParts } from "../../support/workbooks.js";
import { read } from "./read.js";
import { refusal, rowsOf } from "./sketch.js";

describe("workbooks", () => {
  const number = (v, z) => ({ t: "n", v, z });

  it.each(["xlsx", "xls"])("shows the values of %s as Excel does, with its row numbers", async (type) => {
    const rows = [
      ["Sales in März"],
      [],
      ["Day", "Share", "Price", "Code", "Paid"],
      [number(45356, "m/d/yy"), number(0.256, "0.0%"), number(1234.5, '"$"#,##0.00'), 4006381333931, true],
      [],
      [number(45357, "d mmm yyyy"), null, 3, number(7, "000"), false],
    ];
    const book = workbookOf({ Sales: rows }, type);
    expect(await rowsOf("download", book)).toEqual([
      "3H: Day | Share | Price | Code | Paid",
      "4: 2024-03-05 | 25.6% | $1,234.50 | 4006381333931 | TRUE",
      "6: 6 Mar 2024 |  | 3 | 007 | FALSE",
    ]);
    expect((await read("a", book)).passages).toMatchObject([
      { label: "sheet Sales", headings: ["Sales", "Sales in März"] },
    ]);
  });

  it("marks hidden sheets, leaves out concealed ones, and tells of formulas with no result", async () => {
    const sheets = {
      Sheet1: [["Sum"], [{ t: "n", f: "1+1" }]],
      Old: { rows: [["Kept"]], hidden: 1 },
      Keys: { rows: [["x"]], hidden: 2 },
    };
    const { passages, notices } = await read("a.xlsx", workbookOf(sheets));
    expect(passages.map(({ label }) => label)).toEqual(["sheet Sheet1", "sheet Old (hidden)"]);
    expect(notices).toEqual(
      ["no saved result", "Old is hidden", "Keys was left out"].map((words) => expect.stringContaining(words)),
    );
  });

  it("spreads merged headers and labels, and finds a second table", async () => {
    const rows = [
      ["Port", "Fare", null],
      [null, "Adult", "Child"],
      ["North", 4, 2],
      [null, 5, 3],
      [],
      ["Boat", "Seats"],
      ["Ada", 80],
    ];
    expect(await rowsOf("a.xlsx", workbookOf({ A: { rows, merges: ["A1:A2", "B1:C1", "A3:A4"] } }))).toEqual([
      "1H: Port | Fare | Fare",
      "2H: Port | Adult | Child",
      "3: North | 4 | 2",
      "4: North | 5 | 3",
      "6H: Boat | Seats",
      "7: Ada | 80",
    ]);
  });

  it.each([
    ["a web page", "<html><table><tr><th>Port<th>Fare<tr><td>North<td>4</table>"],
    ["tabbed text", "Port\tFare\nNorth\t4\n"],
    [
      "XML",
      workbookOf(
        {
          A: [
            ["Port", "Fare"],
            ["North", 4],
          ],
        },
        "xlml",
      ),
    ],
  ])("reads %s that is named .xls", async (_, content) => {
    expect((await rowsOf("a.xls", content)).map((row) => row.replace(/^\d/, ""))).toEqual([
      "H: Port | Fare",
      ": North | 4",
    ]);
  });
});

describe("what a sheet marks", () => {
  const ROWS = [
    ["Supplier", "Terms", "Amount"],
    [struck("Birch"), "net ~30~90 dage, Łódź", struck(5)],
    ["Cedar", "net 10", 7],
  ];
  const linksOf = (...links) =>
    `<Relationships>${links.map(([type, target], at) => `<Relationship Id="r${at}" Type="http://x.test/${type}" Target="${target}"/>`).join("")}</Relationships>`;

  it.each(["xlsx", "xlsb", "xls"])("struck-out cells and runs, and a hidden column, in %s", async (type) => {
    expect(
      await rowsOf(`a.${type}`, markedWorkbook(ROWS, type, { "!cols": [{ wch: 9 }, { hidden: true, wch: 9 }] })),
    ).toEqual([
      "1H: Supplier | Terms [hidden column] | Amount",
      "2: [struck out: Birch] | net [struck out: 30] 90 dage, Łódź | [struck out: 5]",
      "3: Cedar | net 10 | 7",
    ]);
  });

  it.each(["xlsx", "xlsb"])("a hidden row in %s, with a notice", async (type) => {
    const { lines, notices } = await read(
      `a.${type}`,
      markedWorkbook(ROWS, type, { "!rows": [{}, {}, { hidden: true }] }),
    );
    expect(lines.at(-1)).toBe("row: [hidden row] Cedar | net 10 | 7");
    expect(notices).toEqual([expect.stringContaining("Sheet Orders has 1 hidden row.")]);
  });

  it.each(["xlsx", "xlsb", "xls"])("a link's address and a note in %s", async (type) => {
    const shop = { t: "s", v: "Shop", l: { Target: "https://shop.test/?a=1&b=2" }, c: [{ a: "Ann", t: "Ask first" }] };
    const inner = { t: "s", v: "Top", l: { Target: "#Orders!A1" } };
    const { lines } = await read(`a.${type}`, workbookOf({ Orders: [["Cedar", shop, inner, 7]] }, type));
    expect(lines[1]).toBe("row: Cedar | Shop (https://shop.test/?a=1&b=2) | Top | 7");
    // The library writes no notes into the oldest format.
    if (type !== "xls") expect(lines[2]).toBe("Note on B1 (Cedar): Ask first");
  });

  it("each comment of a thread, with its author", async () => {
    // The library writes these texts into the XML as they are.
    const c = [
      { a: "Zoë", t: "Is R&amp;D &lt;5% here?", T: true },
      { a: "Bo", t: "Ja, höchstens", T: true },
    ];
    const { lines } = await read("a.xlsx", workbookOf({ Sheet1: [["Cedar", { t: "n", v: 7, c }]] }));
    expect(lines.slice(1)).toEqual([
      "Comment on B1 (Cedar) by Zoë: Is R&D <5% here?",
      "Comment on B1 (Cedar) by Bo: Ja, höchstens",
    ]);
  });

  it("text boxes from top to bottom, in groups too, and names what is not read", async () => {
    const box = (text) => `<xdr:sp><xdr:txBody><a:p><a:r><a:t>${text}</a:t></a:r></a:p></xdr:txBody></xdr:sp>`;
    const anchor = (row, shape) =>
      `<xdr:twoCellAnchor><xdr:from><xdr:row>${row}</xdr:row></xdr:from>${shape}</xdr:twoCellAnchor>`;
    const book = withParts(markedWorkbook(ROWS), {
      "xl/worksheets/_rels/sheet1.xml.rels": linksOf(
        ["drawing", "../drawings/d.xml"],
        ["package", "../a.docx"],
        ["ctrlProp", "../c.xml"],
      ),
      "xl/drawings/d.xml": `<xdr:wsDr>${anchor(9, `<xdr:grpSp>${box("Later")}</xdr:grpSp>`)}${anchor(2, box("Sooner"))}</xdr:wsDr>`,
      "xl/a.docx": "x",
      "xl/c.xml": "<formControlPr/>",
      "xl/styles.xml": (xml) =>
        String(xml).replace('<dxfs count="0"/>', "<dxfs><dxf><font><strike/></font></dxf></dxfs>"),
      "xl/worksheets/sheet1.xml": (xml) =>
        String(xml).replace("</sheetData>", '$&<conditionalFormatting><cfRule dxfId="0"/></conditionalFormatting>'),
    });
    const { lines, notices } = await read("a.xlsx", book);
    expect(lines.slice(-2)).toEqual(["Sooner", "Later"]);
    expect(notices).toEqual(
      ["conditional formatting", "embedded files", "tick boxes"].map((words) => expect.stringContaining(words)),
    );
    expect((await read("a.xls", markedWorkbook(ROWS, "xls", { textBox: "Call Zoë" }))).lines.at(-1)).toBe("Call Zoë");
  });

  it("a merged value in each column that it spans, and a total's name once", async () => {
    const rows = [
      ["Plan", "Basic", "Plus", "Top"],
      ["Reply", "1 day", "4 hours"],
      ["Price", 10, 20],
      ["Total", null, null, 9],
    ];
    expect((await rowsOf("a.xlsx", workbookOf({ A: { rows, merges: ["C2:D2", "C3:D3", "A4:C4"] } }))).slice(1)).toEqual(
      ["2: Reply | 1 day | 4 hours | 4 hours", "3: Price | 10 | 20 | 20 (merged)", "4: Total |  |  | 9"],
    );
  });
});

it.each(Object.keys(SHEET_FUZZERS))("fuzzed %s break no reader", async (name) => {
  await expect(SHEET_FUZZERS[name](100, 1)).resolves.toBeUndefined();
});

describe("CSV", () => {
  const CLEAN = 'Name,Town,Fare\nZoë,"Köln, Süd",4\nRené,,5\n';
  const TABBED = "Name\tTown\tFare\r\nZoë\tKöln, Süd\t4\r\nRené\t\t5\r\n";

  it.each([
    ["commas", "a.csv", CLEAN],
    ["a byte-order mark and CR", "a.csv", `\uFEFF${CLEAN.replaceAll("\n", "\r")}`],
    ["Windows-1252 and semicolons", "a.csv", iconv.encode(TABBED.replaceAll("\t", ";"), "windows-1252")],
    ["Excel's Unicode text", "a.txt", iconv.encode(TABBED, "utf-16le", { addBOM: true })],
    ["a stated delimiter", "a.csv", `sep=^\n${TABBED.replaceAll("\t", "^")}`],
    ["padding and empty columns", "a.csv", ',Name, Town, Fare,,\n,Zoë, "Köln, Süd" , 4,,\n,René, , 5,,\n,,,,,\n'],
    ["a line end in a cell", "a.csv", CLEAN.replace(", ", ",\r\n")],
  ])("reads %s", async (_, file, content) => {
    expect(await rowsOf(file, content)).toEqual(["1H: Name | Town | Fare", "2: Zoë | Köln, Süd | 4", "3: René |  | 5"]);
  });

  it.each([
    ["decimal commas", "Preis, netto;Menge\n1,5;2\n2,25;3", ["1H: Preis, netto | Menge", "2: 1,5 | 2", "3: 2,25 | 3"]],
    ["one column of them", "Preis\n1,5\n2,25", ["1H: Preis", "2: 1,5", "3: 2,25"]],
    [
      "a row of units",
      "Port,Fee,Load\n,€,(kg)\nNorth,4,5",
      ["1H: Port | Fee | Load", "2H:  | € | (kg)", "3: North | 4 | 5"],
    ],
    ["the rows in a code fence", "```csv\nPort,Fee\nNorth,4\n```\n", ["2H: Port | Fee", "3: North | 4"]],
    ["a header alone", "Port,Fee", ["1H: Port | Fee"]],
    ["a date serial beside its day", "Port,Date\nNorth,45671", ["1H: Port | Date", "2: North | 2025-01-14 (45671)"]],
    [
      "tables side by side apart",
      "In,Sum,,Out,Sum\nGrants,9,,Rent,4\n,,,Heat,1",
      ["1H: In | Sum", "2: Grants | 9", "1H: Out | Sum", "2: Rent | 4", "3: Heat | 1"],
    ],
    ["no header", "1,North,4\n2,South,5", ["1: 1 | North | 4", "2: 2 | South | 5"]],
    ["years as a header", "Port,2023,2024\nNorth,4,5", ["1H: Port | 2023 | 2024", "2: North | 4 | 5"]],
    [
      "title and empty rows",
      "Fares, all ports\n\nA;B;C\n\nx;1;2\ny;3;4",
      ["3H: A | B | C", "5: x | 1 | 2", "6: y | 3 | 4"],
    ],
    ["quotes in tabbed text", 'A\tB\n"Big" box\t5"', ["1H: A | B", '2: "Big" box | 5"']],
  ])("keeps %s", async (_, content, rows) => {
    expect(await rowsOf("a.csv", content)).toEqual(rows);
  });

  it("names the row of a quote that is never closed", async () => {
    await expect(read("a.csv", 'A,B\n1,2\n3,"open\n5,6\n')).rejects.toMatchObject(
      refusal("Row 3 has a quotation mark"),
    );
  });
});
