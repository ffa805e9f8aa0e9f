// Seeded fuzzing of the Word and PowerPoint readers. A test runs it briefly, and the benchmark at length.
import assert from "node:assert/strict";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { readAnyFormat } from "#dist/ingest/readers/any-format.js";
import * as m from "./office-markup.js";
import { docxOf, para, pptxOf, run, shape, zipOf } from "./office.js";

const files = {
  "chart.xml": m.chartOf(
    m.series(
      "A",
      m.numbers([45_658, 45_689], "mmm yy"),
      m.numbers([0.5, 2], "0%"),
      `<c:dLbls>${m.numberFormat("0.0")}</c:dLbls>`,
    ) + m.series("B", m.tiers(["H1", "H2"], ["2024"]), m.numbers([1.5, 2])),
    { title: m.chartTitle("Load"), up: m.numberFormat("#,##0") },
  ),
  "art.xml": m.smartArtOf([
    ["Top", 0],
    ["Left", 1],
    ["Right", 1, 1],
  ]),
  "page.htm":
    '<table><tr><td rowspan="2">a</td><td colspan="2"><a href="https://a.test">b</a></td></tr><tr><td><s>c</s></td><td><math><mfrac><mn>1</mn><mi>x</mi></mfrac></math></td></tr></table>',
  "object.bin": m.packagedFile("a.txt", "Inside."),
  "said.xml": '<p:cmLst><p:cm authorId="0"><p:text>Sure?</p:text></p:cm></p:cmLst>',
};
const links = [
  ...Object.keys(files).map((name) => [
    name.split(".")[0],
    name === "said.xml" ? "slide/comments" : "part",
    `/${name}`,
  ]),
  ["web", "hyperlink", "https://a.test/b"],
];
const GRAPHICS = ['<c:chart r:id="chart"/>', '<dgm:relIds r:dm="art"/>'];
const FORMULA = m.equation(
  m.math("f", { num: m.math("sSup", { e: m.math("d", { e: "a-b" }), sup: "2" }), den: m.math("rad", { e: "c" }) }),
);

const DOCUMENT = docxOf(
  [
    para("Rules", '<w:pStyle w:val="H"/><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>'),
    para(
      m.field("FORMCHECKBOX", "", "<w:checkBox><w:checked/></w:checkBox>") +
        m.field('HYPERLINK "https://a.test"', run("a", "<w:strike/>")),
    ),
    para(
      m.field("FORMDROPDOWN", undefined, '<w:ddList><w:result w:val="0"/><w:listEntry w:val="b"/></w:ddList>') +
        FORMULA,
    ),
    m.control(
      "<w:showingPlcHdr/>",
      para(
        `<w:hyperlink r:id="web">${run("c")}</w:hyperlink><w:r><w:footnoteReference w:id="1"/><w:sym w:font="Symbol" w:char="F02D"/></w:r>`,
      ),
    ),
    m.table(
      [m.cell("d", '<w:vMerge w:val="restart"/>'), m.cell("e", '<w:gridSpan w:val="2"/>')],
      [m.cell("", "<w:vMerge/>"), m.cell("1"), m.cell("2")],
    ),
    para(
      m.floatingBox(0, 0, "f") +
        m.floatingBox(200, 0, "g") +
        GRAPHICS.map(m.drawing).join("") +
        m.wordObject("object", "Package"),
    ),
    '<w:altChunk r:id="page"/>',
  ].join(""),
  {
    styles: '<w:style w:styleId="H"><w:name w:val="heading 1"/><w:basedOn w:val="H"/></w:style>',
    numbering:
      '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="upperRoman"/><w:lvlText w:val="%1."/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
    footnotes: `<w:footnote w:id="1">${para("Note.")}</w:footnote>`,
  },
  { files, links: links.filter(([id]) => id !== "said") },
);

const SHAPES = [
  shape("title", "Plan"),
  shape("body", ["One", '<a:pPr lvl="1"><a:buAutoNum type="romanUcPeriod" startAt="3"/></a:pPr>'], "Two"),
  `<p:grpSp><p:grpSpPr>${m.frame([0, 0, 400, 200], [0, 0, 200, 100])}</p:grpSpPr>${[0, 1, 2, 3].map((at) => m.textBox([100 * (at % 2), 50 * (at >> 1), 90, 40], `Box ${at}`, { bold: at < 2 })).join("")}</p:grpSp>`,
  `<p:sp><p:txBody><a:p><a14:m>${FORMULA}</a14:m></a:p></p:txBody></p:sp>`,
  ...[...GRAPHICS, '<p:oleObj r:id="object"/>'].map(m.graphicFrame),
];
const DECK = pptxOf([{ shapes: SHAPES.join(""), notes: "Slowly.", links }], { files });

async function textsOf(file, content) {
  const { pages, notices = [] } = await readAnyFormat({ file, content });
  const blocks = [];
  for await (const page of pages) blocks.push(...page.blocks);
  return [...blocks.map(({ marker = "", text }) => marker + text), ...notices];
}

