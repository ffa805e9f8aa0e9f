import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FAMILIES, generateInvoice, judge } from "../../support/invoices/generate.js";
import { scanOf } from "../../support/scan.js";
import { describeWithSharedData, sharedFile } from "../../support/shared-data.js";
import { plain, read, typed, valuesOf } from "./read.js";

const misses = (invoice, expected) => judge(invoice, expected).filter(({ verdict }) => verdict !== "right");

// Five seeds in a row are the five countries.
test.each(Object.keys(FAMILIES))("every field of the %s layout, in four languages", async (family) => {
  for (let seed = 0; seed < 5; seed++) {
    const { pdf, expected } = await generateInvoice(family, seed);
    const [invoice, ...others] = await read(pdf);
    expect([seed, misses(invoice, expected), others]).toEqual([seed, [], []]);
  }
});

test("a scan that is askew", async () => {
  const [{ fields }] = await read(scanOf(typed(plain()), { turn: 1.5, share: 0.45 }));
  expect(valuesOf(fields)).toMatchObject({
    InvoiceId: "A-17",
    InvoiceDate: "2024-05-03",
    VendorName: "Alder Joinery Ltd",
    InvoiceTotal: 120,
  });
});

test("a title that falls into pieces is one word", async () => {
  const [{ fields }] = await read(typed(plain({ title: "FA CTU U R", details: "Nummer: 2020-24" })));
  expect(fields.InvoiceId.value).toBe("2020-24");
});

describeWithSharedData("real invoices", () => {
  // Model-labelled from the pages, where the sample has no expected value of its own.
  test.each([
    ["invoices/AzureInterior.pdf", "INV/2023/03/0008", "2023-03-20", "Azure Interior", 279.84, "USD", 4],
    ["invoices/QualityHosting.pdf", "30064443", "2014-05-07", "QualityHosting AG", 34.73, "EUR", 7],
    ["invoices/SammyMaystoneLinesTest.pdf", "invoice_number_1", "2022-01-01", "Sammy Maystone", 127.5, "USD", 2],
    ["invoices/coolblue1.pdf", "993548900", "2014-04-19", "Coolblue B.V.", 717.97, "EUR", 5],
    ["invoices/invoice_1.pdf", "3847193", "2024-05-16", "NEXGEN", 293.52, undefined, 3],
    ["invoices/sample-invoice.pdf", "INV-100", "2019-11-15", "CONTOSO LTD.", 110, "USD", 1],
    ["document-intelligence/contoso-1.pdf", undefined, "2024-02-25", "CONTOSO", 60.75, undefined, 5],
    ["document-intelligence/contoso-7.pdf", undefined, "2024-02-27", "CONTOSO", 3303.94, undefined, 17],
  ])("%s", async (file, ...expected) => {
    const found = (await read(readFileSync(sharedFile(file)))).map(({ fields, items }) => {
      const { InvoiceId, InvoiceDate, VendorName, InvoiceTotal, Currency } = valuesOf(fields);
      return [InvoiceId, InvoiceDate, VendorName, InvoiceTotal, Currency, items.length];
    });
    expect(found).toEqual([expected]);
  });

  test("the scan", async () => {
    const [{ fields }] = await read(readFileSync(sharedFile("invoices/invoice_3.pdf")), { first: 1, last: 1 });
    expect(valuesOf(fields)).toMatchObject({
      ...{ InvoiceId: "IATIEN1819013536", InvoiceDate: "2019-02-15", VendorName: "ADISHAKTI CARS PVT. LTD." },
      ...{ SubTotal: 350, TotalTax: 63, InvoiceTotal: 413, Currency: "INR" },
    });
  });

  test.each([
    "formats/SPARSE-2024-INV-1234_borderless_table.pdf",
    "document-intelligence/irs-1040.pdf",
    "benefits/docs/PerksPlus.pdf",
  ])("%s is none", async (file) => {
    expect(await read(readFileSync(sharedFile(file)))).toEqual([]);
  });
});
