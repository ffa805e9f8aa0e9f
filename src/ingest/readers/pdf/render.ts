import type { Raster, Sizer } from "../ocr/raster.js";
import type { LoadedPage } from "./pdfium.js";
import type { Box } from "./pieces.js";

const WITH_ANNOTATIONS = 0x01;
/** PDFium's flag for RGB byte order, which picture libraries expect, in place of its own BGR. */
const RGB_ORDER = 0x10;
const WHITE = 0xffffffff;
/** PDFium rounds positions on a drawn page to whole pixels, so they are asked for on a page this large. */
const FINE = 1_000_000;

const WHOLE: Box = { left: 0, top: 0, right: 1, bottom: 1 };

/** A page as it looks, with its annotations and form fields. `part` is in shares of its width and height. */
export function render(
  { api, direct, page, form }: LoadedPage,
  sizer: Sizer,
  channels: Raster["channels"],
  part = WHOLE,
): Raster | undefined {
  const [across, down] = [part.right - part.left, part.bottom - part.top];
  const { width, height } = sizer({
    width: direct.FPDF_GetPageWidthF(page) * across,
    height: direct.FPDF_GetPageHeightF(page) * down,
  });
  const [wide, high] = [width / across, height / down];
  const place = [-part.left * wide, -part.top * high, wide, high].map(Math.round);
  const bitmap = direct.FPDFBitmap_Create(width, height, 1);
  if (!bitmap) return undefined;
  direct.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
  direct.FPDF_RenderPageBitmap(bitmap, page, ...place, 0, WITH_ANNOTATIONS | RGB_ORDER);
  if (form) direct.FPDF_FFLDraw(form, bitmap, page, ...place, 0, WITH_ANNOTATIONS | RGB_ORDER);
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
