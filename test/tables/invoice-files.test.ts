import { beforeAll, expect, test } from "vitest";
import { apart } from "../../src/tables/worker/threads.js";
import { mayBeInvoice } from "../../src/tables/extract/invoices/may-be-invoice.js";
import { plain, typed } from "./invoices/read.js";
import { addFile, openDocent } from "../support/docent.js";
import { generateInvoice } from "../support/invoices/generate.js";
import { mailOf } from "../support/mail.js";
import { docxOf, para, run, workbookOf, zipOf } from "../support/office.js";
import { columnOf, NO_MODELS, recordsOf } from "./rows.js";

let docent;
beforeAll(async () => void (docent = await openDocent(NO_MODELS)));

const numbered = (number) => typed(plain({ details: `Invoice no: ${number}\nDate: 3 May 2024` }));
const HEAD = [
  "Alder Joinery Ltd",
  "4 Mill Lane",
  "Leeds LS2 7EW",
  "INVOICE",
  "Invoice no: A-17",
  "Date: 3 May 2024",
  "Bill to: Rowan Foods",
];
const GRID = [
  ["Description", "Qty", "Price", "Amount"],
  ["Oak shelf", "2", "40.00", "80.00"],
  ["Fitting", "1", "20.00", "20.00"],
  ["", "", "VAT 20%", "20.00"],
  ["", "", "Total", "£120.00"],
];
const tagged = (tag, parts) => parts.map((part) => `<${tag}>${part}</${tag}>`).join("");
const paragraph = (text) => para(run(text));

test.each([
  ["a.pdf", () => numbered("A-17")],
  [
    "a.docx",
    () =>
      docxOf(
        HEAD.map(paragraph).join("") +
          tagged("w:tbl", [
            tagged(
              "w:tr",
              GRID.map((row) => tagged("w:tc", row.map(paragraph))),
            ),
          ]),
      ),
  ],
  [
    "a.html",
    () =>
      tagged("p", HEAD) +
      tagged("table", [
        tagged(
          "tr",
          GRID.map((row) => tagged("td", row)),
        ),
      ]),
  ],
  ["a.txt", () => [...HEAD, "", ...GRID.map((row) => row.map((cell) => cell.padEnd(14)).join(""))].join("\n")],
  ["a.xlsx", () => workbookOf({ Sheet1: [...HEAD.map((line) => [line]), [], ...GRID] })],
  ["a.zip", async () => zipOf({ "May/a.pdf": await numbered("A-17"), "notes.txt": Buffer.from("Paid on Friday.") })],
  [
    "a.eml",
    async () =>
      mailOf({
        subject: "Invoice A-17",
        body: "Total: £120.00",
        attachments: [{ name: "a.pdf", content: await numbered("A-17") }],
      }),
  ],
])("%s becomes one row with its items", async (file, content) => {
  expect(await addFile(docent, file, await content(), file)).toMatchObject({ status: "indexed" });
  expect(await recordsOf(docent, "invoices", file)).toMatchObject([
    {
      InvoiceId: "A-17",
      InvoiceDate: "2024-05-03",
      VendorName: "Alder Joinery Ltd",
      CustomerName: "Rowan Foods",
      InvoiceTotal: 120,
      Currency: "GBP",
    },
  ]);
  expect(await columnOf(docent, "invoice items", "Amount", file)).toEqual([80, 20]);
});

test("an invoice of several pages has all its items", async () => {
  const { pdf, facts } = await generateInvoice("typewriter", 3);
  expect((await addFile(docent, "long.pdf", pdf, "long")).pages).toBeGreaterThan(1);
  expect(await columnOf(docent, "invoice items", "Amount", "long")).toEqual(facts.items.map(({ amount }) => amount));
});

test("only the pages that were added count", async () => {
  const content = await typed(...["A-1", "A-2"].map((number) => plain({ details: `Invoice no: ${number}` })));
  await docent.add({ library: "range", file: "both.pdf", content, range: { first: 2, last: 2 } });
  expect(await columnOf(docent, "invoices", "InvoiceId", "range")).toEqual(["A-2"]);
});

test("a sheet that lists invoices is no invoice", async () => {
  const rows = [
    ["Invoice no", "Date", "Vendor", "Total"],
    ["A-17", "2024-05-03", "Alder", "120.00"],
    ["A-18", "2024-05-09", "Quill", "80.00"],
  ];
  await addFile(docent, "list.xlsx", workbookOf({ Open: rows }), "list");
  expect((await docent.tables.list({ library: "list" })).map(({ kind }) => kind)).toEqual(["sheet"]);
});

test("the sender hears of items that do not add up, and of a missing total", async () => {
  const short = await addFile(docent, "short.pdf", await typed(plain({ items: "Oak shelf|1|40.00|40.00" })), "doubts");
  const open = await addFile(docent, "open.pdf", await typed(plain({ sums: "" })), "doubts");
  expect(short.notices[0]).toMatch(/do not add up/);
  expect(open.notices[0]).toMatch(/No total/);
});

test("ordinary text is never looked at again", () => {
  const pageOf = (text, number = 1) => ({ number, blocks: [{ kind: "paragraph", text }] });
  expect(mayBeInvoice([pageOf("Lunch costs £4.50.")])).toBe(false);
  expect(mayBeInvoice([pageOf("Send each invoice to Accounts.")])).toBe(false);
  expect(mayBeInvoice([pageOf("Handbook"), pageOf("Invoice total £4.50", 9)])).toBe(false);
  expect(mayBeInvoice([pageOf("Dear Sir"), pageOf("Rechnung 4,50", 2)])).toBe(true);
});

test("a reading that is stopped or fails is ended, and the next one works", async () => {
  const file = { file: "a.pdf", content: await numbered("A-9"), pages: [] };
  const vectors = Array.from({ length: 600 }, (_, at) => Float32Array.of(at, at % 7));
  await expect(apart("project", [vectors, 1], AbortSignal.timeout(1))).rejects.toThrow(/timeout/);
  await expect(apart("readInvoices", [{ ...file, content: new Uint8Array() }])).rejects.toThrow(/empty/);
  expect(await apart("readInvoices", [file])).toMatchObject([{ fields: { InvoiceId: { value: "A-9" } } }]);
});
