import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { newPrefix, startAzurite } from "../support/azure/azurite.js";
import { PATIENCE } from "../support/connector.js";
import { testEnvironment } from "../support/docent.js";
import { readSettings } from "#dist/docent.js";
import { openAt } from "../faults/world.js";

let azurite;
beforeAll(async () => (azurite = await startAzurite()));
afterAll(() => azurite.close());

const QUEUES = {
  SQLite: () => ({}),
  Azurite: () => ({ DOCENT_STORAGE_CONNECTION_STRING: azurite.connectionString, DOCENT_STORAGE_PREFIX: newPrefix() }),
};

describe.each(Object.keys(QUEUES))("readers' places on %s", (kind) => {
  /** A Docent whose read jobs each last until `finish` names their file. `begun` has the files in order. */
  async function slowDocent(places) {
    const settings = readSettings(testEnvironment({ ...QUEUES[kind](), DOCENT_WORKER_FILES: String(places) }));
    const docent = await openAt(undefined, { settings });
    onTestFinished(() => docent.close());
    const running = new Map();
    vi.spyOn(docent.tables, "derive").mockImplementation(({ file }, _, signal) => {
      const finished = new Promise((resolve) => running.set(file, resolve));
      signal.addEventListener("abort", running.get(file));
      return finished;
    });
    const begun = () => [...running.keys()];
    const reach = (count) => vi.waitUntil(() => running.size >= count, PATIENCE);
    return {
      docent,
      begun,
      reach,
      /** The letter of a file's name is its sender. */
      async send(...files) {
        for (const file of files)
          await docent.accept({ library: "channel", file, addedBy: file[0], content: Buffer.from(`This is ${file}.`) });
      },
      /** Resolves to the file that gets the place. */
      async finish(file) {
        const count = running.size;
        running.get(file)();
        await reach(count + 1);
        return begun()[count];
      },
    };
  }

  test("a file is read while another user's slow files fill every place", async () => {
    const { docent, send, reach, begun } = await slowDocent(2);
    docent.start();
    await send("a1.txt", "a2.txt", "a3.txt", "a4.txt");
    await reach(2);
    await send("b1.txt", "b2.txt");
    await reach(3);
    expect(begun().sort()).toEqual(["a1.txt", "a2.txt", "b1.txt"]);
  });

  test("a freed place goes to the user who has the fewest", async () => {
    const { docent, send, reach, begun, finish } = await slowDocent(2);
    await send("a1.txt", "a2.txt", "a3.txt", "b1.txt", "b2.txt");
    docent.start();
    await reach(2);
    expect(begun().sort()).toEqual(["a1.txt", "b1.txt"]);
    expect([await finish("b1.txt"), await finish("a1.txt")]).toEqual(["b2.txt", "a2.txt"]);
  });

  test("users take turns at a single place", async () => {
    const { docent, send, reach, begun, finish } = await slowDocent(1);
    await send("a1.txt", "a2.txt", "a3.txt", "b1.txt", "b2.txt", "c1.txt");
    docent.start();
    await reach(1);
    while (begun().length < 6) await finish(begun().at(-1));
    expect(begun().join(" ").replaceAll(".txt", "")).toBe("a1 b1 c1 a2 b2 a3");
  });
});
