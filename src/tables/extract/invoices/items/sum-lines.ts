import { SUM_KINDS, withoutAsides } from "../fields/sums.js";
import { TOTAL_KINDS, type LabelKind } from "../page/labels.js";
import type { LayoutLine } from "../page/layout.js";
import type { Marks } from "../page/marks.js";

const sumMarksOf = ({ cells }: LayoutLine, marks: Marks) =>
  cells.flatMap((cell) => marks.in(cell).slice(0, 1)).filter(({ kind, leads }) => leads && SUM_KINDS.includes(kind));

/** The label of a line such as "Subtotal 12.00". "Total care plan 12.00" has none. */
export function sumKindOf(line: LayoutLine, marks: Marks): LabelKind | undefined {
  return sumMarksOf(line, marks).find(({ kind, rest, cell }) => {
    const isBare = /^\P{L}*(\p{L}{1,3}\P{L}*)?$/u.test(withoutAsides(rest));
    // An item's own words come first, or after its code.
    const isLate = line.cells.slice(0, line.cells.indexOf(cell)).some(({ text }) => /\p{L}{4}/u.test(text));
    return isBare || kind === "subtotal" || (isLate && TOTAL_KINDS.includes(kind));
  })?.kind;
}

/** Whether a line is a row of labels such as "Net | VAT | Total", with the sums under it. */
export const headsSums = (line: LayoutLine, marks: Marks): boolean =>
  sumMarksOf(line, marks).length > 1 && line.cells.every(({ text }) => !/\d[.,]\d\d/.test(text));
