import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { Intents } from "../../src/conversation/intents/intents.js";
import { openDocent } from "../support/docent.js";

// Model-written sentences that the bars were not fitted to. Its remarks are no examples, and a few of the rest are.
const HELD_OUT = JSON.parse(readFileSync(new URL("held-out.json", import.meta.url), "utf8"));

let intents;
beforeAll(async () => {
  const docent = await openDocent();
  await docent.prepareModels("add");
  intents = new Intents((texts, purpose) => docent.embed(texts, purpose));
});

async function those(texts, passes) {
  const passed = [];
  for (const text of texts) if (await passes(text)) passed.push(text);
  return passed;
}

test.each([
  ["No, that isn't correct at all", "wrong"],
  ["you answered a different question", "wrong"],
  ["Can I have the whole list, please?", "whole"],
  ["is there anything else on the list?", "whole"],
  ["What kinds of things do you help with?", "help"],
  ["What's wrong with my expense report?", undefined],
  ["Show me the full list of approved hotels", undefined],
  ["What can payroll help with?", undefined],
  ["Summarise it all for me", undefined],
  ["Compare the two", undefined],
  ["And for contractors?", undefined],
  ["Was ist an meinem Antrag falsch?", undefined],
])("“%s” is the remark: %s", async (text, remark) => {
  expect(await intents.remarkIn(text)).toBe(remark);
});

test("nothing but a yes is taken for one", async () => {
  const isYes = async (text) => (await intents.decisionIn(text)) === "yes";
  expect(await those([...HELD_OUT.no, ...HELD_OUT.neither, ...HELD_OUT.wrong], isYes)).toEqual([]);
  expect(await those(["yep, remove it", "sure, delete", "please do it"], isYes)).toHaveLength(3);
});

test("the manual is open to questions about Docent, and to none about the workplace", async () => {
  const isAbout = (text) => intents.isAboutDocent(text);
  expect(await those(HELD_OUT.work, isAbout)).toEqual([]);
  expect(await those(["How can I add another document?", "Which file types can I send?"], isAbout)).toHaveLength(2);
});

test("a question with a subject of its own does not mean the file that failed", async () => {
  const means = (text) => intents.meansFileAtHand(text);
  expect(await those(HELD_OUT.ownSubject, means)).toEqual([]);
  expect(await those(["Can I get a summary?", "What's the main message?"], means)).toHaveLength(2);
});
