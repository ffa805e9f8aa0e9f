import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { baseUrlFor } from "../../src/docent/setup/address.js";
import { ChatSetup } from "../../src/docent/setup/chat-setup.js";
import { readChatSources, readSettings } from "../../src/settings.js";
import { describeWithBrowser, launchBrowser, watchedPage } from "../support/browser.js";
import { startChatServer } from "../support/chat-server.js";
import { docentCommand, folderOf } from "../support/cli.js";
import { addFile, scratchFolder, testEnvironment } from "../support/docent.js";
import { serve } from "../support/served.js";

const KEY = "sk-never-shown-0123456789";
const MODELS = {
  data: [
    { id: "small", created: 1 },
    { id: "text-embedding-3", created: 3 },
    { id: "large", created: 2 },
  ],
};
const FACT = "The ferry leaves at nine.";

/** A server that takes one key, or with none any request. */
const startModel = (key?) =>
  startChatServer(
    ({ headers, prompt, source }) => {
      if (key && headers.authorization !== `Bearer ${key}`)
        return { status: 401, error: { message: `Bad ${headers.authorization}` } };
      return prompt.includes("Use the tool") ? { calls: [["read_page", { page: 7 }]] } : `${FACT} ${source(FACT)}`;
    },
    { "/v1/models": MODELS },
  );
const environment = (more = {}) => testEnvironment({ DOCENT_LOCAL_MODELS: "off", ...more });
const fileOf = (env) => join(env.DOCENT_DATA, "chat-model.json");
const setupOf = (env) => new ChatSetup(readChatSources(env));

describe("docent setup", () => {
  it("asks, lists the chat models, tries one, and saves it for this user alone", async () => {
    const [model, env] = [await startModel(KEY), environment()];
    const asked = await docentCommand(env, ["setup"], `4\n${model.url}/chat/completions\n${KEY}\n1\n`);
    expect(asked.code).toBe(0);
    expect(asked.stderr).toContain("  1  large\n  2  small\n");
    expect(model.requests).toMatchObject([{ model: "large", tools: [{ function: { name: "read_page" } }] }]);
    expect(readSettings(env).chat).toMatchObject({ model: "large", baseUrl: model.url, apiKey: KEY });
    expect(statSync(fileOf(env)).mode & 0o777).toBe(0o600);
    const changed = await docentCommand(env, ["setup", "--model", "small", "--json"]);
    expect(changed.lines()).toMatchObject([{ connected: true, model: "small", saved: { hasKey: true }, warnings: [] }]);
    expect(JSON.stringify([asked, changed])).not.toContain(KEY);
  });

  it("takes flags, saves nothing after a refusal, and disconnects even a damaged file", async () => {
    const [model, env] = [await startModel(KEY), environment()];
    const flags = ["setup", "--url", model.url, "--model", "large", "--key", "-"];
    const refused = await docentCommand(env, flags, "sk-wrong\n");
    expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining("refused the key")]);
    expect([refused.stderr.includes("sk-wrong"), existsSync(fileOf(env))]).toEqual([false, false]);
    expect((await docentCommand(env, flags, `${KEY}\n`)).stdout).toContain("Answers are written by large");
    writeFileSync(fileOf(env), readFileSync(fileOf(env)).subarray(0, -5));
    expect(() => readSettings(env)).toThrow(/is damaged. Run "docent setup"/);
    expect((await docentCommand(env, ["setup", "--disconnect"])).stdout).toContain("No chat model");
    expect(existsSync(fileOf(env))).toBe(false);
  });

  it("sends a key to its own address only, and follows no redirect", async () => {
    const [first, second] = [await startModel(KEY), await startModel()];
    const setup = setupOf(environment({ OPENAI_API_KEY: "sk-for-another-program" }));
    await setup.connect({ provider: "other", address: first.url, key: KEY }, "large");
    await setup.connect({ provider: "ollama", address: second.url }, "large");
    expect([second.requests[0].headers.authorization, setup.state().saved.hasKey]).toEqual([undefined, false]);

    const headers = { location: `${second.url}/chat/completions` };
    const moved = await startChatServer(() => ({ status: 307, headers }), {
      "/v1/models": (response) => void response.writeHead(307, headers),
    });
    const choice = { provider: "other" as const, address: moved.url, key: KEY };
    await expect(setup.models(choice)).rejects.toThrow("redirects");
    await expect(setup.connect(choice, "large")).rejects.toThrow("redirects");
    expect(second.requests).toHaveLength(1);
  });

  it("lists Azure's deployments, and warns of a model that calls no tool", async () => {
    const deployments = {
      data: [
        { id: "chat", model: "gpt-4o" },
        { id: "vectors", model: "text-embedding-3" },
      ],
    };
    const model = await startChatServer(() => "I cannot.", { "/openai/deployments": deployments });
    const [setup, choice] = [
      setupOf(environment()),
      { provider: "azure" as const, address: new URL(model.url).origin, key: KEY },
    ];
    expect(await setup.models(choice)).toEqual(["chat"]);
    expect(await setup.connect(choice, "chat")).toEqual([{ phrase: "setupNoTools" }]);
    expect(model.requests[0].url).toBe("/openai/v1/chat/completions");
  });

  it.each([
    ["openai", "", "https://api.openai.com/v1"],
    ["ollama", "", "http://127.0.0.1:11434/v1"],
    ["ollama", "gpu.test:11434/api/chat", "http://gpu.test:11434/v1"],
    [
      "azure",
      "https://a.openai.azure.com/openai/deployments/b/chat/completions?api-version=1",
      "https://a.openai.azure.com/openai/v1",
    ],
    ["other", " models.test/api/v1/ ", "https://models.test/api/v1"],
    ["other", "localhost:8080", "http://localhost:8080/v1"],
  ] as const)("takes the %s address %j", (provider, typed, url) => expect(baseUrlFor(provider, typed)).toBe(url));

  it.each(["", KEY, "ftp://a.test", `https://me:${KEY}@a.test`, `https://a.test/v1?key=${KEY}`])(
    "refuses the address %j",
    (typed) => {
      expect(() => baseUrlFor("other", typed)).toThrow(/^(That is no address|The address may hold no password)/);
    },
  );
});

