import { PDFDocument } from "pdf-lib";
import { beforeAll, expect, test } from "vitest";
import { distinctInvoices } from "../../src/tables/store/distinct-invoices.js";
import { addFile, openDocent } from "../support/docent.js";

let docent;
const ask = (question) => docent.ask({ library: "bills", question });

beforeAll(async () => {
  docent = await openDocent({ DOCENT_LOCAL_MODELS: "off" });
  const add = async (file, vendor, number, date, currency, items, library = "bills") => {
    const pdf = await PDFDocument.create();
    const page = pdf.addPage([595, 842]);
    const net = items.reduce((sum, [, quantity, price]) => sum + quantity * price, 0);
    const money = (amount) => `${amount.toFixed(2)} ${currency}`;
    const lines = [
      [vendor],
      ["1 High Street, London"],
      [],
      ["INVOICE"],
      [`Invoice number: ${number}`],
      [`Invoice date: ${date}`],
      [],
      ["Bill to:"],
      ["Ana Ruiz"],
      [],
      ["Description", "Quantity", "Unit price", "Amount"],
      ...items.map(([name, quantity, price]) => [name, `${quantity}`, money(price), money(quantity * price)]),
      [],
      ["", "", "Subtotal", money(net)],
      ["", "", "VAT 20%", money(net * 0.2)],
      ["", "", "Total", money(net * 1.2)],
    ];
    for (const [row, cells] of lines.entries())
      for (const [at, text] of cells.entries())
        page.drawText(text, { x: [50, 250, 350, 460][at], y: 780 - row * 20, size: 11 });
    pdf.setSubject(file);
    await addFile(docent, file, await pdf.save(), library);
  };
  await add("a.pdf", "Acme Ltd", "1001", "2024-03-05", "EUR", [
    ["Desk", 2, 300],
    ["Lamp", 1, 50],
  ]);
  await add("a again.pdf", "Acme Ltd", "1001", "2024-03-05", "EUR", [
    ["Desk", 2, 300],
    ["Lamp", 1, 50],
  ]);
  await add("b.pdf", "Acme Ltd", "1002", "2024-04-09", "EUR", [["Lamp", 2, 50]]);
  await add("c.pdf", "Bolt Inc.", "1001", "2024-03-20", "USD", [["Cable", 10, 5]]);
  for (const [at, currency] of ["EUR", "USD", "", ""].entries())
    await add(
      `${at}.pdf`,
      `${["Ash", "Elm", "Fir", "Oak"][at]} Ltd`,
      `200${at}`,
      "2024-03-05",
      currency,
      [["Pin", 1, 10]],
      "mixed",
    );
});

test("the same invoice counts once, and the answer says so", async () => {
  const { text, citations } = await ask("How many invoices are there?");
  expect(text).toMatch(/There are 3 invoices\..*added twice, and is counted once: a again.pdf \(as in a.pdf\)/s);
  expect(citations.map(({ page }) => page)).toEqual([1, 1, 1]);
  expect((await ask("How much did we pay Bolt?")).text).not.toContain("twice");
});

test("two invoices of one file that differ only in their numbers count twice", () => {
  const invoice = (value) => ({ fields: { InvoiceId: { value }, VendorName: { value: "Acme" } }, items: [] });
  const document = { file: "both.pdf", library: "bills", sha256: "1", addedAt: 0 };
  expect(distinctInvoices([{ document, invoices: [invoice("7"), invoice("8")] }]).kept).toHaveLength(2);
});

test.each([
  ["total amount for Ana Ruiz", "900.00 EUR and 60.00 USD"],
  ["top 5 vendors by spend", "Acme Ltd (900.00 EUR) and Bolt Inc. (60.00 USD)"],
  ["How many invoices over 500 in March?", "There is 1 invoice"],
  ["What did Ana Ruiz buy?", "Desk, Lamp and Cable"],
  ["How many lamps did we buy?", " is 3,"],
  ["How many invoices include a lamp?", "There are 2 invoices"],
  ["How many invoices include a desk or a cable?", "There are 2 invoices"],
  ["Which invoice has the most items?", "1001 has the highest number of line items, 2"],
  ["What is the total of the latest invoice?", "120.00 EUR"],
  ["What is the total of invoice 1002?", "120.00 EUR"],
  ["How many invoices are paid?", "I don't know"],
])("%s", async (question, said) => expect((await ask(question)).text).toContain(said));

test("two that state no currency are not added together where currencies are mixed", async () => {
  expect((await docent.ask({ library: "mixed", question: "total spend" })).text).toMatch(
    /12.00 in no stated currency and 12.00 in no stated.*apart by vendor/s,
  );
});

test("a value is cited as it is printed, and an invoice's total is not added up for each item", async () => {
  expect((await ask("What is the total in b.pdf?")).citations).toMatchObject([
    { file: "b.pdf", page: 1, quote: expect.stringContaining("120.00") },
  ]);
  const items = await docent.tables.load({ library: "bills" }, "items");
  const query = { where: [], groups: [], select: [], measures: [{ aggregate: "sum", column: "InvoiceTotal" }] };
  await expect(docent.tables.query(items, query)).rejects.toThrow("belongs to the invoice");
});
