import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { Docent, readSettings } from "../../src/docent.js";
import { inheritedEnvironment } from "./environment.js";

const folders = [];
const opened = [];

afterAll(async () => {
  for (const docent of opened.splice(0)) await docent.close();
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder that is deleted after the file's tests. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), "docent-test-")));
  return folders.at(-1);
}

/** An environment with a data folder of its own. Test files run side by side, so a model gets one core. */
export function testEnvironment(overrides = {}) {
  return { ...inheritedEnvironment(), DOCENT_DATA: scratchFolder(), DOCENT_MODEL_THREADS: "1", ...overrides };
}

/** A Docent on the real store and the real models, closed after the file's tests. */
export async function openDocent(overrides = {}, options = {}) {
  const docent = await Docent.open({ settings: readSettings(testEnvironment(overrides)), ...options });
  opened.push(docent);
  return docent;
}

/** Adds text or bytes under a name. */
export function addFile(docent, file, content, library = "shared") {
  return docent.add({ library, file, content: Buffer.from(content) });
}
