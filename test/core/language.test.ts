import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { needsGrams } from "../../src/core/grams.js";
import { detectLanguage, isForeignTo, languageOf, mayBeEnglish } from "../../src/core/language.js";
import { addFile, openDocent } from "../support/docent.ts";

// A model wrote the texts in this file.
test.each([
  ["pl", "Czy to jest w umowie?"],
  ["pl", "co to jest okres wypowiedzenia"],
  ["sv", "Vad står i avtalet om uppsägning?"],
  ["hu", "Ki hagyja jóvá a költségeket?"],
  ["uk", "Скільки днів відпустки я маю?"],
  ["fa", "چند روز مرخصی دارم؟"],
  ["el", "Πόσες μέρες άδεια έχω;"],
  ["und", "ប្រាក់ខែរបស់ខ្ញុំ"],
])("%s is taken for no language that Docent knows: %s", (language, text) => {
  expect([detectLanguage(text), languageOf(text), mayBeEnglish(text)]).toEqual([language, undefined, false]);
});

test.each([
  ["de", "passwort für vpn zurücksetzen"],
  ["es", "puedo trabajar desde casa"],
  ["ru", "Какая выручка у Microsoft Azure?"],
  ["ar", "كيف أغير كلمة مرور VPN"],
  ["ja", "VPNのパスワードを変更する方法"],
  ["en", "Who is Wojciech Szczęsny?"],
  ["en", "cost per night in Paris"],
  [undefined, "pro rata bonus"],
  [undefined, "usd eur fx rate q3"],
  [undefined, "Björn Lindqvist salary"],
  [undefined, "Skanska Göteborg tender deadline"],
  [undefined, "👍 2041"],
])("%s is the language of: %s", (language, text) => {
  expect(detectLanguage(text)).toBe(language);
});

test("a sentence is foreign to its source only if it is clearly in another language", () => {
  expect(isForeignTo("Hvor mange feriedager har jeg?", "da", "no")).toBe(false);
  expect(isForeignTo("The notice period is three months.", "en", "pl")).toBe(true);
});

const POLISH = "Wniosek o urlop składa się do przełożonego i do kadr, a odpowiedź przychodzi w ciągu 3 dni.";

test("Polish is indexed in pieces of words, and English with an accent is not", () => {
  expect([POLISH, "The café is on the roof."].map(needsGrams)).toEqual([true, false]);
});

test("a Polish question finds other forms of its words, and is refused in the client's language", async () => {
  const docent = await openDocent({ DOCENT_LOCAL_MODELS: "off" });
  await addFile(docent, "kadry.txt", POLISH);
  const { hits } = await docent.search({ library: "shared", question: "Komu i kiedy składać wnioski urlopowe?" });
  expect(hits.map(({ file }) => file)).toEqual(["kadry.txt"]);
  const question = "Czy to prawda, że koty lubią mleko?";
  expect(await docent.ask({ library: "shared", question, language: "de" })).toMatchObject({
    language: "de",
    text: expect.stringContaining("Das weiß ich nicht."),
  });
});

test("the n-gram model is loaded only for a text that needs it", () => {
  const script = `
    import { createRequire } from "node:module";
    import { detectLanguage } from "#dist/core/language.js";
    const loadedAfter = (text) =>
      detectLanguage(text) && Object.keys(createRequire(import.meta.url).cache).some((path) => /[\\\\/]eld[\\\\/]/.test(path));
    console.log(["What is the notice period?", "Czy to jest w umowie?"].map(loadedAfter).join());`;
  expect(String(execFileSync(process.execPath, ["--input-type=module", "-e", script])).trim()).toBe("false,true");
});
