import { readBatches } from "#dist/ingest/read/batches.js";
import { readAnyFormat } from "#dist/ingest/readers/any-format.js";
import sharp from "sharp";
import { crashOf, DAMAGED, ODT_BODY, ODT_STYLES, RTF } from "../../support/format-samples.js";
import { docOf, MODIFIERS, msgOf, odtOf, storedRtf, vttOf } from "../../support/formats.js";
import { mustBeNone, report, ROUNDS } from "../support/figures.js";

/** Linear time gives 10 and quadratic time 100. The margin is for the garbage collector. */
const MOST = 20;
const SEEDS = 1000;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const bodyAt = RTF.indexOf("\\pard\\s7");
const ROW = [{ text: "North\x074 hours\x07" }, { text: "\x07", modifiers: MODIFIERS.rowEnd }];

/** For each file, how to make it in a size. */
const FILES = {
  "a meeting.vtt": (size) =>
    vttOf(times(size * 20, (at) => [at, at + 1, `<v Speaker ${at % 7}>We agree on item ${at}.</v>`])),
  "one speech.vtt": (size) => vttOf(times(size * 20, (at) => [at, at + 1, `and then item ${at}`])),
  "every feature.rtf": (size) => `${RTF.slice(0, bodyAt)}${RTF.slice(bodyAt, -1).repeat(size)}}`,
  "one paragraph.rtf": (size) => `{\\rtf1 ${"{\\strike a}b\\'e9 ".repeat(size * 50)}}`,
  "every feature.odt": (size) => odtOf(ODT_BODY.repeat(size), ODT_STYLES),
  "many pieces.doc": (size) =>
    docOf(
      times(size * 20, (at) => [{ text: `Item ${at}`, modifiers: MODIFIERS.struck }, { text: " is due.\r" }]).flat(),
    ),
  "a long table.doc": (size) => docOf(times(size * 10, () => ROW).flat()),
  "a long body.msg": (size) =>
    msgOf({
      properties: { 1009: storedRtf(`{\\rtf1\\fromhtml1 ${"{\\*\\htmltag <p>}It is due.".repeat(size * 20)}}`) },
    }),
  "many attachments.msg": (size) =>
    msgOf({
      properties: { 1000: "Attached." },
      attachments: times(size / 2, (at) => ({ 3707: `${at}.txt`, 3701: Buffer.from("It is due.") })),
    }),
};

/** The milliseconds of CPU that some work takes, in the round that was disturbed least. */
async function cpuMs(work) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(before);
    rounds.push((user + system) / 1000);
  }
  return Math.min(...rounds);
}

async function compare(name, make, work) {
  const [large, small] = [Buffer.from(await make(1000)), Buffer.from(await make(100))];
  // The long one goes first, so that the short one is not slowed by the compiler's warm-up.
  const [long, short] = [await cpuMs(() => work(large)), await cpuMs(() => work(small))];
  report(`Ten times the file, ${name}`, long / short, { most: MOST }, { ms: short, "ms for ten": long });
}

/** Transcripts, RTF, ODT, Word 97, Outlook messages and WebP at ten times the size, and the first five damaged. */
export async function formats() {
  for (const [file, make] of Object.entries(FILES)) {
    await compare(file, make, async (content) => {
      for await (const batch of readBatches({ file, content })) void batch;
    });
  }
  const { PictureFile } = await import("#dist/ingest/readers/ocr/picture-file.js");
  const webp = (size) =>
    sharp({ create: { width: 1000, height: size * 10, channels: 3, background: "white" } })
      .webp({ effort: 0 })
      .toBuffer();
  await compare("decoding.webp", webp, async (content) => (await PictureFile.open(content)).draw(1, (size) => size, 1));
  for (const file of Object.keys(DAMAGED)) {
    let crashes = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const crash = await crashOf(readAnyFormat, file, seed);
      if (crash && crashes++ === 0) console.error(`${file}, seed ${seed}:`, crash);
    }
    mustBeNone(`Crashes on ${SEEDS} damaged copies of ${file}`, crashes);
  }
}
