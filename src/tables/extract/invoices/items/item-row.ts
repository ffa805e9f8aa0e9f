import type { DecimalMark } from "../../../../core/values/decimals.js";
import { agree, amountsIn, onlyAmountsIn, toCents } from "../fields/amounts.js";
import { extentOf, overlapOf, type LayoutCell, type LayoutLine, type LayoutWord } from "../page/layout.js";
import { nearestItemColumn } from "./by-content.js";
import type { ItemColumn, ColumnKind } from "./headings.js";

export interface Item {
  page: number;
  description?: string;
  productCode?: string;
  quantity?: number;
  unit?: string;
  unitPrice?: number;
  taxRate?: number;
  amount?: number;
}

const FIGURES: ColumnKind[] = ["quantity", "unitPrice", "discount", "tax", "amount"];
const TIMES = /^\d+(?:[.,]\d+)? ?[x×]$/;
const COUNTED = /^(-?\d+(?:[.,]\d+)?) ?(\p{L}[\p{L}²³.()]{0,9})$/u;

/** A cell, cut where figures of different columns have run together or into the text beside them. */
function partsOf(cell: LayoutCell, columns: ItemColumn[], decimal: DecimalMark): LayoutWord[] {
  const amounts = amountsIn(cell.text, decimal);
  const cut = (from: number, to: number) => ({ text: cell.text.slice(from, to).trim(), ...extentOf(cell, from, to) });
  if (amounts.length > 1 && onlyAmountsIn(cell.text, decimal)) return amounts.map(({ from, to }) => cut(from, to));
  if (COUNTED.test(cell.text) || (amounts.length === 1 && onlyAmountsIn(cell.text, decimal))) return [cell];
  const spans = columns.filter((column) => overlapOf(cell, column) > 0).length > 1;
  const isUnder = (part: LayoutWord, kinds: ColumnKind[]) =>
    columns.some((column) => kinds.includes(column.kind) && overlapOf(part, column) > 0);
  const parts: LayoutWord[] = [];
  let [start, end] = [0, cell.text.length];
  for (const { from, to } of spans ? amounts.toReversed() : []) {
    if (cell.text.slice(to, end).trim() !== "" || !isUnder(cut(from, to), FIGURES)) break;
    parts.unshift(cut(from, to));
    end = from;
  }
  const first = cut(0, cell.text.indexOf(" "));
  const isLead =
    (/\d/.test(first.text) && isUnder(first, ["quantity", "position", "code"])) || isUnder(first, ["unit"]);
  const isBoxed = cell.left < first.left;
  if (
    cell.words.length > 1 &&
    end > first.text.length &&
    isLead &&
    (spans || !isBoxed) &&
    /\p{L}{3}/u.test(cell.text.slice(first.text.length))
  )
    start = first.text.length + 1;
  return [...(start > 0 ? [first] : []), cut(start, end), ...parts].filter(({ text }) => text !== "");
}

/** A line's cells but for those of a side column, which stand well to the left of the table. */
export function withinTable(line: LayoutLine, columns: ItemColumn[]): LayoutLine {
  const first = columns.find(({ kind }) => kind !== "other");
  const isBeside = (cell: LayoutCell) =>
    first !== undefined && !TIMES.test(cell.text) && cell.right < first.left - cell.size * 2;
  // A short description may stand all to the left of its centred heading.
  const isCentred = first?.kind === "description" && line.cells.every((cell) => overlapOf(cell, first) <= 0);
  return isCentred ? line : { ...line, cells: line.cells.filter((cell) => !isBeside(cell)) };
}

/** A row's text under each kind of heading. */
export function textsOf(
  line: LayoutLine,
  columns: ItemColumn[],
  decimal: DecimalMark,
): Partial<Record<ColumnKind, string>> {
  const texts: Partial<Record<ColumnKind, string>> = {};
  const wordy = columns.filter(({ kind }) => !FIGURES.includes(kind));
  for (const part of line.cells.flatMap((cell) => partsOf(cell, columns, decimal))) {
    const amounts = onlyAmountsIn(part.text, decimal);
    if (amounts?.length === 0) continue;
    const own = TIMES.test(part.text) ? { kind: "quantity" as const } : nearestItemColumn(part, columns);
    const isFigure = amounts !== undefined || (COUNTED.test(part.text) && own?.kind === "quantity");
    const isUnit = own?.kind === "quantity" && texts.quantity !== undefined && /^\p{L}{1,8}\.?$/u.test(part.text);
    // Words start under their heading or, where that is centred, to the left of it.
    const starts = wordy.find(({ left }) => Math.abs(left - part.left) < 3);
    const isLong = part.text.length > 12 && part.text.includes(" ");
    const described = isLong
      ? columns.find((one) => one.kind === "description" && overlapOf(one, part) > 0)
      : undefined;
    const kind = isUnit ? "unit" : isFigure ? own?.kind : (described ?? starts ?? nearestItemColumn(part, wordy))?.kind;
    const at = kind === "position" && !isFigure && isLong ? "description" : (kind ?? "description");
    texts[at] = texts[at] === undefined ? part.text : `${texts[at]}\t${part.text}`;
  }
  return texts;
}

