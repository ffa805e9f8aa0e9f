import { readdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { addFile, openDocent, scratchFolder } from "../support/docent.js";

const data = scratchFolder();
const open = () => openDocent({ DOCENT_LOCAL_MODELS: "off", DOCENT_DATA: data });
const derivedFiles = () => readdirSync(data, { recursive: true }).filter((name) => name.endsWith(".tables"));
const PETS = "Pet,Legs\nCat,4\nHen,2\nDog,4";
const sounds = (cells) => [{ column: { name: "Sound", type: "text", generated: { recipe: "r" } }, cells }];
let docent;
const textOf = async (library, question, asked = docent) => (await asked.ask({ library, question })).text;

beforeAll(async () => void (docent = await open()));

test("replacing a file replaces its rows, and removing it removes them", async () => {
  await addFile(docent, "pets.csv", PETS, "a");
  expect(await textOf("a", "total legs")).toContain(" is 10,");
  await addFile(docent, "pets.csv", `${PETS}\nAnt,6`, "a");
  expect(await textOf("a", "total legs")).toContain(" is 16,");
  expect(derivedFiles()).toHaveLength(1);
  await docent.remove("a", "pets.csv");
  expect([await docent.tables.list({ library: "a" }), derivedFiles()]).toEqual([[], []]);
  expect(JSON.stringify(await docent.records.list("tables"))).not.toMatch(/pet|legs/i);
});

test("a damaged file of rows is made anew", async () => {
  await addFile(docent, "pets.csv", PETS, "b");
  truncateSync(join(data, derivedFiles()[0]), 50);
  expect(await textOf("b", "total legs", await open())).toContain(" is 10,");
});

test("generated columns are queried and exported, seen by every process, and outlast a reindex", async () => {
  await addFile(docent, "pets.csv", PETS, "c");
  const other = await open();
  expect(await textOf("c", "total legs", other)).toContain(" is 10,");
  const table = await docent.tables.load({ library: "c" }, "pets");
  await docent.tables.saveColumns("c", table, sounds(["soft", null, null]));
  await docent.tables.saveColumns("c", table, sounds(["soft", "loud", "loud"]));
  expect(await textOf("c", "total legs where sound is loud", other)).toMatch(/ is 6\b.*Sound is a generated column/s);
  await docent.reindex((await docent.list("c"))[0]);
  const csv = await docent.tables.export(await docent.tables.load({ library: "c" }, "pets"), "csv");
  expect(Buffer.from(csv).toString()).toContain("Pet,Legs,Sound\r\nCat,4,soft\r\nHen,2,loud");
  const own = [{ ...sounds([])[0], column: { name: "legs", type: "text", generated: { recipe: "r" } } }];
  await expect(docent.tables.saveColumns("c", table, own)).rejects.toThrow("of its own");
  await expect(docent.tables.saveColumns("d", table, sounds([]))).rejects.toThrow("Attach a copy");
});

test("a question reads no file of rows for documents that have none, and none twice", async () => {
  for (const name of ["a", "b", "c"]) await addFile(docent, `${name}.txt`, `Notes about ${name}.`, "e");
  await addFile(docent, "pets.csv", PETS, "e");
  const get = vi.spyOn(docent.tables.parts.store.files, "get");
  for (const question of ["What is the dress code?", "Where do I park?"]) await textOf("e", question);
  expect(get).toHaveBeenCalledTimes(1);
  get.mockRestore();
});

function failToKeepRows() {
  const { files } = docent.tables.parts.store;
  const put = files.put.bind(files);
  return vi
    .spyOn(files, "put")
    .mockImplementation((key, bytes) =>
      key.endsWith(".tables") ? Promise.reject(new Error("Disk full.")) : put(key, bytes),
    );
}

test("a file whose rows cannot be kept is still added, and says so", async () => {
  const spy = failToKeepRows();
  const { status, notices } = await addFile(docent, "pets.csv", PETS, "f");
  spy.mockRestore();
  expect(status).toBe("indexed");
  expect(notices.join()).toMatch(/could not be kept as a table.*Disk full/);
});

test("a reindex that cannot keep the rows leaves a file with generated columns as it was", async () => {
  await addFile(docent, "pets.csv", PETS, "g");
  const load = () => docent.tables.load({ library: "g" }, "pets");
  await docent.tables.saveColumns("g", await load(), sounds(["soft", "loud", "loud"]));
  const [before] = await docent.list("g");
  const spy = failToKeepRows();
  const result = await docent.reindex(before);
  spy.mockRestore();
  expect(result).toMatchObject({ status: "failed", error: expect.stringMatching(/generated columns.*Disk full/) });
  expect((await docent.list("g"))[0].id).toBe(before.id);
  expect((await load()).rows.map(({ cells }) => cells[2])).toEqual(["soft", "loud", "loud"]);
});

test("columns that are saved while a reindex makes its vectors outlast it", async () => {
  await addFile(docent, "pets.csv", PETS, "h");
  const load = () => docent.tables.load({ library: "h" }, "pets");
  const table = await load();
  const other = await openDocent({ DOCENT_DATA: data });
  vi.spyOn(other.parts.embedders[0], "embed").mockImplementation(async (texts) => {
    await docent.tables.saveColumns("h", table, sounds(["soft", "loud", "loud"]));
    return texts.map(() => new Float32Array(384).fill(1));
  });
  expect(await other.reindex((await docent.list("h"))[0])).toMatchObject({ status: "indexed" });
  expect((await load()).rows.map(({ cells }) => cells[2])).toEqual(["soft", "loud", "loud"]);
});
