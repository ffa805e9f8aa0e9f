import { DocentError } from "../../core/errors.js";
import type { Page, PageRange } from "../../core/page.js";
import { surveyInWorker } from "../read/in-worker.js";
import { Allowance } from "../read/limits.js";
import type { ReadTask } from "../reading.js";
import type { IngestDependencies } from "../dependencies.js";
import { keepLayouts, keptLayouts } from "./kept-layouts.js";
import { pagesOfLayouts } from "./layout-blocks.js";

/**
 * The pages in `own` that the layout service is to read, as it read them. What it leaves out is read locally, with a
 * notice. Its pages in the rest of `around` are another worker's to pay for, and are given as blank.
 */
export async function readByService(
  { layout, store }: IngestDependencies,
  { document, content, signal }: ReadTask,
  own: PageRange,
  around: PageRange,
): Promise<{ given: Page[]; notices: string[] } | undefined> {
  // The service takes no WebP.
  if (!layout || Buffer.from(content.subarray(8, 12)).toString("latin1") === "WEBP") return undefined;
  const { reader } = layout;
  const chosen =
    layout.pages === "all"
      ? Array.from({ length: around.last - around.first + 1 }, (_, at) => around.first + at)
      : ((await surveyInWorker({ file: document.file, content, range: around }, { signal }))?.unreadable ?? []);
  const isOwn = (page: number) => page >= own.first && page <= own.last;
  const wanted = chosen.filter(isOwn);

  const pages = wanted.length > 0 ? await keptLayouts(store, document, wanted) : [];
  const kept = new Set(pages.map(({ number }) => number));
  const missing = wanted.filter((page) => !kept.has(page));
  const notices: string[] = [];
  try {
    while (missing.length > 0 && notices.length === 0) {
      const asked = missing.splice(0, reader.maxPages);
      const read = await reader.read(content, asked, signal);
      if (read.length > 0) await keepLayouts(store, document, read);
      pages.push(...read);
      if (read.length < asked.length)
        notices.push(`${reader.name} left out pages, as its free tier does after two. Docent read those itself.`);
    }
  } catch (error) {
    if (!(error instanceof DocentError && error.kind === "file")) throw error;
    notices.push(`${error.message} Docent read it itself.`);
  }
  const blank = chosen.filter((page) => !isOwn(page)).map((number) => ({ number, blocks: [] }));
  return { given: [...pagesOfLayouts(pages, new Allowance(content.length)), ...blank], notices };
}
