import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import config from "../../eslint.config.js";
import { docentCommand, ROOT } from "../support/cli.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => join(folder, path));

test.each([
  ["src/core/a.js", "../search/b.js", "core may not import search."],
  ["src/core/a.js", "sharp", "core may not import sharp."],
  ["src/conversation/a.js", "../teams/b.js", "conversation may not import teams."],
  ["src/teams/a.js", "../libraries/stores.js", "teams may not import libraries."],
  ["src/answer/a.js", "../tables/query/run.js", "Reach tables through tables/tables.js."],
  ["src/core/errors.js", "./i18n/words.js", "./i18n/words.js leads back to this module."],
  ["src/answer/a.js", "../adapters/local/b.js", "answer may not import adapters."],
  ["src/teams/a.js", "../web/b.js", "teams may not import web."],
  ["src/web/a.js", "botbuilder", "Only teams/ may import botbuilder."],
  ["src/adapters/local/a.js", "@azure/identity", "Only adapters/azure/ may import @azure/identity."],
  ["src/cli/a.js", "../docent.js", undefined],
])("the linter's verdict on %s importing %s is: %s", (file, specifier, message) => {
  const { plugins } = config.find((part) => part.plugins?.docent);
  const rules = { "docent/imports": "error" };
  const faults = new Linter({ cwd: ROOT }).verify(`import "${specifier}";`, { plugins, rules }, join(ROOT, file));
  expect(faults[0]?.message).toBe(message);
});

test("the lock file names no registry host", () => {
  expect(read("package-lock.json")).not.toContain('"resolved"');
});

test("the docs' tables list every setting that is read, and the docs name no other", () => {
  const NAME = /\b(?:(?:DOCENT|AZURE|OPENAI|OTEL|HF)_[A-Z_]*[A-Z]|(?:MicrosoftApp|Certificate)[A-Z]\w+|PORT|HOST)\b/g;
  const namesIn = (text) => [...new Set(text.match(NAME))];
  const source = ["src/settings.ts", ...filesIn("src/settings", /\.ts$/)].map(read).join("\n");
  const docs = ["README.md", ...filesIn("docs", /\.md$/)].map(read).join("\n");
  const tables = docs.match(/^\|.*/gm).join("\n");
  expect(namesIn(source).filter((name) => !tables.includes(name))).toEqual([]);

  // Some names are put together from a service's name and an ending.
  const isRead = (name) => source.includes(name) || source.includes(name.replace(/^.*_/, "}_"));
  const isEnding = (name) => source.includes(`"${name.replace(/^.*_(?!URL|KEY)|^DOCENT_EMBEDDING_/, "")}"`);
  const own = namesIn(docs).filter((name) => name.startsWith("DOCENT_"));
  expect(own).toContain("DOCENT_DATA");
  expect(own.filter((name) => !isRead(name) && !isEnding(name))).toEqual([]);
});

test("the commands page lists every command", async () => {
  const { stdout } = await docentCommand(process.env, ["--help"]);
  const commands = Array.from(stdout.matchAll(/^ {2}(?!docent )([a-z-]+)/gm), ([, name]) => name);
  const listed = Array.from(read("docs/commands.md").matchAll(/^\| `([a-z-]+)/gm), ([, name]) => name);
  expect(commands).toContain("ask");
  expect(new Set(listed)).toEqual(new Set(commands));
});

test("every link between the docs leads to a file", () => {
  const files = new Set(["README.md", "LICENSE", ...filesIn("docs", /\./)]);
  const links = [...files]
    .filter((path) => path.endsWith(".md"))
    .flatMap((path) =>
      Array.from(read(path).matchAll(/\]\((?!https?:|\.\.\/(?!README))([^)#]+)/g), ([, to]) => join(path, "..", to)),
    );
  expect(links).toContain("docs/quality.md");
  expect(links.filter((path) => !files.has(path))).toEqual([]);
});
