export interface LayoutWord {
  text: string;
  left: number;
  right: number;
}

/** Words that stand close together on one line. Places are in points from the page's top left. */
export interface LayoutCell extends LayoutWord {
  /** `text` in lower case and without accents, letter for letter. */
  key: string;
  words: LayoutWord[];
  size: number;
  bold: boolean;
  line: LayoutLine;
}

export interface LayoutLine {
  /** 0 in a file without pages. */
  page: number;
  y: number;
  /** `y` as a share of the page's height. */
  depth: number;
  cells: LayoutCell[];
}

/** The text of some pages with its places. */
export interface Layout {
  lines: LayoutLine[];
  /** The same text, but a ruled table's box is one cell, however many lines it has. */
  rows: LayoutLine[];
  scanned: boolean;
}

/** A value and the page that it stands on. */
export interface OnPage<Value> {
  value: Value;
  page: number;
}

export type Placed = Omit<LayoutCell, "key" | "line">;

const PLAIN: Record<string, string> = { ß: "s", º: "°", "˚": "°", "’": "'", "‘": "'", "–": "-", "—": "-", "−": "-" };

export const labelKeyOf = (text: string): string =>
  text.replace(/[^ -@[-~]/g, (unit) => PLAIN[unit] ?? unit.normalize("NFD").toLowerCase().charAt(0));

export function layoutLineOf(place: Omit<LayoutLine, "cells">, placed: Placed[]): LayoutLine {
  const line: LayoutLine = { ...place, cells: [] };
  line.cells = placed.map((cell) => ({ ...cell, key: labelKeyOf(cell.text), line }));
  return line;
}

export const layoutCellsOf = (lines: LayoutLine[]): LayoutCell[] => lines.flatMap(({ cells }) => cells);
export const textOfLine = ({ cells }: LayoutLine): string => cells.map(({ text }) => text).join(" ");
export const overlapOf = (a: Omit<LayoutWord, "text">, b: Omit<LayoutWord, "text">): number =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left);

/** Whether `a` comes before `b` on the pages. */
export const isBefore = (a: LayoutLine, b: LayoutLine): boolean => a.page < b.page || (a.page === b.page && a.y < b.y);

/** The extent of some of a cell's characters, by the words that they are in. */
export function extentOf(cell: LayoutCell, from: number, to: number): Omit<LayoutWord, "text"> {
  let start = 0;
  const words = cell.words.filter(({ text }) => {
    const isIn = start < to && start + text.length > from;
    start += text.length + 1;
    return isIn;
  });
  return { left: words[0]?.left ?? cell.left, right: words.at(-1)?.right ?? cell.right };
}

/** The nearest cell below, at most `reach` type sizes down, that shares some of the extent. */
export function cellBelow(
  lines: LayoutLine[],
  cell: LayoutCell,
  reach: number,
  extent: Omit<LayoutWord, "text"> = cell,
) {
  for (let at = lines.indexOf(cell.line) + 1; at < lines.length; at++) {
    const line = lines[at] as LayoutLine;
    if (line.page !== cell.line.page) break;
    const [under] = line.cells
      .filter((other) => overlapOf(other, extent) > 0)
      .sort((a, b) => overlapOf(b, extent) - overlapOf(a, extent));
    if (under) return line.y - cell.line.y <= reach * Math.max(cell.size, under.size) ? under : undefined;
  }
  return undefined;
}

export const joined = (pages: Layout[]): Layout => ({
  lines: pages.flatMap(({ lines }) => lines),
  rows: pages.flatMap(({ rows }) => rows),
  scanned: pages.some(({ scanned }) => scanned),
});
