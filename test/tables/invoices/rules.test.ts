import { describe, expect, test } from "vitest";
import { fieldsOf, plain, read, typed, valuesOf } from "./read.js";

test("a plain invoice gives its fields and items, each with its page", async () => {
  const [head, sums] = plain().split(/(?=\|\|Subtotal)/);
  const [{ fields, items }, ...others] = await read(typed("Dear Rowan,\nOur invoice is enclosed.", head, sums));
  expect(others).toEqual([]);
  expect(valuesOf(fields)).toEqual({
    ...{
      InvoiceId: "A-17",
      InvoiceDate: "2024-05-03",
      Currency: "GBP",
      SubTotal: 100,
      TotalTax: 20,
      InvoiceTotal: 120,
    },
    ...{ VendorName: "Alder Joinery Ltd", VendorAddress: "4 Mill Lane, Leeds LS2 7EW" },
    ...{ CustomerName: "Rowan Foods", CustomerAddress: "9 Canal Road, Bristol BS1 4DJ" },
  });
  expect(items.map(valuesOf)).toEqual([
    { Description: "Oak shelf", Quantity: 2, UnitPrice: 40, Amount: 80 },
    { Description: "Fitting", Quantity: 1, UnitPrice: 20, Amount: 20 },
  ]);
  expect([fields.InvoiceId.page, items[0].Amount.page, fields.InvoiceTotal.page]).toEqual([2, 2, 3]);
});

describe("arithmetic chooses the total", () => {
  test.each([
    ["a total that the tax is added to is the net", "||Total|100.00\n||VAT 20%|20.00\n||To pay|120.00", 120],
    ["an earlier balance is no part of it", "||Total|100.00\n||Previous balance|50.00\n||Total due|150.00", 100],
    ["a payment leaves it as it was", "||Total|100.00\n||Card 1234|-100.00\n||Balance due|0.00", 100],
    ["a deposit under any name does too", "||Total|100.00\n||Retainer|-30.00\n||Amount due|70.00", 100],
    ["a charge under any name is part of it", "||Total|100.00\n||Crating|7.50\n||Amount due|107.50", 107.5],
    [
      "a deposit is no part of it where only the balance is printed",
      "||Subtotal|100.00\n||VAT 20%|20.00\n||Deposit|-50.00\n||Balance due|70.00",
      120,
    ],
    [
      "nor is an earlier balance",
      "||Subtotal|100.00\n||VAT 20%|20.00\n||Previous balance|250.00\n||Total due|370.00",
      120,
    ],
    ["it needs no label that is known", "||Goods|100.00\n||Levy 20%|20.00\n||Altogether|120.00", 120],
  ])("%s", async (_, sums, total) => {
    expect((await fieldsOf({ sums })).InvoiceTotal).toBe(total);
  });

  test("taxes at two rates are added, and a line that repeats them is not", async () => {
    const sums = "||Subtotal|100.00\n||VAT 20%|16.00\n||VAT 5%|1.00\n||Total VAT|17.00\n||Total|117.00";
    expect(await fieldsOf({ sums })).toMatchObject({ TotalTax: 17, InvoiceTotal: 117 });
  });

  test("a note with a figure is no item if the items add up without it", async () => {
    const items = "Oak shelf|2|40.00|80.00\nincludes recycling levy|||4.00\nFitting|1|20.00|20.00";
    const [invoice] = await read(typed(plain({ items })));
    expect(invoice.items.map(({ Amount }) => Amount.value)).toEqual([80, 20]);
  });
});

describe("03/04/2024", () => {
  const dateOn = async (more, change = (text) => text) => {
    const page = plain({ details: `Invoice no: A-17\nDate: 03/04/2024\n${more}`, sums: "||Total|100.00" });
    return (await read(typed(change(page.replace(/Leeds.*|Bristol.*/g, "Newtown")))))[0].fields.InvoiceDate?.value;
  };

  test("is read as the document's other dates are", async () => {
    expect([await dateOn("Order date: 02/25/2024"), await dateOn("Order date: 25/02/2024")]).toEqual([
      "2024-03-04",
      "2024-04-03",
    ]);
  });

  test("is read so that the due date comes soon after", async () => {
    expect(await dateOn("Due date: 02/05/2024")).toBe("2024-04-03");
  });

  test("is read as the vendor's country would", async () => {
    expect(await dateOn("", (page) => page.replace("Newtown", "Austin, TX 78701"))).toBe("2024-03-04");
  });

  test("follows the country, and not a term that no one sets", async () => {
    const texan = (page) => page.replace("Newtown", "Austin, TX 78701").replace("03/04/2024", "01/05/2024");
    expect(await dateOn("Due date: 05/06/2024", texan)).toBe("2024-01-05");
  });

  test("is left empty where nothing tells", async () => {
    expect(await dateOn("")).toBeUndefined();
  });
});

