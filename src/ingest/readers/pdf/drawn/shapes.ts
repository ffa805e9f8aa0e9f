import { floatsAt, type LoadedPage } from "../pdfium.js";
import { heightOf, uprightBox, widthOf, type Box } from "../pieces.js";

/** Something drawn on a page. */
export interface Shape extends Box {
  /** A `rule` is thin and level or upright, and a `stroke` is any other open line. A rectangle may have round corners. */
  form: "rule" | "stroke" | "rectangle" | "oval" | "other";
  /** Colours as 0xRRGGBB. */
  fill?: number;
  outline?: number;
}

/** What is drawn on a page. `rules` has the straight sides of frames and grids too. */
export interface Drawing {
  shapes: Shape[];
  rules: Box[];
}

type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];
interface Point {
  x: number;
  y: number;
  isLine: boolean;
}

const [PATH_OBJECT, FORM_OBJECT] = [2, 5];
const [LINE_TO, MOVE_TO] = [0, 2];
const UNMOVED: Matrix = [1, 0, 0, 1, 0, 0];
/** In points. A rule is thinner than the first, and one of a table is longer than the second. */
const MAX_THICKNESS = 3;
const MIN_LENGTH = 4;
/** In points: the largest check box. */
export const MAX_BOX = 24;
/** More than a table has: the page is a map or a drawing. */
const MAX_SEGMENTS = 20_000;
const MAX_NESTING = 4;
/** The points of a closed rectangle. */
const CORNERS = 5;
/** The least share of its box that a rectangle with round corners covers, and that an oval does. */
const [RECTANGLE_SHARE, OVAL_SHARE] = [0.85, 0.72];

export const isPale = (colour = 0xffffff): boolean => [16, 8, 0].every((bits) => ((colour >> bits) & 0xff) > 0xe0);

const isThin = (box: Box) => Math.min(widthOf(box), heightOf(box)) < MAX_THICKNESS;
const isRule = (box: Box) => isThin(box) && Math.max(widthOf(box), heightOf(box)) > MIN_LENGTH;

/** In the page's own coordinates, where `top` is the greater. */
export function boxAround(points: { x: number; y: number }[]): Box {
  const box = { left: Infinity, right: -Infinity, top: -Infinity, bottom: Infinity };
  for (const { x, y } of points) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.bottom, box.top] = [Math.min(box.bottom, y), Math.max(box.top, y)];
  }
  return box;
}

const moved = (x: number, y: number, [a, b, c, d, e, f]: Matrix) => ({ x: a * x + c * y + e, y: b * x + d * y + f });

function matrixOf({ api, direct, scratch }: LoadedPage, object: number, outer: Matrix): Matrix {
  direct.FPDFPageObj_GetMatrix(object, scratch);
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = api.pdfium.HEAPF32.subarray(scratch / 4, scratch / 4 + 6);
  const [origin, right, up] = [moved(e, f, outer), moved(a + e, b + f, outer), moved(c + e, d + f, outer)];
  return [right.x - origin.x, right.y - origin.y, up.x - origin.x, up.y - origin.y, origin.x, origin.y];
}

function boundsOf(loaded: LoadedPage, object: number, outer: Matrix): Box {
  const { direct, scratch } = loaded;
  direct.FPDFPageObj_GetBounds(object, scratch, scratch + 4, scratch + 8, scratch + 12);
  const [left, bottom, right, top] = floatsAt(loaded);
  return outer === UNMOVED
    ? { left, right, top, bottom }
    : boxAround([moved(left, bottom, outer), moved(right, top, outer)]);
}

/** None where the paint is wholly transparent. */
function colourOf({ api, direct, scratch }: LoadedPage, path: number, paint: "Fill" | "Stroke"): number | undefined {
  const get = paint === "Fill" ? direct.FPDFPageObj_GetFillColor : direct.FPDFPageObj_GetStrokeColor;
  if (!get(path, scratch, scratch + 4, scratch + 8, scratch + 12)) return 0;
  const part = (at: number) => api.pdfium.HEAP32[scratch / 4 + at] ?? 0;
  return part(3) === 0 ? undefined : (part(0) << 16) | (part(1) << 8) | part(2);
}

function subpathsOf(loaded: LoadedPage, path: number, count: number, outer: Matrix): Point[][] {
  const { direct, scratch } = loaded;
  const matrix = matrixOf(loaded, path, outer);
  const subpaths: Point[][] = [];
  for (let at = 0; at < count; at++) {
    const segment = direct.FPDFPath_GetPathSegment(path, at);
    const type = direct.FPDFPathSegment_GetType(segment);
    direct.FPDFPathSegment_GetPoint(segment, scratch, scratch + 4);
    const [u, v] = floatsAt(loaded);
    const { x, y } = moved(u, v, matrix);
    if (type === MOVE_TO || at === 0) subpaths.push([]);
    subpaths.at(-1)?.push({ x, y, isLine: type === LINE_TO });
  }
  return subpaths.filter(({ length }) => length > 1);
}

const sidesOf = (points: Point[]): Box[] =>
  points.flatMap((point, at) => (at > 0 && point.isLine ? [boxAround(points.slice(at - 1, at + 1))] : []));

