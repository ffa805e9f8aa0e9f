import type { Raster, Sizer } from "../ocr/raster.js";
import { floatsAt, type LoadedPage } from "./pdfium.js";

const WITH_ANNOTATIONS = 0x01;
/** PDFium's flag for RGB byte order, which picture libraries expect, in place of its own BGR. */
const RGB_ORDER = 0x10;
const WHITE = 0xffffffff;
const [IMAGE_OBJECT, FORM_OBJECT] = [3, 5];
/** PDFium rounds positions on a drawn page to whole pixels, so they are asked for on a page this large. */
const FINE = 1_000_000;

/** A page as it looks, with its annotations and form fields. */
export function render(
  { api, direct, page, form }: LoadedPage,
  sizer: Sizer,
  channels: Raster["channels"],
): Raster | undefined {
  const { width, height } = sizer({ width: direct.FPDF_GetPageWidthF(page), height: direct.FPDF_GetPageHeightF(page) });
  const bitmap = direct.FPDFBitmap_Create(width, height, 1);
  if (!bitmap) return undefined;
  direct.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
  direct.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, WITH_ANNOTATIONS | RGB_ORDER);
  if (form) direct.FPDF_FFLDraw(form, bitmap, page, 0, 0, width, height, 0, WITH_ANNOTATIONS | RGB_ORDER);
  const start = direct.FPDFBitmap_GetBuffer(bitmap);
  const pixels = api.pdfium.HEAPU8.subarray(start, start + width * height * 4);
  const data = channels === 4 ? pixels.slice() : new Uint8Array(width * height);
  for (let at = 0; channels === 1 && at < data.length; at++) {
    data[at] = ((pixels[at * 4] ?? 0) + 2 * (pixels[at * 4 + 1] ?? 0) + (pixels[at * 4 + 2] ?? 0)) >> 2;
  }
  direct.FPDFBitmap_Destroy(bitmap);
  return { data, width, height, channels };
}

/** Maps the page's own coordinates to fractions of the drawn page, through its crop and its rotation. */
export function drawnPlaces({ api, direct, page, scratch }: LoadedPage): (x: number, y: number) => [number, number] {
  const at = (x: number, y: number) => {
    direct.FPDF_PageToDevice(page, 0, 0, FINE, FINE, 0, x, y, scratch, scratch + 4);
    const [across = 0, down = 0] = api.pdfium.HEAP32.subarray(scratch / 4, scratch / 4 + 2);
    return { across: across / FINE, down: down / FINE };
  };
  const step = 100;
  const [origin, right, up] = [at(0, 0), at(step, 0), at(0, step)];
  const along = (axis: "across" | "down", x: number, y: number) =>
    origin[axis] + ((right[axis] - origin[axis]) * x + (up[axis] - origin[axis]) * y) / step;
  return (x, y) => [along("across", x, y), along("down", x, y)];
}

/** The share of a page that pictures cover. A stamping tool wraps the scan under its stamp in a form object. */
export function pictureShare(loaded: LoadedPage): number {
  const { direct, page, scratch } = loaded;
  const hasPicture = (object: number, depth: number): boolean => {
    const type = direct.FPDFPageObj_GetType(object);
    const length = type === FORM_OBJECT && depth > 0 ? direct.FPDFFormObj_CountObjects(object) : 0;
    return (
      type === IMAGE_OBJECT ||
      Array.from({ length }).some((_, at) => hasPicture(direct.FPDFFormObj_GetObject(object, at), depth - 1))
    );
  };
  let area = 0;
  for (let at = direct.FPDFPage_CountObjects(page) - 1; at >= 0; at--) {
    const object = direct.FPDFPage_GetObject(page, at);
    if (!hasPicture(object, 3)) continue;
    direct.FPDFPageObj_GetBounds(object, scratch, scratch + 4, scratch + 8, scratch + 12);
    const [left, bottom, right, top] = floatsAt(loaded);
    area += (right - left) * (top - bottom);
  }
  return area / (direct.FPDF_GetPageWidthF(page) * direct.FPDF_GetPageHeightF(page));
}
