import { existsSync } from "node:fs";
import { join } from "node:path";
import { TableClient } from "@azure/data-tables";
import { BlobServiceClient } from "@azure/storage-blob";
import { QueueServiceClient } from "@azure/storage-queue";
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { newPrefix, startAzurite } from "../../support/azure/azurite.js";
import { startEmbeddings } from "../../support/azure/embedding-service.js";
import { startSearch } from "../../support/azure/search-service.js";
import { KEY } from "../../support/azure/stand-in.js";
import { PATIENCE } from "../../support/connector.js";
import { addFile, openDocent, scratchFolder } from "../../support/docent.js";
import { textPdf } from "../../support/pdf.js";

let azurite, proxy, search, embeddings, prefix;
beforeAll(async () => {
  [azurite, search, embeddings] = await Promise.all([startAzurite(), startSearch(), startEmbeddings()]);
  proxy = await azurite.proxied();
});
afterAll(() => Promise.all([azurite, search, embeddings].map((service) => service.close())));
beforeEach(() => {
  prefix = newPrefix();
  for (const service of [proxy.blob, proxy.queue, proxy.table, search]) service.reset();
});

const open = (more) =>
  openDocent({
    ...{ ...embeddings.env, DOCENT_LOCAL_MODELS: "off", DOCENT_STORAGE_PREFIX: prefix, DOCENT_SEARCH_INDEX: prefix },
    ...{
      DOCENT_STORAGE_CONNECTION_STRING: proxy.connectionString,
      DOCENT_SEARCH_ENDPOINT: search.url,
      DOCENT_SEARCH_KEY: KEY,
    },
    ...more,
  });
const queueOf = (name) =>
  QueueServiceClient.fromConnectionString(azurite.connectionString).getQueueClient(`${prefix}-${name}`);
const peek = async (name) =>
  (await queueOf(name).peekMessages({ numberOfMessages: 32 })).peekedMessageItems.map(({ messageText }) =>
    JSON.parse(messageText),
  );

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}
const rowsOf = (name) =>
  all(
    TableClient.fromConnectionString(azurite.connectionString, prefix + name, {
      allowInsecureConnection: true,
    }).listEntities(),
  );
const blobs = () =>
  all(BlobServiceClient.fromConnectionString(azurite.connectionString).getContainerClient(prefix).listBlobsFlat());

function twoHoursLater() {
  vi.setSystemTime(Date.now() + 7_200_000);
  onTestFinished(() => vi.useRealTimers());
}

