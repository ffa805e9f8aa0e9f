import { expect, test } from "vitest";
import { withTurnBefore } from "../../src/answer/follow-up.js";
import { DocentError } from "../../src/core/errors.js";

const embedder = { embed: () => Promise.reject(new DocentError("service", "Switched off.")) };
const documents = ["Acme_Dental_Plus_plan.pdf", "Acme_Dental_Standard_plan.pdf"].map((file) => ({ file }));
const ORDERS = "How many orders did Ana Ruiz place in March?";

test.each([
  [ORDERS, "and Luke Diaz?", "How many orders did Luke Diaz place in March?"],
  [ORDERS, "and April?", "How many orders did Ana Ruiz place in April?"],
  [ORDERS, "In May?", "How many orders did Ana Ruiz place in May?"],
  [ORDERS, "What about by card?", "How many orders did Ana Ruiz place in March, by card?"],
  [ORDERS, "And how many are cancelled?", "how many are cancelled (orders Ana Ruiz place March)?"],
  ["What were sales in 2023?", "and 2022?", "What were sales in 2022?"],
  ["How much leave do full-time staff get?", "and for part-time staff?", "How much leave do part-time staff get?"],
  ["What is the excess on the Plus plan?", "and the standard one?", "What is the excess on the standard plan?"],
  ["What is the excess on the Plus plan?", "how much is it on Standard?", "how much is it on Standard (excess plan)?"],
])("after “%s”, “%s” reads “%s”", async (last, question, whole) => {
  expect(await withTurnBefore({ embedder, documents }, question, last)).toBe(whole);
});
