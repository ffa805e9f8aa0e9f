import fc from "fast-check";
import { expect, test } from "vitest";
import { amountsIn } from "../../../src/tables/extract/invoices/fields/amounts.js";
import { datesIn } from "../../../src/tables/extract/invoices/fields/dates.js";
import { centsMender, mended } from "../../../src/tables/extract/invoices/page/mend.js";
import { nameIn } from "../../../src/tables/extract/invoices/parties/names.js";

test.each([
  ["1,234.56", ".", [1234.56]],
  ["1.234,56 €", ".", [1234.56]],
  ["1 234,56", ",", [1234.56]],
  ["CHF 1'234.50", ".", [1234.5]],
  ["Rs. 12,34,567.00", ".", [1234567]],
  ["1.234", ",", [1234]],
  ["1.234", ".", [1.234]],
  ["€ 45,-", ",", [45]],
  ["(12.00) -$3.00 € -9,32 7.50- 8.00 CR", ".", [-12, -3, -9.32, -7.5, -8]],
  ["01.05.14 12/03/2024 A-17 B12 1.2.3", ".", []],
])("the amounts of %s, where the decimal mark is %s", (text, mark, values) => {
  expect(amountsIn(text, mark).map(({ value }) => value)).toEqual(values);
});

test("any sum is read back as each country prints it, whatever the document's decimal mark", () => {
  const countries = fc.constantFrom("en-US", "en-IN", "de-DE", "de-CH", "nl-NL", "fr-FR");
  fc.assert(
    fc.property(fc.integer({ min: -1e10, max: 1e10 }), countries, fc.constantFrom(".", ","), (cents, country, mark) => {
      const text = (cents / 100).toLocaleString(country, { style: "currency", currency: "EUR" }).replace(/\s/g, " ");
      expect(amountsIn(text, mark).map(({ value }) => value)).toEqual([cents / 100]);
    }),
  );
});

test.each([
  ["7. März 2014", "2014-03-07"],
  ["1er août 2023", "2023-08-01"],
  ["19 mrt 2021", "2021-03-19"],
  ["August 3rd, 2014", "2014-08-03"],
  ["05-Jan-22", "2022-01-05"],
  ["2024/02/29", "2024-02-29"],
  ["03.04.24", "2024-04-03"],
  ["12/31/2019", "2019-12-31"],
])("%s is %s in any country", (text, iso) => {
  expect(datesIn(text).map(({ readings }) => readings)).toEqual([{ day: iso, month: iso }]);
});

test("what is no day is no date", () => {
  expect(datesIn("30.02.2024, 13/13/2024, INV/2023/03/0008, 1.234.56")).toEqual([]);
});

test("recognition's slips are undone, and sound words are left", () => {
  const words = ["lnvoice", "Rechnungsnurnmer:", "Fiillig", "750..00", "S1O.50", "Invoices", "Solo", "2024"];
  expect(words.map(mended)).toEqual([
    "Invoice",
    "Rechnungsnummer:",
    "Fällig",
    "750.00",
    "$10.50",
    "Invoices",
    "Solo",
    "2024",
  ]);
});

test("a lost decimal comma comes back only on a page whose other sums have cents", () => {
  const mend = centsMender(["12,50 €", "3,00 €", "99,10 €", "61691 €", "6.93492 €"]);
  expect([mend("61691", "61691 €"), mend("6.93492", "6.93492 €"), mend("50667", "50667 Köln")]).toEqual([
    "616,91",
    "6.934,92",
    "50667",
  ]);
  expect(centsMender(["$1000", "$450", "$2.50"])("$1000", "$1000")).toBe("$1000");
});

test.each([
  [
    "Norden Druck GmbH & Co. KG · Lindenweg 3 · 50667 Köln",
    { name: "Norden Druck GmbH & Co. KG", address: "Lindenweg 3, 50667 Köln" },
  ],
  [
    "Orbis Conseil - 16, avenue Carnot - 44000 Nantes",
    { name: "Orbis Conseil", address: "16, avenue Carnot, 44000 Nantes" },
  ],
  ["Quill Media, Inc.", { name: "Quill Media, Inc." }],
  ["Thank you for your business", undefined],
  ["12 Maple Street", undefined],
  ["billing@quill.example", undefined],
])("the name in %s", (text, found) => {
  expect(nameIn(text)).toEqual(found);
});
