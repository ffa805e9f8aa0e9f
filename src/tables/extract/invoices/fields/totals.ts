import type { DecimalMark } from "../../../../core/values/decimals.js";
import { distance } from "fastest-levenshtein";
import type { LabelKind } from "../page/labels.js";
import { layoutCellsOf, type OnPage } from "../page/layout.js";
import { best, type Marked } from "../page/marks.js";
import { agree, amountsIn, sumOf } from "./amounts.js";
import { runAbove, type Sum } from "./sums.js";
import { taxedSums } from "./taxed.js";

type Money = OnPage<number>;

export interface Totals {
  total?: Money & { text?: string };
  subtotal?: Money;
  tax?: Money;
  discount?: Money;
  due?: Money;
}

/** A way in which the other sums make a total. */
interface Working {
  net: Money;
  tax?: Money;
  value: number;
}

const LABEL_SCORES: Partial<Record<LabelKind, number>> = { total: 5, due: 3.5, plainTotal: 3 };
/** No country's tax on sales is a larger share of the price. */
const MAX_TAX_SHARE = 0.35;

const ofKind = (sums: Sum[], ...kinds: LabelKind[]) => sums.filter(({ kind }) => kinds.includes(kind));

/** The tax is all its lines together, or one of them if they repeat each other. */
function taxesOf(sums: Sum[]): Money[] {
  const lines = ofKind(sums, "tax").filter(({ value }) => value !== 0);
  const together = (some: Sum[]) =>
    some.slice(1, 2).map(({ page }) => ({ value: sumOf(some.map(({ value }) => value)), page }));
  const distinct = lines.filter(({ value }, at) => lines.findIndex((other) => other.value === value) === at);
  const stated = lines.filter((line) => agree(line.value * 2, sumOf(lines.map(({ value }) => value))));
  return [...stated, ...together(distinct), ...together(lines), ...lines];
}

function workingsOf(sums: Sum[], items?: Money): Working[] {
  const nets = [
    ...ofKind(sums, "subtotal").reverse(),
    ...ofKind(sums, "plainTotal", "total"),
    ...(items ? [items] : []),
  ];
  const last = (kind: LabelKind) => ofKind(sums, kind).at(-1)?.value ?? 0;
  const [shipping, discount, rounding] = [last("shipping"), -Math.abs(last("discount")), last("rounding")];
  const extras = [...new Set([0, shipping, discount, shipping + discount].flatMap((sum) => [sum, sum + rounding]))];
  const taxes = taxesOf(sums);
  return extras.flatMap((extra) =>
    nets.flatMap((net) =>
      [...taxes.filter((tax) => Math.abs(tax.value) <= Math.abs(net.value + extra) * MAX_TAX_SHARE), undefined]
        .filter((tax) => tax !== undefined || extra !== 0)
        .map((tax) => ({ net, tax, value: sumOf([net.value, tax?.value ?? 0, extra]) })),
    ),
  );
}

/** The labelled sum that is best supported by its label and by the arithmetic. */
function chooseTotal(invoice: Marked, sums: Sum[], workings: Working[], decimal: DecimalMark, items?: Money) {
  const isSettled = ofKind(sums, "paid", "previous").some(({ value }) => value !== 0);
  const named = ofKind(sums, "total", "plainTotal", "due").filter(({ kind, value }) => value !== 0 || kind !== "due");
  const candidates = named.map((sum) => {
    const working = workings.find(({ value }) => agree(value, sum.value));
    const run = runAbove(sum, invoice.lines, sums, decimal);
    const label = sum.kind === "due" && isSettled ? 1 : (LABEL_SCORES[sum.kind] ?? 0);
    const repeats = Math.min(1, (named.filter(({ value }) => value === sum.value).length - 1) / 2);
    const proof = working?.tax ? 4 : (working ?? run) ? 3 : items && agree(items.value, sum.value) ? 2 : 0;
    const score = label + repeats + proof - sum.doubts * 1.5 - (sum.value === 0 ? 3 : 0);
    return { sum, score, working, base: (working?.net ?? run?.[0])?.value };
  });
  for (const candidate of candidates) {
    const isBase = candidates.some(
      ({ base, sum }) => base === candidate.sum.value && sum.value !== base && sum.doubts < 2,
    );
    if (isBase) candidate.score -= 4;
  }
  return best(candidates.filter(({ score }) => score > 0).reverse());
}

