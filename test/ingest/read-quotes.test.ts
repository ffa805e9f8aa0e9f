import fc from "fast-check";
import { expect, it } from "vitest";
import { blocksOfQuote } from "../../src/core/anchor.js";
import { findMarks } from "../../src/ingest/draw/find-marks.js";
import { highlights } from "../../src/ingest/draw/highlights.js";
import { pageWordsOf } from "../../src/ingest/readers/pdf/page-words.js";
import { PdfFile } from "../../src/ingest/readers/pdf/pdf-file.js";
import { addFile, openDocent } from "../support/docent.js";
import { pdfOf, stack } from "../support/pdf.js";
import { read } from "./readers/read.js";

const BOATS =
  "Albatross Bluefin Cormorant Dolphin Egret Fulmar Gannet Heron Ibis Jaeger Kestrel Limpet Marlin Narwhal Osprey Petrel".split(
    " ",
  );
const FILLERS = [
  "Crews report to the office before they leave the quay.",
  "Lines are checked at dawn, and again when the wind turns.",
  "Nobody may swim between the piers.",
  "The light on the breakwater flashes twice in every ten seconds, all through the year.",
];
const factOf = (boat) => `The ${boat} carries ${BOATS.indexOf(boat) * 7 + 20} passengers.`;
const inkOf = (text) => text.replace(/[^\p{L}\p{N}]/gu, "");

/** A text about each boat, set in one or two columns and cut into pages wherever they are full, in mid-sentence too. */
const books = fc
  .record({
    boats: fc.shuffledSubarray(BOATS, { minLength: 6 }),
    fillers: fc.array(fc.array(fc.constantFrom(...FILLERS), { minLength: 1, maxLength: 4 }), {
      minLength: 16,
      maxLength: 16,
    }),
    columns: fc.constantFrom(1, 2),
    depth: fc.integer({ min: 5, max: 14 }),
    rotate: fc.constantFrom(0, 90, 180, 270),
  })
  .map(({ boats, fillers, columns, depth, rotate }) => {
    const wrap = columns === 1 ? /\S.{0,84}(?=\s|$)/g : /\S.{0,42}(?=\s|$)/g;
    const lines = boats.flatMap((boat, at) => [...[...fillers[at], factOf(boat)].join(" ").match(wrap), ""]);
    const pages = [];
    while (lines.length > 0) pages.push(Array.from({ length: columns }, () => lines.splice(0, depth)));
    const drawn = pages.map((page) => page.flatMap((column, side) => stack(60 + side * 260, 200, column)));
    return { boats, printed: pages.map((page) => inkOf(page.flat().join(""))), pdf: pdfOf(drawn, { rotate }) };
  });

it("finds every quote of an answer on the page that it cites, and marks it there", async () => {
  const docent = await openDocent({ DOCENT_LOCAL_MODELS: "off" });
  let [asked, cited] = [0, 0];
  const holds = async ({ boats, printed, pdf }) => {
    await addFile(docent, "boats.pdf", await pdf);
    const [document] = await docent.list("shared");
    for (const boat of boats.slice(0, 3)) {
      const { citations } = await docent.ask({
        library: "shared",
        question: `How many passengers does the ${boat} carry?`,
      });
      asked++;
      if (citations.some(({ quote }) => quote.includes(boat))) cited++;
      for (const { page, quote } of citations) {
        for (const line of quote.split(/\n|…/)) expect(printed[page - 1]).toContain(inkOf(line));
        expect((await docent.draw(document, page, quote)).boxes).not.toEqual([]);
      }
    }
  };
  await fc.assert(fc.asyncProperty(books, holds), { seed: 20240305, numRuns: 8 });
  expect(cited).toBeGreaterThan(asked * 0.8);
});

it("marks every paragraph that was read, over its whole length and no further", async () => {
  const holds = async ({ pdf }) => {
    const file = await PdfFile.open(await pdf);
    for (const { page, blocks } of (await read("a.pdf", await pdf)).passages) {
      const sheet = await file.sheet(page);
      // A row's box takes in the gaps between its cells.
      for (const { text } of blocks.filter((block) => block.kind !== "row" && block.text.length > 30)) {
        const { words, drawn } = pageWordsOf(sheet);
        const points = highlights(findMarks(words, blocksOfQuote(text)).cited, drawn).reduce(
          (sum, { width }) => sum + width * 612,
          0,
        );
        // Helvetica of 11 points takes about 5 for a letter.
        expect(points / text.length).toBeGreaterThan(4.3);
        expect(points / text.length, text).toBeLessThan(5.7);
      }
    }
    file.close();
  };
  await fc.assert(fc.asyncProperty(books, holds), { seed: 20240305, numRuns: 30 });
});