describe("Azure Storage", () => {
  it("lets a replica hold no state, and keeps nothing of a removed file", async () => {
    const DOCENT_DATA = join(scratchFolder(), "unused");
    const [one, other] = [await open({ DOCENT_DATA }), await open({ DOCENT_DATA })];
    const asked = { library: "shared", conversation: "c", question: "How many days of holiday do staff get?" };
    expect(await addFile(one, "休暇規程.txt", "Staff get 27 days of holiday.")).toMatchObject({ status: "indexed" });
    expect((await other.ask(asked)).citations).toMatchObject([{ file: "休暇規程.txt" }]);
    expect(await one.records.list("history/")).toHaveLength(1);
    expect(await addFile(other, "休暇規程.txt", "Staff get 27 days of holiday.")).toMatchObject({
      status: "unchanged",
    });
    await one.remove("shared", "休暇規程.txt");
    expect((await other.ask(asked)).answered).toBe(false);
    await Promise.all([one.close(), other.close()]);

    expect(existsSync(DOCENT_DATA)).toBe(false);
    expect([await blobs(), await rowsOf("versions"), await rowsOf("jobs"), search.passages(prefix)]).toEqual([
      [],
      [],
      [],
      [],
    ]);
    expect(JSON.stringify([await rowsOf("files"), await rowsOf("records")])).not.toMatch(/27 days|u4f11|search/);
    for (const name of ["read", "embed"])
      expect((await queueOf(name).getProperties()).approximateMessagesCount).toBe(0);
  });

  it("finishes a removal later when AI Search is down for it", async () => {
    const docent = await open();
    await addFile(docent, "a.txt", "Alpha is first.");
    search.fail(/search\.index/, { status: 403 });
    expect([await docent.remove("shared", "a.txt"), await docent.list("shared")]).toEqual([true, []]);
    expect(search.passages(prefix)).toHaveLength(1);
    docent.start();
    await vi.waitFor(async () => expect([await blobs(), search.passages(prefix)]).toEqual([[], []]), PATIENCE);
    await docent.close();
  });

  it("lists a library with one request while it is unchanged, and fetches only what has changed", async () => {
    const [writer, reader] = [await open(), await open()];
    const accept = (file) => writer.accept({ library: "shared", file, content: Buffer.from(file) });
    await Promise.all(Array.from({ length: 12 }, (_, at) => accept(`${at}.txt`)));
    const requestsFor = async (count) => {
      proxy.table.reset();
      expect(await reader.list("shared")).toHaveLength(count);
      return proxy.table
        .seen(/^GET/)
        .map(({ query }) => /RowKey ge '(s\d*)'/.exec(query.get("$filter"))?.[1].length ?? "head");
    };
    expect([await requestsFor(12), await requestsFor(12)]).toEqual([["head", 1], ["head"]]);
    await accept("new.txt");
    expect(await requestsFor(13)).toEqual(["head", 4]);
  });

  it("gets over 503s, and knows its own write when only the reply was lost", async () => {
    const docent = await open();
    await docent.records.get("warm");
    proxy.table.fail(/^POST/, { status: 503, after: true });
    expect(await docent.records.claim("lease/x", 1)).toBe(true);
    for (const service of [proxy.blob, proxy.queue])
      service.fail(/^(PUT|POST)/, { status: 503, after: true, bytes: "" });
    proxy.table.failEvery(17, { status: 503, after: true });
    await addFile(docent, "a.txt", "Alpha is first.");
    expect(await addFile(docent, "a.txt", "Alpha is second.")).toMatchObject({ status: "indexed" });
    await docent.close();
    expect(search.passages(prefix).map(({ body }) => body)).toEqual(["Alpha is second."]);
  });

  it("sets aside a job that has brought three workers down, and a message that is no job", async () => {
    const docent = await open();
    const { document } = await docent.accept({ library: "shared", file: "poison.txt", content: Buffer.from("Text.") });
    const { jobs } = docent.parts.store;
    for (let death = 0; death < 3; death++) await jobs.extend(await jobs.take({ step: "read" }, 60_000), 0);
    await queueOf("read").sendMessage("<not a job>");
    expect((await queueOf("read").peekMessages()).peekedMessageItems[0].expiresOn.getUTCFullYear()).toBe(9999);
    docent.start();
    expect(await docent.settle(document.id)).toMatchObject({
      status: "failed",
      error: expect.stringContaining("broke off 3 times"),
    });
    await vi.waitFor(async () => expect(await peek("poison")).toHaveLength(2), PATIENCE);
    expect(await peek("poison")).toContainEqual({
      document: document.id,
      step: "read",
      cause: expect.stringContaining("set aside"),
    });
    expect(await docent.parts.checks[0].run()).toContain("2 set aside");
    expect(await addFile(docent, "next.txt", "More text.")).toMatchObject({ status: "indexed" });
    await docent.close();
  });

  it("shares a file with text of its own only when it is very long", async () => {
    const docent = await open();
    const content = await textPdf(
      Array.from({ length: 500 }, (_, at) => (at % 50 ? "" : `The code is ${"abcdefghij"[at / 50].repeat(5)} today.`)),
    );
    await docent.add({ library: "shared", file: "a.pdf", content, range: { first: 1, last: 499 } });
    await docent.add({ library: "shared", file: "b.pdf", content });
    expect((await docent.list("shared")).map(({ pages, parts }) => [pages, parts?.length])).toEqual([
      [499, undefined],
      [500, 5],
    ]);
    await docent.close();
    expect((await blobs()).filter(({ name }) => name.includes("part"))).toEqual([]);
  });

  it("deletes the records that have expired", async () => {
    const { records, parts } = await open();
    await Promise.all([
      records.put("a/old", 1, { ttlMs: 1 }),
      records.put("a/new", 2, { ttlMs: 1e7 }),
      records.put("a/kept", 3),
    ]);
    await vi.waitUntil(async () => !(await records.get("a/old")), PATIENCE);
    await parts.store.tidy(new AbortController().signal);
    expect((await rowsOf("records")).map(({ json0 }) => JSON.parse(json0).key)).toEqual(["a/kept", "a/new"]);
  });

  it("keeps a record that no row holds in a blob, until the record is deleted, replaced or expired", async () => {
    const { records, parts } = await open();
    const large = "x".repeat(500_000);
    for (const key of ["kept", "deleted", "replaced"]) await records.put(key, large);
    await records.put("expired", large, { ttlMs: 60_000 });
    await records.put("replaced", "small");
    await records.delete("deleted");
    expect(await blobs()).toHaveLength(3);
    twoHoursLater();
    await parts.store.tidy(new AbortController().signal);
    expect([(await blobs()).length, (await rowsOf("records")).length]).toEqual([1, 3]);
    expect(await records.get("kept")).toHaveLength(large.length);
  });

  it("gives a waiting job a new message when its queue has been cleared, and no second one otherwise", async () => {
    const { jobs } = (await open()).parts.store;
    const [lost, waiting] = ["lost", "waiting"].map((document) => ({ document, step: "read" }));
    await jobs.put(lost);
    await queueOf("read").clearMessages();
    await jobs.put(waiting);
    twoHoursLater();
    for (const job of [lost, waiting, lost]) await jobs.put(job);
    expect(await peek("read")).toHaveLength(2);
    const taken = [await jobs.take({ step: "read" }, 60_000), await jobs.take({ step: "read" }, 60_000)];
    expect(taken.map(({ document }) => document).sort()).toEqual(["lost", "waiting"]);
  });

  it("names a wrong key without repeating it", async () => {
    const docent = await open({
      DOCENT_STORAGE_CONNECTION_STRING: proxy.connectionString.replace(/AccountKey=[^;]+/, "AccountKey=U0VDUkVU"),
    });
    const { error } = await addFile(docent, "a.txt", "Text.");
    expect(error).toMatch(/^Table Storage refused access \(403 \w+\)\. Check DOCENT_STORAGE_CONNECTION_STRING[^=]*$/);
    expect(await docent.ask({ library: "shared", question: "Anything?" })).toMatchObject({ kind: "failed" });
  });

  it("works without AI Search, and a replica with another data folder says that it lacks the index", async () => {
    const alone = { DOCENT_SEARCH_ENDPOINT: "", DOCENT_SEARCH_KEY: "", DOCENT_SEARCH_INDEX: "" };
    const [docent, elsewhere] = [await open(alone), await open(alone)];
    const asked = { library: "shared", question: "How many days of holiday do staff get?" };
    await addFile(docent, "leave.txt", "Staff get 27 days of holiday.");
    expect((await docent.ask(asked)).answered).toBe(true);
    expect((await elsewhere.ask(asked)).text).toContain("docent reindex");
  });
});
