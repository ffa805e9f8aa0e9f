import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";

const version = (more = {}) => ({
  ...{ id: randomUUID(), library: "shared", file: "a.pdf", sha256: randomUUID(), embedder: "e", state: "reading" },
  ...{ pages: 0, passages: 0, embedded: 0, addedAt: 1_790_000_000_000, ...more },
});
const idsOf = (documents) => documents.map(({ id }) => id);

/** `open` gives two connections to one new store, as two processes would have. */
export function describeCatalog(open) {
  const catalogs = () => open().map(({ catalog }) => catalog);

  describe("Catalog", () => {
    it("keeps a version whole, whatever its names hold", async () => {
      const [one, other] = catalogs();
      const emptyPages = Array.from({ length: 5000 }, (_, at) => at + 1);
      const given = version({
        library: "t/o'x|#?\\",
        file: "議事録/Q3 'final' #1?.pdf",
        emptyPages,
        opening: "😀".repeat(600),
      });
      expect(await one.enter(given)).toEqual(given);
      expect(await other.get(given.id)).toEqual(given);
      expect(await other.libraries()).toEqual([given.library]);
      expect(await other.visible([given.library])).toEqual([given]);
      expect(await other.get("unknown")).toBeUndefined();
    });

    it("enters the same content once, from however many callers", async () => {
      const both = catalogs();
      const entered = await Promise.all([0, 1, 0, 1, 0, 1].map((at) => both[at].enter(version({ sha256: "same" }))));
      expect(new Set(idsOf(entered)).size).toBe(1);
      expect(await both[0].versions("shared", "a.pdf")).toHaveLength(1);
      const part = version({ sha256: "same", range: { first: 1, last: 2 } });
      expect((await both[0].enter(part)).id).toBe(part.id);
    });

    it("lists the versions that failed, until they are retired", async () => {
      const [one, other] = catalogs();
      const [sound, broken] = [version(), version()];
      for (const each of [sound, broken]) await one.enter(each);
      expect(await other.failures()).toEqual([]);
      await one.fail(broken.id, "It is damaged.");
      expect(await other.failures()).toMatchObject([{ id: broken.id, error: "It is damaged." }]);
      await one.retire("shared", "a.pdf");
      expect(await other.failures()).toEqual([]);
    });

    it("shows a first version while it is read, and switches to a later one only when that is whole", async () => {
      const [one, other] = catalogs();
      const [first, second] = [version(), version()];
      await one.enter(first);
      expect(idsOf(await other.visible(["shared"]))).toEqual([first.id]);
      expect(await one.promote(first.id)).toEqual([]);
      await one.enter(second);
      expect(idsOf(await other.visible(["shared"]))).toEqual([first.id]);
      expect(await one.promote(second.id)).toEqual([first.id]);
      expect(await other.visible(["shared"])).toEqual([{ ...second, state: "embedding" }]);
      expect(idsOf(await other.unfinished())).toEqual([first.id, second.id]);
      await one.finish(second.id);
      await one.delete(first.id);
      expect(await other.unfinished()).toEqual([]);
      expect(await other.visible(["shared"])).toEqual([{ ...second, state: "ready" }]);
    });

    it("lets no older version overtake a newer one", async () => {
      const [catalog] = catalogs();
      const [older, newer] = [await catalog.enter(version()), await catalog.enter(version())];
      await catalog.promote(newer.id);
      expect(await catalog.promote(older.id)).toEqual([]);
      expect(idsOf(await catalog.visible(["shared"]))).toEqual([newer.id]);
    });

    it("keeps the old version when a new one fails, and of the failed one only the cause", async () => {
      const [catalog] = catalogs();
      const [good, bad] = [version(), version({ title: "Secret", opening: "Secret", passages: 3 })];
      await catalog.promote((await catalog.enter(good)).id);
      await catalog.enter(bad);
      await Promise.all([catalog.fail(bad.id, "Damaged."), catalog.fail(good.id, "Too late.")]);
      expect(await catalog.get(bad.id)).toMatchObject({ state: "failed", error: "Damaged.", passages: 0 });
      expect(JSON.stringify(await catalog.get(bad.id))).not.toContain("Secret");
      expect(idsOf(await catalog.visible(["shared"]))).toEqual([good.id]);
    });

    it("enters a rebuild once, and only of the newest version", async () => {
      const [catalog] = catalogs();
      const old = await catalog.enter(version({ sha256: "same" }));
      const rebuildOf = (more) => catalog.enter(version({ sha256: "same", rebuilds: old.id, ...more }));
      const rebuilt = await rebuildOf();
      expect((await rebuildOf()).id).toBe(rebuilt.id);
      expect((await rebuildOf({ embedder: "another" })).id).not.toBe(rebuilt.id);
      await catalog.enter(version());
      expect(await rebuildOf()).toBeUndefined();
    });

    it("loses none of several records made at once", async () => {
      const both = catalogs();
      const { id } = await both[0].enter(version({ title: "Kept", source: { id: "old", version: "1" } }));
      const changes = [{ pages: 4 }, { passages: 9 }, { embedded: 2 }, { title: undefined }, { source: { id: "new" } }];
      await Promise.all(changes.map((change, at) => both[at % 2].record(id, change)));
      const recorded = await both[1].get(id);
      expect(recorded).toMatchObject({ pages: 4, passages: 9, embedded: 2, title: "Kept" });
      expect(recorded.source).toEqual({ id: "new" });
    });

    it("gives each fencing token once, and refuses every write with an earlier one", async () => {
      const both = catalogs();
      const [one, other] = both;
      const { id } = await one.enter(version());
      const raised = await Promise.all([0, 1, 0].map((at) => both[at].raiseFence(id, undefined)));
      expect(raised.filter(Boolean)).toMatchObject([{ id, fence: 1 }]);
      const held = await other.raiseFence(id, 1);
      const late = [one.record(id, { pages: 9 }, 1), one.promote(id, 1), one.finish(id, 1), one.fail(id, "Late.", 1)];
      expect((await Promise.allSettled(late)).map(({ reason }) => reason?.name)).toEqual(Array(4).fill("LeaseLost"));
      expect(await one.get(id)).toEqual(held);
      await other.promote(id, 2);
      expect(await one.get(id)).toMatchObject({ state: "embedding", fence: 2 });
    });

    it("hides a retired file from every process at once, and lists the others by name", async () => {
      const [one, other] = catalogs();
      const names = async (libraries) => (await other.visible(libraries)).map(({ file }) => file);
      for (const file of ["b.pdf", "C.pdf", "a.pdf"]) await one.enter(version({ file }));
      await one.enter(version({ library: "private", file: "aa.pdf" }));
      expect(await names(["shared", "private"])).toEqual(["a.pdf", "aa.pdf", "b.pdf", "C.pdf"]);
      const [id] = await one.retire("shared", "b.pdf");
      expect(await names(["shared"])).toEqual(["a.pdf", "C.pdf"]);
      await one.delete(id);
      await one.record(id, { pages: 1 });
      expect(await other.get(id)).toBeUndefined();
      expect(await one.retire("shared", "b.pdf")).toEqual([]);
    });
  });
}
