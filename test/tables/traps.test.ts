import { beforeAll, expect, test } from "vitest";
import { addFile, openDocent } from "../support/docent.js";

// Questions that are easily given a confident wrong answer. Each sheet has a library of its own.
const SHEETS = {
  status: [
    "invoices.csv",
    "Invoice,Vendor,Date,Amount,Status",
    "A1,Acme,2023-11-10,100,Paid",
    "A2,Bolt,2024-01-10,200,Unpaid",
    "A3,Acme,2024-02-10,300,Paid",
    "A4,Core,2024-03-10,400,Overdue",
    "A5,Core,2024-06-10,5000,Paid",
  ],
  dated: [
    "invoices.csv",
    "Invoice,Vendor,Invoice Date,Paid Date,Amount",
    "A1,Acme,2024-02-10,2024-03-01,100",
    "A2,Bolt,2024-03-10,2024-04-02,200",
    "A3,Acme,2024-03-12,,400",
  ],
  plain: ["invoices.csv", "Invoice,Vendor,Amount", "A1,Acme,100", "A2,Bolt,200"],
  orders: [
    "orders.csv",
    "Order,Customer,Status",
    "1,Ana Ruiz,Cancelled",
    "2,Ana Ruiz,Shipped",
    "3,Luke Diaz,Shipped",
    "4,Mei Chen,Pending",
    "5,Mei Chen,Shipped",
  ],
  staff: [
    "employees.csv",
    "Name,Department,Manager",
    "Tom Hill,IT,Zoe Lang",
    "Ada Stone,IT,Tom Hill",
    "Ben Wu,Sales,Tom Hill",
    "Eli Berg,Sales,Zoe Lang",
  ],
};

let docent;
const ask = (library, question, conversation) => docent.ask({ library, question, conversation });
const headline = async (...asked) => (await ask(...asked)).parts[0].text;

beforeAll(async () => {
  docent = await openDocent({ DOCENT_LOCAL_MODELS: "off" });
  for (const [library, [file, ...lines]] of Object.entries(SHEETS))
    await addFile(docent, file, lines.join("\n"), library);
});

test.each([
  ["status", "total amount for the first 3 months of 2024", /\b900\b/],
  ["status", "total amount for the last nine months of 2024", /\b5,000\b/],
  ["status", "total amount from November to March 2024", /\b1,000\b/],
  ["status", "total amount in January, February and March", /200[^]*300[^]*400/],
  ["status", "total amount in January, February or March 2024", /\b900\b/],
  ["status", "How much is unpaid or overdue?", /\b600\b/],
  ["dated", "How much was paid in March?", /\b100\b/],
  ["status", "How much do we still have to pay?", /\b600\b/],
  ["status", "How many invoices did we pay?", /\b3 invoices/],
  ["dated", "How much did we pay in March?", /\b100\b/],
  ["dated", "How much is unpaid?", /\b400\b/],
  ["plain", "How much did we pay Bolt?", /\b200\b/],
  ["staff", "Who is Tom Hill's manager?", /Zoe Lang/],
  ["staff", "Who is the manager of Tom Hill?", /Zoe Lang/],
  ["staff", "Who works for Tom Hill?", /Ada Stone.*Ben Wu/],
])("%s: %s", async (library, question, right) => expect(await headline(library, question)).toMatch(right));

test.each([
  ["plain", "How much do we still have to pay?", /did not understand “to pay”/],
  ["status", "total amount for the last 2 quarters", /did not understand “last”/],
  ["orders", "Which customers have never cancelled?", /not who has no such row/],
  ["orders", "Which customers have not cancelled?", /not who has no such row/],
])("%s: %s is declined", async (library, question, why) => {
  expect(await ask(library, question)).toMatchObject({ answered: false, text: expect.stringMatching(why) });
});

test("a follow-up with another value does not add the two up", async () => {
  await ask("orders", "How many orders are pending?", "c");
  expect(await headline("orders", "and shipped?", "c")).toMatch(/3 orders.*Shipped|3 for Shipped/);
});
