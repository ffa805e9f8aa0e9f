import { readFileSync } from "node:fs";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { plain, typed } from "./invoices/read.js";
import { startInvoiceModel } from "../support/azure/invoice-service.js";
import { addFile, openDocent } from "../support/docent.js";
import { describeWithSharedData, sharedFile } from "../support/shared-data.js";
import { columnOf, NO_MODELS, recordsOf } from "./rows.js";

const on = (pageNumber, field) => ({ ...field, boundingRegions: [{ pageNumber, polygon: [] }], spans: [] });
const money = (amount) => ({ type: "currency", valueCurrency: { amount, currencySymbol: "£" }, content: `£${amount}` });
const text = (valueString) => ({ type: "string", valueString, content: valueString });
const list = (...objects) => ({
  type: "array",
  valueArray: objects.map((valueObject) => ({ type: "object", valueObject })),
});

/** A result for the first of the pages only, as if the tier had cut the others off. */
function madeUp(pages) {
  const page = parseInt(pages);
  const fields = {
    InvoiceId: on(page, text(`S-${page}`)),
    InvoiceTotal: on(page, money(60 * page)),
    DueDate: { type: "date", content: "on receipt" },
    TaxDetails: list({ Rate: text("20%") }, { Rate: text("5%") }),
    Items: list({ Description: on(page, text("Oak\nshelf")), Amount: on(page, money(120)) }),
  };
  const found = {
    pages: [{ pageNumber: page, spans: [] }],
    documents: [{ docType: "invoice", fields, spans: [], confidence: 1 }],
  };
  return {
    status: "succeeded",
    analyzeResult: { apiVersion: "2023-07-31", modelId: "prebuilt-invoice", content: "", ...found },
  };
}

let service, docent;
beforeAll(async () => {
  service = await startInvoiceModel(madeUp);
  docent = await openDocent({ ...NO_MODELS, ...service.env });
});
beforeEach(() => void Object.assign(service, { result: madeUp, paid: [], faults: [] }));
afterAll(() => service.close());

const page = (number, title?) => plain({ title, details: `Invoice no: ${number}\nDate: 3 May 2024` });

test("each invoice of a file is sent alone, and nothing else is", async () => {
  await addFile(docent, "policy.pdf", await typed("Each invoice over £500.00 needs a signature."), "batch");
  await addFile(docent, "batch.pdf", await typed("Dear Rowan,", page("A-1"), page("C-1", "Credit note")), "batch");
  expect(service.paid).toEqual(["2", "3"]);
  const records = await recordsOf(docent, "invoices", "batch");
  expect(records).toMatchObject([
    { InvoiceId: "S-2", InvoiceTotal: 120, Currency: "GBP", TaxDetailsRate: "20%", TaxDetails2Rate: "5%" },
    { InvoiceId: "S-3", InvoiceTotal: -180 },
  ]);
  expect(records[0]).not.toHaveProperty("DueDate");
  expect(await columnOf(docent, "invoice items", "Description", "batch")).toEqual(["Oak shelf", "Oak shelf"]);
});

test("the same content is paid for once, until its last copy is removed", async () => {
  const pdf = await typed(page("A-2"));
  for (const library of ["one", "two"]) await addFile(docent, "a.pdf", pdf, library);
  await docent.reindex((await docent.list("one"))[0]);
  expect([service.paid, await columnOf(docent, "invoices", "InvoiceId", "one")]).toEqual([["1"], ["S-1"]]);
  for (const library of ["one", "two"]) await docent.remove(library, "a.pdf");
  await addFile(docent, "a.pdf", pdf, "one");
  expect(service.paid).toEqual(["1", "1"]);
});

test.each([
  ["refuses access", /refused access.*DOCENT_DOCUMENT_INTELLIGENCE_KEY/, () => service.fail(/POST/, { status: 401 })],
  [
    "fails on the file",
    /did not read it/,
    () => (service.result = () => ({ status: "failed", error: { code: "InvalidContent", message: "" } })),
  ],
  ["leaves pages out", /free tier/, () => undefined],
])("where the service %s, the invoice is read locally and the sender is told", async (library, cause, arrange) => {
  arrange();
  const { notices } = await addFile(docent, "a.pdf", await typed(page("A-3"), `Terms: we ${library}`), library);
  expect(notices[0]).toMatch(cause);
  expect(notices[0]).toMatch(/Docent read the invoice itself\.$/);
  expect(await columnOf(docent, "invoices", "InvoiceId", library)).toEqual(["A-3"]);
});

describeWithSharedData("recorded results", () => {
  test("the columns are the union of their fields, and each item carries its invoice's", async () => {
    // The results are replayed for typed pages, so that no picture has to be recognised.
    for (const name of ["sng.2023-07-31", "template.2022-08-31"]) {
      service.result = () =>
        JSON.parse(readFileSync(sharedFile(`document-intelligence/${name}.derived-wire.json`), "utf8"));
      await addFile(docent, `${name}.pdf`, await typed(page(name)), "recorded");
    }
    const { columns, rows } = await docent.tables.load({ library: "recorded" }, "invoices");
    const types = Object.fromEntries(columns.map(({ name, type }) => [name, type]));
    expect(types).toMatchObject({
      InvoiceId: "text",
      InvoiceDate: "date",
      InvoiceTotal: "money",
      TotalTax: "money",
      VendorAddress: "text",
    });
    expect(rows[0].pages[0]).toBe(1);
    expect(await recordsOf(docent, "invoices", "recorded")).toMatchObject([
      {
        VendorName: "SNG Engineering, Inc. SNG",
        InvoiceDate: "2003-01-20",
        InvoiceTotal: 750,
        Currency: "USD",
        TotalTax: null,
      },
      { VendorName: null, InvoiceId: null, InvoiceTotal: 4520, Currency: "USD", TotalTax: 520 },
    ]);
    const items = await recordsOf(docent, "invoice items", "recorded");
    expect(items.map(({ Quantity, Amount, InvoiceTotal }) => [Quantity, Amount, InvoiceTotal])).toEqual([
      [1, 750, 750],
      ...Array(4).fill([1, 1000, 4520]),
    ]);
  });
});
