import type { DecimalMark } from "../../../../core/values/decimals.js";
import { agree, amountsIn, sumOf } from "../fields/amounts.js";
import type { LabelKind } from "../page/labels.js";
import type { LayoutCell, Layout, LayoutLine } from "../page/layout.js";
import { Marks } from "../page/marks.js";
import { headerAt } from "./columns.js";
import type { ItemColumn } from "./headings.js";
import { addsUp, itemOf, textsOf, withinTable, type Item } from "./item-row.js";
import { looseItem } from "./loose-item.js";
import { headsSums, sumKindOf } from "./sum-lines.js";

interface Entry {
  item: Item;
  line: LayoutLine;
  /** How many subtotals and other sums came before it. */
  sumsBefore: number;
}

export interface ItemTable {
  entries: Entry[];
  hasHeader: boolean;
  /** Whether a cell is part of the header or of an item. */
  holds: (cell: LayoutCell) => boolean;
}

/** In type sizes: a description goes on in a line this near. */
const WRAP_LEADING = 1.75;
/** In type sizes: a line that starts this far right of the items is one of the sums, whatever its label. */
const SUMS_INDENT = 15;
const MAX_DESCRIPTION_CHARS = 400;
const ENDS: LabelKind[] = ["total", "due"];

const isFull = ({ item }: Pick<Entry, "item">) => item.quantity !== undefined && item.unitPrice !== undefined;
const leftOf = ({ cells }: LayoutLine) => cells[0]?.left ?? 0;
const sizeOf = ({ cells }: LayoutLine) => Math.max(...cells.map(({ size }) => size));

/** Every line that may be an item, from the first header to the total, across pages. */
export function findItems({ rows, scanned }: Layout, decimal: DecimalMark): ItemTable {
  const marks = new Marks(rows);
  const headers = rows.map((_, at) => headerAt(rows, at, decimal));
  const isLoose = headers.every((header) => !header);
  const [entries, held] = [[] as Entry[], [] as LayoutLine[]];
  let columns: ItemColumn[] | undefined;
  let [sumsBefore, above] = [0, undefined as LayoutLine | undefined];
  for (const [at, whole] of rows.entries()) {
    const header = headers[at];
    if (held.some(({ page, y }) => page === whole.page && y === whole.y)) continue;
    if (header) {
      [columns, above] = [header.columns, undefined];
      held.push(...header.lines.map((line) => withinTable(line, header.columns)));
      continue;
    }
    const line = columns ? withinTable(whole, columns) : whole;
    if ((!columns && !isLoose) || line.cells.length === 0) continue;
    const item = columns ? itemOf(line, columns, decimal, scanned) : looseItem(line, decimal);
    const hasMoney = line.cells.some(({ text }) => amountsIn(text, decimal).some(({ isMoney }) => isMoney));
    const kind = headsSums(line, marks) ? "subtotal" : hasMoney || item ? sumKindOf(line, marks) : undefined;
    const isCharge = (kind === "shipping" || kind === "discount") && item?.quantity !== undefined;
    const last = entries.at(-1);
    if (kind && !isCharge && !(item && addsUp(item))) {
      above = undefined;
      if (last && kind !== "carried") sumsBefore++;
      if (last && ENDS.includes(kind)) columns = undefined;
    } else if (item && last && !isFull({ item }) && leftOf(line) > leftOf(last.line) + sizeOf(line) * SUMS_INDENT) {
      sumsBefore++;
    } else if (item && (item.description ?? item.productCode ?? item.quantity) !== undefined) {
      // Figures may be level with the last line of their description.
      const before = rows[at - 1];
      if (columns && before && before.y !== held.at(-1)?.y && !item.description && before.cells.length === 1)
        item.description = textsOf(before, columns, decimal).description;
      entries.push({ item, line, sumsBefore });
      if (columns && (sumsBefore === 0 || isFull({ item }))) held.push(line);
      above = line;
    } else if (last && columns && above?.page === line.page && line.y - above.y < sizeOf(line) * WRAP_LEADING) {
      const { description, ...others } = textsOf(line, columns, decimal);
      const isUnder = leftOf(line) > leftOf(last.line) - sizeOf(line);
      above = description && isUnder && Object.keys(others).length < 2 ? line : undefined;
      if (!above) continue;
      last.item.description = `${last.item.description ?? ""} ${description ?? ""}`
        .trim()
        .slice(0, MAX_DESCRIPTION_CHARS);
      if (sumsBefore === 0) held.push(line);
    }
  }
  const holds = ({ line, size, right }: LayoutCell) =>
    held.some((row) => row.page === line.page && Math.abs(row.y - line.y) < size / 2 && right > leftOf(row));
  return {
    entries: isLoose ? entries.filter((entry) => entry.sumsBefore === 0 || isFull(entry)) : entries,
    hasHeader: !isLoose,
    holds,
  };
}

export const totalOfItems = (items: Item[]): number => sumOf(items.map(({ amount = 0 }) => amount));

/** Ways to tell the items from the notes and sums among them, the likeliest first. */
export function readingsOf({ entries }: ItemTable): Item[][] {
  const usual = Math.max(...entries.map(({ line }) => sizeOf(line)));
  const likely = entries.filter((entry) => entry.sumsBefore === 0 || isFull(entry));
  return [
    likely,
    entries.filter(({ sumsBefore }) => sumsBefore === 0),
    entries.filter(isFull),
    likely.filter(({ line }) => sizeOf(line) > usual * 0.9),
    // A sum under a label that is not known looks like one more item.
    ...[1, 2, 3, 4].flatMap((extra) => (entries.slice(-extra).some(isFull) ? [] : [entries.slice(0, -extra)])),
  ].map((some) => some.map(({ item }) => item));
}

/** The reading whose amounts add up to one of the invoice's own sums. */
export function provenItems(readings: Item[][], sums: number[]): Item[] | undefined {
  return readings.find(
    (items) => items.length > 0 && sums.some((sum) => agree(totalOfItems(items), sum, 0.011 + items.length * 0.005)),
  );
}
