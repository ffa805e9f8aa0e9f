import { expect, test } from "vitest";
import { layOut, sectionsOf } from "../../src/cli/answer-lines.js";
import { answerOf } from "../support/laid-out.js";

const { parts } = answerOf("# Fees\nIt is **$5** [1].\n|Plan|Fee|\n|-|-|\n|Plus|$5 [2]|\n|Standard|$45|\n- Pay.");
const linesAt = (columns) => layOut(parts, { columns, bold: (text) => `<${text}>` }).split("\n");

test("a terminal gets headings, bold and columns", () => {
  expect(linesAt(80)).toEqual([
    ...["<Fees>", "────", "", "It is <$5>. [1]", ""],
    ...["<Plan      Fee>", "────────  ───  ───", "Plus       $5  [2]", "Standard  $45", "", "• Pay."],
  ]);
});

test("a table that is wider than the terminal becomes lines", () => {
  expect(linesAt(12).slice(5, 10)).toEqual(["Plan: <Plus>", "Fee: $5 [2]", "", "Plan: <Standard>", "Fee: $45"]);
});

test("a refusal shows the words that came close, and the questions to choose from", () => {
  const closest = [{ file: "fees.pdf", page: 2, quote: "Fees are due in May.\nPlus | $5\nStandard | $45" }];
  const answer = answerOf("I don't know.", { citations: [], closest, choices: ["What is the Plus fee?"] });
  expect(sectionsOf(answer, { columns: 80, bold: String }).filter(Boolean)).toEqual([
    "I don't know.",
    "Closest, but not an answer:\n  fees.pdf, page 2\n  │ Fees are due in May.\n  │\n  │ Plus       $5\n  │ Standard  $45",
    "You could ask:\n  • What is the Plus fee?",
  ]);
});

test("one long cell wraps, and the table keeps its columns", () => {
  const table = answerOf("|Item|Fee|\n|-|-|\n|Cleaning of all the offices and of the yard|$5|\n|Rent|$45|").parts;
  expect(layOut(table, { columns: 36, bold: String }).split("\n").slice(2)).toEqual([
    "Cleaning of all the offices and   $5",
    "of the yard",
    "Rent                             $45",
  ]);
});
