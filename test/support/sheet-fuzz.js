// Seeded fuzzing of what Docent itself parses in sheets. A test runs it briefly, and the benchmark at length.
import assert from "node:assert/strict";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { Allowance } from "#dist/ingest/read/limits.js";
import { readCsv } from "#dist/ingest/readers/csv.js";
import { Part } from "#dist/ingest/readers/office/package.js";
import { findTables } from "#dist/ingest/readers/sheet/find-tables.js";
import { gridBlocks } from "#dist/ingest/readers/sheet/grid-blocks.js";
import { GridBuilder } from "#dist/ingest/readers/sheet/grid.js";
import { marksIn } from "#dist/ingest/readers/sheet/marks/marks-in.js";
import { readSheets } from "#dist/tables/extract/sheets/read-sheets.js";
import { typedTables } from "#dist/tables/extract/sheets/typed-tables.js";
import { markedWorkbook, struck, withParts, withStream } from "./workbooks.js";

const CELLS = [
  "",
  "",
  "",
  "Date",
  "Item",
  "Amount",
  "Total",
  "Tea",
  "2023",
  "2024",
  "Q1",
  "May",
  "45671",
  "1.250",
  "7",
  "3,5",
  "€4",
];
const small = fc.nat(7);
const line = fc.array(fc.constantFrom(...CELLS), { maxLength: 8 });
/** Some lines come again, as headers do, and some are empty. */
const lines = fc
  .tuple(line, fc.array(fc.oneof(line, line, fc.constant([]), fc.constant(undefined)), { maxLength: 14 }))
  .map(([header, rest]) => [header, ...rest.map((cells) => cells ?? header)]);
const merges = fc.array(
  fc
    .tuple(small, small, fc.nat(2), fc.nat(2))
    .map(([top, left, down, across]) => ({ top, left, bottom: top + down, right: left + across })),
  { maxLength: 3 },
);

function checkTables(tables) {
  for (const { columns, rows } of tables) {
    assert.equal(new Set(columns.map(({ name }) => name.toLowerCase())).size, columns.length);
    assert.equal(new Set(rows.map(({ number }) => number)).size, rows.length);
    for (const { cells } of rows) {
      assert.equal(cells.length, columns.length);
      assert.ok(cells.every((cell) => cell === null || typeof cell === "string" || Number.isFinite(cell)));
    }
  }
}

/** However a grid is parted into tables, no cell is lost. */
const layouts = fc.property(lines, merges, (rows, merged) => {
  const builder = new GridBuilder();
  rows.forEach((cells, row) => cells.forEach((text, column) => builder.add(row + 1, column, text)));
  const grid = builder.finish(merged, { row: (number) => number === 3, column: (at) => at === 2 });
  const found = new Set(
    findTables(grid).flatMap(({ above, header, label, body, left }) =>
      [...above, ...header, ...(label ? [label] : []), ...body].flatMap(({ number, cells }) =>
        cells.map((text, at) => `${number} ${left + at} ${text}`),
      ),
    ),
  );
  for (const { number, cells } of grid.rows)
    cells.forEach((text, at) => assert.ok(text === "" || found.has(`${number} ${at} ${text}`), `${text} is lost`));
  assert.ok(gridBlocks(grid).every(({ text }) => text !== "" && !text.includes("undefined")));
  checkTables(typedTables(grid, true).tables);
});

/** Any text is read, or refused with a cause. */
const texts = fc.asyncProperty(
  fc.array(fc.constantFrom(...CELLS, ",", ",", ";", "\t", "\n", "\n", "\r\n", '"', ' "', "sep=", "=", "```"), {
    maxLength: 60,
  }),
  async (pieces) => {
    const request = { file: "a.csv", content: Buffer.from(pieces.join("")) };
    try {
      readCsv(request);
      checkTables(await readSheets(request));
    } catch (error) {
      if (error.kind !== "file") throw error;
    }
  },
);

const ROWS = [
  ["Item", "Terms", "Amount"],
  [struck("Tea"), "net ~30~90", struck(5)],
  ["Jam", "net 10", 7],
];
const damage = fc.tuple(
  fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 8, 34, 60, 62, 127, 128, 255)), { maxLength: 12 }),
  fc.option(fc.nat(), { freq: 2 }),
);
function damaged(bytes, [changes, cut]) {
  const copy = Buffer.from(bytes);
  for (const [at, byte] of changes) copy[at % copy.length] = byte;
  return copy.subarray(0, cut === null ? undefined : 1 + (cut % copy.length));
}

/** The marks of a damaged workbook are found or given up on. They never stop its cells from being read. */
function marks(type) {
  const sound = markedWorkbook(ROWS, type, { textBox: "Call first" });
  if (type === "xls")
    return fc.property(damage, (how) => {
      assert.ok(
        marksIn(
          withStream(sound, (stream) => damaged(stream, how)),
          undefined,
        )(undefined, 0).unread,
      );
    });
  const paths = Object.keys(unzipSync(sound)).filter((path) => /(styles|Strings|sheet1)\.\w+$/.test(path));
  return fc.asyncProperty(fc.constantFrom(...paths), damage, async (path, how) => {
    const content = withParts(sound, { [path]: (bytes) => damaged(bytes, how) });
    const parts = new Map(Object.entries(unzipSync(content)).map(([name, bytes]) => [name, Buffer.from(bytes)]));
    const [book] = (await Part.of(content, new Allowance(content.length), parts)).linked("officeDocument");
    assert.ok(marksIn(content, book)(book.linked("worksheet")[0], 0).unread);
  });
}

/** For each kind of input, a function that tries so many of them from a seed, and rejects with the smallest that fails. */
export const SHEET_FUZZERS = Object.fromEntries(
  Object.entries({
    layouts: () => layouts,
    "CSV texts": () => texts,
    ...Object.fromEntries(["xlsx", "xlsb", "xls"].map((type) => [`damaged .${type} files`, () => marks(type)])),
  }).map(([name, property]) => [name, async (numRuns, seed) => fc.assert(property(), { numRuns, seed })]),
);
