import { splitMarker } from "../list-marker.js";
import { opensWithBox } from "./drawn/ticks.js";
import type { Span, Word } from "./spans.js";

export interface LineCell extends Word {
  /** The words of the cell's first line. */
  words?: Word[];
  /** The ruled table that the cell belongs to, if it is boxed in by one. */
  lattice?: Span["lattice"];
  reachesDown?: Span["reachesDown"];
}

/** In type sizes. A narrower gap is only a wide space, unless it lies between two figures. */
const CELL_GAP = 1.4;
/** In type sizes: the width of a half-inch tab in small type. */
const MAX_TAB = 5;
const FIGURE = /^[-−–—+($€£¥\d][\d\s.,%()$€£¥⁰¹²³⁴-⁹⁻−–—-]*$/;
/** The space that parts a sign from its figure. */
const LOOSE_SIGN = /(?<=^[$€£¥(]+) | (?=[%)]+$)/g;
/** "2.1" or "Item 5." before a heading, set off by a tab. */
const NAMED_NUMBER = /^\p{Lu}\p{L}+ \d[\d.]*[A-C]?\.$/u;
const SECTION_NUMBER = /^\d{1,2}(\.\d{1,2})+\.?$/;

export const isFigureCell = (text: string): boolean => FIGURE.test(text);

export const withSigns = (text: string): string => (isFigureCell(text) ? text.replace(LOOSE_SIGN, "") : text);

export const isMarker = (text: string): boolean => text === "o" || splitMarker(`${text} x`)?.text === "x";
const isHeadingNumber = (text: string, bold: boolean) => SECTION_NUMBER.test(text) || (bold && NAMED_NUMBER.test(text));
export const gapsOf = (spans: Word[]): number[] =>
  spans.slice(1).map((span, at) => span.left - (spans[at]?.right ?? 0));

/** Groups a line's spans, given in reading order, into cells. A line of running text is a single cell. */
export function cellsOf(spans: Span[], size: number, justified: boolean): LineCell[] {
  const cells: LineCell[] = [];
  // Once a line has enough wide gaps to be a table's row, its narrow gaps separate cells too.
  const isTabular = gapsOf(spans).filter((gap) => gap > size * CELL_GAP).length >= 2;
  for (const [at, { text, left, right, words, bold }] of spans.entries()) {
    const cell = cells.at(-1);
    const gap = cell ? Math.max(left - cell.right, cell.left - right) : 0;
    // Accounts set the currency sign at the far left of its figure's cell, or right after the figure before.
    const belongs =
      /^[$€£¥(]$/.test(cell?.text ?? "") ||
      /^[%)]+( \(\w+\))?$/.test(text) ||
      (text === "x" && isFigureCell(cell?.text ?? "") && gap < size * 2);
    const opensEntry =
      cells.length === 1 &&
      cell &&
      /\p{L}/u.test(text) &&
      !isMarker(text) &&
      (isMarker(cell.text) ||
        (spans.length === 2 && isHeadingNumber(cell.text, bold) && gap < size * MAX_TAB * (bold ? 2 : 1)));
    const isChoice = spans.length === 2 && cell?.text.length === 1 && opensWithBox(cell.text) && !opensWithBox(text);
    const isNear =
      !(isTabular && gap > size / 2) &&
      gap < size * CELL_GAP &&
      !(isFigureCell(text) && (isFigureCell(cell?.text ?? "") || /^[$€£]/.test(text)));
    if (cell && (justified || belongs || opensEntry || isChoice || isNear)) {
      cell.text += belongs || Math.abs(gap) < size / 10 ? text : ` ${text}`;
      [cell.left, cell.right] = [Math.min(cell.left, left), Math.max(cell.right, right)];
      cell.words = [...(cell.words ?? []), ...words];
    } else {
      cells.push({ text, left, right, words });
    }
    const last = cells.at(-1);
    if (
      last &&
      (/^[^\p{L}]*[\d)—%] \$$/u.test(last.text) ||
        (last.text.endsWith(" $") && isFigureCell(spans[at + 1]?.text ?? "")))
    ) {
      const [figure, sign] = last.words?.slice(-2) ?? [];
      Object.assign(last, {
        text: last.text.slice(0, -2),
        right: figure?.right ?? right,
        words: last.words?.slice(0, -1),
      });
      cells.push({ text: "$", left: sign?.left ?? right, right, words: sign && [sign] });
    }
  }
  if (cells.length === 1) return cells;
  return cells.map((cell) => ({ ...cell, text: withSigns(cell.text) }));
}
