// The benchmark: npm run bench -- [MEASURE…] [options]. docs/speed.md says what each measure does.
import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { busy } from "./measures/busy.js";
import { crowd, outage } from "./measures/crowd.js";
import { help } from "./measures/help.js";
import { indexing } from "./measures/indexing.js";
import { kills } from "./measures/kills.js";
import { length } from "./measures/length.js";
import { formats } from "./measures/formats.js";
import { markup } from "./measures/markup.js";
import { office } from "./measures/office.js";
import { pictures } from "./measures/pictures.js";
import { pdf } from "./measures/pdf.js";
import { runaway } from "./measures/runaway.js";
import { large, neighbours } from "./measures/scale.js";
import { searching } from "./measures/searching.js";
import { sheets } from "./measures/sheets.js";
import { stages } from "./measures/stages.js";
import { stalls } from "./measures/stalls.js";
import { clearScratch } from "./support/figures.js";
import { DATA } from "./support/inputs.js";
import { DOCENT, run } from "./support/processes.js";

const ON_DATA = { indexing, searching, stages, busy, length, neighbours, large };
const MEASURES = {
  help,
  markup,
  pdf,
  office,
  formats,
  sheets,
  runaway,
  pictures,
  ...ON_DATA,
  stalls,
  kills,
  outage,
  crowd,
};
const SIZES = {
  passages: 1_000_000,
  pages: 160,
  minutes: 10,
  kills: 100,
  seed: 1,
  megabytes: 1,
  rows: 200,
  pictures: 200,
};
const USAGE = `Usage: npm run bench -- [${Object.keys(MEASURES).join(" | ")}]… [--peer NAME=COMMAND]… [--main FILE] ${Object.entries(
  SIZES,
)
  .map(([name, usual]) => `[--${name} ${usual}]`)
  .join(" ")}`;

function parse() {
  const sizes = Object.fromEntries(Object.keys(SIZES).map((name) => [name, { type: "string" }]));
  const options = { ...sizes, main: { type: "string" }, peer: { type: "string", multiple: true, default: [] } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(MEASURES, name));
  if (unknown) throw new Error(`There is no measure "${unknown}".`);
  const peers = values.peer.map((peer) => {
    const [, name, command] = /^([\w.-]+)=(.+)/s.exec(peer) ?? [];
    if (!name) throw new Error("--peer needs a name and a command, such as haystack='python peer.py'.");
    return { name, command };
  });
  const numbers = Object.entries(SIZES).map(([name, usual]) => {
    if (!(Number(values[name] ?? usual) > 0)) throw new Error(`--${name} needs a number above 0.`);
    return [name, Number(values[name] ?? usual)];
  });
  const names = positionals.length > 0 ? positionals : Object.keys(MEASURES);
  return { names, peers, main: values.main, ...Object.fromEntries(numbers) };
}

let asked;
try {
  asked = parse();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
// No measure may include a download.
await run([...DOCENT, "models"]);
for (const name of asked.names) {
  const lacksData = name in ON_DATA && !existsSync(DATA);
  console.log(`\n${name}${lacksData ? " (skipped: ../shared/data is missing)" : ""}`);
  if (!lacksData) await MEASURES[name](asked).finally(clearScratch);
}
