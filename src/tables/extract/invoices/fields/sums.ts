import type { DecimalMark } from "../../../../core/values/decimals.js";
import type { LabelKind } from "../page/labels.js";
import { overlapOf, type LayoutCell, type OnPage, type LayoutLine } from "../page/layout.js";
import type { Mark, Marked } from "../page/marks.js";
import { agree, amountsIn, onlyAmountsIn, sumOf, type Amount } from "./amounts.js";
import { CURRENCY } from "./currency.js";

const ASIDES = new RegExp(`${CURRENCY}|\\(.*?\\)|/.*`, "g");
/** What follows a sum's label, without its currency, its brackets and its translation after a slash. */
export const withoutAsides = (text: string): string => text.replace(ASIDES, "");

/** A sum of money under a label. */
export interface Sum extends OnPage<number> {
  kind: LabelKind;
  /** The cell that the figure is in. */
  cell: LayoutCell;
  /** The label and the figure as they are printed. */
  text: string;
  /** Other words stand by the label, or the figure does not look like money. Each counts 1. */
  doubts: number;
}

export const SUM_KINDS: LabelKind[] = [
  ...(["total", "plainTotal", "due", "subtotal", "tax", "shipping"] as const),
  ...(["discount", "rounding", "paid", "previous", "carried"] as const),
];
/** The most lines between a subtotal and its total. */
const MAX_RUN = 8;

type Figure = Amount & { cell: LayoutCell };

function figuresOf(mark: Mark, { marks }: Marked, decimal: DecimalMark): Figure[] {
  const { cell } = mark;
  const end = marks.in(cell).find((other) => other.from > mark.to && other.leads && SUM_KINDS.includes(other.kind));
  const figures = amountsIn(cell.text, decimal)
    .filter(({ from, to, isPercent }) => isPercent || (to > mark.to && from < (end?.from ?? Infinity)))
    .map((amount) => ({ ...amount, cell }));
  if (end && figures.some(({ isMoney }) => isMoney)) return figures;
  for (const other of cell.line.cells.filter(({ left }) => left > cell.left)) {
    const amounts = onlyAmountsIn(other.text, decimal);
    // "of 100.00" or "3 items" may stand between a label and its figure.
    const isAside =
      /\d/.test(other.text) && !marks.labelOf(other) && !figures.some((one) => one.isMoney && one.cell !== cell);
    if (!amounts && !isAside) break;
    figures.push(...(amounts ?? []).map((amount) => ({ ...amount, cell: other })));
  }
  if (figures.some(({ isPercent }) => !isPercent)) return figures;
  const under = marks.below(mark)[0]?.cell;
  if (!under) return [];
  return [...figures, ...(onlyAmountsIn(under.text, decimal) ?? []).map((amount) => ({ ...amount, cell: under }))];
}

/** The last figure, but in "VAT 20% 50.00 10.00 60.00" the one that the rate makes of another. */
function chosen(kind: LabelKind, figures: Figure[]): Figure | undefined {
  const plain = figures.filter(({ isPercent }) => !isPercent);
  const rate = kind === "tax" ? figures.find(({ isPercent }) => isPercent)?.value : undefined;
  const byRate = rate && plain.find((tax) => plain.some((base) => agree((base.value * rate) / 100, tax.value)));
  return (byRate || undefined) ?? plain.findLast(({ isMoney }) => isMoney) ?? plain.at(-1);
}

/** The labelled sums that are not part of the table of items. */
export function readSums(invoice: Marked, decimal: DecimalMark, isItem: (cell: LayoutCell) => boolean): Sum[] {
  const taken = new Set<string>();
  return invoice.marks.of(...SUM_KINDS).flatMap((mark) => {
    const isRate = /^-?(%|rate|satz|tarief)$/i.test(mark.rest);
    const figure = isRate || isItem(mark.cell) ? undefined : chosen(mark.kind, figuresOf(mark, invoice, decimal));
    if (!figure || (!figure.isMoney && !onlyAmountsIn(figure.cell === mark.cell ? mark.rest : "", decimal))) return [];
    const { value, cell, isMoney } = figure;
    const place = [cell.line.page, cell.line.y, cell.left, figure.from].join();
    if (taken.has(place)) return [];
    taken.add(place);
    const words = mark.cell.text.slice(mark.to, cell === mark.cell ? figure.from : undefined);
    const hasWords = /\p{L}{3}/u.test(withoutAsides(words));
    const doubts = [!mark.leads, hasWords, !isMoney].filter(Boolean).length;
    const text = [cell, ...cell.line.cells.filter(({ left }) => left >= mark.cell.left), mark.cell]
      .map((part) => part.text)
      .join(" ");
    return [{ kind: mark.kind, value, page: cell.line.page, cell, text, doubts }];
  });
}

/** The figures straight above a sum that add up to it, topmost first, whatever their labels say. */
export function runAbove(
  sum: Sum,
  lines: LayoutLine[],
  sums: Sum[],
  decimal: DecimalMark,
): OnPage<number>[] | undefined {
  const at = lines.indexOf(sum.cell.line);
  const column = { left: sum.cell.left - sum.cell.size, right: sum.cell.right + sum.cell.size };
  const run: OnPage<number>[] = [];
  for (const { page, cells } of lines.slice(Math.max(0, at - MAX_RUN), at).reverse()) {
    const cell = cells.findLast((other) => overlapOf(other, column) > 0);
    const figure = cell && amountsIn(cell.text, decimal).findLast(({ isMoney }) => isMoney);
    if (!figure) continue;
    const kind = sums.find((other) => other.cell === cell)?.kind;
    // What is taken off for no stated reason may be a payment, which leaves the invoice's total as it was.
    const isPayment = figure.value * sum.value < 0 && kind !== "discount" && kind !== "rounding";
    if (figure.value !== 0 && (isPayment || kind === "paid" || kind === "previous")) return undefined;
    run.unshift({ value: kind === "discount" ? -Math.abs(figure.value) * Math.sign(sum.value) : figure.value, page });
    const values = run.map(({ value }) => value).filter((value) => value !== 0);
    if (values.length > 1 && agree(sumOf(values), sum.value)) return run;
  }
  return undefined;
}
