import { readBatches } from "#dist/ingest/read/batches.js";
import { readSheets } from "#dist/tables/extract/sheets/read-sheets.js";
import { SHEET_FUZZERS } from "../../support/sheet-fuzz.js";
import { markedWorkbook, struck } from "../../support/workbooks.js";
import { mustBeNone, report, ROUNDS } from "../support/figures.js";

const ROWS = 1000;
const FUZZED = 10_000;
/** Linear time gives 10 and quadratic time 100. The margin is for the garbage collector. */
const MOST = 20;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const csv = (make) => (count) =>
  Buffer.from(
    make(count)
      .map((cells) => cells.join())
      .join("\n"),
  );
const HEADER = ["Item", "Terms", "Amount"];
const marked = (type) => (count) =>
  markedWorkbook([HEADER, ...times(count, (at) => [`Item ${at}`, `net ~30~${at}`, at % 3 ? at : struck(at)])], type, {
    "!rows": times(count, (at) => ({ hidden: at % 2 === 1 })),
  });

/** For each layout, how to make a file of about so many rows or columns. */
const FILES = {
  "a.csv": {
    "a period every three rows": csv((count) => [
      HEADER,
      ...times(count, (at) => (at % 3 ? ["Tea", "net", at] : [`Week ${at % 50}`])),
    ]),
    "its header every three rows": csv((count) => times(count, (at) => (at % 3 ? ["Tea", "net", at] : HEADER))),
    "many stacked tables": csv((count) => times(count, (at) => [[`Name${at}`, "Sum"], ["Tea", at], []][at % 3])),
    "many tables side by side": csv((count) =>
      times(4, (row) => times(count / 3, (at) => (row ? [`Tea${row}`, at, ""] : ["Item", "Sum", ""])).flat()),
    ),
    "date serials": csv((count) => [["Date", "Sum"], ...times(count, (at) => [40_000 + at, at])]),
  },
  "a.xlsx": {
    "struck-out and hidden rows": marked("xlsx"),
    "merged cells": (count) =>
      markedWorkbook([HEADER, ...times(count, (at) => ["Tea", at, null])], "xlsx", {
        "!merges": times(count, (at) => ({ s: { r: at + 1, c: 1 }, e: { r: count, c: 2 } })),
      }),
  },
  "a.xlsb": { "struck-out and hidden rows": marked("xlsb") },
  "a.xls": { "struck-out rows": marked("xls") },
};

/** The milliseconds of CPU that a file's text and its tables take, in the round that was disturbed least. */
async function cpuMs(file, content) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = process.cpuUsage();
    for await (const batch of readBatches({ file, content })) void batch;
    await readSheets({ file, content });
    const { user, system } = process.cpuUsage(before);
    rounds.push((user + system) / 1000);
  }
  return Math.min(...rounds);
}

/** Awkward sheets, each at one size and at ten times that, and then the long run of their fuzzers. */
export async function sheets({ seed }) {
  for (const [file, layouts] of Object.entries(FILES)) {
    for (const [name, make] of Object.entries(layouts)) {
      // The long one goes first, so that the short one is not slowed by the compiler's warm-up.
      const long = await cpuMs(file, make(ROWS * 10));
      const short = await cpuMs(file, make(ROWS));
      report(
        `Ten times the ${file.slice(1)} file, ${name}`,
        long / short,
        { most: MOST },
        { ms: short, "ms for ten": long },
      );
    }
  }
  for (const [name, fuzz] of Object.entries(SHEET_FUZZERS)) {
    const fault = await fuzz(FUZZED, seed).catch((error) => error);
    if (fault) console.error(fault);
    mustBeNone(`Faults in ${FUZZED} fuzzed ${name}`, fault ? 1 : 0);
  }
}
