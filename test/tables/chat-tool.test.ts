import { beforeAll, expect, test } from "vitest";
import { startChatServer } from "../support/chat-server.js";
import { addFile, openDocent } from "../support/docent.js";
import { dollars, FILES, orders } from "./sheets.js";

let docent, chat, replies;
const call = (query) => ({
  calls: [["query_table", typeof query === "string" ? query : { table: "orders.csv", ...query }]],
});
const SUM = { measures: [{ aggregate: "sum", column: "Amount" }] };
const forCustomer = (name) => call({ ...SUM, where: [{ column: "Customer", test: "is", values: [name] }] });
const spentBy = (name) =>
  dollars(orders.filter(({ customer }) => customer === name).reduce((sum, { amount }) => sum + amount, 0));
/** Says a figure, and cites the last result. */
const says =
  (text) =>
  ({ messages }) =>
    `${text} ${/^\[\d+\]/m.exec(messages.at(-1).content)[0]}.`;
const resultIn = (request) => chat.requests[request].messages.at(-1).content;

function ask(question, script, more) {
  chat.requests.length = 0;
  replies = script;
  return docent.ask({ library: "shared", question, ...more });
}

beforeAll(async () => {
  chat = await startChatServer((request) => {
    const reply = replies.shift() ?? { status: 400 };
    return typeof reply === "function" ? reply(request) : reply;
  });
  docent = await openDocent({ DOCENT_LOCAL_MODELS: "off", ...chat.env });
  await addFile(docent, "orders.csv", FILES["orders.csv"]);
  await addFile(docent, "secret.csv", "Spy,Wage\nBond,7\nHunt,8", "other");
});

test("the model is told the asker's real columns, sees its query's result, and words the answer", async () => {
  const sum = spentBy("Sofia Müller");
  const answer = await ask("What has Sofia Mueller spent?", [
    forCustomer("sofia muller"),
    says(`Sofia Müller spent ${sum}`),
  ]);
  const [{ tools, messages }] = chat.requests;
  expect(messages[0].content).toContain('"Unit Price": money in $ from 5.25 to 950');
  expect(messages[0].content).toContain('one of ["Shipped",');
  expect(JSON.stringify(tools)).not.toContain("Unit Price");
  expect(resultIn(1)).toContain(sum);
  expect(answer).toMatchObject({
    kind: "generated",
    citations: expect.arrayContaining([expect.objectContaining({ file: "orders.csv", label: "rows 4–93" })]),
  });
  expect(answer.text).toContain(sum);
  expect(answer.queries.at(-1)).toContain("Sofia Müller");
  expect(answer.notices.join()).toMatch(/\d+ of .*102/);
});

test.each([
  [call("{"), "not JSON"],
  [call({ table: "secret.csv" }), 'There are: "orders.csv"'],
  [call({ sql: "SELECT * FROM t" }), 'Unrecognized key: "sql"'],
  [call({ select: ["Amount; DROP TABLE t"] }), "no column"],
  [call({ where: [{ column: "Amount", test: "> 0 OR 1", values: [1] }] }), 'one of "is"|"contains"'],
  [call({ where: [{ column: "Amount", test: ">", values: ["1 OR 1"] }] }), "needs numbers"],
  [call({ where: [{ column: "Order Date", test: "is", values: ["March"] }] }), "needs dates"],
  [call({ measures: [{ aggregate: "sum", column: "Customer" }] }), "does not hold numbers"],
  [call({ limit: -1 }), "1 or more"],
  [forCustomer("Zed"), 'No row has "Zed"'],
])("a faulty call is told why, and can be mended (%#)", async (faulty, why) => {
  await ask("What is the damage for Ana Ruiz?", [faulty, forCustomer("Ana Ruiz"), "I don't know"]);
  expect(resultIn(1)).toContain(why);
  expect(resultIn(2)).toContain(spentBy("Ana Ruiz"));
});

test("a figure that is not the query's is never shown", async () => {
  const answer = await ask("total amount for Ana Ruiz", [forCustomer("Ana Ruiz"), says("Ana Ruiz spent $777,123.45")]);
  expect(answer.text).not.toContain("777,123");
});

test("when the model does not know, the planner does not overrule it", async () => {
  expect((await ask("What percentage of the amount is Ana Ruiz?", ["I don't know"])).kind).toBe("unknown");
});

test("a long result reaches the reader whole, and a grouped one with its chart if the model asks", async () => {
  const all = await ask("List everything", [call({}), says("There are 102 lines in all")]);
  expect(all).toMatchObject({ table: { total: 102 }, attachments: [{ type: "text/csv" }] });
  const grouped = call({ ...SUM, groupBy: [{ column: "Customer" }], show: true });
  const chart = await ask("Amount by customer", [grouped, says(`Ana Ruiz spent ${spentBy("Ana Ruiz")}`)]);
  expect(chart.attachments[0].type).toBe("image/png");
});

test("a follow-up gets the last answer's result again", async () => {
  const sum = spentBy("Ana Ruiz");
  await ask("What has Ana spent?", [forCustomer("Ana Ruiz"), says(`Ana Ruiz spent ${sum}`)], { conversation: "a" });
  await ask("in French", ["I don't know"], { conversation: "a" });
  expect(chat.requests[0].source(sum)).not.toBe("");
});

test("when the model fails, the planner answers and says so", async () => {
  const answer = await ask("How many orders are there?", [{ status: 400 }]);
  expect(answer.text).toContain("There are 102 orders");
  expect(answer.notices.join()).toContain("fell back");
});

test("a model with no room for tools is given the planner's result to judge", async () => {
  const small = await openDocent({ DOCENT_LOCAL_MODELS: "off", ...chat.env, DOCENT_CHAT_INPUT_TOKENS: "1800" });
  await addFile(small, "orders.csv", FILES["orders.csv"]);
  [chat.requests.length, replies] = [0, ["I don't know"]];
  await small.ask({ library: "shared", question: "total amount for Ana Ruiz" });
  expect(chat.requests[0].source(spentBy("Ana Ruiz"))).toBe("[1]");
});