/** Whether the quantity times the price, less any discount and with or without tax, is the amount. */
export function addsUp({ quantity, unitPrice, amount, taxRate = 0 }: Item, discount = 0): boolean {
  if (quantity === undefined || unitPrice === undefined || amount === undefined) return false;
  const full = quantity * unitPrice;
  return [full, full * (1 - discount / 100), full - discount].some((net) =>
    [net, net * (1 + taxRate / 100)].some((sum) => agree(sum, amount, 0.011 + Math.abs(quantity) * 0.005)),
  );
}

/** Under a heading that is not known, the quantity and the price are the two figures that multiply to the amount. */
function completed(item: Item, line: LayoutLine, decimal: DecimalMark): Item {
  if (!item.amount || (item.quantity !== undefined && item.unitPrice !== undefined)) return item;
  const figures = line.cells.flatMap(({ text }) => onlyAmountsIn(text, decimal) ?? []).filter((one) => !one.isPercent);
  const others = figures.slice(0, -1);
  const tries = others
    .filter(({ isMoney }) => isMoney)
    // Of 2.5 and 73.60, the price is the one that is written out further.
    .sort((a, b) => b.to - b.from - (a.to - a.from))
    .flatMap((price) =>
      [item.quantity, ...others.filter((count) => count !== price).map(({ value }) => value)].map((count) => ({
        ...item,
        quantity: item.quantity ?? count,
        unitPrice: item.unitPrice ?? price.value,
      })),
    );
  return tries.find((one) => addsUp(one)) ?? item;
}

/** The item on a line, if the line has a price or an amount. */
export function itemOf(
  line: LayoutLine,
  columns: ItemColumn[],
  decimal: DecimalMark,
  scanned: boolean,
): Item | undefined {
  const texts = textsOf(line, columns, decimal);
  const [, count, unit] = COUNTED.exec(texts.quantity ?? "") ?? [];
  const figuresOf = (text = "") => amountsIn(text, decimal);
  const plain = (text?: string) => figuresOf(text).findLast(({ isPercent }) => !isPercent)?.value;
  const read: Item = {
    page: line.page,
    description: texts.description?.replaceAll("\t", " "),
    productCode: texts.code?.replaceAll("\t", " "),
    quantity: plain(count ?? texts.quantity),
    unit: unit === "x" ? undefined : (unit ?? texts.unit),
    unitPrice: plain(texts.unitPrice),
    taxRate: figuresOf(texts.tax).find(({ isPercent }) => isPercent)?.value,
    amount: plain(texts.amount),
  };
  const item = completed(read, line, decimal);
  const { quantity, unitPrice, amount } = item;
  if (!columns.some(({ kind }) => kind === "amount") && unitPrice !== undefined)
    return { ...item, amount: toCents((quantity ?? 1) * unitPrice) };
  const isOnlySums = line.cells.every(({ text }) => onlyAmountsIn(text, decimal)?.every(({ isMoney }) => isMoney));
  if (amount === undefined || (isOnlySums && !addsUp(item))) return undefined;
  if (!scanned || unitPrice === undefined || addsUp(item, Math.abs(figuresOf(texts.discount)[0]?.value ?? 0)))
    return item;
  // Recognition loses lone digits and decimal points. Two of the three figures give the third.
  const repairs = [
    { ...item, quantity: (quantity ?? 0) / 10 },
    { ...item, amount: amount / 100 },
    { ...item, unitPrice: unitPrice / 100 },
    { ...item, quantity: Math.round(amount / unitPrice) || undefined },
  ];
  return repairs.find((repair) => addsUp(repair)) ?? { ...item, unitPrice: undefined };
}
