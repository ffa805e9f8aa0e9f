import type { DecimalMark } from "../../../../core/values/decimals.js";
import { layoutCellsOf, type OnPage, type LayoutLine } from "../page/layout.js";
import { agree, amountsIn } from "./amounts.js";

export interface Taxed {
  net: OnPage<number>;
  tax: OnPage<number>;
  gross: OnPage<number> & { text: string };
}

/** The last figures of an invoice, among which its sums are. */
const MAX_FIGURES = 60;

/** Three figures that are a sum, its tax at a rate that the page names, and both together: the largest first. */
export function taxedSums(lines: LayoutLine[], decimal: DecimalMark): Taxed[] {
  const all = layoutCellsOf(lines).flatMap(({ text, line }) =>
    amountsIn(text, decimal).map((amount) => ({ ...amount, page: line.page, text })),
  );
  const rates = [...new Set(all.filter(({ isPercent, value }) => isPercent && value > 0).map(({ value }) => value))];
  const figures = all.filter(({ isMoney, value }) => isMoney && value !== 0).slice(-MAX_FIGURES);
  return figures
    .flatMap((net) =>
      figures
        .filter((tax) => rates.some((rate) => agree((net.value * rate) / 100, tax.value)))
        .flatMap((tax) =>
          figures.filter(({ value }) => agree(net.value + tax.value, value)).map((gross) => ({ net, tax, gross })),
        ),
    )
    .sort((a, b) => Math.abs(b.gross.value) - Math.abs(a.gross.value));
}
