import { createHash } from "node:crypto";
import { floatsAt, type LoadedPage } from "./pdfium.js";
import type { Box } from "./pieces.js";

const [IMAGE_OBJECT, FORM_OBJECT] = [3, 5];
/** Stamping and imposing tools each wrap a page in one more form object. */
const MAX_FORM_DEPTH = 8;
/** More than this on a page are the tiles of a map, or letters drawn as pictures. */
const MAX_IMAGES = 1000;
/** A longer clipping path is no crop. */
const MAX_CLIP_SEGMENTS = 64;
/** In points. The strips into which a printer driver cuts a picture lie this close. */
const SEAM = 1;

/** Where a page shows a picture, in the page's own coordinates. */
export interface PictureArea extends Box {
  /** The picture's own pixels to a point. */
  resolution: number;
}

type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];
type Point = [x: number, y: number];

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

const moved = ([a, b, c, d, e, f]: Matrix, [x, y]: Point): Point => [a * x + c * y + e, b * x + d * y + f];

export function boxAround(points: Point[]): Box {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return { left: Math.min(...xs), right: Math.max(...xs), bottom: Math.min(...ys), top: Math.max(...ys) };
}

export const cornersOf = ({ left, right, top, bottom }: Box): Point[] => [
  [left, top],
  [right, top],
  [left, bottom],
  [right, bottom],
];

const common = (a: Box, b: Box): Box => ({
  left: Math.max(a.left, b.left),
  right: Math.min(a.right, b.right),
  bottom: Math.max(a.bottom, b.bottom),
  top: Math.min(a.top, b.top),
});

/** An object's matrix, followed by that of the forms around it. */
function matrixOf({ api, direct, scratch }: LoadedPage, object: number, outer: Matrix): Matrix {
  direct.FPDFPageObj_GetMatrix(object, scratch);
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = api.pdfium.HEAPF32.subarray(scratch / 4, scratch / 4 + 6);
  const linear: Matrix = [outer[0], outer[1], outer[2], outer[3], 0, 0];
  return [...moved(linear, [a, b]), ...moved(linear, [c, d]), ...moved(outer, [e, f])];
}

/** What an object's clipping paths leave of a box. That is how a PDF crops a picture. */
function clipped(loaded: LoadedPage, object: number, outer: Matrix, box: Box): Box {
  const { direct, scratch } = loaded;
  const clip = direct.FPDFPageObj_GetClipPath(object);
  for (let path = clip ? direct.FPDFClipPath_CountPaths(clip) - 1 : -1; path >= 0; path--) {
    const length = direct.FPDFClipPath_CountPathSegments(clip, path);
    if (length < 3 || length > MAX_CLIP_SEGMENTS) continue;
    const points = Array.from({ length }, (_, at) => {
      direct.FPDFPathSegment_GetPoint(direct.FPDFClipPath_GetPathSegment(clip, path, at), scratch, scratch + 4);
      const [x, y] = floatsAt(loaded);
      return moved(outer, [x, y]);
    });
    box = common(box, boxAround(points));
  }
  return box;
}

/** The image objects that show on a page, those inside form objects too. */
function imagesOn(loaded: LoadedPage): { object: number; area: PictureArea }[] {
  const { api, direct, page, scratch } = loaded;
  const images: { object: number; area: PictureArea }[] = [];
  const visit = (object: number, outer: Matrix, bounds: Box, depth: number) => {
    const type = direct.FPDFPageObj_GetType(object);
    if ((type !== IMAGE_OBJECT && type !== FORM_OBJECT) || depth > MAX_FORM_DEPTH || images.length >= MAX_IMAGES)
      return;
    const [matrix, shown] = [matrixOf(loaded, object, outer), clipped(loaded, object, outer, bounds)];
    if (type === FORM_OBJECT) {
      for (let at = 0, count = direct.FPDFFormObj_CountObjects(object); at < count; at++)
        visit(direct.FPDFFormObj_GetObject(object, at), matrix, shown, depth + 1);
      return;
    }
    const corners = cornersOf({ left: 0, right: 1, bottom: 0, top: 1 }).map((corner) => moved(matrix, corner));
    const box = common(shown, boxAround(corners));
    direct.FPDFImageObj_GetImagePixelSize(object, scratch, scratch + 4);
    const resolution = (api.pdfium.HEAP32[scratch / 4] ?? 0) / Math.hypot(matrix[0], matrix[1]);
    if (box.right > box.left && box.top > box.bottom) images.push({ object, area: { ...box, resolution } });
  };
  direct.FPDF_GetPageBoundingBox(page, scratch);
  const [left, top, right, bottom] = floatsAt(loaded);
  const whole = { left, top, right, bottom };
  for (let at = 0, count = direct.FPDFPage_CountObjects(page); at < count; at++)
    visit(direct.FPDFPage_GetObject(page, at), IDENTITY, whole, 0);
  return images;
}

function areStrips(a: Box, b: Box): boolean {
  const meet = (one: keyof Box, other = one) => Math.abs(a[one] - b[other]) < SEAM;
  return (
    (meet("left") && meet("right") && (meet("top", "bottom") || meet("bottom", "top"))) ||
    (meet("top") && meet("bottom") && (meet("left", "right") || meet("right", "left")))
  );
}

/** The pictures on a page. One that is drawn in strips or tiles counts once. Nothing is decoded. */
export function pictureAreasOf(loaded: LoadedPage): PictureArea[] {
  const areas: PictureArea[] = [];
  for (let { area } of imagesOn(loaded)) {
    for (let last = areas.at(-1); last && areStrips(last, area); last = areas.at(-1)) {
      area = { ...area, ...boxAround([...cornersOf(last), ...cornersOf(area)]) };
      areas.pop();
    }
    areas.push(area);
  }
  return areas;
}

/** For each of these areas, a name that is the same wherever a file shows that picture. Nothing is decoded. */
export function namesOfPictures(loaded: LoadedPage, areas: Box[]): string[] {
  const { api, direct } = loaded;
  const { malloc, free } = api.pdfium.wasmExports;
  const images = imagesOn(loaded);
  return areas.map((box) => {
    // Another crop of a picture shows something else.
    const hash = createHash("sha256").update(((box.right - box.left) / (box.top - box.bottom)).toFixed(2));
    for (const { object, area } of images) {
      if (area.left < box.left || area.right > box.right || area.top > box.top || area.bottom < box.bottom) continue;
      const length = direct.FPDFImageObj_GetImageDataRaw(object, 0, 0);
      const start = malloc(length);
      direct.FPDFImageObj_GetImageDataRaw(object, start, length);
      direct.FPDFPageObj_GetBounds(object, loaded.scratch, loaded.scratch + 4, loaded.scratch + 8, loaded.scratch + 12);
      const [left, bottom, right, top] = floatsAt(loaded);
      const isCropped = (right - left) * (top - bottom) > (area.right - area.left) * (area.top - area.bottom) * 1.05;
      hash.update(api.pdfium.HEAPU8.subarray(start, start + length));
      if (isCropped) hash.update([area.left - left, area.bottom - bottom].map(Math.round).join());
      free(start);
    }
    return hash.digest("base64");
  });
}
