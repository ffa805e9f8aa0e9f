import { floatsAt, type LoadedPage } from "./pdfium.js";

const TEXT_OBJECT = 1;
/** As a share of a letter's width. A copy for a shadow or for bold is moved less than this. */
const MIN_SHIFT = 0.2;

/**
 * Finds letters that PDFium drops. If a file draws each letter separately and two overlap, as in an italic "ff", PDFium
 * takes the second for a duplicate. The returned function gives how far to the right of a text object its dropped twin
 * stands, or 0 if it has none.
 */
export function twinFinder(loaded: LoadedPage): (object: number, next: number[]) => number {
  const { direct, page, scratch } = loaded;
  let objects: number[] | undefined;
  let last = 0;
  const extentOf = (object: number) => {
    direct.FPDFPageObj_GetBounds(object, scratch, scratch + 4, scratch + 8, scratch + 12);
    const [left, bottom, right] = floatsAt(loaded);
    return { left, bottom, width: right - left };
  };
  return (object, next) => {
    objects ??= Array.from({ length: direct.FPDFPage_CountObjects(page) }, (_, at) =>
      direct.FPDFPage_GetObject(page, at),
    );
    const ahead = objects.indexOf(object, last);
    const at = ahead < 0 ? objects.indexOf(object) : ahead;
    const twin = at < 0 ? undefined : objects[at + 1];
    last = Math.max(at, 0);
    if (!twin || next.includes(twin) || direct.FPDFPageObj_GetType(twin) !== TEXT_OBJECT) return 0;
    const [first, second] = [extentOf(object), extentOf(twin)];
    const shift = second.left - first.left;
    const isAlike = Math.abs(first.width - second.width) + Math.abs(first.bottom - second.bottom) < first.width / 20;
    return isAlike && shift > first.width * MIN_SHIFT && shift < first.width ? shift : 0;
  };
}
