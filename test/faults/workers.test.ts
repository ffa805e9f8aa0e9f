import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { DocentError } from "#dist/core/errors.js";
import { launch } from "../support/azure/processes.js";
import { PATIENCE } from "../support/connector.js";
import { scratchFolder, testEnvironment } from "../support/docent.js";
import { cleanRuns, later, notes, OPERATIONS, serveUntilIdle, stateOf, upload, using } from "./world.js";

const threads = [];
process.on("worker", (thread) => threads.push(thread));
let clean;

beforeAll(async () => {
  clean = await cleanRuns(scratchFolder(), ["add"]);
});

test("a file whose reading thread dies after the first batch is read again", async () => {
  await using(clean.copy(), async (docent) => {
    const { index } = docent.parts.store;
    const [add, resets] = [index.add.bind(index), vi.spyOn(index, "reset")];
    vi.spyOn(index, "add").mockImplementationOnce(async (...args) => {
      await add(...args);
      await Promise.all(threads.splice(0).map((thread) => thread.terminate()));
    });
    const given = upload("long.md", notes("fresh", 700));
    const result = await docent.add(given);
    expect(resets).toHaveBeenCalledTimes(2);
    expect({ result, state: await stateOf(docent) }).toEqual(
      await using(clean.copy(), async (other) => ({ result: await other.add(given), state: await stateOf(other) })),
    );
  });
});

test("a job that a killed worker held is done by the next", async () => {
  await using(clean.copy(), async (docent) => {
    const given = upload("long.md", notes("fresh", 1000));
    const { document } = await docent.accept(given);
    // Without models the worker cannot finish the file, so it is killed with work left however fast it is.
    const worker = launch(
      testEnvironment({ DOCENT_DATA: docent.parts.settings.dataFolder, DOCENT_LOCAL_MODELS: "off" }),
      "worker",
    );
    const begun = async () => expect((await docent.parts.store.catalog.get(document.id)).passages).toBeGreaterThan(0);
    await vi.waitFor(begun, { ...PATIENCE, interval: 5 });
    await worker.kill();
    await later(() => serveUntilIdle(docent));
    expect(await stateOf(docent)).toEqual(
      await using(clean.copy(), async (other) => (await other.add(given), stateOf(other))),
    );
  });
});

test("a job that cannot be handed back on a full disk does not count as a crash", async () => {
  await using(clean.copy(), async (docent) => {
    const { index, jobs } = docent.parts.store;
    const full = new DocentError("service", "The disk is full.");
    const { now } = Date;
    onTestFinished(() => void (Date.now = now));
    for (let round = 1; round <= 4; round++) {
      vi.spyOn(index, "add").mockImplementationOnce(async () => {
        vi.spyOn(jobs, "release").mockRejectedValueOnce(full);
        throw full;
      });
      expect(await OPERATIONS.add(docent)).toMatchObject([{ status: "failed", error: full.message }]);
      Date.now = () => now() + round * 60_000;
    }
    await OPERATIONS.add(docent);
    expect(await stateOf(docent)).toEqual(clean.after.add);
  });
});
