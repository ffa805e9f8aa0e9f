import { beforeAll, beforeEach, expect, test } from "vitest";
import { startChatServer } from "../support/chat-server.js";
import { addFile, openDocent } from "../support/docent.js";
import { dollars, FILES, orders } from "./sheets.js";

let docent, chat, replies;
const isForTables = ({ tools }) => tools?.[0].function.name === "query_table";
const call = (query) => ({
  calls: [["query_table", typeof query === "string" ? query : { table: "orders.csv", ...query }]],
});
const SUM = { measures: [{ aggregate: "sum", column: "Amount" }] };
const forCustomer = (name) => call({ ...SUM, where: [{ column: "Customer", test: "is", values: [name] }] });
const spentBy = (name) =>
  dollars(orders.filter(({ customer }) => customer === name).reduce((sum, { amount }) => sum + amount, 0));

function ask(question, ...script) {
  replies = script;
  return docent.ask({ library: "shared", question });
}

beforeAll(async () => {
  chat = await startChatServer((request) => (isForTables(request) ? (replies.shift() ?? "TEXT") : "I don't know"));
  docent = await openDocent({ DOCENT_LOCAL_MODELS: "off", ...chat.env });
  await addFile(docent, "orders.csv", FILES["orders.csv"]);
  await addFile(docent, "secret.csv", "Spy,Wage\nBond,7\nHunt,8", "other");
});

beforeEach(() => void chat.requests.splice(0));

test("the tool is described with the asker's real columns, and its query is run on all rows", async () => {
  const answer = await ask("Wie viel hat Sofia Mueller insgesamt ausgegeben?", forCustomer("sofia muller"));
  expect(answer).toMatchObject({ kind: "table", citations: [{ file: "orders.csv" }] });
  const inGerman = spentBy("Sofia Müller").replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));
  expect(answer.text).toContain(`„Sofia Müller“): ${inGerman}`);
  expect(chat.requests).toHaveLength(1);
  const { description, parameters } = chat.requests[0].tools[0].function;
  expect(parameters.properties.table.enum).toEqual(["orders.csv"]);
  expect(description).toContain('{"name":"Unit Price","type":"money","unit":"$","range":[5.25,950]}');
  expect(description).toContain('"values":["Shipped",');
});

test.each([
  [call("{"), "not JSON"],
  [call({ table: "secret.csv" }), "no such table"],
  [call({ sql: "SELECT * FROM t" }), '"sql" is not one of'],
  [call({ select: ["Amount; DROP TABLE t"] }), "no column"],
  [call({ where: [{ column: "Amount", test: "> 0 OR 1", values: [1] }] }), "is not one of is, contains"],
  [call({ where: [{ column: "Amount", test: ">", values: ["1 OR 1"] }] }), "needs numbers"],
  [call({ where: [{ column: "Order Date", test: "is", values: ["March"] }] }), "needs dates"],
  [call({ measures: [{ aggregate: "sum", column: "Customer" }] }), "does not hold numbers"],
  [call({ limit: "1; --" }), "1 or more"],
])("a faulty call is told why, and can be mended (%#)", async (faulty, why) => {
  const { text } = await ask("What is the damage for Ana Ruiz?", faulty, forCustomer("Ana Ruiz"));
  expect(chat.requests[1].messages.at(-1).content).toContain(why);
  expect(text).toContain(spentBy("Ana Ruiz"));
});

test("a name in no row gets no zero, and is not dropped", async () => {
  for (const second of ["Sorry.", call(SUM)]) {
    const answer = await ask("What was the damage in orders for zed?", forCustomer("Zed"), second);
    expect(answer).toMatchObject({ answered: false, citations: [] });
    expect(answer.text).toContain("I looked for “Zed”");
  }
});

test("a call that drops a condition gives way to the planner", async () => {
  expect((await ask("total amount for Ana Ruiz", call(SUM))).text).toContain(spentBy("Ana Ruiz"));
  expect((await ask("total amount for Zed Nobody", call(SUM))).answered).toBe(false);
});

test("the model's own figures are never shown", async () => {
  expect((await ask("How many orders are there?", "There are 4 orders.")).text).toContain(": 102.");
  expect((await ask("How fast did order amounts grow?", "CANNOT")).text).toMatch(/^I don't know/);
});

test("when the model fails, the planner answers and says so", async () => {
  const answer = await ask("How many orders are there?", { status: 400 });
  expect(answer.text).toContain(": 102.");
  expect(answer.notices.join()).toContain("without it");
});

test("a question that is not about the rows costs no call for them", async () => {
  for (const question of ["What is the dress code?", "Why must orders be approved?"]) await ask(question);
  expect(chat.requests.filter(isForTables)).toEqual([]);
});