/** A damaged file is read or refused with a cause, and nothing of the reader's own workings gets into its text. */
async function mustCope(file, content) {
  const texts = await textsOf(file, content).catch((error) => {
    if (error.kind !== "file") throw error;
    return [];
  });
  for (const text of texts) assert.doesNotMatch(text, /undefined|NaN|Infinity|\[object|native code|\uFFFC/);
  assert.ok(texts.join("").length < 100_000);
}

const VALUES = [
  "",
  "0",
  "-1",
  "1",
  "2",
  "0.5",
  "1e999",
  "99999999999",
  "x",
  "constructor",
  "__proto__",
  "%",
  "/",
  "../..",
  "/word/document.xml",
  "begin",
  "end",
  "restart",
  "0;0;[&gt;",
  "&#xD800;",
];
/** Changes to a part's tags and texts, each at a place and with a second place or a value to use. */
const EDITS = {
  drop: (tokens, at) => tokens.toSpliced(at, 1),
  cut: (tokens, at) => tokens.slice(0, at),
  move: (tokens, at, other) =>
    tokens.toSpliced(at, 0, ...tokens.slice(other % tokens.length).slice(0, 1 + (other % 9))),
  repeat: (tokens, at) => tokens.toSpliced(at, 0, ...Array(30).fill(tokens[at])),
  value: (tokens, at, other) => {
    const value = VALUES[other % VALUES.length];
    const next = tokens.findIndex((token, place) => place >= at && (token.includes('"') || !token.startsWith("<")));
    if (next < 0) return tokens;
    const pieces = tokens[next].split('"');
    return tokens.with(
      next,
      pieces.length > 2 ? pieces.with(1 + 2 * (other % (pieces.length >> 1)), value).join('"') : value,
    );
  },
};
/** fast-check prefers small numbers, which would keep every change near a part's start. */
const place = fc.noBias(fc.nat(1e6));
const byteChanges = fc.array(fc.tuple(place, fc.constantFrom(0, 1, 8, 127, 128, 254, 255)), {
  minLength: 1,
  maxLength: 6,
});

function withBytes(bytes, changes) {
  const copy = Buffer.from(bytes);
  for (const [at, byte] of changes) copy[at % copy.length] = byte;
  return copy;
}

function markup(file, sound) {
  const parts = unzipSync(sound);
  // Each part is chosen about as often as it is long.
  const paths = Object.keys(parts)
    .filter((path) => !path.endsWith(".bin"))
    .flatMap((path) => Array(Math.ceil(parts[path].length / 400)).fill(path));
  const edit = fc.tuple(place, fc.constantFrom(...Object.keys(EDITS), "value", "value", "move"), place, place);
  return fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 8 }), async (edits) => {
    const changed = { ...parts };
    for (const [which, name, at, other] of edits) {
      const path = paths[which % paths.length];
      const tokens = Buffer.from(changed[path])
        .toString()
        .match(/<[^>]*>|[^<]+/g) ?? [""];
      changed[path] = EDITS[name](tokens, at % tokens.length, other).join("");
    }
    await mustCope(file, zipOf(changed, { level: 0 }));
  });
}

function packages(file, sound) {
  const parts = Object.entries(unzipSync(sound));
  return fc.asyncProperty(
    fc.constantFrom("archive", "part", "missing", "swapped"),
    place,
    byteChanges,
    async (damage, at, changes) => {
      const [path, bytes] = parts[at % parts.length];
      const others = Object.fromEntries(parts.filter(([name]) => name !== path));
      const swapped = parts[changes[0][0] % parts.length][1];
      const own = { part: { [path]: withBytes(bytes, changes) }, swapped: { [path]: swapped } }[damage];
      await mustCope(
        file,
        damage === "archive" ? withBytes(sound, changes) : zipOf({ ...others, ...own }, { level: 0 }),
      );
    },
  );
}

/** However boxes lie on a slide, each is read exactly once. */
function layouts() {
  const step = (size) => fc.nat(5).map((count) => count * size);
  const look = fc.record({ bold: fc.boolean(), filled: fc.boolean() });
  const box = fc.tuple(
    fc.tuple(step(120), step(50), fc.constantFrom(0, 100, 100, 230, 700), fc.constantFrom(0, 40, 40, 90, 300)),
    look,
    fc.constantFrom("", "", " is done.", "\nMore"),
  );
  return fc.asyncProperty(fc.array(box, { maxLength: 24, size: "max" }), async (boxes) => {
    const shapes = boxes.map(([frame, style, rest], at) => m.textBox(frame, `B${at}x${rest}`, style)).join("");
    const found = (await textsOf("a.pptx", pptxOf([{ shapes }]))).join(" ").match(/B\d+x/g) ?? [];
    assert.deepEqual(found.sort(), boxes.map((_, at) => `B${at}x`).sort());
  });
}

/** For each kind of input, a function that tries so many of them from a seed, and rejects with the smallest that fails. */
export const OFFICE_FUZZERS = Object.fromEntries(
  Object.entries({
    "Word files with changed mark-up": () => markup("a.docx", DOCUMENT),
    "Word files with damaged parts": () => packages("a.docx", DOCUMENT),
    "slides with changed mark-up": () => markup("a.pptx", DECK),
    "slides with damaged parts": () => packages("a.pptx", DECK),
    "layouts of slides": layouts,
  }).map(([name, property]) => [name, async (numRuns, seed) => fc.assert(property(), { numRuns, seed })]),
);
