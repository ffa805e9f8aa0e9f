import { endsSentence } from "../wording.js";
import type { LineCell } from "./cells.js";
import { opensWithBox } from "./drawn/ticks.js";
import type { Hyphens } from "./hyphens.js";
import type { PdfLine } from "./lines.js";
import { startsLabel, wrappedCells } from "./tables/wrapped-cells.js";
import { LARGER, leadingOf, MUCH_LARGER, type Typography } from "./typography.js";

/** The lines of one block: a paragraph, a heading, a list entry or a table's row. */
export interface Paragraph {
  first: PdfLine;
  last: PdfLine;
  lines: PdfLine[];
  cells: LineCell[];
  /** The right edge that its lines have reached. */
  reach: number;
}

/** Lines that are this many times the usual distance apart are in different paragraphs. */
const PARAGRAPH_SPACE = 1.18;
/** The widest that single spacing gets. This and the next two are in type sizes. */
const SINGLE_LEADING = 1.35;
const MIN_INDENT = 0.6;
/** No column is narrower than this, so a shorter line was ended by the writer and not by wrapping. */
const MIN_WRAP_WIDTH = 9;
/** A line this long that ends in mid-sentence has wrapped, if it is as long as the lines around it. */
const LONG_LINE_CHARS = 45;
/**
 * List markers that are unmistakable: they cannot be a word, dash or number that wrapping put at the start of a line.
 */
