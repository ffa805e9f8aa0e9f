import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { unzipSync, zipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { exportLibraries } from "../../src/libraries/backup/export.js";
import { importBackup } from "../../src/libraries/backup/import.js";
import { writeZip } from "../../src/libraries/backup/zip.js";
import { addFile, openDocent, scratchFolder } from "../support/docent.js";
import { textPdf } from "../support/pdf.js";

const ANNA = "tenant/user/anna";
const open = () => openDocent({ DOCENT_LOCAL_MODELS: "off" });
const newPath = () => join(scratchFolder(), "backup.zip");

async function backUp(docent, options = {}) {
  const [path, results] = [options.path ?? newPath(), []];
  await exportLibraries(docent, {
    libraries: await docent.libraries(),
    onFile: (one) => results.push(one),
    ...options,
    path,
  });
  return { path, results };
}

async function restore(docent, path, options = {}) {
  const results = {};
  await importBackup(docent, { path, onFile: (one) => (results[`${one.library}:${one.file}`] = one), ...options });
  return results;
}

const statuses = (results) => Object.fromEntries(Object.entries(results).map(([key, { status }]) => [key, status]));
const textOf = async (docent, library, file) => JSON.stringify(await docent.pages(library, file));

/** A copy of a backup whose entries `change` has been at. */
function altered(path, change) {
  const [entries, copy] = [unzipSync(readFileSync(path)), newPath()];
  const manifest = JSON.parse(Buffer.from(entries["docent-backup.json"]));
  change(entries, manifest);
  writeFileSync(copy, zipSync({ ...entries, "docent-backup.json": Buffer.from(JSON.stringify(manifest)) }));
  return copy;
}

let source, backup;

beforeAll(async () => {
  source = await open();
  const content = await textPdf(["The cover.", "Leave is 27 days a year.", "The index."]);
  await source.add({ library: "shared", file: "hr/Übersicht 休暇.pdf", content, range: { first: 2, last: 2 } });
  await addFile(source, "../notes.txt", "The door code is 4711.", ANNA);
  backup = (await backUp(source)).path;
});

describe("a backup", () => {
  test("brings each file back to its library, with its name, pages, date and bytes", async () => {
    const target = await open();
    await restore(target, backup);
    const kept = ({ file, sha256, range, addedAt, pages, passages }) => ({
      file,
      sha256,
      range,
      addedAt,
      pages,
      passages,
    });
    for (const library of ["shared", ANNA])
      expect((await target.list(library)).map(kept)).toEqual((await source.list(library)).map(kept));
    const { hits } = await target.search({ library: "shared", question: "leave days door code" });
    expect(hits).toMatchObject([{ file: "hr/Übersicht 休暇.pdf", page: 2 }]);
  });

  test("is a ZIP that unpacks into one folder, and that only its owner can read", () => {
    const names = Object.keys(unzipSync(readFileSync(backup))).sort();
    expect(names).toEqual(["docent-backup.json", "files/1-hr_Übersicht_休暇.pdf", "files/2-.._notes.txt"]);
    if (process.platform !== "win32") expect(statSync(backup).mode & 0o077).toBe(0);
  });

  test("puts one library under another name, and never merges two", async () => {
    const target = await open();
    await expect(restore(target, backup, { into: "shared" })).rejects.toThrow(/several libraries.*--only/);
    await expect(restore(target, backup, { only: "nobody" })).rejects.toThrow(`It holds shared, ${ANNA}.`);
    expect(await target.libraries()).toEqual([]);
    expect(statuses(await restore(target, backup, { only: ANNA, into: "team" }))).toEqual({
      "team:../notes.txt": "indexed",
    });
    expect(await target.libraries()).toEqual(["team"]);
  });

  test("keeps the columns that a model has added to a sheet", async () => {
    const [laptop, target] = [await open(), await open()];
    await addFile(laptop, "fruit.csv", "Fruit,Kilos\nApple,3\nPear,5\n");
    const column = { name: "French", type: "text", generated: { recipe: "translate" } };
    const table = await laptop.tables.load({ library: "shared" }, "fruit.csv");
    await laptop.tables.saveColumns("shared", table, [{ column, cells: ["Pomme", "Poire"] }]);
    const { path } = await backUp(laptop);

    const damaged = altered(path, (entries) => delete entries["columns/1.jsonl"]);
    expect((await restore(target, damaged))["shared:fruit.csv"].error).toMatch(/columns could not be restored/);
    expect(statuses(await restore(target, path))).toEqual({ "shared:fruit.csv": "unchanged" });
    const { columns, rows } = await target.tables.load({ library: "shared" }, "fruit.csv");
    expect([columns.at(-1), rows.map(({ cells }) => cells.join())]).toEqual([
      column,
      ["Apple,3,Pomme", "Pear,5,Poire"],
    ]);
  });

  test("replaces an older file, and a newer one only when told to", async () => {
    const [laptop, target] = [await open(), await open()];
    await addFile(laptop, "plan.txt", "Monday's plan.");
    const monday = (await backUp(laptop)).path;
    await addFile(laptop, "plan.txt", "Tuesday's plan.");
    const tuesday = (await backUp(laptop)).path;
    const status = async (path, options) => (await restore(target, path, options))["shared:plan.txt"].status;

    expect([await status(monday), await status(tuesday), await status(monday)]).toEqual(["indexed", "indexed", "kept"]);
    expect(await textOf(target, "shared", "plan.txt")).toContain("Tuesday");
    expect(await status(monday, { replace: true })).toBe("indexed");
    expect(await textOf(target, "shared", "plan.txt")).toContain("Monday");
    expect(await status(monday)).toBe("unchanged");
  });
});

describe("export", () => {
  test("names a lost or damaged original, and still saves the rest", async () => {
    const docent = await open();
    for (const name of ["a", "b", "c"]) await addFile(docent, `${name}.txt`, `File ${name}.`);
    const [a, b] = await docent.list("shared");
    await docent.parts.store.files.delete(a.id);
    await docent.parts.store.files.put(b.id, Buffer.from("Something else."));
    const { path, results } = await backUp(docent);
    expect(results.map(({ error }) => error)).toEqual([
      expect.stringMatching(/missing/),
      expect.stringMatching(/damaged/),
      undefined,
    ]);
    expect(statuses(await restore(await open(), path))).toEqual({ "shared:c.txt": "indexed" });
  });

  test("follows files that are replaced or removed while it runs", async () => {
    const docent = await open();
    for (const name of ["a", "b"]) await addFile(docent, `${name}.txt`, "The old text.");
    const original = docent.original.bind(docent);
    docent.original = async (document) => {
      docent.original = original;
      await addFile(docent, "a.txt", "The new text.");
      await docent.remove("shared", "b.txt");
      return original(document);
    };
    const { path, results } = await backUp(docent);
    expect(results).toMatchObject([{ file: "a.txt", status: "exported" }]);
    expect(Buffer.from(unzipSync(readFileSync(path))["files/1-a.txt"]).toString()).toBe("The new text.");
  });

  test("lets go of each file once it is written", async () => {
    setFlagsFromString("--expose-gc");
    const written = [];
    async function* entries() {
      for (let count = 0; count < 10; count++) {
        written.push(new WeakRef(new ArrayBuffer(100_000)));
        yield [`${count}`, new Uint8Array(written[count].deref())];
      }
      runInNewContext("gc")();
      expect(written.filter((content) => content.deref()).length).toBeLessThan(3);
    }
    await writeZip(newPath(), entries());
  });

  test("overwrites nothing, and leaves nothing behind when it fails or is stopped", async () => {
    const before = readFileSync(backup);
    await expect(backUp(source, { path: backup })).rejects.toThrow("exists already");
    expect(readFileSync(backup)).toEqual(before);

    const folder = scratchFolder();
    const [path, stopped] = [join(folder, "x.zip"), new AbortController()];
    await expect(backUp(source, { path, libraries: ["nobody"] })).rejects.toThrow("no files to export");
    await expect(backUp(source, { path: join(folder, "no", "x.zip") })).rejects.toThrow("no such file or folder");
    const onFile = () => stopped.abort(new Error("Stopped."));
    await expect(backUp(source, { path, onFile, signal: stopped.signal })).rejects.toThrow("Stopped.");
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe("import", () => {
  test("refuses a damaged file by name, and takes the others", async () => {
    const path = altered(
      backup,
      (entries) => (entries["files/2-.._notes.txt"] = Buffer.from("The door code is 0000.")),
    );
    const results = await restore(await open(), path);
    expect(results[`${ANNA}:../notes.txt`]).toMatchObject({
      status: "failed",
      error: "Its copy in the backup is damaged.",
    });
    expect(results["shared:hr/Übersicht 休暇.pdf"].status).toBe("indexed");
  });

  const written = (content) => {
    const path = newPath();
    writeFileSync(path, content);
    return path;
  };
  test.each([
    ["no file", newPath, "there is no such file or folder"],
    ["a folder", scratchFolder, "it is a folder"],
    ["an empty file", () => written(""), "it is no ZIP, or was cut short"],
    ["half a backup", () => written(readFileSync(backup).subarray(0, 900)), "it is no ZIP, or was cut short"],
    ["another ZIP", () => written(zipSync({ "a.txt": Buffer.from("a") })), 'To index it, use "docent add"'],
    ["a list that is no JSON", () => written(zipSync({ "docent-backup.json": Buffer.from("{") })), "is damaged"],
    ["a file with no library", () => altered(backup, (_, { files }) => delete files[1].library), "is damaged"],
    ["a range of no pages", () => altered(backup, (_, { files }) => (files[0].range = null)), "is damaged"],
    ["a later format", () => altered(backup, (_, manifest) => (manifest.format = 2)), "written by a newer Docent"],
  ])("of %s says so and adds nothing", async (_, pathOf, words) => {
    const target = await open();
    await expect(restore(target, pathOf())).rejects.toThrow(words);
    expect(await target.libraries()).toEqual([]);
  });
});
