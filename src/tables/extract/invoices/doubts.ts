import type { Invoice } from "../../../core/table.js";

/** Shipping and the like stand outside the items, so the total may be this much more than they are, tax aside. */
const MAX_EXTRAS = 0.1;

/** Whether an invoice's line items add up to its total, or it has none to add up to. */
export function itemsFit({ fields, items }: Invoice): boolean {
  const [total, net, tax = 0, discount = 0] = [
    fields.InvoiceTotal,
    fields.SubTotal,
    fields.TotalTax,
    fields.TotalDiscount,
  ].map((field) => field && Math.abs(Number(field.value)));
  const sum = Math.abs(items.reduce((all, { Amount }) => all + Number(Amount?.value ?? 0), 0));
  if (total === undefined) return true;
  const untaxed = total - tax + discount;
  if (
    [total, net, untaxed, total + discount].some(
      (one) => one !== undefined && Math.abs(one - sum) < 0.02 + items.length / 200,
    )
  )
    return true;
  return net === undefined && sum < untaxed && untaxed - sum < untaxed * MAX_EXTRAS;
}

/** Notices for the sender about invoices that were read only in part. */
export function doubtsAbout(invoices: readonly Invoice[]): string[] {
  const named = (some: Invoice[]) =>
    invoices.length === 1
      ? "this invoice"
      : some.length === 1
        ? "one of its invoices"
        : `${some.length} of its invoices`;
  const [untotalled, unfit] = [
    invoices.filter(({ fields }) => !fields.InvoiceTotal),
    invoices.filter((one) => !itemsFit(one)),
  ];
  return [
    untotalled.length > 0 && `No total was found on ${named(untotalled)}, so sums leave that out.`,
    unfit.length > 0 &&
      `The line items that were read on ${named(unfit)} do not add up to the total, so some may be missing or wrong.`,
  ].filter((doubt) => doubt !== false);
}
