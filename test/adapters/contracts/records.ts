import { randomBytes } from "node:crypto";
import { describe, expect, it, vi } from "vitest";
import { PATIENCE } from "../../support/connector.js";

export function describeRecords(open) {
  const both = () => open().map(({ records }) => records);

  describe("Records", () => {
    it("keeps any JSON under any key", async () => {
      const [one, other] = both();
      const long = `history/${"19:ü@thread.v2;".repeat(80)}`;
      const entries = [
        ["plain", { when: "2026-01-01T00:00:00Z", list: [1.5, null, "NaN"] }],
        ["Plain", false],
        ["a/b\\c#d?e'f%20 \u0001😀", "😀".repeat(20_000)],
        [`${long}1`, 1],
        [`${long}2`, 2],
      ];
      for (const [key, value] of entries) await one.put(key, value);
      for (const [key, value] of entries) expect(await other.get(key)).toEqual(value);
      expect(await other.list(`${long}2`)).toEqual([{ key: `${long}2`, value: 2 }]);
      await other.delete("plain");
      await other.delete("never there");
      expect([await one.get("plain"), await one.get("Plain")]).toEqual([undefined, false]);
    });

    it("keeps a value of megabytes, such as a table that was made for download", async () => {
      const [one, other] = both();
      const [table, text] = [{ base64: randomBytes(1_500_000).toString("base64") }, "語".repeat(100_000)];
      await one.put("big/1", table);
      expect([await one.claim("big/2", text), await other.claim("big/2", table)]).toEqual([true, false]);
      const values = (await other.list("big/")).map(({ value }) => value);
      expect(JSON.stringify(values) === JSON.stringify([table, text])).toBe(true);
      await other.put("big/1", "small");
      await other.delete("big/2");
      expect([await one.get("big/1"), await one.get("big/2")]).toEqual(["small", undefined]);
    });

    it("lists by prefix in the order of the keys", async () => {
      const [records] = both();
      for (const key of ["a/2", "a/10", "a/:", "a/é", "a/Z", "ab/1", "a", "b/1"]) await records.put(key, key);
      const keys = async (prefix) => (await records.list(prefix)).map(({ key }) => key);
      expect(await keys("a/")).toEqual(["a/10", "a/2", "a/:", "a/Z", "a/é"]);
      expect(await keys("a/1")).toEqual(["a/10"]);
      expect(await keys("a")).toEqual(["a", "a/10", "a/2", "a/:", "a/Z", "a/é", "ab/1"]);
      expect(await keys("")).toHaveLength(8);
    });

    it("grants a claim to exactly one caller, and to one again when it has expired", async () => {
      const records = both();
      const race = () => Promise.all([0, 1, 0, 1, 0, 1].map((at, caller) => records[at].claim("lease/x", caller)));
      const granted = await race();
      expect(granted.filter(Boolean)).toHaveLength(1);
      expect(await records[0].get("lease/x")).toBe(granted.indexOf(true));
      await records[0].put("lease/x", "old", { ttlMs: 50 });
      await vi.waitUntil(async () => (await records[1].get("lease/x")) === undefined, PATIENCE);
      expect(await records[1].list("lease/")).toEqual([]);
      expect((await race()).filter(Boolean)).toHaveLength(1);
    });

    it("changes a value in one step, however many do so at once, and brings back none that was deleted", async () => {
      const records = both();
      await Promise.all([0, 1, 0, 1, 0, 1].map((at) => records[at].change("count/x", (count = 0) => count + 1)));
      expect(await records[0].get("count/x")).toBe(6);
      await records[0].delete("count/x");
      expect(await records[1].change("count/x", (count) => count && count + 1)).toBe(false);
      expect(await records[0].list("count/")).toEqual([]);
    });

    it("deletes all records under a prefix, whatever their size, and no other", async () => {
      const [{ records: one }, { records: other }] = open();
      const large = randomBytes(100_000).toString("hex");
      for (const [key, value] of [
        ["a/b/1", large],
        ["a/b/2", 2],
        ["a/bc", 3],
      ])
        await one.put(key, value);
      await other.deleteAll("a/b/");
      expect(await one.list("a/")).toEqual([{ key: "a/bc", value: 3 }]);
    });
  });

  describe("FileStore", () => {
    it("gives back the very bytes, and nothing once they are deleted", async () => {
      const [{ files: one }, { files: other }] = open();
      const content = new Uint8Array(randomBytes(300_000)).subarray(7, 200_007);
      await Promise.all([one.put("id", content), one.put("id.empty", new Uint8Array())]);
      expect(Buffer.compare(await other.get("id"), content)).toBe(0);
      expect(await other.get("id.empty")).toHaveLength(0);
      await other.delete("id");
      await other.delete("id");
      expect(await one.get("id")).toBeUndefined();
    });
  });
}
