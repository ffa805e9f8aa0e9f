import { readBatches } from "#dist/ingest/read/batches.js";
import { report, ROUNDS } from "../support/figures.js";

const CHARS = 50_000;
/** Linear time gives 10 and quadratic time 100. The margin is for the garbage collector. */
const MOST = 20;

const fill = (unit, chars) => unit.repeat(Math.ceil(chars / unit.length));
const between = (before, unit, after) => (chars) => before + fill(unit, chars) + after;
const repeated = (unit) => between("", unit, " end");
const MAIL = "From: a@x.test\nSubject: Long\n";

/** Files that parsers are known to stumble over: for each ending, what it is and how to make it in a size. */
const FILES = {
  md: {
    "lines of code": repeated("self._a = _load(row_1)\n"),
    "unclosed emphasis": repeated("*a _b ~~c "),
    "unclosed links": repeated("[a]( ![b "),
    "unclosed tags and code": repeated("<a b=' <!-- ``c "),
    "nested emphasis": (chars) => fill("*a ~~b ", chars / 2) + fill(" b~~ a*", chars / 2),
    "deeply nested lists": repeated(`${"- > ".repeat(15)}a\n`),
    "quotes between other lines": repeated("> # a\nb\n"),
    "a long table": between("a|b\n-|-\n", "c|d\n", ""),
    "a wide table": (chars) => ["a|", "-|", "b|"].map((cell) => fill(cell, chars / 3)).join("\n"),
  },
  txt: {
    "one line": repeated("word "),
    "accents on one letter": between("a", "\u0323\u0301", ""),
  },
  html: {
    "nested menus": (chars) => '<div class="nav">'.repeat(chars / 1000) + fill("<i>a</i> ", chars),
    "a long table": between("<table>", "<tr><td>a<td>1", "</table>"),
  },
  eml: {
    "many recipients": between(`${MAIL}To: `, "b@x.test, ", "\n\nHello."),
    "a quoted body": between(`${MAIL}\n`, "> > a\n", ""),
  },
  json: { "a value on each line": between("", '{"a":1,"b":"c"}\n', "") },
  csv: { "quoted cells": between("a,b\n", '"c ""d""", "1"\n', "") },
};

/** The milliseconds of CPU that reading and splitting a file take, in the round that was disturbed least. */
async function cpuMs(file, text) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = process.cpuUsage();
    for await (const batch of readBatches({ file, content: Buffer.from(text) })) void batch;
    const { user, system } = process.cpuUsage(before);
    rounds.push((user + system) / 1000);
  }
  return Math.min(...rounds);
}

/** Awkward files of the text formats, each at one size and at ten times that. */
export async function markup() {
  for (const [ending, files] of Object.entries(FILES)) {
    for (const [name, make] of Object.entries(files)) {
      // The long one goes first, so that the short one is not slowed by the compiler's warm-up.
      const long = await cpuMs(`a.${ending}`, make(CHARS * 10));
      const short = await cpuMs(`a.${ending}`, make(CHARS));
      report(`Ten times the .${ending} file, ${name}`, long / short, { most: MOST }, { ms: short, "ms for ten": long });
    }
  }
}
