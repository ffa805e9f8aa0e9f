import type { DecimalMark } from "../../../../core/values/decimals.js";
import { onlyAmountsIn } from "../fields/amounts.js";
import type { LayoutCell, LayoutLine } from "../page/layout.js";
import { addsUp, type Item } from "./item-row.js";

/** Without a header, an item is a line of words that ends in a sum of money. */
export function looseItem(line: LayoutLine, decimal: DecimalMark): Item | undefined {
  const words = line.cells.filter(({ text }) => !onlyAmountsIn(text, decimal));
  const figures = line.cells.flatMap(({ text }) => onlyAmountsIn(text, decimal) ?? []).filter((one) => !one.isPercent);
  const last = figures.at(-1);
  if (!last?.isMoney || words.length === 0 || words.includes(line.cells.at(-1) as LayoutCell)) return undefined;
  const texts = words.map(({ text }) => text);
  const productCode = texts.length > 1 && /^[^\s/.]*\d[^\s/.]*$/.test(texts[0] ?? "") ? texts.shift() : undefined;
  const item = { page: line.page, productCode, description: texts.join(" "), amount: last.value };
  const full = { ...item, quantity: figures.at(-3)?.value, unitPrice: figures.at(-2)?.value };
  return addsUp(full) ? full : item;
}
