import { lineOf } from "../../../src/core/page.js";
import { readBatches } from "../../../src/ingest/read/batches.js";

export async function collect(batches) {
  const all = [];
  for await (const batch of batches) all.push(batch);
  return all;
}

/** A block in a form that is short to write down: "## Heading", "  • entry", "+ the rest", "row: a | b". */
export function sketch(block) {
  if (block.continues) return `+ ${block.text}`;
  if (block.kind === "heading") return `${"#".repeat(block.level)} ${block.text}`;
  return ["row", "code"].includes(block.kind) ? `${block.kind}: ${block.text}` : lineOf(block);
}

/** Reads a file on this thread. */
export async function read(file, content, range?) {
  const batches = await collect(readBatches({ file, content: Buffer.from(content), range }));
  const passages = batches.flatMap((batch) => batch.passages);
  const blocks = passages.flatMap((passage) => passage.blocks);
  const emptyPages = batches.flatMap((batch) => batch.emptyPages);
  return { ...batches.at(-1), passages, blocks, emptyPages, lines: blocks.map(sketch) };
}
