import { readPdf } from "#dist/ingest/readers/pdf.js";
import { faultsOf, line, rawPdf, text, times } from "../../support/pdf-fuzz.js";
import { mustBeNone, report, ROUNDS } from "../support/figures.js";

/** Linear time gives 10 and quadratic time 100. The margin is for the garbage collector. */
const MOST = 20;
const SEEDS = 1000;
const SENTENCE = "boats that stay for more than three nights pay the weekly rate and may be moved";

/** One page that is as long as its rows need. */
const tall = (rows, row, note) => [
  {
    size: [612, rows * 14 + 100],
    operators: times(rows, (at) => row(rows * 14 + 50 - at * 14, at)),
    notes: note ? times(rows, (at) => note(rows * 14 + 50 - at * 14, at)) : [],
  },
];
const prose = (y, at) => text(72, y, `${SENTENCE} ${at % 5 === 4 ? "away." : ""}`);
const cellsAt = (y, at) => times(5, (column) => text(76 + column * 90, y, column ? at * column : "Berth"));
const over = (Subtype) => (y, at) => ({
  Subtype,
  Rect: [72, y - 2, 100, y + 9],
  Contents: `Note ${at}`,
  URI: `https://example.org/${at}`,
});

/** What a file can have much of, and how to make one with so many. */
const FILES = {
  pages: (count) => times(count / 10, () => tall(40, prose)[0]),
  "words on a page": (count) => tall(count, prose),
  "rows of a table": (count) => tall(count, cellsAt),
  "rules on a page": (count) =>
    tall(count, (y, at) => [
      cellsAt(y, at),
      line(72, y - 3, 522, y - 3),
      times(6, (column) => line(72 + column * 90, y - 3, 72 + column * 90, y + 11)),
    ]),
  "shaded cells": (count) =>
    tall(count, (y, at) => [
      `q .7 g`,
      times(5, (column) => `${72 + column * 90} ${y - 3} ${60 + (at % 7) * 4} 12 re f`),
      "Q",
      cellsAt(y, at),
    ]),
  "struck-out lines": (count) => tall(count, (y, at) => [prose(y, at), line(72, y + 3, 430, y + 3)]),
  "numbered lines": (count) => tall(count, (y, at) => [text(30, y, at + 1), prose(y, at)]),
  "check boxes": (count) =>
    tall(count, (y, at) => [`58 ${y} 8 8 re S`, at % 2 ? line(58, y, 66, y + 8) : "", prose(y, at)]),
  links: (count) => tall(count, prose, over("Link")),
  "links in a table": (count) => tall(count, cellsAt, over("Link")),
  comments: (count) => tall(count, prose, over("Highlight")),
};

async function cpuMs(content) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = process.cpuUsage();
    for await (const page of (await readPdf({ file: "a.pdf", content })).pages) void page;
    const { user, system } = process.cpuUsage(before);
    rounds.push((user + system) / 1000);
  }
  return Math.min(...rounds);
}

/** The PDF reader at ten times the size, and on random and damaged files. */
export async function pdf({ seed }) {
  for (const [name, make] of Object.entries(FILES)) {
    // The long one goes first, so that the short one is not slowed by the compiler's warm-up.
    const long = await cpuMs(await rawPdf(make(1000)));
    const short = await cpuMs(await rawPdf(make(100)));
    report(`A PDF with ten times the ${name}`, long / short, { most: MOST }, { ms: short, "ms for ten": long });
  }
  const faults = [];
  for (let at = 0; at < SEEDS; at++) faults.push(...(await faultsOf((seed - 1) * SEEDS + at + 1)));
  for (const fault of faults) console.log(fault);
  mustBeNone("Random and damaged PDFs that lose a word or crash the reader", faults.length, { files: SEEDS * 2 });
}
