import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { BlobServiceClient } from "@azure/storage-blob";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { readSettings } from "#dist/docent.js";
import { newPrefix, startAzurite } from "../support/azure/azurite.js";
import { startSearch } from "../support/azure/search-service.js";
import { KEY } from "../support/azure/stand-in.js";
import { ROOT } from "../support/cli.js";
import { scratchFolder, testEnvironment } from "../support/docent.js";
import { textPdf } from "../support/pdf.js";
import { filesOf, later, notes, openAt, upload } from "./world.js";

const PRICES = upload("prices.csv", "item,price\nbolt,5\nnut,3\n");

let azurite, search;
// The stand-in shares this clock, which `later` moves, so its writes must show at any time.
beforeAll(async () => ([azurite, search] = await Promise.all([startAzurite(), startSearch({ lagMs: -Infinity })])));
afterAll(() => Promise.all([azurite.close(), search.close()]));

/** Each gives its settings, and lists the files that it has stored. */
const STORES = {
  SQLite() {
    const DOCENT_DATA = scratchFolder();
    return { env: { DOCENT_DATA }, stored: async () => readdirSync(join(DOCENT_DATA, "originals")) };
  },
  "Azurite and a stand-in for AI Search"() {
    const name = newPrefix();
    const container = BlobServiceClient.fromConnectionString(azurite.connectionString).getContainerClient(name);
    const env = {
      ...{ DOCENT_STORAGE_CONNECTION_STRING: azurite.connectionString, DOCENT_STORAGE_PREFIX: name },
      ...{ DOCENT_SEARCH_ENDPOINT: search.url, DOCENT_SEARCH_KEY: KEY, DOCENT_SEARCH_INDEX: name },
    };
    async function stored() {
      const names = search.passages(name).map(({ key }) => key);
      for await (const blob of container.listBlobsFlat()) names.push(blob.name);
      return names;
    }
    return { env, stored };
  },
};

async function open(env) {
  const docent = await openAt(undefined, { settings: readSettings(env) });
  onTestFinished(() => docent.close());
  return docent;
}

function startHolder(env) {
  const child = spawn(process.execPath, [join(ROOT, "test/faults/holder.js")], { env, stdio: ["pipe", "pipe", 2] });
  onTestFinished(() => void child.kill("SIGKILL"));
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const next = async () => JSON.parse((await lines.next()).value);
  return {
    work: (order) => (child.stdin.write(`${JSON.stringify(order)}\n`), next()),
    /** The signal is repeated, since it may come before the holder has stopped. */
    resume() {
      const repeating = setInterval(() => child.kill("SIGCONT"), 5);
      return next().finally(() => clearInterval(repeating));
    },
  };
}

describe.each(Object.keys(STORES))("on %s", (kind) => {
  /** Stops a holder before each write whose name matches `writes`, and calls `meanwhile`, which gives what to check after it. */
  async function atEachWrite(given, meanwhile, { writes = ".", settings } = {}) {
    const store = STORES[kind]();
    const env = testEnvironment({ ...store.env, ...settings });
    const [docent, holder] = [await open(env), startHolder(env)];
    let stopAt = 1;
    for (; ; stopAt++) {
      const { document } = await docent.accept(given);
      const { stoppedAt } = await holder.work({ id: document.id, stopAt, writes });
      if (!stoppedAt) break;
      const check = await later(() => meanwhile(docent, document));
      await check(await holder.resume(), `write ${stopAt}, ${stoppedAt}`);
      await docent.remove(given.library, given.file);
      expect(await store.stored(), `write ${stopAt}, ${stoppedAt}`).toEqual([]);
    }
    expect(stopAt).toBeGreaterThan(2);
  }

  async function takeOver(docent, { id }) {
    const { catalog, files } = docent.parts.store;
    await docent.resume(await catalog.get(id));
    const result = await docent.settle(id);
    // Stands for generated columns, which no job could make again.
    const [outline] = await docent.tables.outlines([await catalog.get(id)]);
    const rowsFile = (await catalog.get(id)).derivation > 1 ? `${id}.2.tables` : `${id}.tables`;
    const view = async () => ({ files: await filesOf(docent), document: await catalog.get(id) });
    const before = await view();
    const rows = outline && (await files.get(rowsFile));
    if (rows) await files.put(rowsFile, Buffer.concat([rows, Buffer.from("generated")]));
    return async (late, where) => {
      expect([result.status, late.result], where).toEqual(["indexed", result]);
      if (rows) {
        expect(
          Buffer.from(await files.get(rowsFile))
            .toString()
            .slice(-9),
          where,
        ).toBe("generated");
        await files.put(rowsFile, rows);
      }
      expect(await view(), where).toEqual(before);
      const [{ state, vectors, content }] = Object.values(before.files);
      const counts = [...vectors.slice(0, 2), ...content.passages.slice(0, 2), content.found];
      expect([state, ...counts], where).toEqual(["ready", ...Array(5).fill(result.passages)]);
      expect(content.rows, where).toEqual(result.file === PRICES.file ? ["bolt,5;nut,3"] : []);
    };
  }

  test("a holder that is stopped at any write changes nothing once another has taken over", () =>
    atEachWrite(PRICES, takeOver));

  test("nor does the holder of a file that is read in parts, or of one of its parts", async () => {
    const pdf = await textPdf(["one", "two", "three", "four"].map((word) => `The rule of gate ${word} holds.`));
    await atEachWrite(upload("gates.pdf", pdf), takeOver, { writes: "Files", settings: { DOCENT_PART_PAGES: "2" } });
  });

  async function remove(docent, { library, file }) {
    await docent.remove(library, file);
    return async (_, where) => {
      expect(await docent.list(library), where).toEqual([]);
      for (const prefix of ["tables/", "search/"]) expect(await docent.records.list(prefix), where).toEqual([]);
    };
  }

  // The writes left out are those that depend on an ETag, which cannot bring a deleted row back.
  test("a stopped holder leaves nothing of a file that is removed meanwhile", () =>
    atEachWrite(PRICES, remove, { writes: "Database|Files|Connection|upsert" }));

  test("a ready file that lacks passages is read anew when it is added again", async () => {
    const docent = await open(testEnvironment(STORES[kind]().env));
    const { index } = docent.parts.store;
    const given = upload("rules.md", notes("fresh", 5));
    await docent.add(given);
    for (const left of [0, 2]) {
      const [document] = await docent.list(given.library);
      const passages = await index.range(document.id, 0, 9);
      await index.remove(document.id);
      await index.add(document, passages.slice(0, left));
      expect(await docent.add(given)).toMatchObject({ status: "indexed", passages: 5 });
      expect((await filesOf(docent))["team/rules.md"].content.found).toBe(5);
    }
    expect(await docent.add(given)).toMatchObject({ status: "unchanged" });
  });
});
