import { endsSentence, startsMidSentence } from "../../wording.js";
import { isFigureCell, type LineCell } from "../cells.js";
import type { PdfLine } from "../lines.js";

/** The cells of a row that `next`, the line just below, continues. Undefined if that line starts a new row. */
export function wrappedCells(cells: LineCell[], next: PdfLine): LineCell[] | undefined {
  const above = next.cells.flatMap((cell) => {
    const over = cells.filter(({ left, right }) => left < cell.right && right > cell.left);
    return over.length === 1 && !isFigureCell(cell.text) ? over.filter(({ text }) => !isFigureCell(text)) : [];
  });
  if (new Set(above).size !== next.cells.length || next.entry) return undefined;
  if (above[0] !== cells[0]) return above;
  const labelGoesOn = /^\p{Ll}/u.test(next.text) && /^\P{Ll}/u.test(cells[0]?.text ?? "");
  const restGoesOn = next.cells.length < cells.length || next.cells.every(({ text }) => startsMidSentence(text));
  return labelGoesOn && restGoesOn ? above : undefined;
}

/** Whether `line` is the start of a label that ends in `row`, just below it: accounts put figures on a label's last line. */
export function startsLabel(line: PdfLine, label: string, row: PdfLine): boolean {
  const figuresAt = row.cells[1]?.left ?? -Infinity;
  const fits = line.cells.length === 1 && line.right < figuresAt && row.left > line.left - line.size * 2;
  return fits && !endsSentence(line.text) && /^\p{Ll}/u.test(label) && row.cells.some(({ text }) => isFigureCell(text));
}
