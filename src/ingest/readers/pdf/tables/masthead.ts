import { isTitleLike } from "../../wording.js";
import { isCentred, type PdfLine } from "../lines.js";
import { textOfParagraph, type Paragraph } from "../paragraphs.js";
import { LARGER, MUCH_LARGER } from "../typography.js";
import { isUnits } from "./figures.js";
import { isRow, stepBetween } from "./runs.js";

/** The lines over a table that name it. */
export interface Masthead {
  /** The title, after the firm's name where that stands over it. */
  titles: Paragraph[];
  /** The lines between the title and the table: whose figures they are, for which period and in what units. */
  captions: Paragraph[];
}

/** In type sizes, from baseline to baseline: from a title's last line to its table, and between its lines. */
const MAX_STEP = 6;
const MAX_CAPTION_STEP = 2.7;
const MAX_CAPTIONS = 4;
const MAX_CHARS = 120;

const PERIOD =
  /^(for (each of )?the |as (of|at) |at |zum |au )?((\S+ ){0,3}(years?|quarters?|months|weeks|periods?) end(ed|ing)\b|\d\d?\.? \p{L}+,?( \d{4})?$|(jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)\p{L}*\.? \d\d?\b)/iu;
const OWNER =
  /(\b(inc|corp|corporation|incorporated|plc|ltd|limited|llc|gmbh|company|co)\.?|\b(and|&) (its )?(consolidated )?subsidiar(ies|y companies))$/i;

/** Whether a line is only the name of a firm. */
export const namesOwner = (text: string): boolean => OWNER.test(text) && isTitleLike(text.replace(/\.$/, ""));

const isCaption = (text: string) =>
  text.length <= MAX_CHARS &&
  (/^\(\S+( \S+){0,3}\)$/.test(text) ||
    isUnits(text) ||
    (PERIOD.test(text) && !/[.:]$/.test(text)) ||
    namesOwner(text));

/** Worded as a title and set off by weight, by its place or by capitals, in type no smaller than its table's. */
function looksLikeTitle(line: Paragraph, size: number): boolean {
  const { first } = line;
  const text = textOfParagraph(line).replace(/( \([^()]*\))+$/, "");
  const isCapitals = !/\p{Ll}/u.test(text) && /\p{Lu}{3}.* \p{Lu}{3}/u.test(text) && !/[:.]$/.test(text);
  const isSetOff = isCapitals || (isTitleLike(text) && (first.bold || isCentred(first)));
  return isSetOff && !first.entry && text.length <= MAX_CHARS && first.size * LARGER >= size;
}

/** The masthead among `before`, the paragraphs that lead up to a table's `parts`. */
export function mastheadOf(
  before: Paragraph[],
  parts: Paragraph[],
  isHeading: (line: Paragraph) => boolean,
): Masthead | undefined {
  const captions: Paragraph[] = [];
  const size = Math.min(...parts.filter(isRow).map(({ first }) => first.size));
  for (const line of before.slice(-MAX_CAPTIONS - 1).reverse()) {
    const below = captions[0] ?? parts[0];
    if (!below || isRow(line)) break;
    const step =
      (below.lines[0]?.lattice ? below.first.y - line.last.y : 0) / line.last.size || stepBetween(line, below);
    if (step > (captions.length > 0 ? MAX_CAPTION_STEP : MAX_STEP)) break;
    // On a cover, the firm's name is the title.
    const text = textOfParagraph(line);
    if (isCaption(text) && !(namesOwner(text) && line.first.size >= size * MUCH_LARGER)) {
      captions.unshift(line);
      continue;
    }
    if (captions.some(({ first }) => first.size > line.first.size * LARGER)) break;
    if (!isHeading(line) && !looksLikeTitle(line, size)) break;
    const above = before[before.indexOf(line) - 1];
    const isOwner = above && namesOwner(textOfParagraph(above)) && stepBetween(above, line) < MAX_CAPTION_STEP;
    return { titles: isOwner ? [above, line] : [line], captions };
  }
  return undefined;
}

/** Parts a line that has a title at its left and the firm's name at its right, which would pass for a table's header. */
export function apartFromOwner(line: PdfLine): PdfLine[] {
  const [title, owner, third] = line.cells;
  const isBoth = title && owner && !third && line.bold && !line.lattice && isTitleLike(title.text);
  if (!isBoth || !namesOwner(owner.text) || line.column.right - owner.right > line.size) return [line];
  return [title, { ...owner, left: title.left, right: title.right }].map((cell) => ({
    ...line,
    ...cell,
    cells: [cell],
  }));
}