/** What was billed, where the only sum printed is what is due after payments or with an earlier balance. */
function beforeSettling(due: Sum, sums: Sum[], workings: Working[], items?: Money): number | undefined {
  const previous = ofKind(sums, "previous").at(-1)?.value ?? 0;
  const paid = sumOf(ofKind(sums, "paid").map(({ value }) => Math.abs(value)));
  if (due.kind !== "due" || agree(previous, paid)) return undefined;
  const billed = [...workings, ...ofKind(sums, "subtotal"), ...(items ? [items] : [])];
  return billed.find(({ value }) => agree(value + previous - paid, due.value))?.value;
}

/** With no label for it, the total is a figure on the page that the other sums or the items add up to. */
function unlabelledTotal({ lines }: Marked, workings: Working[], decimal: DecimalMark, items?: Money) {
  const figures = layoutCellsOf(lines).flatMap(({ text, line }) =>
    amountsIn(text, decimal).flatMap(({ value, isMoney }) => (isMoney ? [{ value, page: line.page, text }] : [])),
  );
  const taxed = workings.filter(({ tax }) => tax);
  // Any figure after the items' own sum may have changed it.
  if (taxed.length === 0) return figures.slice(-1).find(({ value }) => items && agree(value, items.value));
  return figures.findLast((figure) => taxed.some(({ value }) => agree(value, figure.value)));
}

/** A scan's total that is one character off what the items and the tax make was misread. */
function corrected(total: Sum, workings: Working[], items?: Money): Working | undefined {
  const digitsOf = (value: number) => value.toFixed(2).replace(".", "");
  return workings.find(
    ({ net, tax, value }) =>
      tax &&
      items &&
      net !== items &&
      agree(net.value, items.value) &&
      agree((Math.round((tax.value / net.value) * 200) / 200) * net.value, tax.value) &&
      (distance(digitsOf(value), digitsOf(total.value)) === 1 || agree(value * 100, total.value)),
  );
}

/** `items` is what the line items add up to. */
export function readTotals(invoice: Marked, sums: Sum[], decimal: DecimalMark, items?: Money): Totals {
  const workings = workingsOf(sums, items);
  const chosen = chooseTotal(invoice, sums, workings, decimal, items);
  const mended = chosen && !chosen.working && invoice.scanned ? corrected(chosen.sum, workings, items) : undefined;
  const billed = chosen && !chosen.working ? beforeSettling(chosen.sum, sums, workings, items) : undefined;
  const taxed = taxedSums(invoice.lines, decimal);
  const total = chosen
    ? { ...chosen.sum, value: billed ?? mended?.value ?? chosen.sum.value }
    : (taxed.find(({ gross }) => Math.abs(gross.value) > Math.abs(items?.value ?? 0) / 2)?.gross ??
      unlabelledTotal(invoice, workings, decimal, items));
  const byRate = total && taxed.find(({ gross }) => agree(gross.value, total.value));
  const working = total && workings.find(({ value }) => agree(value, total.value));
  const size = Math.abs(total?.value ?? Infinity);
  const sure = sums.filter(({ doubts }) => doubts < 2);
  const tax =
    working?.tax ??
    byRate?.tax ??
    taxesOf(sure).find(({ value }) => Math.abs(value) <= size * MAX_TAX_SHARE) ??
    ofKind(sure, "tax").find(({ value }) => value === 0);
  const subtotals = ofKind(sure, "subtotal");
  const discount = ofKind(sure, "discount").findLast(({ value }) => value !== 0);
  return {
    total,
    subtotal: working && working.net !== items ? working.net : (subtotals.at(-1) ?? byRate?.net),
    tax,
    discount: discount && { value: Math.abs(discount.value), page: discount.page },
    due: ofKind(sure, "due").findLast(({ doubts }) => doubts === 0),
  };
}
