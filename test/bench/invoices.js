// node test/bench/invoices.js [tuned | held-out | FAMILY] [--seeds 20] [--from 0] [--scans] [--misses]
// Reads generated invoices, and prints the share of each field that is right, empty and wrong.
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";
import { findInvoices } from "#dist/tables/extract/invoices/find-invoices.js";
import { layoutsOfFile } from "#dist/tables/extract/invoices/page/file-layouts.js";
import {
  FAMILIES,
  generateInvoice,
  judge,
  PRINTED_FAMILIES,
  printInvoice,
  scanned,
} from "../support/invoices/generate.js";
import { HELD_OUT } from "../support/invoices/held-out.js";

const MAIN = ["InvoiceId", "InvoiceDate", "VendorName", "InvoiceTotal"];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: "string", default: "20" },
    from: { type: "string", default: "0" },
    scans: { type: "boolean" },
    misses: { type: "boolean" },
  },
});
const [set = "tuned"] = positionals;
const families =
  { tuned: Object.keys({ ...FAMILIES, ...PRINTED_FAMILIES }), "held-out": Object.keys(HELD_OUT) }[set] ?? positionals;
const executablePath = process.env.CHROME_PATH ?? "/usr/bin/chromium";
const browser = families.some((family) => !(family in FAMILIES))
  ? await chromium.launch({ executablePath })
  : undefined;
const page = await browser?.newPage();

const results = [];
for (const family of families) {
  for (let seed = Number(values.from), left = Number(values.seeds); left > 0; seed++) {
    const { pdf, expected, facts } = await (family in FAMILIES
      ? generateInvoice(family, seed)
      : printInvoice(page, family, seed));
    // Only the first page is scanned.
    if (values.scans && facts.items.length > 6) continue;
    left--;
    const [invoice] = await findInvoices(layoutsOfFile({ content: values.scans ? await scanned(pdf, seed) : pdf }));
    results.push(...judge(invoice, expected).map((result) => ({ ...result, family, seed })));
  }
}
await browser?.close();

function shares(some) {
  const share = (verdict) =>
    Math.round((1000 * some.filter((one) => one.verdict === verdict).length) / some.length) / 10;
  return { values: some.length, right: share("right"), empty: share("empty"), wrong: share("wrong") };
}
const by = (key, some) =>
  [...new Set(some.map((one) => one[key]))].map((name) => [name, shares(some.filter((one) => one[key] === name))]);
const main = results.filter(({ field }) => MAIN.includes(field));

for (const { family, seed, field, wanted, found, verdict } of values.misses ? results : [])
  if (verdict !== "right") console.log(family, seed, field, `${wanted}`.slice(0, 70), "≠", `${found}`.slice(0, 70));
console.table(Object.fromEntries([...by("field", results), ["The first four", shares(main)], ...by("family", main)]));
