import { describe, expect, it, vi } from "vitest";
import { PATIENCE } from "../../support/connector.js";

export const passagesOf = (...texts) =>
  texts.map((text, ordinal) => ({
    ordinal,
    page: ordinal + 1,
    section: 0,
    headings: [],
    blocks: [{ kind: "paragraph", text }],
  }));
export const unit = (...values) => Float32Array.from(values, (value) => value / Math.hypot(...values));
const textsOf = (matches) => matches.map(({ passage }) => passage.blocks[0].text);
const ONLY_A = { libraries: ["lib"], documents: ["a"] };

export function describePassageIndex(open) {
  async function filled(texts, vectors = []) {
    const [{ index }, { index: other }] = open();
    await index.add({ id: "a", library: "lib" }, passagesOf(...texts));
    await index.addVectors(
      "a",
      "e",
      vectors.map((vector, ordinal) => ({ ordinal, vector })),
    );
    await index.caughtUp?.("a");
    return other;
  }

  describe("PassageIndex", () => {
    it("gives passages back as they were written, at once and in order", async () => {
      const [{ index }, { index: other }] = open();
      const passages = passagesOf("2026-01-01T00:00:00Z", "NaN", "INF", "ü😀 ".repeat(6000));
      await index.add({ id: "a", library: "lib" }, passages.slice(0, 3));
      await index.add({ id: "a", library: "lib" }, [{ ...passages[2], section: 9 }, passages[3]]);
      const expected = passages.map((passage) => ({ ...passage, document: "a" }));
      expect(await other.range("a", -5, Number.MAX_SAFE_INTEGER)).toEqual(expected);
      expect(await other.range("a", 1, 2)).toEqual(expected.slice(1, 3));
      expect(await other.range("unknown", 0, 9)).toEqual([]);
      expect(await other.identity()).toBe(await index.identity());
      expect(await open()[0].index.identity()).not.toBe(await index.identity());
    });

    it("finds words in their other forms, phrases, and scripts without spaces", async () => {
      const texts = [
        "Employees book holidays online.",
        "The holiday book is red.",
        "年度休假为十五天。",
        "Die Urlaubstage verfallen nicht, und sie sind übertragbar.",
      ];
      const index = await filled(texts);
      const found = async (terms, loose) => textsOf(await index.keywords({ terms, loose }, ONLY_A, 9));
      expect(await found(["employee", "holiday"])).toEqual([texts[0], texts[1]]);
      expect(await found(["holiday book"])).toEqual([texts[1]]);
      expect(await found(["休假"])).toEqual([texts[2]]);
      expect(await found(["Urlaub"], true)).toEqual([texts[3]]);
    });

    it("takes no term for an operator", async () => {
      const index = await filled(["alpha", "beta"]);
      for (const terms of [[], ["*"], ["-gamma"], ['" -gamma "'], ["\\"], ["NOT gamma"], ["(", "|", "+"]])
        expect(await index.keywords({ terms }, ONLY_A, 9), terms.join()).toEqual([]);
      const many = ["-alpha", ...Array.from({ length: 900 }, (_, at) => `word${at}`)];
      expect(textsOf(await index.keywords({ terms: many, loose: true }, ONLY_A, 9))).toEqual(["alpha"]);
    });

    it("filters by library and document before it ranks", async () => {
      const [{ index }] = open();
      const owners = [
        ["mine", "x y,z|o'q"],
        ["x", "x"],
        ["o", "o'q"],
      ].map(([id, library]) => ({ id, library }));
      for (const owner of owners) {
        const isMine = owner.id === "mine";
        const passages = passagesOf(
          ...(isMine ? ["A long text that names the budget once."] : Array(60).fill("budget")),
        );
        await index.add(owner, passages);
        await index.addVectors(
          owner.id,
          "e",
          passages.map(({ ordinal }) => ({ ordinal, vector: unit(1, isMine ? 1 : 0) })),
        );
      }
      for (const { id } of owners) await index.caughtUp?.(id);
      const found = async (libraries, documents) => {
        const [filter, vector] = [
          { libraries, documents },
          { embedder: "e", vector: unit(1, 0) },
        ];
        const matches = [
          ...(await index.keywords({ terms: ["budget"] }, filter, 1)),
          ...(await index.nearest(vector, filter, 1)),
        ];
        return matches.map(({ passage }) => passage.document);
      };
      expect(await found([owners[0].library], ["mine", "x", "o"])).toEqual(["mine", "mine"]);
      expect(
        await found(
          owners.map(({ library }) => library),
          ["mine"],
        ),
      ).toEqual(["mine", "mine"]);
      expect([await found(["x"], []), await found([], ["x"]), await found(["x"], ["mine"])]).toEqual([[], [], []]);
    });

    it("scores vectors by cosine, and never mixes two embedders", async () => {
      const index = await filled(["east", "north", "other"], [unit(1, 0), unit(0, 1)]);
      await index.addVectors("a", "wider", [{ ordinal: 2, vector: unit(1, 0, 0) }]);
      await index.caughtUp?.("a");
      const matches = await index.nearest({ embedder: "e", vector: unit(4, 3) }, ONLY_A, 9);
      expect(textsOf(matches)).toEqual(["east", "north"]);
      expect(matches.map(({ score }) => score)).toEqual([expect.closeTo(0.8, 1), expect.closeTo(0.6, 1)]);
      expect(textsOf(await index.nearest({ embedder: "wider", vector: unit(1, 1, 1) }, ONLY_A, 9))).toEqual(["other"]);
      expect(await index.nearest({ embedder: "unknown", vector: unit(1, 0) }, ONLY_A, 9)).toEqual([]);
    });

    it("knows at once which passages lack vectors, and gives the others' back", async () => {
      const index = await filled(["a", "b", "c", "d"]);
      await index.addVectors(
        "a",
        "e",
        [1, 7].map((ordinal) => ({ ordinal, vector: unit(1, 3) })),
      );
      expect((await index.withoutVectors("a", 2)).map(({ ordinal }) => ordinal)).toEqual([0, 2]);
      await index.caughtUp?.("a");
      const held = await index.vectorsOf("a", "e", [0, 1]);
      expect(held.map(({ ordinal, vector }) => [ordinal, ...vector])).toEqual([
        [1, expect.closeTo(0.316, 2), expect.closeTo(0.949, 2)],
      ]);
      expect(await index.vectorsOf("a", "other", [0, 1])).toEqual([]);
    });

    it("refuses the writes of a job once a later one has reset the document", async () => {
      const [{ index: stale }, { index }] = open();
      const owner = { id: "a", library: "lib" };
      await stale.reset(owner, 1);
      await stale.add(owner, passagesOf("early", "early"), 1);
      await index.reset(owner, 2);
      await index.add(owner, passagesOf("later"), 2);
      const late = await Promise.allSettled([
        stale.reset(owner, 1),
        stale.add(owner, passagesOf("early", "early"), 1),
        stale.addVectors("a", "e", [{ ordinal: 0, vector: unit(1, 0) }], 1),
      ]);
      expect(late.map(({ reason }) => reason?.name)).toEqual(Array(3).fill("LeaseLost"));
      await index.caughtUp?.("a");
      expect(textsOf(await stale.keywords({ terms: ["early", "later"] }, ONLY_A, 9))).toEqual(["later"]);
      expect([await stale.count("a"), (await stale.withoutVectors("a", 9)).length]).toEqual([1, 1]);
    });

    it("reads a long document whole, and from an ordinal on", async () => {
      const index = await filled(Array(1100).fill("x"), Array(600).fill(unit(1, 0)));
      const ordinalsOf = (passages) => passages.map(({ ordinal }) => ordinal);
      expect(ordinalsOf(await index.range("a", 0, Number.MAX_SAFE_INTEGER))).toEqual([...Array(1100).keys()]);
      expect(ordinalsOf(await index.withoutVectors("a", 2))).toEqual([600, 601]);
      expect(ordinalsOf(await index.withoutVectors("a", 2, 1099))).toEqual([1099]);
    });

    it("removes a document, even what was written a moment ago", async () => {
      const index = await filled(["early"], [unit(1, 0)]);
      await index.add({ id: "a", library: "lib" }, passagesOf("early", "late"));
      await index.remove("a");
      expect([await index.range("a", 0, 9), await index.withoutVectors("a", 9)]).toEqual([[], []]);
      await index.add({ id: "b", library: "lib" }, passagesOf("later still"));
      await index.caughtUp?.("b");
      await vi.waitFor(async () => {
        expect(await index.keywords({ terms: ["early", "late"] }, ONLY_A, 9)).toEqual([]);
        expect(await index.nearest({ embedder: "e", vector: unit(1, 0) }, ONLY_A, 9)).toEqual([]);
      }, PATIENCE);
    });
  });
}
