import { expect, test } from "vitest";
import { rerank } from "../../src/search/rerank.js";
import { passagesOf } from "../adapters/contracts/passage-index.js";

/** Reranks passages of falling priority whose text is the score that they get. Gives the places of those read. */
async function placesRead(scores, marks = {}) {
  const candidates = passagesOf(...scores.map(String)).map((passage, at) => ({
    ...{ document: { file: "a.md" }, passage, exact: 0, bonus: 0, keywordShare: 0.5, covered: 1 - at / 100 },
    ...marks[at],
  }));
  const reranker = { score: async (_, texts) => texts.map((text) => Number(text.split("\n")[1])) };
  const reranked = await rerank(reranker, "?", candidates, (found, score) => ({ ...found, score, relevance: score }));
  return reranked.map(({ passage }) => passage.ordinal);
}

const poor = (count) => Array(count).fill(-8);

test("reranking stops once a passage answers and the rest fall behind", async () => {
  expect(await placesRead([6, ...poor(23)])).toHaveLength(12);
  expect(await placesRead([6, ...poor(10), 5.5, ...poor(12)])).toHaveLength(16);
});

test("it goes on while none answers", async () => {
  expect(await placesRead([-1, ...poor(22), 4])).toContain(23);
});

test.each([{ exact: 1 }, { keywordShare: 1 }])("a passage with %j is always read", async (mark) => {
  expect(await placesRead([6, ...poor(23)], { 23: { ...mark, covered: 0 } })).toContain(23);
});
