import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { enrich } from "../../src/tables/enrich/enrich.js";
import { readSettings } from "../../src/settings.js";
import { makeTls, startIdentity } from "../support/azure/identity.js";
import { run } from "../support/azure/processes.js";
import { startTranslator } from "../support/azure/translator-service.js";
import { addFile, openDocent, scratchFolder, testEnvironment } from "../support/docent.js";
import { columnOf, NO_MODELS, recordsOf } from "./rows.js";

let service, docent, library;
beforeAll(async () => {
  service = await startTranslator();
  docent = await openDocent({ ...NO_MODELS, ...service.env, AZURE_TRANSLATOR_REGION: "westeurope" });
});
beforeEach(({ task }) => {
  [library, service.translated] = [task.id, []];
  service.reset();
});
afterAll(() => service.close());

const csvOf = (texts) => ["Note,Count", ...texts.map((text, at) => `${text},${at}`)].join("\n");
const add = (texts) => addFile(docent, "notes.csv", csvOf(texts), library);
const translate = (to, more = {}) =>
  enrich(docent.tables, { library, table: "notes", recipe: { translate: "note", to, ...more } });
const cells = (name) => columnOf(docent, "notes", name, library);

test("several languages take one request, and one more language asks only for itself", async () => {
  await add(["Oak shelf", "Fitting", "Oak shelf"]);
  await translate("zh-Hans, fr, Russian", { from: "en" });
  await translate("fr,cy", { from: "en" });
  expect(service.requests.map(({ query }) => `${query}`)).toEqual([
    "api-version=3.0&from=en&to=zh-Hans&to=fr&to=ru",
    "api-version=3.0&from=en&to=cy",
  ]);
  expect(service.requests[0].headers["ocp-apim-subscription-region"]).toBe("westeurope");
  expect(service.translated).toEqual(["Oak shelf", "Fitting", "Oak shelf", "Fitting"]);
  expect(Object.values((await recordsOf(docent, "notes", library))[2]).slice(2)).toEqual(
    ["zh-Hans", "fr", "ru", "cy"].map((language) => `${language}:Oak shelf`),
  );
});

test("many rows and a very long one stay within the service's limits, and nothing is lost", async () => {
  const long = Array.from({ length: 1500 }, (_, at) => `This is sentence ${at}.`).join(" ");
  const texts = [long, ...Array.from({ length: 1100 }, (_, at) => `Note ${at} is about a shelf of oak`)];
  await add(texts);
  await translate("fr,ru");
  expect(service.requests.filter(({ status }) => status !== 200)).toEqual([]);
  expect((await cells("Note (ru)")).map((cell) => cell.replaceAll("ru:", ""))).toEqual(texts);
});

test("a text that is refused fails alone, and a busy service is asked again", async () => {
  await add(["one", "two", "REFUSED", "four", "five"]);
  service.fail(/POST/, { status: 429, headers: { "retry-after": "0" } });
  await translate("fr");
  expect(await cells("Note (fr)")).toEqual(["fr:one", "fr:two", null, "fr:four", "fr:five"]);
  expect((await cells("Note (fr) error"))[2]).toBe("Azure Translator refused the text (400020).");
});

test.each([
  [{ status: 403, body: { error: { code: 403001 } } }, /free quota/],
  [{ status: 401 }, /refused access.*AZURE_TRANSLATOR_KEY/],
  [{ status: 200, body: [] }, /could not be read/],
])("the reply %j is named in the error column", async (reply, cause) => {
  await add(["one", "two"]);
  service.fail(/POST/, reply);
  await translate("fr");
  expect((await cells("Note (fr) error"))[0]).toMatch(cause);
});

test.each([
  ["Klingonish", {}, /"Klingonish" is no language/],
  ["la", {}, /does not have la/],
  ["fr", { translate: "Count" }, /holds numbers/],
])("%s %o is refused, and leaves no column", async (to, more, cause) => {
  await add(["one", "two"]);
  await expect(translate(to, more)).rejects.toThrow(cause);
  expect(Object.keys((await recordsOf(docent, "notes", library))[0])).toEqual(["Note", "Count"]);
});

test("settings that are partly filled name what is missing", () => {
  const read = (env) => () => readSettings(env).tables.translator;
  expect(read({ AZURE_TRANSLATOR_KEY: "k" })().endpoint).toBe("https://api.cognitive.microsofttranslator.com");
  expect(read({ AZURE_TRANSLATOR_REGION: "westeurope" })).toThrow(/AZURE_TRANSLATOR_KEY/);
  expect(read({ AZURE_TRANSLATOR_ENDPOINT: "https://t.example" })).toThrow(/AZURE_TRANSLATOR_KEY is missing/);
  expect(
    read({ AZURE_TRANSLATOR_ENDPOINT: "https://api.cognitive.microsofttranslator.com", DOCENT_AZURE_IDENTITY: "cli" }),
  ).toThrow(/own address/);
});

test("the command says which service it needs, and translates with an identity", async () => {
  const [tls, data] = [await makeTls(), { ...NO_MODELS, DOCENT_DATA: scratchFolder() }];
  const [identity, secure] = [await startIdentity(), await startTranslator({ tls })];
  await addFile(await openDocent(data), "notes.csv", csvOf(["one", "two"]));
  const enrichWith = (env, ...flags) => run(testEnvironment({ ...data, ...env }), "enrich", "notes", ...flags);
  const flags = ["--translate", "Note", "--to", "fr"];
  try {
    expect(await enrichWith({}, ...flags)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/AZURE_TRANSLATOR_KEY.*DOCENT_CHAT_MODEL/),
    });
    expect(await enrichWith({}, "--to", "fr")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/--translate COLUMN/),
    });
    const env = { ...identity.env, AZURE_TRANSLATOR_ENDPOINT: secure.url, NODE_EXTRA_CA_CERTS: tls.certFile };
    const { code, stdout } = await enrichWith(env, ...flags, "--json");
    expect([code, JSON.parse(stdout)]).toMatchObject([
      0,
      { table: "notes.csv", columns: [{ name: "Note (fr)", filled: 2 }] },
    ]);
    expect(secure.requests[0].headers).not.toHaveProperty("ocp-apim-subscription-key");
  } finally {
    await Promise.all([identity.close(), secure.close()]);
  }
});
