import { DocentError } from "../../../core/errors.js";
import type { Block, Page, PageRange } from "../../../core/page.js";
import { checkPages } from "../../read/limits.js";
import type { Composer } from "./composer.js";
import type { Hyphens } from "./hyphens.js";
import { sheetOf } from "./sheet.js";
import type { Sheets } from "./sheets.js";

/** The pages of `range` that a file has. The limit is on those, so part of a longer file can be read. */
export function pagesToRead(pageCount: number, range: PageRange = { first: 1, last: pageCount }): PageRange {
  if (pageCount === 0) throw new DocentError("file", "It is a PDF with no pages. Export it again and add that copy.");
  if (range.first < 1 || range.first > Math.min(range.last, pageCount)) {
    const has = pageCount === 1 ? "1 page" : `${pageCount} pages`;
    throw new DocentError(
      "file",
      `It has ${has}, so it has no pages ${range.first}-${range.last}. Choose pages within 1-${pageCount}.`,
    );
  }
  const last = Math.min(range.last, pageCount);
  checkPages(last - range.first + 1);
  return { first: range.first, last };
}

/** Joins a word that is hyphenated across two pages, and puts it on the page where it starts. */
function mendAcrossPages(before: Block[], after: Block[], hyphens: Hyphens): void {
  const [end, start] = [before.at(-1), after[0]];
  const space = start?.text.indexOf(" ") ?? -1;
  if (!end || !start?.continues || space < 0 || !/\p{L}-$/u.test(end.text)) return;
  end.text = hyphens.join(end.text, start.text.slice(0, space + 1)).trimEnd();
  start.text = start.text.slice(space + 1);
}

export const numbersIn = ({ first, last }: PageRange): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** The pages of `range`. Those that are `given` are taken as they are. */
export async function* readPdfPages(
  sheets: Sheets,
  composer: Composer,
  range: PageRange,
  given: Page[] = [],
): AsyncGenerator<Page> {
  const ready = new Map(given.map(({ number, blocks }) => [number, blocks]));
  let held: Page | undefined;
  for (const number of numbersIn(range)) {
    // The composer gets an empty page in place of a given one, so that no paragraph or table continues across it.
    const composed = composer.blocksOf(ready.has(number) ? sheetOf(number, []) : await sheets.body(number));
    const blocks = ready.get(number)?.map((block) => ({ ...block })) ?? composed;
    if (held) {
      mendAcrossPages(held.blocks, blocks, sheets.hyphens);
      yield held;
    }
    // Only a page that ends in a broken word waits for the next, which may take seconds to recognise.
    held = blocks.at(-1)?.text.endsWith("-") ? { number, blocks } : undefined;
    if (!held) yield { number, blocks };
  }
  if (held) yield held;
}
