import { randomBytes } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { localSource } from "../../src/cli/find-files.js";
import { digestOf } from "../../src/core/digest.js";
import { addFile, openDocent, scratchFolder } from "../support/docent.js";

const open = () => openDocent({ DOCENT_LOCAL_MODELS: "off" });
const HOUR_MS = 3_600_000;

/** Keeps a result for `library` that was made from one file. */
async function resultOf(docent, library, holder, file) {
  const sources = (await docent.list(holder)).filter((document) => document.file === file);
  const attachment = {
    name: "rows.csv",
    type: "text/csv",
    description: "",
    content: Buffer.from(`rows of ${file}`),
    sources,
  };
  return docent.results.keep({ library, receivedAt: Date.now() }, attachment, HOUR_MS);
}
const stored = async (docent) => JSON.stringify(await docent.records.list(""));
const base64 = (text) => Buffer.from(text).toString("base64");

async function all(results) {
  for await (const result of results) expect(result.status).not.toBe("failed");
}

test.each([
  ["remove", "crew", (docent, holder) => docent.remove(holder, "a.txt")],
  ["remove", "shared", (docent, holder) => docent.remove(holder, "a.txt")],
  ["prune", "crew", (docent, holder, folder) => all(docent.sync(holder, [localSource(folder)], { prune: true }))],
])("%s in %s deletes the results of that file, and of no other", async (_, holder, remove) => {
  const [docent, folder] = [await open(), join(scratchFolder(), "notes")];
  mkdirSync(folder);
  for (const name of ["a.txt", "b.txt"]) writeFileSync(join(folder, name), `This is ${name}.`);
  await all(docent.sync(holder, [localSource(folder)]));
  await resultOf(docent, "crew", holder, "a.txt");
  const other = await resultOf(docent, "crew", holder, "b.txt");
  expect(await stored(docent)).toContain(base64("rows of a.txt"));

  rmSync(join(folder, "a.txt"));
  await remove(docent, holder, folder);
  expect(await stored(docent)).not.toContain(base64("rows of a.txt"));
  expect(String((await docent.results.open("crew", other)).content)).toBe("rows of b.txt");
});

test("a large result comes back whole, and so does one of format 1", async () => {
  const docent = await open();
  const content = randomBytes(1_000_000);
  const id = await docent.results.keep(
    { library: "crew", receivedAt: Date.now() },
    { name: "a.png", content, sources: [] },
    HOUR_MS,
  );
  expect((await docent.results.open("crew", id)).content.equals(content)).toBe(true);
  await docent.records.put(`bot/results/crew/${digestOf("old")}`, {
    name: "a.csv",
    base64: base64("rows"),
    sources: [],
  });
  expect(String((await docent.results.open("crew", "old")).content)).toBe("rows");
});

test("removing a library leaves one whose name starts with its name", async () => {
  const docent = await open();
  for (const library of ["north", "north/desk"]) await addFile(docent, "a.txt", "Words.", library);
  const id = await resultOf(docent, "north/desk", "north/desk", "a.txt");
  await docent.removeLibrary("north");
  expect(await docent.results.open("north/desk", id)).toBeDefined();
  await docent.removeLibrary("north/desk");
  expect(await stored(docent)).not.toMatch(/north|result/);
});
