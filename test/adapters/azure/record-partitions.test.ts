import { TableClient } from "@azure/data-tables";
import { afterAll, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { newPrefix, startAzurite } from "../../support/azure/azurite.js";
import { openDocent } from "../../support/docent.js";

let azurite, prefix, table;
beforeAll(async () => (azurite = await startAzurite()));
afterAll(() => azurite.close());
beforeEach(async () => {
  prefix = newPrefix();
  table = TableClient.fromConnectionString(azurite.connectionString, `${prefix}records`, {
    allowInsecureConnection: true,
  });
  await table.createTable();
});

const open = () =>
  openDocent({
    DOCENT_LOCAL_MODELS: "off",
    DOCENT_STORAGE_PREFIX: prefix,
    DOCENT_STORAGE_CONNECTION_STRING: azurite.connectionString,
  });

/** Writes a record as format 1 did. */
function putAsFormat1(key, value, more = {}) {
  const escaped = (text) => text.replace(/[^a-z\d-]/gi, (unit) => `_${unit.charCodeAt(0).toString(36)}_`);
  return table.upsertEntity({
    partitionKey: `p${escaped(key.split("/")[0])}`,
    rowKey: `r${escaped(key)}`,
    json0: JSON.stringify({ key, value, ...more }),
    expires: more.expiresAt ? new Date(more.expiresAt).toISOString() : "~",
  });
}

async function partitions() {
  const keys = [];
  for await (const { partitionKey } of table.listEntities()) keys.push(partitionKey);
  return keys;
}

const RECORDS = Array.from({ length: 70 }, (_, at) => ({
  key: `bot/${["asked", "owed"][at % 2]}/t/user/u${at % 7}/${100 + at}`,
  value: { at },
})).sort((a, b) => (a.key < b.key ? -1 : 1));

test("two replicas that open format 1 at once find every record, each in a partition of its own", async () => {
  await Promise.all(RECORDS.map(({ key, value }) => putAsFormat1(key, value)));
  await putAsFormat1("rate/gone", true, { expiresAt: Date.now() - 1 });
  await putAsFormat1("history/soon", true, { expiresAt: Date.now() + 60_000 });
  await putAsFormat1("results/large", null, { blob: "record-1" });
  const replicas = [await open(), await open()];
  await replicas[0].parts.store.files.put("record-1", Buffer.from('"in a blob"'));

  expect(await Promise.all(replicas.map(({ records }) => records.list("bot/")))).toEqual([RECORDS, RECORDS]);
  const { records } = replicas[1];
  expect([await records.get("results/large"), await records.get("history/soon")]).toEqual(["in a blob", true]);
  expect(new Set(await partitions()).size).toBe(RECORDS.length + 2);

  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 61_000 });
  expect(await records.get("history/soon").finally(() => vi.useRealTimers())).toBeUndefined();
});

test("a move that breaks off loses nothing, and the next one finishes it", async () => {
  await Promise.all(RECORDS.map(({ key, value }) => putAsFormat1(key, value)));
  const { deleteEntity } = TableClient.prototype;
  let deletions = 0;
  const spy = vi.spyOn(TableClient.prototype, "deleteEntity").mockImplementation(function (...row) {
    return ++deletions === 40 ? Promise.reject(new Error("Cut off.")) : deleteEntity.apply(this, row);
  });
  await expect((await open()).ping()).rejects.toThrow();
  spy.mockRestore();
  expect(await partitions()).toContain("pbot");
  expect(await (await open()).records.list("bot/")).toEqual(RECORDS);
  expect(await partitions()).not.toContain("pbot");
});

test("what an older replica writes during an upgrade is moved by the next sweep, and overwrites nothing", async () => {
  const { records, parts } = await open();
  await records.put("bot/link-key", "new");
  await putAsFormat1("bot/link-key", "late");
  await putAsFormat1("bot/feedback/a/1", "late");
  await parts.store.tidy(new AbortController().signal);
  expect((await records.list("bot/")).map(({ value }) => value)).toEqual(["late", "new"]);
});
