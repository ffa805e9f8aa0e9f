import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { docentCommand, execute, folderOf, jsonLines, MAIN } from "../support/cli.ts";
import { testEnvironment } from "../support/docent.ts";
import { HANDBOOK, ROUTER } from "../support/handbook.ts";
import { lockedPdf, textPdf } from "../support/pdf.ts";

const env = testEnvironment({ DOCENT_LOCAL_MODELS: "off" });
const docent = (...args) => docentCommand(env, args);
let folder, added;

beforeAll(async () => {
  const pdf = await textPdf(HANDBOOK);
  folder = folderOf({
    "handbook.pdf": pdf,
    "guides/router.md": ROUTER,
    "cut.pdf": pdf.subarray(0, 200),
    "empty.txt": "",
    "locked.pdf": await lockedPdf(),
    "program.pdf": Buffer.from("\x7fELF\x02\x01\x01".padEnd(400, "\0"), "latin1"),
  });
  added = await docent("add", folder, join(folder, "nowhere.pdf"), "--json");
});

describe("add", () => {
  test("indexes a folder's files by their paths below it, beside those that fail", () => {
    expect(added.lines().filter(({ status }) => status === "indexed")).toMatchObject([
      { file: "guides/router.md", status: "indexed", pages: 0, passages: expect.any(Number) },
      { file: "handbook.pdf", status: "indexed", pages: 4, passages: 4 },
    ]);
    expect(added.code).toBe(1);
  });

  test.each([
    ["cut.pdf", /cut|damaged/i],
    ["empty.txt", /empty/i],
    ["locked.pdf", /password/i],
    ["program.pdf", /is a program/],
    ["nowhere.pdf", /no such|not exist/i],
  ])("fails %s by name, with its cause and no stack", (name, cause) => {
    expect(added.lines().find(({ file }) => file.endsWith(name))).toMatchObject({
      status: "failed",
      error: expect.stringMatching(cause),
    });
    expect(added.stdout + added.stderr).not.toMatch(/\n\s+at |node_modules/);
  });

  test("says when a file is unchanged", async () => {
    const { code, lines } = await docent("add", join(folder, "handbook.pdf"), "--json");
    expect([code, lines()]).toMatchObject([0, [{ file: "handbook.pdf", status: "unchanged", pages: 4, passages: 4 }]]);
  });

  test("keeps to `--pages` and `--scope`, and `remove` undoes it", async () => {
    const scope = ["--scope", "team", "--json"];
    await docent("add", join(folder, "handbook.pdf"), "--pages", "2-3", ...scope);
    expect((await docent("show", "handbook.pdf", ...scope)).lines().map(({ page }) => page)).toEqual([2, 3]);
    expect((await docent("remove", "handbook.pdf", ...scope)).code).toBe(0);
    expect((await docent("list", ...scope)).stdout).toBe("");
    expect(await docent("remove", "handbook.pdf", "--scope", "team")).toMatchObject({ code: 1 });
  });
});

test("list names the files that were indexed, and no others", async () => {
  expect((await docent("list", "--json")).lines()).toMatchObject([
    { file: "guides/router.md", pages: 0 },
    { file: "handbook.pdf", pages: 4, passages: 4 },
  ]);
});

test("search gives hits with their file and page", async () => {
  const [{ hits, ms }] = (await docent("search", "hotel", "costs", "--json")).lines();
  expect(hits[0]).toMatchObject({ file: "handbook.pdf", page: 2, score: expect.any(Number) });
  expect(hits[0].text).toContain("£120");
  expect(ms).toBeTypeOf("number");
});

test("ask prints the answer and its source for people, and says that it had keywords only", async () => {
  const { stdout, stderr, code } = await docent("ask", "When does the office open?");
  expect(stdout).toMatch(/^handbook\.pdf\n─+\n\nThe office opens at 8 am.*\[1\]\n\n\[1\] handbook\.pdf, page 3\n$/);
  expect([code, stderr]).toEqual([0, expect.stringContaining("searched by keywords")]);
});

test("ask answers each JSON line alone and in step, a bad one too", async () => {
  const input = jsonLines([
    { question: "When does the office open?" },
    { question: "When does the office open?", within: "guides/router.md" },
    { query: 1 },
    { question: "Who won the 1966 World Cup?" },
  ]);
  expect((await docentCommand(env, ["ask", "--json", "-"], input)).lines()).toMatchObject([
    { answered: true, citations: [{ file: "handbook.pdf", page: 3 }], queries: ["When does the office open?"] },
    { answered: false, citations: [] },
    { error: expect.stringContaining("Line 3") },
    { answered: false, citations: [], text: expect.stringContaining("I don't know") },
  ]);
});

test.each([
  [["serch", "x"], 'no command "serch"'],
  [["ask"], "Usage: docent ask"],
  [["list", "--colour"], "no option --colour"],
  [["add", "a.pdf", "--pages", "9-2"], '--pages is "9-2"'],
])("%j is a usage error", async (args, message) => {
  expect(await docent(...args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.each([
  [{ OPENAI_BASE_URL: "http://127.0.0.1:9/v1" }, "DOCENT_CHAT_MODEL"],
  [{ DOCENT_CHAT_MODEL: "any" }, "OPENAI_API_KEY"],
  [{ DOCENT_EMBEDDER: "french" }, "DOCENT_EMBEDDER"],
])("the settings %j are refused by name", async (settings, name) => {
  const { code, stderr } = await docentCommand({ ...env, ...settings }, ["list"]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^docent: .*${name}.*\n$`))]);
});

test.each([["--help"], ["list"]])("%s loads no model and no SDK", async (command) => {
  const hook = `export function load(url, context, next) { process._rawDebug(url); return next(url, context); }`;
  const inline = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
  const trace = inline(`import { register } from "node:module"; register(${JSON.stringify(inline(hook))});`);
  const { stderr, code } = await execute(process.execPath, ["--import", trace, MAIN, command], { env });
  expect([code, stderr]).toEqual([0, expect.stringContaining("dist/cli/main.js")]);
  expect(stderr).not.toMatch(/node_modules\/(onnx|@azure|openai|botbuilder|restify|@embedpdf|sharp|@opentelemetry)/);
});
