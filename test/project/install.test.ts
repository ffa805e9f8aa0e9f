import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { execute, folderOf, ROOT } from "../support/cli.ts";
import { scratchFolder, testEnvironment } from "../support/docent.ts";
import { HANDBOOK } from "../support/handbook.ts";
import { textPdf } from "../support/pdf.ts";

const INSTALL_MS = 900_000;

/** `npm test` hands this project's npm settings down, which a consumer's install would not have. */
const consumer = () =>
  Object.fromEntries(
    Object.entries(testEnvironment()).filter(([name]) => !/^npm_(package|lifecycle|config_(local|omit))/.test(name)),
  );

async function succeed(program, args, cwd, env = consumer()) {
  const { code, stdout, stderr } = await execute(program, args, { cwd, env });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

/** The files that a commit would hold, in a folder of their own. */
async function copyOfProject() {
  const folder = scratchFolder();
  const listed = await succeed("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], ROOT);
  for (const path of listed.split("\0").filter((path) => path && existsSync(join(ROOT, path))))
    cpSync(join(ROOT, path), join(folder, path));
  return folder;
}

async function fromGit() {
  const folder = await copyOfProject();
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Copy"]]) await succeed("git", args, folder);
  return `git+${pathToFileURL(folder).href}`;
}

// To install from a git URL, npm builds the package and packs it, so this covers a published tarball too.
test(
  "installed elsewhere from a git URL, docent indexes, answers and serves its page",
  async () => {
    const home = folderOf({ "package.json": "{}", "handbook.pdf": await textPdf(HANDBOOK) });
    await succeed("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", await fromGit()], home);
    const docent = join(home, "node_modules/.bin/docent");
    const env = { ...consumer(), PORT: "0" };
    await succeed(docent, ["add", "handbook.pdf"], home, env);
    const answer = JSON.parse(await succeed(docent, ["ask", "--json", "How much can I claim for meals?"], home, env));
    expect(answer).toMatchObject({ citations: [{ file: "handbook.pdf", page: 2 }], notices: [] });

    const server = spawn(docent, ["serve", "--json"], { cwd: home, env, stdio: ["ignore", "pipe", "ignore"] });
    try {
      const { url } = JSON.parse((await once(createInterface(server.stdout), "line"))[0]);
      const page = await (await fetch(url)).text();
      const assets = Array.from(page.matchAll(/(?:src|href)="([^"#:]+\.(?:js|css|svg))"/g), ([, path]) => path);
      expect(assets.length).toBeGreaterThan(2);
      for (const path of assets) expect((await fetch(new URL(path, url))).status, path).toBe(200);
    } finally {
      server.kill();
      await once(server, "close");
    }
  },
  INSTALL_MS,
);
