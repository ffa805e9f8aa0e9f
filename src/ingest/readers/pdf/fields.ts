import { floatsAt, stringFrom, type LoadedPage } from "./pdfium.js";
import { uprightBox, type Box, type Piece } from "./pieces.js";

const [FREE_TEXT, WIDGET] = [3, 20];
/** The kinds of field, by PDFium's numbers. */
const [CHECK_BOX, RADIO_BUTTON, COMBO_BOX, LIST_BOX, TEXT_FIELD] = [2, 3, 4, 5, 6];
/** The annotation flags Hidden and NoView, and the flag of a password field. */
const UNSEEN = 0x2 | 0x20;
const PASSWORD = 0x2000;
/** In points, where no label beside a field gives a size. */
const USUAL_SIZE = 10;
/** In type sizes: an average letter, and a line. */
const LETTER = 0.5;
const LEADING = 1.2;

function valueOf({ api, direct, form }: LoadedPage, annotation: number): string {
  const subtype = direct.FPDFAnnot_GetSubtype(annotation);
  if (direct.FPDFAnnot_GetFlags(annotation) & UNSEEN) return "";
  // A form without fields is filled by typing over it.
  if (subtype === FREE_TEXT)
    return stringFrom(api, (to, room) => api.FPDFAnnot_GetStringValue(annotation, "Contents", to, room));
  const kind = subtype === WIDGET && form ? direct.FPDFAnnot_GetFormFieldType(form, annotation) : 0;
  if (kind === CHECK_BOX || kind === RADIO_BUTTON) return direct.FPDFAnnot_IsChecked(form, annotation) ? "☒" : "☐";
  if (![COMBO_BOX, LIST_BOX, TEXT_FIELD].includes(kind)) return "";
  if (kind === TEXT_FIELD && direct.FPDFAnnot_GetFormFieldFlags(form, annotation) & PASSWORD) return "";
  // A choice stores a code and shows a label.
  const chosen = Array.from(
    { length: kind === TEXT_FIELD ? 0 : direct.FPDFAnnot_GetOptionCount(form, annotation) },
    (_, at) => at,
  )
    .filter((at) => direct.FPDFAnnot_IsOptionSelected(form, annotation, at))
    .map((at) => stringFrom(api, (to, room) => direct.FPDFAnnot_GetOptionLabel(form, annotation, at, to, room)));
  return (
    chosen.join(", ") || stringFrom(api, (to, room) => direct.FPDFAnnot_GetFormFieldValue(form, annotation, to, room))
  );
}

/** Lays out a field's value as words inside its box, on the baseline of the nearest printed label. */
function setIn(box: Box, value: string, printed: Piece[], turn: number): Piece[] {
  const distance = ({ left, right }: Piece) => Math.max(left - box.right, box.left - right);
  const [label] = printed
    .filter(({ y, size }) => y - size / 3 > box.top && y - size / 3 < box.bottom)
    .sort((a, b) => distance(a) - distance(b));
  const sizes = printed.map(({ size }) => size).sort((a, b) => a - b);
  const size = label?.size ?? sizes[sizes.length >> 1] ?? USUAL_SIZE;
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const lines = Math.max(
    1,
    Math.min(Math.floor(height / (size * LEADING)), Math.ceil((value.length * size * LETTER) / width)),
  );
  const letter = Math.min(value.length === 1 ? width : size * LETTER, (width * lines) / value.length);
  const top =
    lines > 1 ? box.top + size : (label?.y ?? Math.min(box.top + size * 1.5, (box.top + box.bottom) / 2 + size / 3));
  let [left, line] = [box.left, 0];
  return value.split(" ").map((text) => {
    if (left + text.length * letter > box.right && left > box.left && line < lines - 1)
      [left, line] = [box.left, line + 1];
    const piece = { text, left, right: left + text.length * letter, y: top + line * size * LEADING, size, turn };
    left = piece.right + letter;
    return { ...piece, bold: false, mono: false, space: "drawn" };
  });
}

/** A page's words together with what is filled in on it, each value after the label that it follows. */
export function withFields(loaded: LoadedPage, printed: Piece[]): Piece[] {
  const { direct, page, scratch } = loaded;
  let pieces = printed;
  for (let at = 0, count = direct.FPDFPage_GetAnnotCount(page); at < count; at++) {
    const annotation = direct.FPDFPage_GetAnnot(page, at);
    const value = valueOf(loaded, annotation).replace(/\s+/g, " ").trim();
    direct.FPDFAnnot_GetRect(annotation, scratch);
    const [x0, y0, x1, y1] = floatsAt(loaded);
    direct.FPDFPage_CloseAnnot(annotation);
    if (value === "" || x0 === x1) continue;
    const turn = direct.FPDFPage_GetRotation(page);
    const box = uprightBox(
      { left: Math.min(x0, x1), right: Math.max(x0, x1), top: Math.max(y0, y1), bottom: Math.min(y0, y1) },
      turn,
    );
    // A value replaces what is printed under it: the line to write on, or the empty square of a check box.
    const isCovered = ({ text, left, right, y }: Piece) =>
      /^([_.…]{3,}|[☐□❑○])$/.test(text) &&
      left < box.right &&
      right > box.left &&
      y > box.top &&
      y < box.bottom + USUAL_SIZE / 3;
    pieces = pieces.filter((piece) => !isCovered(piece));
    const words = setIn(
      box,
      value,
      printed.filter((piece) => piece.turn === turn),
      turn,
    );
    const isBeside = (piece: Piece) => piece.y === words[0]?.y;
    const before = pieces.findLastIndex((piece) => isBeside(piece) && piece.left < box.left);
    const place = before >= 0 ? before + 1 : pieces.findIndex((piece) => piece.y >= (words[0]?.y ?? 0));
    pieces.splice(place < 0 ? pieces.length : place, 0, ...words);
    const next = place < 0 ? undefined : pieces[place + words.length];
    if (next) next.space = "drawn";
  }
  return pieces;
}
