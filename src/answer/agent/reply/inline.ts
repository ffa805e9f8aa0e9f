import { singleSpaced } from "../../plain-text.js";
import { withoutLatex } from "./latex.js";

/** Text without its mark-up, and where the mark-up stood. */
export interface Inline {
  text: string;
  bold: [number, number][];
  /** `at` is how much of the text comes before the marker. */
  markers: { at: number; source: number }[];
}

/** A source's number as models write it: [1], [1, 2], [1-3], [^1], [doc1], 【1†source】, or with a link's target. */
export const MARKER = String.raw`\\?[[【](?:\^|doc ?|[sS]ources?:? ?)?\d{1,3}(?: ?[,;–-] ?\d{1,3})*(?:†[^\]】]{0,80})?\\?[\]】](?:\([^)\s]*\))?`;
const MARKERS = new RegExp(String.raw`(?<!\\sqrt)${MARKER}`, "giu");
/** A longer or falling range, such as [100 - 20], is a subtraction. */
const MAX_RANGE = 30;

// While mark-up is being removed, private-use characters stand for the ends of bold text and for markers.
const [BOLD_START, BOLD_END] = ["\uF000", "\uF001"];
const FIRST_MARKER = 0xe000;
const PRIVATE = /([\uE000-\uF8FF])/g;
const SET_ASIDE = String.raw`[\uE000-\uEFFF]`;
const BETWEEN_MARKERS = new RegExp(String.raw`(?<=${SET_ASIDE})[ ,]+(?=${SET_ASIDE})`, "g");
const AROUND_MARKERS = new RegExp(String.raw` ?(?:\((${SET_ASIDE}+)\)|(${SET_ASIDE}+))`, "g");
const MARKER_AS_SPACE = new RegExp(String.raw`(?<=[.!?]${SET_ASIDE}{1,9})(?=\p{Lu})`, "gu");

const TARGET = String.raw`\((?:[^()]|\([^()]*\))*\)?`;
const IMAGE = new RegExp(String.raw`!\[[^[\]]*\]${TARGET}|!\[(?!\d+\])[^[\]]*\](?: ${TARGET}|\[[^[\]]*\])`, "g");
const EMBEDDED = /<(img|iframe|script|object|embed|svg|link|style)\b[^>]*>?/gi;
const LINK = new RegExp(String.raw`\[([^[\]]*)\]${TARGET}`, "g");
const TAG = /<\/?(a|b|i|u|em|strong|span|div|p|at|code|sup|sub|ul|ol|li|think)(\s[^<>]*)?\/?>/gi;
/** Between figures, or between spaces, two stars are a power. */
const DOUBLE_STAR = /(?<![\d)])\*\*(?=\S)|(?<=\S)\*\*(?![\d(])/g;
const BOLD = /(?<![\d)])\*\*(?=\S)(.+?)\*\*(?!\*)|(?<!\w)__(?=[^\s_])(.+?)__(?!\w)/g;
const ITALIC = /(?<=^|[\s("“\uF000])([*_])(?=[^\s*_])([^*_]+)(?<!\s)\1(?![\w*])/g;
const UNCLOSED = /[[【][^[\]【】]*$|\]\([^()]*$|<[a-z][^<>]*$|(?<![^\s("“])[*_][^\s*_][^*_]*$/i;

/** Reads one line of a model's Markdown. An image goes whole; a link keeps its words and loses its target. */
export function inlineOf(markdown: string): Inline {
  const marked = markdown.replace(PRIVATE, "").replace(IMAGE, "").replace(EMBEDDED, "").replace(MARKERS, setAside);
  const text = withoutLatex(marked)
    .replace(LINK, "$1")
    .replace(/<br ?\/?>/gi, " ")
    .replace(TAG, "")
    .replace(BOLD, `${BOLD_START}$1$2${BOLD_END}`)
    .replace(DOUBLE_STAR, "")
    .replace(ITALIC, "$2")
    .replace(/`+([^`]+)`+/g, "$1")
    .replace(/\\([*_$%#|&~])/g, "$1");
  return decode(
    singleSpaced(text).replace(BETWEEN_MARKERS, "").replace(AROUND_MARKERS, "$1$2").replace(MARKER_AS_SPACE, " "),
  );
}

/** Whether a link, a formula, bold text or the like has begun in this text and not yet ended. */
export function isUnclosed(markdown: string): boolean {
  const isOdd = (mark: string) => markdown.split(mark).length % 2 === 0;
  return (
    ["**", "__", "`", "$$"].some(isOdd) ||
    markdown.lastIndexOf("\\(") > markdown.lastIndexOf("\\)") ||
    UNCLOSED.test(markdown)
  );
}

function setAside(marker: string): string {
  const ranges = Array.from(
    marker.replace(/[†(].*/, "").matchAll(/(\d+)(?: ?[–-] ?(\d+))?/g),
    ([, first, last = first]) => ({ first: Number(first), length: Number(last) - Number(first) + 1 }),
  );
  if (ranges.some(({ length }) => length < 1 || length > MAX_RANGE)) return marker;
  return ranges
    .flatMap(({ first, length }) => Array.from({ length }, (_, n) => String.fromCharCode(FIRST_MARKER + first + n)))
    .join("");
}

function decode(encoded: string): Inline {
  const inline: Inline = { text: "", bold: [], markers: [] };
  let boldStart = 0;
  let afterSpace = true;
  for (const piece of encoded.split(PRIVATE).filter(Boolean)) {
    const at = inline.text.length;
    if (piece === BOLD_START) boldStart = at;
    else if (piece === BOLD_END) inline.bold.push([boldStart, at]);
    else if (piece.search(PRIVATE) === 0) inline.markers.push({ at, source: piece.charCodeAt(0) - FIRST_MARKER });
    else {
      inline.text += afterSpace ? piece.trimStart() : piece;
      afterSpace = piece.endsWith(" ");
    }
  }
  return inline;
}
