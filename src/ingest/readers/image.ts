import type { Page } from "../../core/page.js";
import type { Reader, ReadRequest, Survey } from "../reading.js";
import { PictureFile } from "./ocr/picture-file.js";
import { pictureSize, Scanner } from "./ocr/scanner.js";
import { sureLines } from "./ocr/sure-lines.js";
import { numbersIn, readPdfPages, pagesToRead } from "./pdf/pages.js";
import { sheetOf } from "./pdf/sheet.js";
import { Sheets } from "./pdf/sheets.js";
import { glanceAt } from "./pictures/glance.js";

/** Reads a PNG, a JPEG or a TIFF by text recognition. Each picture in it is a page. */
export const readImage: Reader = async ({ content, range, ocr, given, onProgress, onScan }) => {
  const file = await PictureFile.open(content);
  const chosen = pagesToRead(file.pageCount, range);
  const scanner = new Scanner(ocr);
  const sheets = new Sheets({
    pageCount: file.pageCount,
    onScan,
    sheet: (number) => Promise.resolve(sheetOf(number, [])),
    async scan({ number }) {
      onProgress?.();
      const sheet = await scanner.sheet(number, await file.draw(number, pictureSize, 1));
      if (sheet) return sheet;
      // A small table or a screenshot may give nothing as a page of paper, and is then read as a document's pictures are.
      const glance = await glanceAt({ draw: (sizer) => file.draw(number, sizer, 1) });
      return glance && scanner.sheet(number, await glance.print(), async (...page) => (await sureLines(...page)).lines);
    },
  });
  async function* pages(): AsyncGenerator<Page> {
    try {
      yield* readPdfPages(sheets, await sheets.composer(), chosen, given);
    } finally {
      await scanner.close();
    }
  }
  return { totalPages: chosen.last - chosen.first + 1, pages: pages() };
};

export async function surveyImage({ content, range }: ReadRequest): Promise<Survey> {
  const { pageCount } = await PictureFile.open(content);
  return { pages: pageCount, unreadable: numbersIn(pagesToRead(pageCount, range)) };
}
