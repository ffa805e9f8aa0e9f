import { readFileSync } from "node:fs";
import Papa from "papaparse";
import sharp from "sharp";
import { beforeAll, describe, expect, test } from "vitest";
import { addFile, openDocent } from "../support/docent.js";
import { describeWithSharedData, sharedFile } from "../support/shared-data.js";
import { dollars, expenses, FILES, orders } from "./sheets.js";

let docent;
const ask = (question, more = {}) => docent.ask({ library: "shared", question, ...more });
const csvOf = ({ attachments }) =>
  Papa.parse(Buffer.from(attachments.find(({ type }) => type === "text/csv").content).toString(), {
    header: true,
    skipEmptyLines: true,
  }).data;
const spentBy = (name) =>
  orders.filter(({ customer }) => customer === name).reduce((sum, { amount }) => sum + amount, 0);

beforeAll(async () => {
  docent = await openDocent({ DOCENT_LOCAL_MODELS: "off" });
  for (const file of ["orders.csv", "expenses 2024.csv", "hr_export.csv"]) await addFile(docent, file, FILES[file]);
});

test("a reply is a sentence, with what it covers, and the rows that it stands on", async () => {
  const own = orders.flatMap(({ customer }, at) => (customer === "Ana Ruiz" ? at + 2 : []));
  const answer = await ask("total amount for Ana Ruiz");
  expect(answer).toMatchObject({
    answered: true,
    kind: "table",
    queries: ["Sum of Amount where Customer is “Ana Ruiz”"],
  });
  expect(answer.text).toBe(
    `The total amount for Ana Ruiz is ${dollars(spentBy("Ana Ruiz"))}, in ${own.length} rows. [1]\n\n` +
      `This covers ${own.length} of the 102 rows in orders.csv. A row of totals is not counted.`,
  );
  expect(answer.citations).toMatchObject([{ file: "orders.csv", label: `rows ${own[0]}–${own.at(-1)}` }]);
  const [{ blocks }] = await docent.pages("shared", "orders.csv");
  expect(answer.citations[0].quote).toContain(blocks.find(({ number }) => number === own[0]).text);
});

test("a list of some dozens is shown whole, and a longer one by its first rows and a CSV file", async () => {
  const pending = orders.filter(({ status }) => status === "Pending").map(({ id }) => String(id));
  expect((await ask("List the pending orders")).table.rows.map(([id]) => id)).toEqual(pending);
  const long = await ask("List all orders");
  expect([long.table.total, long.table.rows.length]).toEqual([102, 10]);
  expect(long.text).toContain("The first 10 of 102 rows are shown");
  expect(csvOf(long).map((row) => Number(row["Amount ($)"]))).toEqual(orders.map(({ amount }) => amount));
});

test("groups get a chart that Teams can show", async () => {
  const { attachments, table } = await ask("cost by merchant and type");
  const { format, width, height } = await sharp(attachments[0].content).metadata();
  expect([format, width <= 1024, height <= 1024]).toEqual(["png", true, true]);
  expect(table.columns).toEqual(["Merchant", "Type", "Sum of Cost"]);
});

test("currencies are never added together", async () => {
  const { text } = await ask("total expenses");
  for (const code of ["EUR", "USD"]) {
    const sum = expenses.filter(({ currency }) => currency === code).reduce((total, { cost }) => total + cost, 0);
    expect(text).toContain(`${dollars(sum).slice(1)} ${code}`);
  }
  expect(text).toContain("none is converted");
});

