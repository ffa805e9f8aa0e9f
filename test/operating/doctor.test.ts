import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Docent, readSettings } from "../../src/docent.js";
import { tryChatModel } from "../../src/docent/doctor/chat-model.js";
import { tryLibraries } from "../../src/docent/doctor/store.js";
import { attempt } from "../../src/docent/doctor/trial.js";
import { run } from "../support/azure/processes.js";
import { startChatServer } from "../support/chat-server.js";
import { addFile, openDocent, scratchFolder, testEnvironment } from "../support/docent.js";
import { listen, startCollector } from "./collector.js";

const OFF = { DOCENT_LOCAL_MODELS: "off" };
const said = (status, words) => ({ status, detail: expect.stringContaining(words) });
const findingOf = (trial) => attempt({ part: "any", run: trial });

async function doctor(overrides) {
  const env = testEnvironment({ ...OFF, OTEL_EXPORTER_OTLP_ENDPOINT: "", ...overrides });
  const { code, lines, stdout } = await run(env, "doctor");
  return { code, stdout, ...Object.fromEntries(lines.map(({ part, ...finding }) => [part, finding])) };
}

const botAt = (entra) => ({
  MicrosoftAppId: "the-app",
  MicrosoftAppType: "SingleTenant",
  MicrosoftAppTenantId: "the-tenant",
  MicrosoftAppPassword: "sesame",
  DOCENT_LOGIN_URL: entra.url,
});

describe("docent doctor", () => {
  test("passes a sound bot after trying each part, and leaves nothing behind", async () => {
    const [chat, collector] = [
      await startChatServer(({ tools }) => (tools ? { calls: [[tools[0].function.name, {}]] } : "ready")),
      await startCollector(),
    ];
    const entra = await listen(() => [200, { access_token: "token", expires_in: 3600 }]);
    const bot = await listen(({ path }) => [path === "/readyz" ? 200 : 404]);
    const translator = await listen(() => [200, [{ translations: [{ text: "D'accord" }] }]]);
    const DOCENT_DATA = scratchFolder();
    const own = {
      AZURE_TRANSLATOR_ENDPOINT: translator.url,
      AZURE_TRANSLATOR_KEY: "key",
      DOCENT_DATA,
      DOCENT_PUBLIC_URL: bot.url,
      DOCENT_LOCAL_MODELS: "on",
    };
    expect(await doctor({ ...own, ...chat.env, ...collector.env, ...botAt(entra) })).toMatchObject({
      code: 0,
      "Data folder": said("ok", DOCENT_DATA),
      "Chat model": said("ok", "test-model"),
      Translator: said("ok", "127.0.0.1"),
      "Local models": said("ok", "Loaded from"),
      "Text recognition": said("ok", "eng"),
      Libraries: said("ok", "no files yet"),
      "Bot identity": said("ok", "the-app"),
      "Public address": said("ok", bot.url),
      Telemetry: said("ok", "metrics and traces"),
    });
    expect(collector.spans().map(({ name }) => name)).toEqual(["doctor"]);
    expect(readdirSync(join(DOCENT_DATA, "originals"))).toEqual([]);
  });

  test("names every fault in one run, each with its fix", async () => {
    const [chat, collector] = [await startChatServer(() => ({ status: 404 })), await startCollector(404)];
    const entra = await listen(() => [401, { error_description: "AADSTS7000222: sesame has expired." }]);
    const [bot, hub] = [await listen(() => [503]), await listen(() => [404])];
    const [file, models] = [join(scratchFolder(), "file"), scratchFolder()];
    writeFileSync(file, "");
    const report = await doctor({
      ...{ ...chat.env, ...collector.env, ...botAt(entra), DOCENT_PUBLIC_URL: bot.url, DOCENT_DATA: file },
      ...{ DOCENT_LOCAL_MODELS: "on", DOCENT_MODELS: models, HF_ENDPOINT: hub.url, DOCENT_OCR_LANGUAGES: "eng,xyz" },
    });
    expect(report).toMatchObject({
      code: 1,
      "Data folder": said("failed", "Set DOCENT_DATA to a folder"),
      "Chat model": said("failed", "DOCENT_CHAT_MODEL"),
      "Local models": said("failed", `copy its folder to ${models}`),
      "Text recognition": said("failed", "npm install @tesseract.js-data/xyz"),
      Libraries: said("skipped", "until the store works"),
      "Bot identity": said("failed", "The secret has expired"),
      "Public address": said("warning", "answers 503"),
      Telemetry: said("failed", "OTEL_EXPORTER_OTLP_ENDPOINT"),
    });
    expect(report.stdout).not.toMatch(/sesame|test-key/);
  });

  test("ends when the data of a language is damaged, and reports the bot's settings apart", async () => {
    const DOCENT_MODELS = scratchFolder();
    mkdirSync(join(DOCENT_MODELS, "tessdata"));
    writeFileSync(join(DOCENT_MODELS, "tessdata", "deu.traineddata"), "half a download");
    expect(await doctor({ DOCENT_MODELS, DOCENT_OCR_LANGUAGES: "deu", MicrosoftAppId: "the-app" })).toMatchObject({
      code: 1,
      "Data folder": { status: "ok" },
      "Text recognition": said("failed", "Replace it with a whole copy"),
      "Bot settings": said("failed", "MicrosoftAppType is missing"),
    });
  });

  test("reports a setting that is partly filled", async () => {
    const report = await doctor({ DOCENT_SEARCH_KEY: "key" });
    expect(report).toMatchObject({ code: 1, Settings: said("failed", "DOCENT_SEARCH_ENDPOINT is missing") });
  });

  test("tries a managed identity where the bot runs, and not on an operator's machine", async () => {
    const tokens = await listen(() => [200, { access_token: "token", expires_in: 3600 }]);
    const bot = { ...botAt(tokens), MicrosoftAppType: "UserAssignedMsi", MicrosoftAppPassword: "" };
    const env = { ...bot, IDENTITY_ENDPOINT: tokens.url, IDENTITY_HEADER: "proof" };
    expect((await doctor({ ...env, DOCENT_AZURE_IDENTITY: "cli" }))["Bot identity"].status).toBe("skipped");
    expect(tokens.requests).toEqual([]);
    expect((await doctor(env))["Bot identity"].status).toBe("ok");
  });
});

