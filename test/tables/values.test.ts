import { expect, test } from "vitest";
import { factsOf } from "../../src/answer/verify/figures.js";
import { amountOf, valueOfAmount } from "../../src/core/values/cell-amounts.js";
import { monthOf, MONTHS_IN_PROSE } from "../../src/core/values/months.js";
import { amountsIn } from "../../src/tables/extract/invoices/fields/amounts.js";
import { numberAt } from "../../src/tables/planner/words/numbers.js";

test.each([
  ["1,500", 1500],
  ["1,5", 1.5],
  ["0,250", 0.25],
  ["1.234,50", 1234.5],
  ["8.535,844", 8535.844],
  ["6929,297", 6929.297],
  ["1,234,567.25", 1234567.25],
])("a cell, an invoice, an answer and a question all read %s as %d", (text, value) => {
  const [cell, [invoice]] = [valueOfAmount(amountOf(text), "."), amountsIn(text, ".")];
  const read = [cell, invoice.value, factsOf(text).figures[0].values[0], numberAt(text, 0).value];
  expect(read).toEqual([value, value, value, value]);
});

test("an invoice's amount may be padded with zeros, or have its marks confused by a scan", () => {
  expect(amountsIn("02.751,94 1.234.56", ".").map(({ value }) => value)).toEqual([2751.94, 1234.56]);
});

test("a month's name counts only where it cannot be taken for another word", () => {
  expect(["März", "Sept.", "ago", "Marco"].map(monthOf)).toEqual([3, 9, 8, 0]);
  expect(["marz", "sept", "ago", "marco"].map((word) => MONTHS_IN_PROSE.get(word))).toEqual([3, 9, undefined, 3]);
});
