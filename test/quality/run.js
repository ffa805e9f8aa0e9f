// Scores Docent on the sets in sets.js, and fails where a figure is below its floor. docs/quality.md has the method.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { relative } from "node:path";
import { parseArgs } from "node:util";
import pLimit from "p-limit";
import { figuresOf, holdToFloors } from "./floors.js";
import { sampleOf } from "./sample.js";
import { SETS } from "./sets.js";

const RECORDED = new URL("recorded.json", import.meta.url);
/** Each set has its own models, in about 600 MB. */
const SETS_AT_ONCE = Math.min(availableParallelism(), 4);
const USAGE = `Usage: npm run quality -- [SET…] [--whole | --record]\nSets: ${SETS.map(({ name }) => name).join(", ")}`;

function parse() {
  const options = { whole: { type: "boolean" }, record: { type: "boolean" } };
  const { values, positionals: names } = parseArgs({ options, allowPositionals: true });
  const unknown = names.find((name) => !SETS.some((set) => set.name === name));
  if (unknown) throw new Error(`There is no set "${unknown}".`);
  if (values.whole && values.record) throw new Error("Floors are recorded from the samples, so leave out --whole.");
  const isAsked = ({ name, slow }) => (names.length > 0 ? names.includes(name) : values.whole || !slow);
  return { ...values, sets: SETS.filter(isAsked) };
}

const readLines = (path) =>
  readFileSync(path, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** A set's `figures`, or why it was `skipped`, or its `error`. */
async function measure(set, whole) {
  const { name } = set;
  const missing = [set.lines ?? [], set.files ?? []].flat().find((path) => !existsSync(path));
  if (missing) return { name, skipped: `${relative(".", missing)} is missing` };
  const started = performance.now();
  try {
    const lines = set.lines ? readLines(set.lines) : [];
    return { name, figures: figuresOf(await set.score(whole ? lines : sampleOf(lines, set.sample), set)) };
  } catch (error) {
    return { name, error: error.message };
  } finally {
    console.error(`${name} took ${Math.round((performance.now() - started) / 1000)} s`);
  }
}

function print(rows) {
  const line = (set, figure, ...rest) =>
    console.log([set.padEnd(14), figure.padEnd(19), ...rest.map((cell = "") => String(cell).padStart(9))].join(" "));
  line("set", "figure", "percent", "of", "floor", "recorded");
  for (const { set, figure = "", percent, of, floor, recorded, fault } of rows)
    line(set, figure, percent?.toFixed(1), of, floor, recorded?.toFixed(1), ...(fault ? [` FAILS: ${fault}`] : []));
}

let asked;
try {
  asked = parse();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}

const results = await pLimit(SETS_AT_ONCE).map(asked.sets, (set) => measure(set, asked.whole));
const recorded = JSON.parse(readFileSync(RECORDED, "utf8"));
if (asked.record) {
  for (const { name, figures } of results) if (figures) recorded[name] = figures;
  const oneFigureALine = (_, percent, of) => `{ "percent": ${percent}, "of": ${of} }`;
  const text = JSON.stringify(recorded, null, 2).replace(/\{\s+"percent": (.+),\s+"of": (\d+)\s+\}/g, oneFigureALine);
  writeFileSync(RECORDED, `${text}\n`);
}

const skipped = results.filter((result) => result.skipped);
const rows = results
  .filter((result) => !result.skipped)
  .flatMap(({ name, figures, error }) =>
    (figures ? holdToFloors(figures, recorded[name]) : [{ fault: error }]).map((row) => ({ set: name, ...row })),
  );
print(rows);
for (const result of skipped) console.log(`${result.name} was skipped: ${result.skipped}.`);
const failed = rows.filter(({ fault }) => fault).length;
console.log(`quality: ${rows.length - failed} passed, ${failed} failed, ${skipped.length} skipped`);
process.exitCode = failed > 0 ? 1 : 0;