describe("the settings", () => {
  const saved = { provider: "other", baseUrl: "https://saved.test/v1", model: "saved", apiKey: KEY };
  const DOCENT_DATA = folderOf({ "chat-model.json": JSON.stringify(saved) });

  it.each([
    [{}, ["saved", saved.baseUrl, KEY]],
    [{ DOCENT_CHAT_MODEL: "given" }, ["given", saved.baseUrl, KEY]],
    [{ OPENAI_BASE_URL: "https://given.test/v1" }, ["saved", "https://given.test/v1", undefined]],
    [
      { OPENAI_BASE_URL: "https://given.test/v1", DOCENT_CHAT_MODEL: "given" },
      ["given", "https://given.test/v1", undefined],
    ],
    [{ OPENAI_BASE_URL: `${saved.baseUrl}/`, OPENAI_API_KEY: "given" }, ["saved", saved.baseUrl, "given"]],
    [{ OPENAI_API_KEY: "for-openai" }, ["saved", saved.baseUrl, KEY]],
    [{ OPENAI_API_KEY: "for-openai", DOCENT_CHAT_MODEL: "given" }, ["given", undefined, "for-openai"]],
    [{ OPENAI_BASE_URL: "https://vectors.test/v1", DOCENT_EMBEDDING_MODEL: "e" }, ["saved", saved.baseUrl, KEY]],
  ])("let the environment %j win, and keep each key with its address", (env, expected) => {
    const { chat, embedding } = readSettings({ DOCENT_DATA, ...env });
    expect([chat.model, chat.baseUrl, chat.apiKey]).toEqual(expected);
    expect(embedding?.apiKey).toBeUndefined();
  });

  it("read a glossary, and name one that cannot be read", () => {
    const folder = folderOf({
      "a.txt": "\uFEFF# Ours\r\nPTO, paid time off, # leave\r\nC#,C sharp\r\nalone\r\n",
      "b.txt": Buffer.of(0xe9, 0x2c),
    });
    const glossaryOf = (name) => readSettings({ DOCENT_DATA, DOCENT_GLOSSARY: name && join(folder, name) }).glossary;
    expect([glossaryOf(""), glossaryOf("a.txt")]).toEqual([
      [],
      [
        ["PTO", "paid time off"],
        ["C#", "C sharp"],
      ],
    ]);
    expect(() => glossaryOf("c.txt")).toThrow(/DOCENT_GLOSSARY is .*c.txt, but there is no such file/);
    expect(() => glossaryOf("b.txt")).toThrow("not text in UTF-8");
  });
});

