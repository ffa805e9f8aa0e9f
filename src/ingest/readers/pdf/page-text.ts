import { isRightToLeftCode } from "./direction.js";
import type { Lettering } from "./drawn/strikes.js";
import { inLogicalOrder } from "./logical-order.js";
import { twinFinder } from "./lost-letters.js";
import { floatsAt, type LoadedPage } from "./pdfium.js";
import { uprightBox, type Box, type Piece } from "./pieces.js";
import { isMeaningless, MINUS, shapeOfSign, symbolIn, UNKNOWN_SIGN, withSquaresSettled } from "./signs.js";
import { styleFinder, type Style } from "./styles.js";

/** PDFium's stand-ins for a hyphen at a line's end. */
const LINE_END_HYPHENS = [0x2, 0xfffe];
/** Nobody prints smaller than this. A smaller size means that the font has its own units, as bitmap fonts do. */
const MIN_TRUE_SIZE = 2;
/** As a share of a space's width: the gap that is left where a space is drawn over the letter before it. */
const MAX_OVERPRINTED_GAP = 0.6;

const isSpace = (code: number) => code === 32 || code === 10 || code === 13 || code === 9 || code === 0xa0;
const isDigit = (code = 0) => code >= 0x30 && code <= 0x39;

function boxIn(loaded: LoadedPage): Box {
  const [left, top, right, bottom] = floatsAt(loaded);
  return { left, top, right, bottom };
}

