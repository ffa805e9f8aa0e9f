import { INK } from "../ocr/paper.js";
import { scaled, type Raster } from "../ocr/raster.js";
import { pageSize, type Scanner } from "../ocr/scanner.js";
import type { PdfFile } from "./pdf-file.js";
import type { LoadedPage } from "./pdfium.js";
import { pictureAreasOf } from "./picture-areas.js";
import { render } from "./render.js";
import type { PageSheet } from "./sheet.js";
import { textOfRow } from "./spans.js";

/**
 * A page with no more text than this may be a scan with a stamp: a page number, an exhibit's mark, a signing service's
 * line.
 */
const MAX_STAMP_CHARS = 200;
/** A scan covers more than this share of its page and is mostly blank paper, unlike a photograph with a caption. */
const MIN_SCAN_SHARE = 0.5;
const MIN_PAPER_SHARE = 0.7;
/** The longer side, in pixels, of the thumbnail that shows whether a page is mostly paper. */
const GLANCE = 200;
/** Text is garbled when this share of it has no known letters, or this share of its words cannot be words. */
const MAX_UNMAPPED = 0.3;
const MAX_IMPLAUSIBLE = 0.5;
/** With fewer words than this, text is not judged as garbled: they may all be codes. */
const MIN_WORDS = 8;

const textOf = ({ rows, turned }: PageSheet) => [rows, ...turned].flat().map(textOfRow).join(" ");

/** Latin letters with no vowel, with signs among them or with case at random, and runs of accented ones. */
const IMPLAUSIBLE =
  /^[^aeiouyAEIOUY\u00C0-\uFFFF]+$|\p{L}[#$%*+;<=>?[\\\]^`{|}~]+\p{L}|(\p{Ll}\p{Lu}+){2}|[\u00A1-\u00FF]{4}|[\uE000-\uF8FF\uFFFD]/u;

function isGarbled(sheet: PageSheet): boolean {
  if ((sheet.unmapped ?? 0) > MAX_UNMAPPED) return true;
  const words = textOf(sheet)
    .split(" ")
    .filter((word) => word.length > 3 && /[\p{L}\p{Co}\uFFFD].*[\p{L}\p{Co}\uFFFD]/u.test(word));
  return (
    words.length >= MIN_WORDS && words.filter((word) => IMPLAUSIBLE.test(word)).length > words.length * MAX_IMPLAUSIBLE
  );
}

/** The share of a page that pictures cover. */
function pictureShare(loaded: LoadedPage): number {
  const { direct, page } = loaded;
  const area = pictureAreasOf(loaded).reduce((sum, box) => sum + (box.right - box.left) * (box.top - box.bottom), 0);
  return area / (direct.FPDF_GetPageWidthF(page) * direct.FPDF_GetPageHeightF(page));
}

const isPaper = (page?: Raster) =>
  page && page.data.filter((tone) => tone >= INK).length > page.data.length * MIN_PAPER_SHARE;

/** Whether a page shows something and holds no text, only a stamp or only garbled text. */
export async function needsScan(file: PdfFile, sheet: PageSheet): Promise<boolean> {
  if (isGarbled(sheet)) return true;
  const own = textOf(sheet);
  if (own.length > MAX_STAMP_CHARS) return false;
  const needs = await file.onPage(sheet.number, (page) => {
    if (own === "") return page.direct.FPDFPage_CountObjects(page.page) > 0;
    const glance = () => render(page, (size) => scaled(size, GLANCE / Math.max(size.width, size.height)), 1);
    return pictureShare(page) > MIN_SCAN_SHARE && isPaper(glance());
  });
  return needs ?? false;
}

/** The text recognised on a page that needs it. None where the page's own is as good. */
export async function scanIfNeeded(file: PdfFile, sheet: PageSheet, scanner: Scanner): Promise<PageSheet | undefined> {
  if (!(await needsScan(file, sheet))) return undefined;
  const scanned = await scanner.sheet(
    sheet.number,
    await file.onPage(sheet.number, (page) => render(page, pageSize, 1)),
  );
  if (!isGarbled(sheet)) return scanned && textOf(scanned).length > textOf(sheet).length * 1.5 ? scanned : undefined;
  // Codes and part numbers look garbled too. If the recognised text looks no better, the page's own is kept, since it
  // is exact.
  return scanned && ((sheet.unmapped ?? 0) > MAX_UNMAPPED || !isGarbled(scanned)) ? scanned : undefined;
}
