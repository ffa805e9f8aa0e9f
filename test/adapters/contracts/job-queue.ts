import { randomUUID } from "node:crypto";
import { describe, expect, it, vi } from "vitest";
import { PATIENCE } from "../../support/connector.js";

const LONG = 600_000;
const READ = { step: "read" };
const JOB = { document: "d", step: "read" };
const comesBack = (jobs) => vi.waitUntil(() => jobs.take(READ, LONG), PATIENCE);

export function describeJobQueue(open) {
  const queues = () => open().map(({ jobs }) => jobs);

  describe("JobQueue", () => {
    it("gives a job to one taker, however often it was put", async () => {
      const both = queues();
      await Promise.all([0, 1, 0].map((at) => both[at].put(JOB)));
      expect(await both[0].take({ step: "embed" }, LONG)).toBeUndefined();
      const taken = await Promise.all([READ, JOB, READ, JOB].map((wanted, at) => both[at >> 1].take(wanted, LONG)));
      expect(taken.filter(Boolean)).toEqual([{ ...JOB, attempt: 1, token: expect.any(String) }]);
      await both[1].complete(taken.find(Boolean));
      expect([await both[0].take(READ, LONG), await both[0].take(JOB, LONG)]).toEqual([undefined, undefined]);
    });

    it("tells a document's parts apart", async () => {
      const [jobs] = queues();
      for (const part of [undefined, 1, 2]) await jobs.put({ ...JOB, part });
      expect(await jobs.take({ ...JOB, part: 2 }, LONG)).toMatchObject({ part: 2 });
      expect(await jobs.take(JOB, LONG)).not.toHaveProperty("part");
      expect(await jobs.take(READ, LONG)).toMatchObject({ document: "d", part: 1 });
      expect(await jobs.take(READ, LONG)).toBeUndefined();
    });

    it.each([READ, JOB])(
      "gives back a job whose lease has run out, and ignores its old holder (%o)",
      async (wanted) => {
        const [one, other] = queues();
        await one.put(JOB);
        const lost = await one.take(wanted, 200);
        const held = await comesBack(other);
        expect(held.attempt).toBe(2);
        expect([await one.isHeld(lost), await one.isHeld(held)]).toEqual([false, true]);
        expect(await one.extend(lost, LONG)).toBe(false);
        await one.release(lost);
        await one.complete(lost);
        expect(await one.take(JOB, LONG)).toBeUndefined();
        expect(await other.extend(held, LONG)).toBe(true);
      },
    );

    it("extends a lease again and again, and does not count an attempt that was handed back", async () => {
      const [one, other] = queues();
      await one.put(JOB);
      const lease = await one.take(READ, LONG);
      for (let round = 0; round < 3; round++) expect(await one.extend(lease, LONG)).toBe(true);
      expect(await other.take(READ, LONG)).toBeUndefined();
      await one.release(lease);
      expect(await comesBack(other)).toMatchObject({ attempt: 1 });
    });

    it("lets others pass a job that was put off, but gives it to who asks for it", async () => {
      const [jobs] = queues();
      await jobs.put(JOB);
      await jobs.release(await jobs.take(READ, LONG), LONG);
      await jobs.put({ document: "next", step: "read" });
      expect(await jobs.take(READ, LONG)).toMatchObject({ document: "next" });
      expect(await jobs.take(READ, LONG)).toBeUndefined();
      expect(await jobs.take(JOB, LONG)).toMatchObject({ attempt: 1 });
    });

    it("passes over the jobs of some owners, however many they are", async () => {
      const [one, other] = queues();
      const owners = Array.from({ length: 16 }, (_, at) => `it's user ${at}`);
      for (const owner of [owners[0], ...owners]) await one.put({ document: randomUUID(), step: "read", owner });
      const take = (except) => other.take({ ...READ, except }, LONG);
      expect(await take(owners.slice(0, -1))).toMatchObject({ owner: owners.at(-1) });
      expect(await take(owners.slice(0, -1))).toBeUndefined();
      expect(await take(owners.slice(0, 1))).toMatchObject({ owner: owners[1] });
      expect(await take([])).toMatchObject({ owner: owners[0] });
    });

    it("starts afresh with a job that was set aside and is put again", async () => {
      const [jobs] = queues();
      await jobs.put(JOB);
      await jobs.setAside(await jobs.take(READ, LONG), "Poison.");
      expect(await jobs.take(JOB, LONG)).toBeUndefined();
      await jobs.put(JOB);
      expect(await jobs.take(READ, LONG)).toMatchObject({ attempt: 1 });
    });
  });
}
