import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { defineConfig } from "vitest/config";

/** These tests kill processes, start many threads, wait for retries, run the compiler, or make very large inputs. */
const SLOW_PATH =
  /^test\/(faults|system|operating|adapters\/azure)\/|^test\/ingest\/read-|large|limits|faults|download|planner|project\/types/;
/** A file that holds one of these loads models, reads public files, or starts the bot or another program. */
const SLOW_HELPERS = [
  "prepareModels(",
  "describeWithSharedData(",
  "describeWithBrowser(",
  "useTeams(",
  "await serve(",
  "azure/azurite",
  "scanOf(",
  "support/cli.",
  "azure/processes",
];

/** It installs and builds the whole package, which takes minutes, so it has a command of its own. */
const INSTALL = "test/project/install.test.ts";

const fromRoot = (path: string) => join(import.meta.dirname, path);

function isSlow(path: string) {
  const source = readFileSync(fromRoot(path), "utf8");
  return SLOW_PATH.test(path) || SLOW_HELPERS.some((helper) => source.includes(helper));
}

const slow = readdirSync(fromRoot("test"), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".test.ts"))
  .map((path) => `test/${path.replaceAll(sep, "/")}`)
  .filter(isSlow);

export default defineConfig({
  test: {
    // Tests run real models and processes. These limits only catch a hang; no test measures speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: "install", include: [INSTALL] } },
      { extends: true, test: { name: "slow", include: slow, exclude: [INSTALL] } },
      {
        extends: true,
        test: {
          name: "quick",
          include: ["test/**/*.test.ts"],
          exclude: [...slow, INSTALL],
          setupFiles: "test/support/no-models.ts",
        },
      },
    ],
  },
});
