import { readFileSync } from "node:fs";
import { readPdf } from "#dist/ingest/readers/pdf.js";
import { knownWords, wordsOf } from "../../support/recall.js";
import { mapInTurn, readFiles } from "../library.js";

/** Reads scans of one known text. Each word of its transcript is an outcome. */
export async function scoreScans(_, { files, transcript }) {
  const known = knownWords(readFileSync(transcript, "utf8"));
  const outcomes = await mapInTurn(readFiles(files), async (scan) => {
    const left = [];
    for await (const { blocks } of (await readPdf(scan)).pages)
      left.push(...blocks.flatMap(({ text }) => wordsOf(text)));
    const take = (word) => left.includes(word) && left.splice(left.indexOf(word), 1).length > 0;
    return known.map((word) => ({ "words read": take(word) }));
  });
  return outcomes.flat();
}
