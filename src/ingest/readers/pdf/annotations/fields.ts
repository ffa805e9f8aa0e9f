import { isInside, uprightBox, waistOf, type Box, type Piece } from "../pieces.js";
import { least, Sorted } from "../sorted.js";
import type { Annotation } from "./annotations.js";

/** In points, where no label beside a field gives a size. */
const USUAL_SIZE = 10;
/** In type sizes: an average letter, and a line. */
const LETTER = 0.5;
const LEADING = 1.2;
/** A line of more words than this is running text and no field's label. */
const MAX_LABEL_WORDS = 7;
/** What a value replaces: the line to write on, or the empty square of a check box. */
const BLANK = /^([_.…]{3,}|[☐□❑○])$/;

/** Lays out a field's value as words inside its box, on the baseline of the nearest printed label. */
function setIn(box: Box, value: string, label: Piece | undefined, usualSize: number, turn: number): Piece[] {
  const size = label?.size ?? usualSize;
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

const byHeight = (pieces: Piece[], turn: number) =>
  new Sorted(pieces, (piece) => (piece.turn === turn ? waistOf(piece) : Infinity));

/**
 * Tells what fills in a form from what comments on a page. A form without fields is filled by typing over it, on a blank
 * or beside a label.
 */
export function isFilledIn(printed: Piece[], turn: number): (annotation: Annotation) => boolean {
  const words = byHeight(printed, turn);
  return ({ kind, intent = "", text, answers, ...annotation }) => {
    if (kind !== "typed" || text === "" || answers !== undefined || intent === "FreeTextCallout")
      return kind === "field";
    const box = uprightBox(annotation.box, turn);
    const line = words.between(box.top, box.bottom);
    if (line.some((word) => BLANK.test(word.text) && word.left < box.right && word.right > box.left)) return true;
    if (text.length > 1 && line.some((word) => isInside(word, box))) return false;
    const isLabel = (line.length > 0 && line.length <= MAX_LABEL_WORDS) || line.some((word) => word.text.endsWith(":"));
    return isLabel || text.length === 1 || intent.toLowerCase() === "freetexttypewriter";
  };
}

/** A page's words together with what is filled in on it, each value after the label that it follows. */
export function withFields(printed: Piece[], values: Annotation[], turn: number): Piece[] {
  if (values.length === 0) return printed;
  const words = byHeight(printed, turn);
  const usualSize = printed.map(({ size }) => size).sort((a, b) => a - b)[printed.length >> 1] ?? USUAL_SIZE;
  const places = new Map(printed.map((piece, at) => [piece, at]));
  const covered = new Set<Piece>();
  const added = new Map<number, Piece[][]>();
  for (const value of values) {
    const box = uprightBox(value.box, turn);
    if (box.left === box.right) continue;
    const line = words.between(box.top, box.bottom);
    for (const word of words.between(box.top - USUAL_SIZE / 3, box.bottom))
      if (BLANK.test(word.text) && word.left < box.right && word.right > box.left) covered.add(word);
    const label = least(line, ({ left, right }) => Math.max(left - box.right, box.left - right));
    const own = setIn(box, value.text, label, usualSize, turn);
    const y = own[0]?.y ?? 0;
    const before = least(line, (word) => (word.y === y && word.left < box.left ? -(places.get(word) ?? 0) : Infinity));
    const next = before ? (places.get(before) ?? 0) + 1 : printed.findIndex((piece) => piece.y >= y);
    const place = next < 0 ? printed.length : next;
    added.set(place, [...(added.get(place) ?? []), own]);
  }
  const valuesAt = (place: number) =>
    added
      .get(place)
      ?.sort(([a], [b]) => (a && b ? a.y - b.y || a.left - b.left : 0))
      .flat() ?? [];
  return [
    ...printed.flatMap((piece, at): Piece[] => [
      ...valuesAt(at),
      ...(covered.has(piece) ? [] : [added.has(at) ? { ...piece, space: "drawn" as const } : piece]),
    ]),
    ...valuesAt(printed.length),
  ];
}