/** The words of a page's `text`, or with `singly` its letters and spaces, and how many of them have unknown letters. */
function walk(loaded: LoadedPage, text: number, codes: Int32Array, singly: boolean) {
  const { api, direct, scratch } = loaded;
  const objects = codes.map((_, index) => direct.FPDFText_GetTextObject(text, index));
  const [styleOf, twinOf] = [styleFinder(loaded, text), twinFinder(loaded)];
  const pieces: Piece[] = [];
  const boxAt = (index: number, turn: number) => {
    direct.FPDFText_GetLooseCharBox(text, index, scratch);
    return uprightBox(boxIn(loaded), turn);
  };
  /**
   * Whether a space is drawn over the letter before it, and so is no real space. A link's anchor can leave one inside a
   * word.
   */
  const isOverprinted = (index: number) => {
    const last = pieces.at(-1);
    if (!last || !/[^f\P{Ll}]$/u.test(last.text) || index + 1 >= codes.length) return false;
    const { left, right } = boxAt(index, last.turn);
    if (last.right - left < (right - left) / 3 || left < last.left) return false;
    return Math.abs(boxAt(index + 1, last.turn).left - last.right) < (right - left) * MAX_OVERPRINTED_GAP;
  };
  /**
   * Whether a space belongs before the capital that precedes it. PDFium sorts by position, so a capital that leans back
   * over a space is listed ahead of it.
   */
  const isOvertaken = (index: number) => {
    const last = pieces.at(-1);
    if (!last || !/^\p{Lu}$/u.test(last.text) || index + 1 >= codes.length) return false;
    const { left, right } = boxAt(index, last.turn);
    const isUnder = left > last.left && left < (last.left + last.right) / 2 && right - left > last.size / 10;
    return isUnder && Math.abs(boxAt(index + 1, last.turn).left - last.right) < last.size / 10;
  };
  /** Whether the next character is a digit, and close enough to belong to this one. */
  const leadsNumber = (index: number, { turn, size }: Style) => {
    return isDigit(codes[index + 1]) && Math.abs(boxAt(index + 1, turn).left - boxAt(index, turn).right) < size / 4;
  };
  /** A character of a word in which some character's code may not say what it is. */
  const signAt = (letter: string, index: number, style: Style) => {
    const code = letter.codePointAt(0) ?? 0;
    const symbol = symbolIn(style, code);
    if (symbol ?? style.ornaments) return symbol ?? letter;
    if (!isMeaningless(code) && direct.FPDFText_HasUnicodeMapError(text, index) !== 1) return letter;
    const shape = shapeOfSign(loaded, text, index, style);
    if (shape === "minus") return letter === "-" ? letter : MINUS;
    return shape === "unknown" && isMeaningless(code) && leadsNumber(index, style) ? UNKNOWN_SIGN : letter;
  };
  /** A font with no Unicode values may keep its minus under the code of a tab or a space. */
  const isMinusAsSpace = (index: number, object: number) => {
    const code = codes[index] ?? 0;
    if (!isSpace(code) || (code === 32 && !isDigit(codes[index + 1]))) return false;
    const isUnmapped = direct.FPDFText_HasUnicodeMapError(text, index) === 1;
    return isUnmapped && shapeOfSign(loaded, text, index, styleOf(object, index)) === "minus";
  };

  /** Where each word starts among the page's characters. */
  const starts: number[] = [];
  let style: Style | undefined;
  let space: Piece["space"];
  let unmapped = 0;
  for (let index = 0, styled = 0; index < codes.length;) {
    const first = index;
    const object = objects[index] ?? 0;
    if (object && isMinusAsSpace(index, object)) codes[index] = MINUS.charCodeAt(0);
    let word = "";
    let isOdd = false;
    while ((object || singly) && objects[index] === object && !(singly && word)) {
      const code = codes[index] ?? 0;
      if (isSpace(code) || code < 0 || code > 0x10ffff) break;
      isOdd ||= isMeaningless(code);
      word +=
        LINE_END_HYPHENS.includes(code) && direct.FPDFText_IsHyphen(text, index) ? "-" : String.fromCodePoint(code);
      index++;
    }
    if (word === "") {
      const isInferred = direct.FPDFText_IsGenerated(text, index++) === 1;
      if (isInferred) space ??= "inferred";
      else if (!singly && object !== styled && isOvertaken(first)) (pieces.at(-1) as Piece).space = "drawn";
      else if (object === styled || !isOverprinted(first)) space = "drawn";
      if (!singly || isInferred) continue;
      word = " ";
    }
    // Within a cluster of letters PDFium may name no object.
    if (object && (!style || styled !== object)) [style, styled] = [styleOf(object, first), object];
    if (!style) continue;
    const { turn, size, bold, mono, ornaments } = style;
    const isUnmapped = !ornaments && direct.FPDFText_HasUnicodeMapError(text, first) === 1;
    if (isOdd || isUnmapped || style.symbols) {
      const own = style;
      word = Array.from(word)
        .map((letter, at) => signAt(letter, first + at, own))
        .join("");
    }
    if (isUnmapped && !word.startsWith(MINUS)) {
      unmapped++;
      if (singly) word = " ";
    }
    const from = boxAt(first, turn);
    const to = index - first > 1 ? boxAt(index - 1, turn) : from;
    const twin = word === "f" ? twinOf(object, [...objects.subarray(index, index + 2)]) : 0;
    direct.FPDFText_GetCharOrigin(text, first, scratch, scratch + 8);
    const origin = api.pdfium.HEAPF64[scratch / 8 + (turn % 2 === 0 ? 1 : 0)] ?? 0;
    starts.push(first);
    pieces.push({
      text: twin > 0 ? "ff" : ornaments && word.length === 1 && word > " " && word < "\u0100" ? "•" : word,
      left: Math.min(from.left, to.left),
      right: Math.max(from.right, to.right) + twin,
      y: turn === 0 || turn === 3 ? -origin : origin,
      size: size >= MIN_TRUE_SIZE ? size : Math.max(from.bottom - from.top, size || 1),
      bold,
      mono,
      turn,
      space,
    });
    space = undefined;
  }
  let places: Map<Piece, number | undefined> | undefined;
  const startOf = (word: Piece) => (places ??= new Map(pieces.map((piece, at) => [piece, starts[at]]))).get(word);
  const lettering: Lettering = {
    lettersOf(word) {
      const start = startOf(word);
      if (start === undefined || word.text === "ff") return [word];
      return Array.from(word.text).map((letter, at) => {
        const { left, right } = boxAt(start + at, word.turn);
        return { ...word, text: letter, left, right, space: at === 0 ? word.space : undefined };
      });
    },
    colourOf(word) {
      direct.FPDFText_GetFillColor(text, startOf(word) ?? 0, scratch, scratch + 4, scratch + 8, scratch + 12);
      return api.pdfium.HEAP32.subarray(scratch / 4, scratch / 4 + 3).reduce((colour, part) => (colour << 8) | part);
    },
  };
  return { pieces, unmapped: unmapped / Math.max(1, pieces.length), lettering };
}

export interface PageText {
  /** In the order that they are drawn. */
  pieces: Piece[];
  /** The page's own. */
  box: Box;
  /** The share of the words that have unknown letters. */
  unmapped: number;
  lettering: Lettering;
}

/** What `work` makes of the words of a loaded page. Their `lettering` can be asked only meanwhile. */
export function onPageText<Result>(loaded: LoadedPage, work: (text: PageText) => Result): Result {
  const { direct, page, scratch } = loaded;
  const text = direct.FPDFText_LoadPage(page);
  const codes = new Int32Array(Math.max(0, direct.FPDFText_CountChars(text))).map((_, index) =>
    direct.FPDFText_GetUnicode(text, index),
  );
  const singly = codes.some(isRightToLeftCode);
  const { pieces, ...rest } = walk(loaded, text, codes, singly);
  direct.FPDF_GetPageBoundingBox(page, scratch);
  const result = work({
    ...rest,
    box: boxIn(loaded),
    pieces: withSquaresSettled(singly ? inLogicalOrder(pieces) : pieces),
  });
  direct.FPDFText_ClosePage(text);
  return result;
}