describe("the trial of the libraries", () => {
  /** The settings of a data folder that holds one file. */
  async function filled() {
    const env = testEnvironment(OFF);
    const docent = await Docent.open({ settings: readSettings(env) });
    await addFile(docent, "plan.txt", "The plan is to sail on Monday.");
    await docent.close();
    return { ...OFF, DOCENT_DATA: env.DOCENT_DATA };
  }
  const tried = async (env) => findingOf(async () => tryLibraries(await openDocent(env)));

  test("notices a changed embedder, a lost index and lost originals", async () => {
    const env = await filled();
    expect(await tried(env)).toMatchObject(said("ok", "1 file in 1 library."));
    expect(await tried({ ...env, DOCENT_EMBEDDER: "multilingual" })).toMatchObject(
      said("warning", "embedder has changed"),
    );

    const [noIndex, noOriginals] = [await filled(), await filled()];
    rmSync(join(noIndex.DOCENT_DATA, "index.db"));
    rmSync(join(noOriginals.DOCENT_DATA, "originals"), { recursive: true });
    expect(await tried(noIndex)).toMatchObject(said("failed", 'Run "docent reindex"'));
    expect(await tried(noOriginals)).toMatchObject(said("failed", 'missing for 1 of 1 file tried, such as "plan.txt"'));
  });

  test("notices a file that nobody works on, but not one that has just come", async () => {
    const docent = await openDocent(OFF);
    const { document } = await docent.accept({ library: "shared", file: "a.txt", content: Buffer.from("Text.") });
    expect((await findingOf(() => tryLibraries(docent))).status).toBe("ok");
    await docent.parts.store.catalog.record(document.id, { addedAt: Date.now() - 2 * 3600_000 });
    expect(await findingOf(() => tryLibraries(docent))).toMatchObject(said("warning", '"docent worker"'));
  });
});

test("a chat model that spends its tokens on reasoning fails its trial", async () => {
  const { parts } = await openDocent((await startChatServer(() => ({ text: "", finish: "length" }))).env);
  expect(await findingOf(() => tryChatModel(parts))).toMatchObject(said("failed", "DOCENT_CHAT_OUTPUT_TOKENS"));
});
