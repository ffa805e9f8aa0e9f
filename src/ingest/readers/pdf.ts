import { DocentError } from "../../core/errors.js";
import type { Page } from "../../core/page.js";
import type { Reader, ReadRequest, Survey } from "../reading.js";
import { Scanner } from "./ocr/scanner.js";
import { numbersIn, readPdfPages, pagesToRead } from "./pdf/pages.js";
import { PdfFile } from "./pdf/pdf-file.js";
import { withPictures } from "./pdf/pictures.js";
import type { PageSheet } from "./pdf/sheet.js";
import { needsScan, scanIfNeeded } from "./pdf/scans.js";
import { textOfRow } from "./pdf/spans.js";
import { Sheets } from "./pdf/sheets.js";
import { titleOf } from "./pdf/title.js";

const NO_PAGE_READS = "It is a damaged PDF: none of its pages can be read. Export it again and add that copy.";

export const readPdf: Reader = async (request) => {
  const { content, range, ocr, given, ownPages, onProgress, onScan } = request;
  const file = await PdfFile.open(content);
  const scanner = new Scanner(ocr);
  const close = async () => {
    file.close();
    await scanner.close();
  };
  try {
    const chosen = pagesToRead(file.pageCount, range);
    const [stated, outline] = [file.statedTitle(), file.outline()];
    /** The pages with pictures that were read neither as scans nor elsewhere, until they are given. */
    const pictured = new Map<number | undefined, PageSheet>();
    const { first, last } = ownPages ?? chosen;
    const sheets = new Sheets({
      pageCount: file.pageCount,
      onScan,
      sheet: (number) => file.sheet(number),
      async scan(sheet) {
        onProgress?.();
        const scanned = await scanIfNeeded(file, sheet, scanner);
        if (!scanned && sheet.pictures?.length) pictured.set(sheet.number, sheet);
        return scanned;
      },
    });
    const others = (await sheets.sample()).slice(1).map(({ rows }) => rows.map(textOfRow).join(" "));
    const firstPage =
      given?.find(({ number }) => number === 1)?.blocks ??
      (await sheets.composer()).blocksOf(await sheets.body(1, { scan: chosen.first === 1 }));
    const notices: string[] = [];
    const pages = async function* (): AsyncGenerator<Page> {
      try {
        let endsInPicture = false;
        for await (const page of readPdfPages(sheets, await sheets.composer(outline), chosen, given)) {
          if (file.badPages.size === file.pageCount) throw new DocentError("file", NO_PAGE_READS);
          // `continues` refers to the block just before.
          if (endsInPicture) delete page.blocks[0]?.continues;
          const sheet = pictured.get(page.number);
          const isOwn = pictured.delete(page.number) && sheet && sheet.number >= first && sheet.number <= last;
          const whole = isOwn ? await withPictures(page, file, sheet, request) : page;
          endsInPicture = whole.blocks.at(-1) !== page.blocks.at(-1);
          yield whole;
        }
        notices.push(...file.unread.notices());
      } finally {
        await close();
      }
    };
    return {
      title: titleOf(firstPage, stated, others),
      totalPages: chosen.last - chosen.first + 1,
      pages: pages(),
      notices,
    };
  } catch (error) {
    await close();
    throw error;
  }
};

export async function surveyPdf({ content, range, onProgress }: ReadRequest): Promise<Survey> {
  const file = await PdfFile.open(content);
  try {
    const unreadable: number[] = [];
    for (const number of numbersIn(pagesToRead(file.pageCount, range))) {
      onProgress?.();
      if (await needsScan(file, await file.sheet(number))) unreadable.push(number);
    }
    return { pages: file.pageCount, unreadable };
  } finally {
    file.close();
  }
}
