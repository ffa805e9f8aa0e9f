import { expect, test } from "vitest";
import { evaluate } from "../../src/answer/verify/arithmetic.js";
import { arithmeticOf } from "../../src/answer/verify/equations.js";

test.each([
  ["2 + 3 * 4", 14],
  ["(2 + 3) × 4 ÷ 8", 2.5],
  ["10 - 4 - 3", 3],
  ["-2 ^ 2", -4],
  ["2 ^ 3 ^ 2", 512],
  ["2 ** -1", 0.5],
  ["0.1 + 0.2", 0.3],
  ["200 * 15%", 30],
  ["7 % 4", 3],
  ["SUM(1, 2, 3) + average(2, 4) + min(5, 1) + max(5, 1)", 15],
  ["round(1.005, 2) + round(-2.5)", -1.99],
  ["abs(-3) + sqrt(16) + 1e3", 1007],
])("%s is %d", (expression, value) => expect(evaluate(expression)).toBe(value));

test.each([
  ["", "a number is expected at its end"],
  ["(1 + 2", '")" is expected at its end'],
  ["1 2", 'an operator is expected in place of "2"'],
  ["$5 + 1", 'a number is expected in place of "$"'],
  ["1 / (2 - 2)", "divides by zero"],
  ["sqrt(-1)", "not a real number"],
  ["9 ^ 9 ^ 9", "too large"],
  ["constructor(1)", '"constructor" is unknown'],
  ["abs(1, 2)", "too many arguments"],
  ["sum(1,200, 300)", "thousands separators"],
  ["(".repeat(5000), "longer than"],
])("expression %# is refused with its cause", (expression, cause) => {
  expect(() => evaluate(expression)).toThrow(
    expect.objectContaining({ kind: "input", message: expect.stringContaining(cause) }),
  );
});

test.each([
  "($282 million + $253 million) / 2 = $535 million / 2 = $267.5 million",
  "The margin for 2015 = (368,109 / 6,779,511) * 100 ≈ 5.43%.",
  "The share is 131 ÷ 7,017 ≈ 1.9%.",
  "That is 3 nights x £120 per night = £360.",
  "15% of £200 = £30",
  "£200 × (1 + 20%) = £240",
  "(53.8% + 55.4% + 56.2%)/3 = 55.1%",
  "It rose (177,866 − 135,987 = 41,879).",
  "$305,826 + $62,283 = $368.1 million",
  "1.200,50 € + 300 € = 1.500,50 €",
  "30天 − 25天 = 5天",
  "(8,412,337 / 7,120,450)^(1/2) - 1 = 1.18143^0.5 - 1 = 1.0869 - 1 = 0.0869",
  "100,000 / 3 ≈ 33,300",
])("%s is right, and wrong with another result", (sentence) => {
  expect(arithmeticOf(sentence)).toMatchObject({
    isWrong: false,
    expressions: expect.arrayContaining([expect.anything()]),
  });
  expect(arithmeticOf(sentence.replace(/([=≈] \D?)\d(?!.*[=≈])/, "$19")).isWrong).toBe(true);
});

test.each([
  "1-5 years = 20 days",
  "Open 9:00 - 17:00 = 8 hours",
  "Support runs 24/7 in 2018 – 2019.",
  "Call +1-555-0100 before 03/04/2024.",
  "Revenue for 2019 = $6,489 million",
])("%s holds no arithmetic", (sentence) => {
  expect(arithmeticOf(sentence)).toEqual({ expressions: [], isWrong: false, prose: sentence });
});
