import type { Page } from "../../../../core/page.js";
import { isPicture, PictureFile } from "../../../../ingest/readers/ocr/picture-file.js";
import { pictureSize, Scanner } from "../../../../ingest/readers/ocr/scanner.js";
import { numbersIn, pagesToRead } from "../../../../ingest/readers/pdf/pages.js";
import { PdfFile } from "../../../../ingest/readers/pdf/pdf-file.js";
import { needsScan, scanIfNeeded } from "../../../../ingest/readers/pdf/scans.js";
import type { ReadRequest } from "../../../../ingest/reading.js";
import type { Layout } from "./layout.js";
import { layoutOfSheet } from "./sheet-layout.js";
import { layoutOfText } from "./text-layout.js";

/** The words of a PDF or a picture with their places, a page at a time. Scans are recognised, or else taken from `read`. */
export async function* layoutsOfFile(
  { content, range, ocr, onProgress }: Pick<ReadRequest, "content" | "range" | "ocr" | "onProgress">,
  read?: readonly Page[],
): AsyncGenerator<Layout> {
  const file = await (isPicture(content) ? PictureFile.open(content) : PdfFile.open(content));
  const scanner = new Scanner(ocr);
  const layoutAt = async (number: number): Promise<Layout> => {
    const asRead = () => layoutOfText(read?.find((page) => page.number === number) ?? { number, blocks: [] });
    if (file instanceof PictureFile) {
      const sheet = read ? undefined : await scanner.sheet(number, await file.draw(number, pictureSize, 1));
      return sheet ? layoutOfSheet(sheet) : asRead();
    }
    const own = await file.sheet(number);
    if (read) return (await needsScan(file, own)) ? asRead() : layoutOfSheet(own);
    return layoutOfSheet((await scanIfNeeded(file, own, scanner)) ?? own);
  };
  try {
    for (const number of numbersIn(pagesToRead(file.pageCount, range))) {
      onProgress?.();
      yield await layoutAt(number);
    }
  } finally {
    if (file instanceof PdfFile) file.close();
    await scanner.close();
  }
}
