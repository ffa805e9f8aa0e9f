import { expect, test } from "vitest";
import { PhrasedError, Words } from "../../src/core/i18n/words.js";
import { ModelFallback } from "../../src/search/model-fallback.js";
import { startChatServer } from "../support/chat-server.ts";
import { addFile, openDocent } from "../support/docent.ts";

const FACT = "Mahlzeiten werden bis zu 45 Euro am Tag erstattet.";
const QUESTION = "Bis zu wie viel Euro werden die Mahlzeiten am Tag erstattet?";

async function noticesOf(question, env = {}) {
  const docent = await openDocent({ ...env, DOCENT_LOCAL_MODELS: "off" });
  await addFile(docent, "reisen.txt", FACT);
  return (await docent.ask({ library: "shared", question })).notices;
}

test("a question that is cut short says so in its own language", async () => {
  expect(await noticesOf(`${QUESTION} `.repeat(40))).toContain(
    "Nur die ersten 2000 Zeichen der Frage wurden verwendet.",
  );
});

test("a chat model's failure is told in the asker's language, around the service's own words", async () => {
  const { env } = await startChatServer(() => ({ status: 404 }));
  expect(await noticesOf(QUESTION, env)).toContainEqual(
    expect.stringMatching(/check DOCENT_CHAT_MODEL.* Docent hat stattdessen auf den Wortlaut/),
  );
});

test("a sentence that is left out is told in the asker's language", async () => {
  const { env } = await startChatServer(() => `${FACT.slice(0, -1)} [1]. Das Hotel wird mit 900 Euro erstattet [1].`);
  expect(await noticesOf(QUESTION, env)).toContain("Ein Satz wurde weggelassen, weil die Dateien ihn nicht belegen.");
});

test("a search without its model gives the first cause, in any language", async () => {
  const fallback = new ModelFallback();
  for (const phrase of ["modelsOff", "modelsFetching"])
    expect(await fallback.orElse([], () => Promise.reject(new PhrasedError("service", phrase)))).toEqual([]);
  expect(["en", "fr"].map((language) => fallback.noticeIn(new Words(language)))).toEqual([
    "The language models are switched off. Docent searched by keywords.",
    "Les modèles de langue sont désactivés. Docent a cherché par mots-clés.",
  ]);
});