function formOf(points: Point[], box: Box, isFilled: boolean): Shape["form"] {
  if (isThin(box)) return "rule";
  const [first, last] = [points[0] as Point, points.at(-1) as Point];
  if (!isFilled && Math.hypot(first.x - last.x, first.y - last.y) > 1) return "stroke";
  const area = points.reduce((sum, { x, y }, at) => {
    const next = points[at + 1] ?? first;
    return sum + (x * next.y - next.x * y) / 2;
  }, 0);
  const share = Math.abs(area) / (widthOf(box) * heightOf(box));
  const hasSide = sidesOf(points).some(
    (side) => widthOf(side) > widthOf(box) / 3 || heightOf(side) > heightOf(box) / 3,
  );
  if (hasSide) return share > RECTANGLE_SHARE ? "rectangle" : "other";
  return share > OVAL_SHARE ? "oval" : "other";
}

/** A filled path of several parts is a row of bars, a frame made by cutting one shape out of another, or a picture. */
function filledShapes(parts: Shape[], whole: Shape): Shape[] {
  const [outer, inner] = parts.toSorted((a, b) => widthOf(b) - widthOf(a));
  if (!outer || !inner) return parts;
  const margins = [inner.left - outer.left, outer.right - inner.right, outer.top - inner.top];
  const isFrame = parts.length === 2 && margins.every((margin) => margin > 0 && margin < MAX_THICKNESS);
  if (isFrame && outer.form === inner.form) return [{ ...outer, fill: undefined, outline: outer.fill }];
  return parts.every(({ form }) => form === "rule" || form === "rectangle") ? parts : [whole];
}

function addPath(loaded: LoadedPage, path: number, count: number, outer: Matrix, { shapes, rules }: Drawing): void {
  const { api, direct, scratch } = loaded;
  direct.FPDFPath_GetDrawMode(path, scratch, scratch + 4);
  const [isFilled, isStroked] = [api.pdfium.HEAP32[scratch / 4], api.pdfium.HEAP32[scratch / 4 + 1]];
  const fill = isFilled ? colourOf(loaded, path, "Fill") : undefined;
  const outline = isStroked ? colourOf(loaded, path, "Stroke") : undefined;
  if (fill === undefined && outline === undefined) return;
  const { left, right, top, bottom } = boundsOf(loaded, path, outer);
  const whole: Shape = { left, right, top, bottom, form: "other", fill, outline };
  // Reports have thousands of shaded cells and their borders, whose points are not worth fetching.
  const isPlain = !isStroked && count <= CORNERS && Math.max(right - left, top - bottom) > MAX_BOX;
  if (isPlain || isThin(whole)) {
    whole.form = isThin(whole) ? "rule" : "rectangle";
    shapes.push(whole);
    return;
  }
  const subpaths = subpathsOf(loaded, path, count, outer);
  const parts = subpaths.map((points): Shape => {
    const box = boxAround(points);
    return { ...box, form: formOf(points, box, fill !== undefined), fill, outline };
  });
  for (const part of isStroked ? parts : filledShapes(parts, whole)) shapes.push(part);
  for (const [at, points] of subpaths.entries())
    if (isStroked && parts[at]?.form !== "rule") for (const side of sidesOf(points)) if (isRule(side)) rules.push(side);
}

/** The rules among shapes. A shaded row is filled cell by cell, and its narrow spacers only look like rules. */
function rulesAmong(shapes: Shape[]): Shape[] {
  const stripeOf = ({ fill, top, bottom }: Shape) => `${fill} ${Math.round(top)} ${Math.round(bottom)}`;
  const isShading = (shape: Shape) => shape.outline === undefined && heightOf(shape) > MIN_LENGTH;
  const stripes = new Set(shapes.filter((shape) => shape.form !== "rule" && isShading(shape)).map(stripeOf));
  return shapes.filter((shape) => isRule(shape) && !(isShading(shape) && stripes.has(stripeOf(shape))));
}

/** What is drawn on a page, in its own coordinates. */
export function drawingOf(loaded: LoadedPage): Drawing {
  const { direct, page } = loaded;
  const drawing: Drawing = { shapes: [], rules: [] };
  let segments = 0;
  const add = (object: number, outer: Matrix, depth: number) => {
    const type = direct.FPDFPageObj_GetType(object);
    if (type === PATH_OBJECT) {
      const count = direct.FPDFPath_CountSegments(object);
      if ((segments += count) <= MAX_SEGMENTS) addPath(loaded, object, count, outer, drawing);
    } else if (type === FORM_OBJECT && depth < MAX_NESTING) {
      const matrix = matrixOf(loaded, object, outer);
      for (let at = 0, count = direct.FPDFFormObj_CountObjects(object); at < count; at++)
        add(direct.FPDFFormObj_GetObject(object, at), matrix, depth + 1);
    }
  };
  for (let at = 0, count = direct.FPDFPage_CountObjects(page); at < count; at++)
    add(direct.FPDFPage_GetObject(page, at), UNMOVED, 0);
  if (segments <= MAX_SEGMENTS) return { ...drawing, rules: [...drawing.rules, ...rulesAmong(drawing.shapes)] };
  // A redline still counts on a page with a map.
  return { shapes: drawing.shapes.filter(({ form }) => form === "rule"), rules: [] };
}

export function uprightShape(shape: Shape, turn: number): Shape {
  const { left, right, top, bottom } = uprightBox(shape, turn);
  return { left, right, top, bottom, form: shape.form, fill: shape.fill, outline: shape.outline };
}
