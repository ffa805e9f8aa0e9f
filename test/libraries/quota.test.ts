import { join } from "node:path";
import { expect, test } from "vitest";
import { digestOf } from "../../src/core/digest.js";
import { openDocent, scratchFolder } from "../support/docent.js";

const QUOTA = { libraryFiles: 10, libraryMegabytes: 1 };
const FULL = /past its limit of 1 MB/;
const open = () => openDocent({ DOCENT_LOCAL_MODELS: "off" });
/** A file of so many kilobytes that is quick to read. */
const textOf = (kilobytes) => Buffer.from("Words.".padEnd(kilobytes * 1024));
const send = (docent, file, content) =>
  docent.uploads.accept({ library: "crew", user: "ada", receivedAt: Date.now(), inGroup: false, file, content }, QUOTA);
const add = async (docent, file, content) =>
  (await docent.waitUntilIndexed((await send(docent, file, content)).document.id)).status;

test("a replacement that fails leaves the earlier file's size on the books", async () => {
  const docent = await open();
  expect(await add(docent, "a.txt", textOf(700))).toBe("indexed");
  expect(await add(docent, "a.txt", Buffer.alloc(0))).toBe("failed");
  await expect(send(docent, "b.txt", textOf(700))).rejects.toThrow(FULL);
});

test("a file counts with the larger of its versions until the replacement has been read or has failed", async () => {
  const docent = await open();
  await add(docent, "a.txt", textOf(1));
  const { document } = await send(docent, "a.txt", Buffer.alloc(700 * 1024, " "));
  await expect(send(docent, "b.txt", textOf(700))).rejects.toThrow(FULL);
  expect((await docent.waitUntilIndexed(document.id)).status).toBe("failed");
  expect(await add(docent, "b.txt", textOf(700))).toBe("indexed");
});

async function expectMovedWhole(docent) {
  const [path, other] = [join(scratchFolder(), "backup.zip"), await open()];
  await docent.export({ libraries: ["crew"], path, onFile() {} });
  await other.import({ path, onFile() {} });
  for (const each of [docent, other]) {
    await expect(send(each, "b.txt", textOf(700))).rejects.toThrow(FULL);
    expect((await each.users.find("ada")).given).toMatchObject([{ file: "a.txt", bytes: 700 * 1024 }]);
  }
}

test("a backup keeps each file's size and who added it", async () => {
  const docent = await open();
  await add(docent, "a.txt", textOf(700));
  await expectMovedWhole(docent);
});

test("format 1 kept them in a record, which is moved to the catalog, with the size that the file really has", async () => {
  const docent = await open();
  await docent.add({ library: "crew", file: "a.txt", content: textOf(700) });
  const [{ id }] = await docent.list("crew");
  await docent.parts.store.catalog.record(id, { bytes: null });
  expect((await docent.list("crew"))[0].bytes).toBeUndefined();
  await docent.records.put(`bot/files/crew/${digestOf("a.txt")}`, { file: "a.txt", bytes: 0, user: "ada" });
  await expectMovedWhole(docent);
  expect(await docent.records.list("bot/files/")).toEqual([]);
});