describe("a running server", () => {
  let bot, model;
  beforeAll(async () => {
    [bot, model] = [await serve(environment()), await startModel(KEY)];
    await addFile(bot.docent, "ferry.txt", FACT);
  });
  afterAll(() => bot.close());
  const ask = () => bot.docent.ask({ library: "shared", question: "When does the ferry leave?" });

  it.each([
    [403, { origin: "https://elsewhere.test" }],
    [403, { host: "elsewhere.test" }],
    [403, { "sec-fetch-site": "cross-site" }],
    [415, { "content-type": "text/plain" }],
  ])("answers %i to %j, and calls nothing", async (status, headers) => {
    for (const path of ["", "/models", "/disconnect"]) {
      const response = await new Promise((resolve) =>
        request(
          `${bot.url}/chat/setup${path}`,
          { method: "POST", headers: { "content-type": "application/json", ...headers } },
          resolve,
        ).end(JSON.stringify({ provider: "other", address: model.url, model: "large" })),
      );
      expect(response.resume().statusCode).toBe(status);
    }
    expect([model.asked, model.requests]).toEqual([[], []]);
  });

  it("follows what another process saves, and keeps the key out of its log and backups", async () => {
    const prepare = vi.spyOn(bot.docent.ports.models, "prepare");
    await setupOf(bot.env).connect({ provider: "other", address: model.url, key: KEY }, "large");
    await ask();
    expect(model.requests.at(-1).prompt).toContain(FACT);
    expect(prepare).toHaveBeenCalledWith(expect.arrayContaining(["entailment"]));
    const out = join(scratchFolder(), "backup.zip");
    expect((await docentCommand(bot.env, ["export", "--out", out])).code).toBe(0);
    const backup = Buffer.concat(Object.values(unzipSync(readFileSync(out)))).toString();
    const state = await (await fetch(`${bot.url}/chat/setup`)).text();
    expect([backup.includes(FACT), JSON.stringify([backup, state, bot.logs]).includes(KEY)]).toEqual([true, false]);
    setupOf(bot.env).disconnect();
    const before = model.requests.length;
    expect([(await ask()).answered, model.requests.length]).toEqual([true, before]);
  });

  describeWithBrowser("on its page", () => {
    it("connects a model after a wrong key, and disconnects it", async () => {
      const browser = await launchBrowser();
      try {
        const { page, faults } = await watchedPage(browser, () => bot.url);
        const dialog = page.getByRole("dialog", { name: "Chat model" });
        await page.goto(bot.url);
        await page.getByRole("button", { name: "Connect a model" }).first().click();
        await dialog.getByLabel("API key").fill(KEY);
        await dialog.getByLabel("Another address").check();
        expect(await dialog.getByLabel("API key").inputValue()).toBe("");
        await dialog.getByLabel("Address", { exact: true }).fill(model.url);
        await dialog.getByLabel("API key").fill("sk-wrong");
        await dialog.getByRole("button", { name: "List models" }).click();
        await dialog.getByRole("listbox").selectOption("small");
        await dialog.getByRole("button", { name: "Try and connect" }).click();
        await dialog.getByRole("alert").getByText("refused the key").waitFor();
        await dialog.getByLabel("API key").fill(KEY);
        await page.keyboard.press("Enter");
        await dialog.getByText("Answers are written by small").waitFor();
        expect(bot.docent.status().chatModel).toBe("small");
        await page.keyboard.press("Escape");
        await page.getByRole("button", { name: "Change the model" }).click();
        expect(await dialog.getByLabel("API key").inputValue()).toBe("");
        await dialog.getByRole("button", { name: "Disconnect" }).click();
        await dialog.getByText("are deleted").waitFor();
        expect([bot.docent.status().chatModel, faults]).toEqual([undefined, []]);
      } finally {
        await browser.close();
      }
    });
  });
});
