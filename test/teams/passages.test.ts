import { expect, test } from "vitest";
import { layOut } from "../../src/cli/answer-lines.js";
import { answerActivities } from "../../src/teams/answer-activities.js";
import { cardOf, linesOn, within } from "../support/activities.js";
import { excerptsIn, header, quoting } from "../support/excerpts.js";

const TITLE = { kind: "heading", level: 2, text: "Contracts" };
const cellsOn = (activity) => within(cardOf(activity), "TableRow").map(linesOn);
const WIDE = [
  header("Contract | Supplier | Notice | Renews on | Signed by"),
  "Cleaning | Harbour Services | 30 days | 1 March 2027 | Ada Okafor",
];

test("one wide row is a table on its side, on a card and in a narrow terminal", () => {
  const answer = quoting(excerptsIn(TITLE, ...WIDE), "30 days");
  const [, table] = answerActivities(answer);
  expect(cellsOn(table).slice(0, 3)).toEqual([
    ["Contract", "Cleaning"],
    ["Supplier", "Harbour Services"],
    ["Notice", "30 days"],
  ]);
  expect(layOut(answer.parts, { columns: 40, bold: (text) => `<${text}>` })).toContain("\nNotice     <30 days>\n");
});

test.each([
  [
    ["Rent | 10", "Power | 20"],
    ["Rent", "10"],
  ],
  [
    [header("Item | Q1 | Q2 | Q3 | Q4"), "Rent | 1 | 2 | 3 | 4", "Power | 5 | 6 | 7 | 8"],
    ["Item", "Q1", "Q2", "Q3", "Q4"],
  ],
  [
    [header("Item | Fee | Fee"), header("Item | 2022 | 2023"), "Rent | 1 | 2"],
    ["Item", "Fee 2022", "Fee 2023"],
  ],
])("a table with no header, narrow columns or two tiers is a grid: %#", (blocks, first) => {
  const activities = answerActivities(quoting(excerptsIn(TITLE, ...blocks)));
  expect(cellsOn(activities[1])[0]).toEqual(first);
  expect(JSON.stringify(activities)).not.toContain(" | ");
});

test("a row that came close is a table under its link, marked as no answer", () => {
  const [place] = quoting(excerptsIn(header("Item | Fee"), "Rent | 10")).citations;
  const refusal = { ...quoting([]), kind: "unknown", text: "I don't know.", closest: [{ ...place, url: "/view" }] };
  const [text, card] = answerActivities(refusal);
  expect(text.text).toBe("I don't know.");
  expect(linesOn(cardOf(card))).toEqual([
    "Not an answer, but these came closest:",
    "a.pdf, page 1",
    "Item",
    "Fee",
    "Rent",
    "10",
  ]);
  expect(within(cardOf(card), "Action.OpenUrl")).toMatchObject([{ url: "/view" }]);
});

test("only a table's query is shown", () => {
  const textOf = (kind) =>
    answerActivities({ ...quoting(excerptsIn("Five.")), kind, queries: ["sum of fees"] })[0].text;
  expect(["quoted", "generated", "unknown", "table"].filter((kind) => textOf(kind).includes("sum of"))).toEqual([
    "table",
  ]);
});