const SURE_MARKER = /^([^-–*+([\w]|o |\(?[1aAi][.)] )/;
/** "M. Curie" at the start of a line is a name that wrapped, outside a list with such markers. */
const INITIAL = /^[B-HJ-Z]\. /;
/** Leaders and a page number end a contents entry. */
const LEADERS = /(\. ?){4}\s*\w{1,4}$/;

const widestStep = (leading: number) => Math.max(leading * PARAGRAPH_SPACE, SINGLE_LEADING);
const isSameSize = (a: PdfLine, b: PdfLine) => Math.max(a.size, b.size) < Math.min(a.size, b.size) * LARGER;

/** Whether the first word of `next` would not have fitted on `line`. */
function isFull(line: PdfLine, next: PdfLine, edge: number): boolean {
  const firstWord = /^[^\s\u3000-\u9FFF]*/.exec(next.text)?.[0] ?? "";
  const needs = ((next.right - next.left) / next.text.length) * (firstWord.length + 1);
  return line.right - line.left >= line.size * MIN_WRAP_WIDTH && line.right + needs + line.size * 1.5 > edge;
}

/** Whether `next`, at the top of a column or a page, goes on with the paragraph that ended the one before. */
export function runsOver({ first, last, cells, lines }: Paragraph, next: PdfLine): boolean {
  if (cells.length > 1 || next.cells.length > 1 || !isSameSize(last, next) || LEADERS.test(last.text)) return false;
  if (next.entry || next.lattice) return false;
  const full = isFull(last, next, last.column.right);
  if (!endsSentence(last.text)) {
    return (
      (/^\p{Ll}/u.test(next.text) && (full || lines.length > 1 || last.text.length > LONG_LINE_CHARS)) ||
      (full && last.bold === next.bold && (lines.length > 1 || last.text.length > LONG_LINE_CHARS))
    );
  }
  // After a full stop only a hanging indent shows that an entry goes on.
  const hangs = last.left - first.left > last.size * MIN_INDENT;
  return full && first.entry !== undefined && hangs && Math.abs(next.left - last.left) < last.size * MIN_INDENT;
}

function wrapsOnto(paragraph: Paragraph, next: PdfLine, leading: number, bodySize: number): boolean {
  const { first, last, lines, reach } = paragraph;
  if (next.cells.length > 1 || !isSameSize(last, next) || LEADERS.test(last.text)) return false;
  if (opensWithBox(next.text) && (opensWithBox(first.text) || last.text.endsWith(":"))) return false;
  const step = (next.y - last.y) / Math.max(last.size, next.size);
  const open = !endsSentence(last.text);
  const midSentence = open && /^\p{Ll}/u.test(next.text) && !next.entry;
  const fillsColumn = isFull(last, next, last.column.right);
  if (step > widestStep(leading) * (midSentence && fillsColumn ? 1.5 : 1)) return false;
  const full =
    fillsColumn ||
    (last.text.length > LONG_LINE_CHARS &&
      (open || lines.length > 1) &&
      isFull(last, next, Math.max(reach, next.right)));
  const indent = (next.left - last.left) / next.size;
  if (next.entry) {
    if (INITIAL.test(next.text) && !/^[A-Z]/.test(first.entry?.marker ?? "")) return full && open;
    const lined = first.entry ? lines.length > 1 && last.left > first.left + last.size * MIN_INDENT : true;
    return (
      full &&
      open &&
      lined &&
      Math.abs(indent) < MIN_INDENT &&
      !SURE_MARKER.test(next.text) &&
      !/([;,]|; and|; or)$/.test(last.text)
    );
  }
  if (midSentence)
    return (
      full ||
      first.entry !== undefined ||
      last.text.length > LONG_LINE_CHARS / 2 ||
      last.size > bodySize * LARGER ||
      last.text.endsWith("-")
    );
  if (last.bold !== next.bold) return full && open && (lines.length > 1 || !last.bold);
  if (last.size >= bodySize * (last.bold ? LARGER : MUCH_LARGER) && open) return true;
  if (first.entry && lines.length === 1 && indent > MIN_INDENT) return full || (open && last.bold);
  if (lines.length > 1 && !open && Math.abs(indent) > MIN_INDENT) return false;
  return full && (open || indent < MIN_INDENT || lines.length === 1);
}

/** Joins a page's lines, in reading order, into paragraphs. A line that is known to be a whole title joins no other. */
export function paragraphsOf(
  lines: PdfLine[],
  typography: Typography,
  hyphens: Hyphens,
  isTitle: (line: PdfLine) => boolean,
): Paragraph[] {
  const leading = leadingOf(lines, 3) ?? typography.leading;
  const isJustBelow = (line: PdfLine, next: PdfLine) =>
    !line.lattice &&
    !next.lattice &&
    line.column === next.column &&
    line.bold === next.bold &&
    next.y - line.y <= next.size * widestStep(leading);
  const paragraphs: Paragraph[] = [];
  for (const line of lines) {
    const open = paragraphs.at(-1);
    let above: LineCell[] | undefined;
    if (open && open.cells.length > 1) {
      above = isJustBelow(open.last, line) ? wrappedCells(open.cells, line) : undefined;
    } else if (open && !line.opens && ![open.last, line].some((one) => one.lattice ?? isTitle(one))) {
      const isBelow = line.y > open.last.y;
      if (isBelow ? wrapsOnto(open, line, leading, typography.bodySize) : runsOver(open, line)) above = open.cells;
    }
    if (!open || !above) {
      const cells = line.cells.map((cell) => ({ ...cell }));
      const [label] = cells;
      const own = [line];
      for (
        let top = open, below = line;
        label && top && isJustBelow(top.last, below) && startsLabel(top.last, label.text, line);
        top = paragraphs.at(-1)
      ) {
        label.text = hyphens.join(textOfParagraph(top), label.text);
        below = top.first;
        own.unshift(...top.lines);
        paragraphs.pop();
      }
      paragraphs.push({ first: line, last: line, lines: own, cells, reach: line.right });
      continue;
    }
    for (const [at, cell] of above.entries()) cell.text = hyphens.join(cell.text, line.cells[at]?.text ?? "");
    open.reach = line.column === open.last.column ? Math.max(open.reach, line.right) : line.right;
    open.lines.push(line);
    open.last = line;
  }
  return paragraphs;
}

export const textOfParagraph = ({ cells }: Paragraph): string => cells.map(({ text }) => text).join(" | ");
