import { readBatches } from "#dist/ingest/read/batches.js";
import {
  oddPicture,
  photograph,
  scoreOf,
  screenshot,
  variedPicture,
  wordPicture,
  wordWithPictures,
} from "../../support/pictures.js";
import { mustBeNone, report } from "../support/figures.js";

/** Linear time gives 10 and quadratic time 100. */
const MOST = 20;

/** The text and the notices of a Word file with these pictures, and the milliseconds of CPU that reading it takes. */
async function read(contents, picturesLater = false) {
  const media = Object.fromEntries(contents.map((content, at) => [`${at}.png`, content]));
  const content = wordWithPictures(["See below.", ...Object.keys(media).map((name) => wordPicture(name))], media);
  const [lines, notices, before] = [[], [], process.cpuUsage()];
  for await (const batch of readBatches({ file: "a.docx", content, picturesLater })) {
    lines.push(...batch.passages.flatMap(({ blocks }) => blocks.map(({ text }) => text)));
    notices.push(...(batch.notices ?? []));
  }
  const { user, system } = process.cpuUsage(before);
  return { lines: lines.slice(1), notices, ms: (user + system) / 1000 };
}

const many = (count, make) => Promise.all(Array.from({ length: count }, (_, at) => make(at + 1)));
const row = (at) => [`Route ${at}`, `$${at * 7}.25`, `$${at * 13}.50`];

/** For each kind of growth, the pictures of a file that is `times` as large. */
const GROWTHS = {
  "pictures of text": (times) => many(times, (at) => screenshot([`Parcel ${at} leaves the depot at noon.`])),
  "rows of a table": async (times) => [await screenshot(await many(4 * times, row), { grid: "#000000" })],
  photographs: (times) => many(4 * times, photograph),
  "pixels of a photograph": async (times) => [await photograph(1, { width: 400 * times, height: 1000 })],
};

/** Text recognition in a document's pictures: a seeded fuzz, and the cost at ten times the size. */
export async function pictures({ seed, pictures: count }) {
  const sums = { figures: 0, right: 0, wrong: 0, unnamed: 0, rows: 0, wholeRows: 0 };
  const odd = { failed: 0, invented: 0, slowestMs: 0 };
  for (let own = seed; own < seed + count; own++) {
    const picture = await variedPicture(own);
    const { lines, notices } = await read([picture.content]);
    for (const [name, value] of Object.entries(scoreOf(picture, lines, notices))) sums[name] += value;
    const other = await read([await oddPicture(own)]).catch((error) => console.log(`Seed ${own}: ${error.message}`));
    if (!other) odd.failed++;
    if (other?.lines.length) odd.invented++;
    odd.slowestMs = Math.max(odd.slowestMs, other?.ms ?? 0);
  }
  const { figures, rows } = sums;
  report("Figures read right", (100 * sums.right) / figures, { least: 95, unit: "%" }, { figures });
  report("Figures read wrong", (100 * sums.wrong) / figures, { most: 1, unit: "%" });
  report("Figures lost with no notice", (100 * sums.unnamed) / figures, { most: 1, unit: "%" });
  report("Rows of tables read whole", (100 * sums.wholeRows) / rows, { least: 90, unit: "%" }, { rows });
  mustBeNone("Odd or damaged pictures that failed their file", odd.failed, { "ms for the slowest": odd.slowestMs });
  mustBeNone("Those in which text was found", odd.invented);

  for (const [name, make] of Object.entries(GROWTHS)) {
    const [long, short] = [(await read(await make(10))).ms, (await read(await make(1))).ms];
    report(`Ten times the ${name}`, long / short, { most: MOST }, { ms: short, "ms for ten": long });
  }
}
