import { beforeAll, describe, expect, test } from "vitest";
import { Words } from "../../src/core/i18n/words.js";
import { withJoinedSheets } from "../../src/tables/store/joined/with-joined-sheets.js";
import { startChatServer } from "../support/chat-server.js";
import { addFile, openDocent, scratchFolder } from "../support/docent.js";
import { workbookOf } from "../support/office.js";
import { markedWorkbook, struck } from "../support/workbooks.js";
import { NO_MODELS } from "./rows.js";

const HEADER = ["Item", "Kind", "Amount"];
const RENT = ["Rent", "Premises", 900];
const LEDGER = Array.from({ length: 300 }, (_, at) => [`2025-03-${10 + (at % 20)}`, `Thing ${at}`, 2]);
const ledger = (rows) => workbookOf({ Costs: [["Date", "Item", "Amount"], ...rows] });
const months = (order) =>
  workbookOf({
    January: [HEADER, ...order([RENT, ["Tea", "Food", 10]])],
    February: [[...HEADER, "Note"], ...order([RENT, ["Jam", "Food", 20, "late"]])],
    March: [HEADER.toReversed(), ...order([RENT.toReversed(), [30, "Food", "Oat"]])],
    Summary: [HEADER, ["Rent", "Premises", 2700], ["Groceries", "Food", 60]],
  });
const INVOICE = `<h1>Invoice</h1><p>Acme Tools Ltd</p><p>Invoice number: A-17</p><p>Invoice date: 2025-03-01</p>
<table><tr><th>Description<th>Quantity<th>Unit price<th>Amount<tr><td>Hammer<td>2<td>$10.00<td>$20.00
<tr><td>Saw<td>1<td>$15.00<td>$15.00</table><p>Total: $95.00</p>`;

/** Each library's files, in the order in which they are added. */
const LIBRARIES = {
  months: { "costs.xlsx": months((rows) => rows) },
  resorted: { "costs.xlsx": months((rows) => rows), "costs new.xlsx": months((rows) => rows.toReversed()) },
  mended: { "log.xlsx": ledger(LEDGER), "log final.xlsx": ledger([...LEDGER, ["2025-04-01", "Pen", 7]].toReversed()) },
  overlapping: { "first.xlsx": ledger(LEDGER.slice(0, 60)), "second.xlsx": ledger(LEDGER.slice(50, 110)) },
  stacked: { "sales.csv": "Area,Amount\n2024\nNorth,10\nSouth,20\n2023\nNorth,1\nSouth,2" },
  marked: {
    "orders.xlsx": markedWorkbook([HEADER, RENT.map(struck), ["Tea", "Food", 10], ["Jam", "Food", 20]], "xlsx", {
      "!rows": [{}, {}, {}, { hidden: true }],
    }),
  },
  invoice: { "acme.html": INVOICE },
};

let plain, agent, script;
beforeAll(async () => {
  const chat = await startChatServer((request) => script.shift()?.(request) ?? { status: 400 });
  const env = { ...NO_MODELS, DOCENT_DATA: scratchFolder() };
  plain = await openDocent(env);
  for (const [library, files] of Object.entries(LIBRARIES))
    for (const [file, content] of Object.entries(files)) await addFile(plain, file, content, library);
  agent = await openDocent({ ...env, ...chat.env });
});

/** The answer of a model that sums Amount in the first table that has it, and repeats the result. */
function askAgent(library, question) {
  script = [
    ({ messages }) => {
      const [, table] = /Table "([^"]+)"[^\n]*"Amount"/.exec(messages[0].content);
      return { calls: [["query_table", { table, measures: [{ aggregate: "sum", column: "Amount" }] }]] };
    },
    ({ messages }) => {
      const result = messages.at(-1).content;
      return `The amount is ${result.match(/\$?\d[\d,.]*/g).at(-1)} ${/^\[\d+\]/m.exec(result)[0]}.`;
    },
  ];
  return agent.ask({ library, question });
}

describe.each([
  ["with no chat model", "table", (library, question) => plain.ask({ library, question })],
  ["with a chat model", "generated", askAgent],
])("%s", (_, expected, ask) => {
  test.each([
    ["months", "2,760", "costs.xlsx/January, costs.xlsx/February and costs.xlsx/March, taken as one table"],
    ["resorted", "2,760", "the rows are mostly the same: costs.xlsx"],
    ["mended", "607", "the rows are mostly the same: log.xlsx"],
    ["overlapping", "240", "have some of the same rows, which are counted twice"],
    ["stacked", "33", "This takes 2024 and 2023 together"],
    ["marked", "30", "left out: row 2. Hidden in the sheet, but read like the other rows: row 4."],
    ["invoice", "35.00", "read from acme.html do not add up"],
  ])("%s: the sum is %s", async (library, sum, caveat) => {
    const { kind, text, notices } = await ask(
      library,
      `What is the total amount${library === "invoice" ? " of the line items" : ""}?`,
    );
    expect([kind, text]).toEqual([expected, expect.stringContaining(sum)]);
    expect([text, ...notices].join(" ")).toContain(caveat);
  });
});

test.each([
  ["months", "total amount in February", /\b920\b/],
  ["stacked", "total amount in 2023", /\b3\b/],
])("%s: %s", async (library, question, sum) => {
  const { text, notices } = await plain.ask({ library, question });
  expect(text).toMatch(sum);
  expect([text, ...notices].join()).not.toContain("together");
});

test("joined sheets gain their month, and a column that one lacks is empty there", async () => {
  const tools = await plain.tables.toolsFor(await plain.tables.list({ library: "months" }), new Words("en"));
  const [[name, whole]] = tools.named;
  expect((await plain.tables.read(whole)).rows.map(({ cells }) => cells.join()).slice(1, 6)).toEqual([
    ...["Tea,Food,10,,January", "Rent,Premises,900,,February", "Jam,Food,20,late,February"],
    ...["Rent,Premises,900,,March", "Oat,Food,30,,March"],
  ]);
  const { lines } = await tools.query(
    tools.schema.parse({ table: name, where: [{ column: "Note", test: "is", values: ["late"] }] }),
  );
  expect(lines[0].block.text).toContain("There is no column Note in costs.xlsx/January and costs.xlsx/March.");
});

test("a re-sorted copy is known in tables that were stored with no sketch", async () => {
  const tables = await plain.tables.list({ library: "resorted" });
  const [first] = withJoinedSheets(
    tables.map((table) => ({ ...table, profile: { ...table.profile, sketch: undefined } })),
  );
  expect(first).toMatchObject({ rowCount: 6, copies: ["costs.xlsx"] });
});
