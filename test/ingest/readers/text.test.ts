import { expect, it } from "vitest";
import { read } from "./read.js";

const WRAPPED = [
  "Every employee has thirty days of leave a year, which are booked in",
  "March through the portal. Days that are left over lapse at the end of",
  "the year.",
];

it.each([
  ["hard-wrapped lines", `${WRAPPED.join("\r\n")}\r\n\r\nAsk first.`, [WRAPPED.join(" "), "Ask first."]],
  ["short lines", "Ann Lee\n1 Pier Road\nHull", ["Ann Lee", "1 Pier Road", "Hull"]],
  [
    "lists",
    "Do this:\n1. Open the\n   portal\n   - Check\n2) Send",
    ["Do this:", "1. Open the portal", "  • Check", "2) Send"],
  ],
  [
    "headings",
    "Leave\n=====\n\nSICK DAYS\nCall us.\n\nHow to Book\n\nAsk.\n\nAnn Lee",
    ["# Leave", "## SICK DAYS", "Call us.", "### How to Book", "Ask.", "Ann Lee"],
  ],
  [
    "names, which are no headings",
    "Ann Lee\n\nBob Ray\n\nCy Young\n\nAll came.",
    ["Ann Lee", "Bob Ray", "Cy Young", "All came."],
  ],
  ["tables", "Dish\tPrice\nSoup\t3", ["row: Dish | Price", "row: Soup | 3"]],
])("reads %s", async (_, source, lines) => {
  expect((await read("a.txt", source)).lines).toEqual(lines);
});

it("breaks up an endless run of accents, which would take quadratic time to normalise", async () => {
  const { lines } = await read("a.txt", `Vie\u0323\u0302t x${"\u0301\u0316".repeat(20)}`);
  const sorted = (pairs) => "\u0316".repeat(pairs) + "\u0301".repeat(pairs);
  expect(lines).toEqual([`Việt x${sorted(15)}\u034F${sorted(5)}`]);
});
