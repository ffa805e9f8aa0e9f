import { readBatches } from "#dist/ingest/read/batches.js";
import { OFFICE_FUZZERS } from "../../support/office-fuzz.js";
import * as m from "../../support/office-markup.js";
import { docxOf, para, pptxOf, run } from "../../support/office.js";
import { mustBeNone, report, ROUNDS } from "../support/figures.js";

const COUNT = 400;
const FUZZED = 2000;
/** Linear time gives 10 and quadratic time 100. The margin is for the garbage collector. */
const MOST = 20;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const joined = (count, make) => times(count, make).join("");
const withPart = (graphic, part) =>
  docxOf(para(m.drawing(graphic)), {}, { links: [["g", "part", "/part.xml"]], files: { "part.xml": part } });
const boxes = (count) =>
  joined(count, (at) =>
    m.textBox([110 * (at % 8), 40 * (at >> 3), 100, 30], `Box ${at}`, { bold: at % 2 === 0, filled: true }),
  );

/** For each kind of content, how to make a file with so much of it. */
const FILES = {
  "a.docx": {
    "links and comments": (count) =>
      docxOf(
        joined(count, (at) =>
          para(`<w:hyperlink r:id="l${at}">${run("Book")}</w:hyperlink><w:r><w:commentReference w:id="${at}"/></w:r>`),
        ),
        { comments: joined(count, (at) => `<w:comment w:id="${at}">${para("Sure?")}</w:comment>`) },
        { links: times(count, (at) => [`l${at}`, "hyperlink", `https://a.test/${at}`]) },
      ),
    "fields and struck-out runs in one paragraph": (count) =>
      docxOf(para(joined(count, () => m.field("FORMCHECKBOX", "", "<w:checkBox/>") + run("old", "<w:strike/>")))),
    "bound controls": (count) =>
      docxOf(
        joined(count, (at) => m.control(`<w:text/><w:dataBinding w:xpath="/a[1]/b[${at + 1}]"/>`, para("Name"))),
        {},
        {
          links: [["c", "customXml", "/data.xml"]],
          files: { "data.xml": `<a>${joined(count, () => "<b>Ana</b>")}</a>` },
        },
      ),
    "one long equation": (count) =>
      docxOf(para(m.equation(joined(count, () => m.math("f", { num: "a+b", den: "2c" }))))),
    "merged cells": (count) =>
      docxOf(m.table(...times(count, () => [m.cell("a", "<w:vMerge/>"), m.cell("b", '<w:gridSpan w:val="9"/>')]))),
    "text boxes in one paragraph": (count) => docxOf(para(joined(count, (at) => m.floatingBox(0, 40 * at, "Boxed")))),
    "imported parts": (count) =>
      docxOf(
        joined(count, (at) => `<w:altChunk r:id="c${at}"/>`),
        {},
        {
          links: times(count, (at) => [`c${at}`, "aFChunk", `/${at}.dat`]),
          files: {
            "[Content_Types].xml": `<Types>${joined(count, (at) => `<Override PartName="/${at}.dat" ContentType="text/html"/>`)}</Types>`,
            ...Object.fromEntries(times(count, (at) => [`${at}.dat`, "<p>Hello."])),
          },
        },
      ),
    "a chart's points": (count) =>
      withPart(
        '<c:chart r:id="g"/>',
        m.chartOf(
          m.series(
            "A",
            m.numbers(
              times(count, (at) => 40_000 + at),
              "d mmm yyyy",
            ),
            m.numbers(times(count, Number), "0%"),
          ),
        ),
      ),
    "a chart's series": (count) =>
      withPart(
        '<c:chart r:id="g"/>',
        m.chartOf(joined(count, (at) => m.series(`S${at}`, m.words(["a"]), m.numbers([at])))),
      ),
    "deep SmartArt": (count) => withPart('<dgm:relIds r:dm="g"/>', m.smartArtOf(times(count, (at) => ["Step", at]))),
  },
  "a.pptx": {
    "slides of cards": (count) => pptxOf(times(count / 20, () => ({ shapes: boxes(24), notes: "Slowly." }))),
    "boxes on one slide": (count) => pptxOf([{ shapes: boxes(count) }]),
    "boxes on one slide, few enough to be ordered": (count) => pptxOf(times(10, () => ({ shapes: boxes(count / 20) }))),
  },
  "a.html": {
    "a staircase of merged cells": (count) =>
      Buffer.from(`<table>${"<tr><td rowspan=65000>a<td>b".repeat(count * 5)}</table>`),
  },
};

/** The milliseconds of CPU that reading and splitting a file take, in the round that was disturbed least. */
async function cpuMs(file, content) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = process.cpuUsage();
    for await (const batch of readBatches({ file, content })) void batch;
    const { user, system } = process.cpuUsage(before);
    rounds.push((user + system) / 1000);
  }
  return Math.min(...rounds);
}

/** Word files and slides, each at one size and at ten times that, and then the long run of their fuzzers. */
export async function office({ seed }) {
  for (const [file, kinds] of Object.entries(FILES)) {
    for (const [name, make] of Object.entries(kinds)) {
      // The long one goes first, so that the short one is not slowed by the compiler's warm-up.
      const long = await cpuMs(file, make(COUNT * 10));
      const short = await cpuMs(file, make(COUNT));
      report(
        `Ten times the ${file.slice(1)} file, ${name}`,
        long / short,
        { most: MOST },
        { ms: short, "ms for ten": long },
      );
    }
  }
  for (const [name, fuzz] of Object.entries(OFFICE_FUZZERS)) {
    const fault = await fuzz(FUZZED, seed).catch((error) => error);
    if (fault) console.error(fault);
    mustBeNone(`Faults in ${FUZZED} fuzzed ${name}`, fault ? 1 : 0);
  }
}