test("that no row matches is an answer, and a name in no row is none", async () => {
  const none = await ask("How many orders are over 1,000,000?");
  expect(none).toMatchObject({ answered: true, citations: [{ file: "orders.csv" }] });
  expect(none.text).toContain("There are 0 orders");
  for (const question of ["What did Zed Nobody buy?", "How many orders were shipped by drone?"]) {
    const answer = await ask(question);
    expect(answer).toMatchObject({ answered: false, citations: [] });
    expect(answer.text).toMatch(/^I don't know\..*(“Zed Nobody”|“drone”)/);
  }
});

test("a follow-up asks the same of someone else", async () => {
  await ask("How much did Ana Ruiz spend?", { conversation: "c" });
  expect((await ask("And Mei Chen?", { conversation: "c" })).text).toContain(dollars(spentBy("Mei Chen")));
});

test("questions that are not about the rows go on to the text", async () => {
  const rules = "# Rules\n\nEmployees get 28 vacation days a year.\n\nOrders over 500 must be approved by a director.";
  await addFile(docent, "rules.md", rules, "office");
  for (const question of ["How many vacation days do employees get?", "Who must approve orders over 500?"]) {
    const { kind, citations } = await ask(question, { library: "office" });
    expect([kind, citations[0]?.file], question).toEqual(["quoted", "rules.md"]);
  }
});

test("a table is asked only within its library, and within the files that are named", async () => {
  await addFile(docent, "pets.csv", "Pet,Legs\nCat,4\nHen,2", "ana");
  expect((await ask("total legs", { library: "ana" })).text).toContain(" is 6,");
  expect((await ask("total legs", { library: "ben" })).kind).not.toBe("table");
  expect((await ask("total legs", { library: "ana", within: ["orders.csv"] })).kind).not.toBe("table");
  expect((await ask("How many rows are in pets.csv?", { library: "ana" })).text).toContain("There are 2 rows");
});

test("sheets with the same columns count as one, unless they are versions of each other", async () => {
  const add = (file, rows) => addFile(docent, file, `Donor,Gift\n${rows}`, "fund");
  await add("gifts-may.csv", "Ana,1\nBo,2");
  await add("gifts-june.csv", "Ana,10\nCy,20");
  expect((await ask("total gift", { library: "fund" })).text).toMatch(/ is 33, in 4 rows\. \[1\]\[2\].*same columns/s);
  expect((await ask("total gift in gifts-june.csv", { library: "fund" })).text).toContain(" is 30,");
  await add("gifts-june (2).csv", "Ana,10\nCy,20\nDi,100");
  expect((await ask("total gift", { library: "fund" })).text).toMatch(/ is 133,.*gifts-june\.csv/s);
});

test("the table that is meant is found among many", async () => {
  for (let at = 0; at < 20; at++)
    await addFile(docent, `s${at}.csv`, `Boat,Knots,X${at}\nSloop${at},${at},a\nKetch${at},1,b`, "sea");
  expect((await ask("total knots of Sloop3 and Ketch3", { library: "sea" })).table.rows).toEqual([
    ["Sloop3", "3"],
    ["Ketch3", "1"],
  ]);
});

test("names with quotes, semicolons and SQL in them are only names", async () => {
  const file = `x"; DROP TABLE t; --.csv`;
  await addFile(
    docent,
    file,
    `"select ""a"";",Weight'); --\nRobert'); DROP TABLE t;--,5\n<b>&</b> Co,7\nRobert'); DROP TABLE t;--,6`,
    "odd",
  );
  const asked = (question) => ask(question, { library: "odd", within: [file] });
  expect((await asked("total weight for Robert'); DROP TABLE t;--")).text).toContain(" is 11,");
  const grouped = await asked('total weight by select "a"');
  expect(grouped.table.rows).toEqual([
    ["Robert'); DROP TABLE t;--", "11"],
    ["<b>&</b> Co", "7"],
  ]);
  expect(grouped.attachments.map(({ name }) => name)).toEqual(["x-DROP-TABLE-t-result.png"]);
});

describeWithSharedData("public tables", () => {
  const file = sharedFile("reviews/fine_food_reviews_1k.csv");
  describe("reviews", () => {
    let rows;
    beforeAll(async () => {
      rows = Papa.parse(readFileSync(file, "utf8"), { header: true, skipEmptyLines: true }).data;
      await addFile(docent, "reviews.csv", readFileSync(file), "food");
    });

    test.each([
      ["How many reviews are there?", () => true],
      ["How many 5-star reviews are there?", ({ Score }) => Score === "5"],
      [
        "How many reviews with a score below 3 mention coffee?",
        ({ Score, Summary, Text }) => Score < 3 && /\bcoffees?\b/i.test(`${Summary} ${Text}`),
      ],
    ])("%s", async (question, holds) => {
      expect((await ask(question, { library: "food" })).text).toContain(
        `There are ${rows.filter(holds).length.toLocaleString("en")} `,
      );
    });

    test("what a review says is left to the text", async () => {
      expect((await ask("What does the review say about the custard?", { library: "food" })).kind).not.toBe("table");
    });
  });
});
