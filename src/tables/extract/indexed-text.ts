import { setImmediate as nextTurn } from "node:timers/promises";
import type { Document } from "../../core/document.js";
import type { Page } from "../../core/page.js";
import { pagesOf } from "../../core/passage.js";
import type { PassageIndex } from "../../core/ports/passage-index.js";
import type { LeftOutSheet } from "../../core/table.js";
import { formatByName, FORMATS } from "../../ingest/readers/formats.js";
import { isSheetFormat } from "./sheets/read-sheets.js";

const PASSAGES_AT_ONCE = 500;
/** A part without pages that is longer than this is a list or a log, and no invoice. */
const MAX_BLOCKS = 5000;

export function holdsFiles(name: string): boolean {
  const format = formatByName(name);
  return format === FORMATS.zip || format === FORMATS.mail;
}

/** A version's pages as the index has them, read in turns. Of a very long part that has no pages, only the label. */
export async function indexedPages(index: PassageIndex, { id }: Document): Promise<Page[]> {
  const pages: Page[] = [];
  for (let first = 0; ; first += PASSAGES_AT_ONCE) {
    const passages = await index.range(id, first, first + PASSAGES_AT_ONCE - 1);
    for (const page of pagesOf(passages)) {
      const last = pages.at(-1);
      if (!last || last.number !== page.number || last.label !== page.label) pages.push(page);
      else if (last.number !== undefined || last.blocks.length <= MAX_BLOCKS)
        last.blocks = last.blocks.concat(page.blocks);
    }
    if (passages.length < PASSAGES_AT_ONCE) break;
    await nextTurn();
  }
  return pages.map((page) =>
    page.number === undefined && page.blocks.length > MAX_BLOCKS ? { ...page, blocks: [] } : page,
  );
}

/** The sheets attached to a mail, or in an archive inside another. Their pages' labels name each file on the way. */
export function enclosedSheets(file: string, pages: readonly Page[]): LeftOutSheet[] {
  const labels = [...new Set(pages.flatMap(({ label }) => label ?? []))].flatMap((label) => {
    const steps = label.split(", ");
    const at = steps.findIndex((step) => isSheetFormat(formatByName(step)));
    const isEnclosed = at >= 0 && (formatByName(file) === FORMATS.mail || steps.slice(0, at).some(holdsFiles));
    return isEnclosed ? steps.slice(0, at + 1).join(", ") : [];
  });
  return [...new Set(labels)].map((label) => ({ why: "enclosed", label }));
}
