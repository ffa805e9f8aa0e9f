import type { ResultTable } from "../core/answer.js";

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}ー、。！-｠]/gu;
const FIGURE = /^(?:[-(]?\p{Sc}? ?\d[\d,.]*(?: \p{L}{2,3}|%)?\)?|[–—])$/u;

/** The columns of a terminal that a text takes. */
const widthOf = (text: string) => Array.from(text.replace(/\p{M}/gu, "")).length + (text.match(WIDE)?.length ?? 0);

/** Lines of text with the columns under each other, and figures to the right. `styled` may add marks of no width to a cell. */
export function aligned(
  { columns, rows }: Pick<ResultTable, "columns" | "rows">,
  styled: (cell: string, row: number, column: number) => string = (cell) => cell,
): string[] {
  const all = [columns, ...rows].map((cells) => cells.map((cell) => cell.replace(/\s+/g, " ")));
  const widths = columns.map((_, at) => all.reduce((widest, cells) => Math.max(widest, widthOf(cells[at] ?? "")), 0));
  const isRight = columns.map((_, at) => rows.every((cells) => !cells[at] || FIGURE.test(cells[at])));
  const padded = (cell: string, row: number, at: number) => {
    const gap = " ".repeat((widths[at] ?? 0) - widthOf(cell));
    const text = row < 0 ? cell : styled(cell, row, at);
    return isRight[at] ? gap + text : text + gap;
  };
  return all
    .toSpliced(
      1,
      0,
      widths.map((width) => "─".repeat(width)),
    )
    .map((cells, line) =>
      cells
        .map((cell, at) => padded(cell, line - 2, at))
        .join("  ")
        .trimEnd(),
    );
}