test("an order's number and date are not taken for the invoice's", async () => {
  const fields = await fieldsOf({ details: "Order no: 4500123\nOrder date: 1 May 2024\nCustomer no: K88" });
  expect(fields).toMatchObject({ PurchaseOrder: "4500123", CustomerId: "K88", InvoiceTotal: 120 });
  expect([fields.InvoiceId, fields.InvoiceDate]).toEqual([undefined, undefined]);
});

test("a vendor whose name is only in a picture is left empty, and the customer does not take its place", async () => {
  const [{ fields }] = await read(typed(plain().replace(/Alder Joinery Ltd|4 Mill Lane|Leeds LS2 7EW/g, "")));
  expect([fields.VendorName, fields.CustomerName.value]).toEqual([undefined, "Rowan Foods"]);
});

test("a credit note has its own number, and amounts below zero", async () => {
  const details = "Invoice no: A-17\nCredit note no: C-3\nDate: 9 May 2024";
  const [{ fields, items }] = await read(typed(plain({ title: "Credit note", details })));
  expect(valuesOf(fields)).toMatchObject({ InvoiceId: "C-3", InvoiceTotal: -120, TotalTax: -20 });
  expect(valuesOf(items[0])).toMatchObject({ Quantity: 2, Amount: -80 });
});

test("a file of several invoices gives each, and a delivery note between them gives none", async () => {
  const numbered = (number, title) => plain({ title, details: `No: ${number}\nDate: 3 May 2024` });
  const invoices = await read(typed(numbered("A-1"), numbered("D-1", "Delivery note"), numbered("A-2")));
  expect(invoices.map(({ fields, items }) => [fields.InvoiceId.value, fields.InvoiceId.page, items.length])).toEqual([
    ["A-1", 1, 2],
    ["A-2", 3, 2],
  ]);
});

describe("what is no invoice gives nothing", () => {
  test.each([
    "Quotation",
    "Purchase Order",
    "Pro forma invoice",
    "Reminder",
    "Angebot",
    "Offerte",
    "Devis",
    "Price list",
  ])("%s", async (title) => {
    expect(await read(typed(plain({ title })))).toEqual([]);
  });

  test("a list of invoices", async () => {
    const list = `Open items\n\nInvoice no|Invoice date|Due date|Total
      A-17|3 May 2024|3 June 2024|120.00\nA-18|9 May 2024|9 June 2024|80.00\n||Total|200.00`;
    expect(await read(typed(list))).toEqual([]);
  });

  test("a policy on invoices", async () => {
    const policy = `# Invoice policy\n\n12 March 2024\n\nEvery invoice needs an invoice number and an invoice date.
      A manager signs where the total is over £500.00, as on invoice 2023-114.`;
    expect(await read(typed(policy))).toEqual([]);
  });
});

test.each(["Invoice for Credit Cover", "Credit Union Invoice"])("“%s” is no credit note", async (title) => {
  const [{ fields }] = await read(typed(plain({ title }).replace("|||# ", "|# ")));
  expect(fields.InvoiceTotal.value).toBe(120);
});

test("whole euros with a point are thousands", async () => {
  const items = "Eichenregal|1|2.000 €|2.000 €\nMontage|1|3.000 €|3.000 €";
  expect(await fieldsOf({ title: "Rechnung", items, sums: "||Gesamtbetrag|5.000 €" })).toMatchObject({
    InvoiceTotal: 5000,
  });
});

test.each([
  ["MX$100.00", "", "MXN"],
  ["NT$100.00", "", "TWD"],
  ["¥100.00", "Currency: CNY", "CNY"],
  ["¥100", "", "JPY"],
])("a total of %s with “%s” is in %s", async (total, more, Currency) => {
  const details = `Invoice no: A-17\nDate: 3 May 2024\n${more}`;
  expect(await fieldsOf({ details, sums: `||Total|${total}` })).toMatchObject({ Currency, InvoiceTotal: 100 });
});
