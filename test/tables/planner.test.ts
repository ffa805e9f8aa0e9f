import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { planFor } from "../../src/tables/planner/plan-for.js";
import { whenAt } from "../../src/tables/planner/words/times.js";
import { Values } from "../../src/tables/query/values.js";
import { addFile, openDocent } from "../support/docent.js";
import { ANSWERS } from "./planned-answers.js";
import { FILES } from "./sheets.js";

let docent, tables;

beforeAll(async () => {
  docent = await openDocent({ DOCENT_LOCAL_MODELS: "off" });
  for (const [file, content] of Object.entries(FILES)) await addFile(docent, file, content);
  tables = await docent.tables.list({ library: "shared" });
});

const bestPlan = async (question) => (await planFor(docent.tables, question, tables))[0];
const rounded = (values) => [values].flat(9).map((each) => (typeof each === "number" ? +each.toFixed(6) : each));

/** The lines of a result. Of rows, the columns asked for, or else the first. */
async function resultOf(question) {
  const plan = await bestPlan(question);
  expect(plan?.query, plan?.unclear?.message ?? plan?.absent).toBeDefined();
  const { groups, measures, select } = plan.query;
  const { columns, lines } = await docent.tables.query(plan.table, plan.query);
  const kept = select.length > 0 ? select.map((name) => columns.findIndex((column) => column.name === name)) : [0];
  return groups.length + measures.length > 0 ? lines : lines.map((line) => kept.map((at) => line[at]));
}

test.each(Object.entries(ANSWERS).flatMap(([forms, result]) => forms.split("|").map((form) => [form, result])))(
  "%s",
  async (question, expected) => {
    expect(rounded(expected)).not.toEqual([]);
    expect(rounded(await resultOf(question))).toEqual(rounded(expected));
  },
);

test.each([
  ["Who is in HR?", "HR"],
  ["Who reports to Zoe Lang?", "Zoe Lang"],
  ["Who is managed by Zoe Lang?", "Zoe Lang"],
])("“%s” asks for people", async (question, value) => {
  const { where, groups, select } = (await bestPlan(question)).query;
  expect(where).toMatchObject([{ values: [value] }]);
  expect([...select, ...groups.map(({ column }) => column)]).toEqual(["first_name", "last_name"]);
});

test("a firm's name finds it with its legal form too", () => {
  const rows = ["ACME", "Acme Ltd.", "Acme Travel"].map((name) => ({ cells: [name] }));
  const values = new Values({ columns: [{ name: "Vendor", type: "text" }], rows }, { columns: [] });
  expect(values.match("Acme")).toMatchObject([{ values: ["ACME", "Acme Ltd."] }]);
});

test("in a bank statement, what was spent is what is below zero", async () => {
  const lines = ["Date,Payee,Amount", "2024-01-03,Cafe,-20", "2024-01-09,Cafe,-30", "2024-02-01,Employer,3000"];
  await addFile(docent, "bank.csv", [...lines, "2024-02-03,Landlord,-900"].join("\n"), "bank");
  const said = async (question) => (await docent.tables.query(...(await planned(question)))).lines;
  const own = (await docent.tables.list({ library: "bank" })).filter(({ name }) => name === "bank.csv");
  const planned = async (question) => [own[0], (await planFor(docent.tables, question, own))[0].query];
  expect(await said("How much did we spend in February?")).toEqual([[-900]]);
  expect(await said("Which payee did we spend the most on?")).toEqual([["Landlord", -900]]);
  expect(await said("How many expenses over 25?")).toEqual([[2]]);
  expect(await said("total amount")).toEqual([[2050]]);
});

