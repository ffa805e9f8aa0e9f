import { annotationsOf, type Annotation } from "./annotations/annotations.js";
import { isFilledIn, withFields } from "./annotations/fields.js";
import { remarksOf } from "./annotations/remarks.js";
import { drawingOf, uprightShape, type Shape } from "./drawn/shapes.js";
import { withStrikes } from "./drawn/strikes.js";
import { rulesBeyond, withTicks } from "./drawn/ticks.js";
import { onPageText } from "./page-text.js";
import type { LoadedPage } from "./pdfium.js";
import { pictureAreasOf } from "./picture-areas.js";
import { heightOf, mainTurnOf, uprightBox, widthOf, type Box } from "./pieces.js";
import { drawnPlaces } from "./render.js";
import { sheetOf, type PageSheet } from "./sheet.js";
import { UNKNOWN_SIGN } from "./signs.js";
import type { Unread } from "./unread.js";

/** In points: how far a line that is drawn by hand may waver and still be level. */
const MAX_WAVER = 5;

/** The strokes of a reviewer's pen, which tick boxes and strike out words as printed ones do. */
function strokesOf(annotations: Annotation[], turn: number): Shape[] {
  const strokeOf = (box: Box): Shape => {
    const level = (box.top + box.bottom) / 2;
    const isLevel = heightOf(box) < MAX_WAVER && widthOf(box) > heightOf(box) * 3;
    return isLevel
      ? { ...box, top: level, bottom: level, form: "rule", outline: 0 }
      : { ...box, form: "stroke", outline: 0 };
  };
  return annotations
    .filter(({ kind }) => kind === "ink" || kind === "line")
    .flatMap(({ parts }) => parts.map((part) => strokeOf(uprightBox(part, turn))));
}

/** A loaded page's words, with all that is drawn or laid over them and changes what they say. */
export function readPage(loaded: LoadedPage, number: number, unread: Unread): PageSheet {
  const drawing = drawingOf(loaded);
  const annotations = annotationsOf(loaded);
  const all = [...annotations.values()];
  unread.addAnnotations(all, number);
  return onPageText(loaded, ({ pieces: printed, box, unmapped, lettering }) => {
    const turn = printed.length > 0 ? mainTurnOf(printed) : loaded.direct.FPDFPage_GetRotation(loaded.page);
    const shapes = [...drawing.shapes.map((shape) => uprightShape(shape, turn)), ...strokesOf(all, turn)];
    const struck = all.flatMap(({ kind, parts }) =>
      kind === "strike" ? parts.map((part) => uprightBox(part, turn)) : [],
    );
    const values = new Set(all.filter(isFilledIn(printed, turn)));
    const others = new Map([...annotations].filter(([, annotation]) => !values.has(annotation)));
    const remarks = remarksOf(others, printed, turn);
    if (printed.some(({ text }) => text.includes(UNKNOWN_SIGN))) unread.add("sign", number);
    const live = withStrikes(printed, turn, shapes, struck, lettering);
    const { pieces, boxes } = withTicks(withFields(live, [...values], turn), turn, shapes);
    const sheet = sheetOf(number, pieces, box, rulesBeyond(boxes, drawing.rules, turn), shapes);
    return { ...sheet, remarks, unmapped, pictures: pictureAreasOf(loaded), toDrawn: drawnPlaces(loaded) };
  });
}
