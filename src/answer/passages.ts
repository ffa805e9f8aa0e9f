import { setImmediate } from "node:timers/promises";
import type { Document } from "../core/document.js";
import type { PassageIndex } from "../core/ports/passage-index.js";
import { excerptsOf, type Excerpt, type Source } from "./excerpt.js";

/** Passages are fetched this many at a time, so that a long file never holds the event loop. */
const BATCH = 200;

/** A file's passages in order, from an ordinal on. */
export async function* passagesOf(index: PassageIndex, document: Document, from = 0): AsyncGenerator<Source> {
  for (let first = from; first < document.passages; first += BATCH) {
    for (const passage of await index.range(document.id, first, first + BATCH - 1)) yield { document, passage };
    await setImmediate();
  }
}

/** Some 500 pages. */
export const MOST_READ = 2000;

/** The excerpts of a file's first `MOST_READ` passages, without its contents lists and the copies of headers. */
export async function bodyOf(index: PassageIndex, document: Document): Promise<Excerpt[]> {
  const excerpts: Excerpt[] = [];
  for await (const source of passagesOf(index, document)) {
    if (source.passage.ordinal >= MOST_READ) break;
    if (!source.passage.contents) excerpts.push(...excerptsOf(source).filter(({ block }) => !block.repeated));
  }
  return excerpts;
}
