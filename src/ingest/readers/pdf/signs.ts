import { symbolOf } from "../office/symbols.js";
import type { LoadedPage } from "./pdfium.js";
import { heightOf, uprightBox, widthOf, type Piece } from "./pieces.js";
import type { Style } from "./styles.js";

export const [MINUS, UNKNOWN_SIGN] = ["−", "\uFFFD"];
/** Stands for a square that is a check box on a form, and a bullet in a list. */
const SQUARE = "\uF0A8";

/** Symbol fonts keep their characters in this page of the private-use area. */
const SYMBOL_PAGE = 0xf000;
/** What the letters of Wingdings and of Wingdings 2 show, where that has a meaning. */
const WINGDINGS: Partial<Record<string, string>> = {
  ...{ þ: "☒", ý: "☒", x: "☒", ü: "✓", û: "✗" },
  ...{ "¨": SQUARE, o: SQUARE, p: SQUARE, q: SQUARE, r: SQUARE },
};
const WINGDINGS_2: Partial<Record<string, string>> = {
  ...{ Q: "☒", R: "☒", S: "☒", T: "☒", P: "✓", O: "✗" },
  ...{ "£": SQUARE, "*": SQUARE },
};
/** In type sizes: a minus sign is a flat bar at about the height of a digit's middle. */
const [MIN_WIDTH, MAX_WIDTH, MAX_THICKNESS, LOWEST, HIGHEST] = [0.2, 1.05, 0.17, 0.15, 0.5];

/** Whether a code is a control or of private use, and so says nothing of what its glyph shows. */
export const isMeaningless = (code: number): boolean =>
  code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0xe000 && code <= 0xf8ff) || code === 0xfffd;

/** What a character of a symbol font stands for, where that is known. */
export function symbolIn({ symbols }: Style, code: number): string | undefined {
  const isPrivate = code >> 8 === SYMBOL_PAGE >> 8;
  if (!isPrivate && (code > 0xff || symbols === "symbol" || symbols === "opensymbol")) return undefined;
  const letter = String.fromCharCode(code & 0xff);
  if (symbols === "symbol") return symbolOf(symbols, code.toString(16)).trim() || undefined;
  // LibreOffice draws Wingdings in a font of its own, and keeps the codes.
  if (symbols === "wingdings" || symbols === "opensymbol") return WINGDINGS[letter];
  return symbols === "wingdings2" ? WINGDINGS_2[letter] : undefined;
}

/** What the outline of a character with no Unicode value shows it to be. */
export function shapeOfSign(loaded: LoadedPage, text: number, index: number, { turn, size }: Style) {
  const { api, direct, scratch } = loaded;
  direct.FPDFText_GetCharBox(text, index, scratch, scratch + 8, scratch + 16, scratch + 24);
  direct.FPDFText_GetCharOrigin(text, index, scratch + 32, scratch + 40);
  const [left = 0, right = 0, bottom = 0, top = 0, x = 0, y = 0] = api.pdfium.HEAPF64.subarray(
    scratch / 8,
    scratch / 8 + 6,
  );
  const ink = uprightBox({ left, right, top, bottom }, turn);
  const baseline = uprightBox({ left: x, right: x, top: y, bottom: y }, turn).top;
  const [width, height, level] = [widthOf(ink), heightOf(ink), baseline - (ink.top + ink.bottom) / 2];
  if (width < size * MIN_WIDTH) return "blank";
  const isBar = height < size * MAX_THICKNESS && height < width / 2.5 && width < size * MAX_WIDTH;
  return isBar && level > size * LOWEST && level < size * HIGHEST ? "minus" : "unknown";
}

/** Makes squares check boxes where some box on the page is ticked or one stands inside a line, and else bullets. */
export function withSquaresSettled(pieces: Piece[]): Piece[] {
  if (!pieces.some(({ text }) => text.length < 3 && text.includes(SQUARE))) return pieces;
  const squares = pieces.flatMap(({ text }, at) => (text.includes(SQUARE) ? [at] : []));
  const isInLine = (at: number) => {
    const [before, square] = [pieces[at - 1], pieces[at] as Piece];
    return before && Math.abs(before.y - square.y) < square.size / 2 && square.left - before.right < square.size * 3;
  };
  const areBoxes = squares.some(isInLine) || pieces.some(({ text }) => text.includes("☒"));
  return pieces.map((piece) =>
    areBoxes && piece.text.includes(SQUARE) ? { ...piece, text: piece.text.replaceAll(SQUARE, "☐") } : piece,
  );
}
