// Counts both errors of the recogniser of remarks: on held-out.json, and on the public question sets that are named.
//   node test/conversation/count-intents.js staff helpdesk expenses
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Intents } from "../../dist/conversation/intents/intents.js";
import { Docent, readSettings } from "../../dist/docent.js";

const heldOut = JSON.parse(readFileSync(new URL("held-out.json", import.meta.url), "utf8"));
const data = mkdtempSync(join(tmpdir(), "docent-intents-"));
const docent = await Docent.open({ settings: readSettings({ ...process.env, DOCENT_DATA: data }) });
await docent.prepareModels("add");
const intents = new Intents((texts, purpose) => docent.embed(texts, purpose));

async function count(title, texts, isRight) {
  const wrong = [];
  for (const text of texts) if (!(await isRight(text))) wrong.push(text);
  console.log(`${title}: ${texts.length - wrong.length} of ${texts.length}`, wrong);
}
const isQuestion = async (text) => (await intents.remarkIn(text)) === undefined;
const isOfWork = async (text) => !(await intents.isAboutDocent(text));

for (const remark of ["wrong", "whole", "help"])
  await count(`recognised as ${remark}`, heldOut[remark], async (text) => (await intents.remarkIn(text)) === remark);
await count("look-alikes left as questions", heldOut.question, isQuestion);
await count("let into the manual", heldOut.docent, (text) => intents.isAboutDocent(text));
await count("kept from the manual", heldOut.work, isOfWork);
for (const set of process.argv.slice(2)) {
  const lines = readFileSync(join("../shared/data", set, "questions.jsonl"), "utf8")
    .trim()
    .split("\n");
  const questions = lines.map((line) => JSON.parse(line).question);
  await count(`${set} left as questions`, questions, isQuestion);
  await count(`${set} kept from the manual`, questions, isOfWork);
}
await docent.close();
rmSync(data, { recursive: true });