describe("what is not understood is never dropped", () => {
  test.each([
    ["How many orders were shipped by drone?", /did not understand “drone”/],
    ["How many red laptops were sold?", /did not understand “red”/],
    ["What is the average profit by region?", /did not understand “profit”/],
    ["How many orders over 500 were paid?", /did not understand “paid”/],
    ["total of paid orders", /did not understand “paid”/],
    ["How many orders were paid?", /did not understand “paid”/],
    ["What is the second largest order?", /did not understand “second”/],

    ["How many orders are above the average amount?", /did not understand “above”/],
    ["How many orders on 3/4/2024?", /two ways/],
    ["How many orders after March?", /Of which year/],
    ["orders over 1000 or cancelled", /“or” only between/],
    ["Which customers did not buy a laptop?", /not who has no such row/],
    ["Which customers bought both a desk and a laptop?", /not who has both/],
    ["Which customers only bought desks?", /did not understand “only”/],
    ["How many orders with more than 2 products?", /did not understand “2” and “products”/],
    ["total amount of the last 5 orders", /rows of a ranking/],
    ["average amount of the 3 largest orders", /rows of a ranking/],
    ["median monthly revenue", /only the average of such sums/],
    ["total discount of orders", /do not add up/],
    ["How many orders as of March 2024?", /“in March 2024” or “up to March 2024”/],
    ["average salary of remote employees vs non remote", /one at a time/],
    ["top 10% of orders", /did not understand/],
    ["How many orders are pending and how many are cancelled?", /one at a time/],
    ["How many of those are cancelled (orders 2024)?", /Ask it in full/],
    ["What did Luke buy?", /Which do you mean by “Luke”: Luke (Diaz|Park) or Luke/],
    ["How many orders did I place?", /Whom do you mean/],
    ["total order amount in euros", /do not convert/],
    ["percentage of orders by region", /one part's share/],
  ])("%s", async (question, why) => expect((await bestPlan(question)).unclear?.message).toMatch(why));

  test.each([
    ["What did Zed Nobody buy?", "Zed Nobody"],
    ["What did Luke Ruiz buy?", "Luke Ruiz"],
    ["How many orders did Ana Smith place?", "Ana Smith"],
    ["Show order 9999", "order 9999"],
    ["What is the priority of ticket T-999?", "T-999"],
  ])("%s", async (question, name) => expect((await bestPlan(question)).absent).toBe(name));

  test("whatever the words, a plan holds every name and number of its question, and runs", async () => {
    const grammar =
      "how many,total,average,top,most,by,per,not,or,and,over,under,with,who,which,what,between,sorted by";
    const words = `${grammar},orders,customers,amount,quantity,region,month,bought,spent,largest,in March,Ana Ruiz,North,Laptop,37,412`;
    const holds = async (some) => {
      const plan = await bestPlan(some.join(" "));
      if (!plan?.query) return;
      const written = JSON.stringify(plan.query);
      for (const word of some.filter((each) => /^[A-Z\d]/.test(each))) expect(written).toContain(word);
      if (some.includes("not")) expect(written).toContain('"not"');
      await docent.tables.query(plan.table, plan.query);
    };
    const questions = fc.uniqueArray(fc.constantFrom(...words.split(",")), { minLength: 2, maxLength: 6 });
    await fc.assert(fc.asyncProperty(questions, holds), { numRuns: 400, seed: 1 });
  });
});

test.each([
  "How many vacation days do employees get?",
  "What does a Product Manager do?",
  "What is a high priority ticket?",
  "Who is Luke Diaz?",
  "Who approves expenses?",
  "What is the capital of France?",
  "Is travel covered by insurance?",
  "When is the budget due?",
])("“%s” gets no query", async (question) => {
  const plan = await bestPlan(question);
  expect(plan?.query).toBeUndefined();
  expect(plan?.aim).not.toBe("figure");
});

test.each([
  ["last month", "2024-02", "2024-02"],
  ["last year", "2023", "2023"],
  ["last quarter", "2023-10", "2023-12"],
  ["this week", "2024-03-25", "2024-03-31"],
  ["past 30 days", "2024-03-01", "2024-03-31"],
  ["last three months", "2023-12-31", "2024-03-31"],
  ["last 1 months", "2024-02-29", "2024-03-31"],
])("on 31 March 2024, %s is from %s to %s", (words, from, to) => {
  expect(whenAt(words, 0, new Date(2024, 2, 31)).when).toEqual({ from, to });
});
