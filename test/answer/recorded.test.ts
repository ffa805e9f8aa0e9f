// Runs the loop and the check on a large model's own words. A model wrote the files, which are of an invented firm, and
// another replied to Docent's requests. In a reply, `{{…}}` stands for the number of the source that holds those words.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { startChatServer } from "../support/chat-server.js";
import { addFile, openDocent } from "../support/docent.js";

const FOLDER = join(import.meta.dirname, "../fixtures/exchanges");
const { conversations, replies, opinions } = JSON.parse(readFileSync(join(FOLDER, "exchanges.json"), "utf8"));

function recordedReply({ messages, prompt, source }) {
  if (prompt.includes("<sentences>")) {
    const doubted = [...prompt.split("<sentences>")[1].matchAll(/^(S\d+): (.*?)[ \d[\]]*$/gm)];
    return doubted.map(([, name, sentence]) => `${name}: ${opinions[sentence] ?? "UNSUPPORTED"}`).join("\n");
  }
  const asked = messages.findLastIndex(({ role }) => role === "user");
  const [, question] = /<question>\n(.*)\n<\/question>$/s.exec(messages[asked].content);
  const reply = replies[question][messages.slice(asked).filter(({ role }) => role === "assistant").length];
  return typeof reply === "string" ? reply.replace(/\{\{(.*?)\}\}/gs, (_, words) => source(words)) : reply;
}

let docent;
beforeAll(async () => {
  docent = await openDocent((await startChatServer(recordedReply)).env);
  await docent.prepareModels();
  for (const file of readdirSync(join(FOLDER, "docs")))
    await addFile(docent, file, readFileSync(join(FOLDER, "docs", file)));
});

test.each(conversations)("$turns", async ({ turns, kind, holds, cites }) => {
  let answer;
  for (const question of turns) answer = await docent.ask({ library: "shared", conversation: turns[0], question });
  expect(answer.kind).toBe(kind);
  for (const words of holds) expect(answer.text).toContain(words);
  expect([...new Set(answer.citations.map(({ file }) => file))].sort()).toEqual(cites);
  expect(answer.text).not.toMatch(/\((left out|unconfirmed)\)/);
});
