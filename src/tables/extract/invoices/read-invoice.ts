import type { ColumnType, Field, Invoice, LineItem } from "../../../core/table.js";
import { invoiceDecimalMark } from "./fields/amounts.js";
import { readCode, readNumber, readTaxIds, readTerms } from "./fields/codes.js";
import { invoiceCurrencyOf } from "./fields/currency.js";
import { readDates } from "./fields/invoice-dates.js";
import { readSums } from "./fields/sums.js";
import { readTotals } from "./fields/totals.js";
import { addsUp, type Item } from "./items/item-row.js";
import { totalOfItems, findItems, provenItems, readingsOf } from "./items/items.js";
import type { OnPage } from "./page/layout.js";
import type { Marked } from "./page/marks.js";
import { readParties } from "./parties/parties.js";
import { TOTAL_KINDS } from "./page/labels.js";
import type { Party } from "./parties/blocks.js";

type Values = Record<string, OnPage<string | number> | undefined>;

const at = <Value>(page: number | undefined, value?: Value): OnPage<Value> | undefined =>
  value === undefined || page === undefined ? undefined : { value, page };

function fieldsOf(type: ColumnType, values: Values): Record<string, Field> {
  const fields = Object.entries(values).flatMap(([name, found]): [string, Field][] => {
    if (!found) return [];
    return [[name, { type, value: found.value, ...(found.page > 0 && { page: found.page }) }]];
  });
  return Object.fromEntries(fields);
}

function lineItemOf({ page, ...item }: Item): LineItem {
  const rate = item.taxRate === undefined ? undefined : `${item.taxRate}%`;
  return {
    ...fieldsOf("text", { Description: at(page, item.description), ProductCode: at(page, item.productCode) }),
    ...fieldsOf("number", { Quantity: at(page, item.quantity) }),
    ...fieldsOf("text", { Unit: at(page, item.unit), TaxRate: at(page, rate) }),
    ...fieldsOf("money", { UnitPrice: at(page, item.unitPrice), Amount: at(page, item.amount) }),
  };
}

function readFigures(pages: Marked) {
  const decimal = invoiceDecimalMark(pages.lines);
  const table = findItems(pages, decimal);
  const sums = readSums(pages, decimal, table.holds);
  const readings = readingsOf(table);
  const stated = sums
    .filter(({ kind, value }) => value !== 0 && (kind === "due" || TOTAL_KINDS.includes(kind)))
    .map(({ value }) => value);
  const proven = provenItems(readings, stated);
  const likely = proven ?? (readings[0] ?? []).filter((item) => table.hasHeader || addsUp(item));
  const totals = readTotals(pages, sums, decimal, at(likely.at(-1)?.page, totalOfItems(likely)));
  const net = totals.total && totals.tax ? [totals.total.value - totals.tax.value] : [];
  return { ...totals, items: proven ?? provenItems(readings, net) ?? likely, isItem: table.holds };
}

/** Reads the pages of one invoice. Gives nothing if they have too few of its parts. */
export function readInvoice(pages: Marked): Invoice | undefined {
  const { total, subtotal, tax, discount, due, items, isItem } = readFigures(pages);
  const { vendor, customer, shipTo } = readParties(pages, isItem);
  const { invoiceDate, dueDate } = readDates(pages, isItem, vendor?.address);
  const number = readNumber(pages);
  // A letter or a policy may speak of an invoice too, but has few of its parts.
  if ([total, total, number, invoiceDate, items[0]].filter(Boolean).length < 3) return undefined;

  const taxIds = readTaxIds(pages);
  const customerTaxId = taxIds.find(
    ({ mark: { cell } }) =>
      customer?.cells.includes(cell) === true || /customer|client|buyer|your|ihre|\buw\b|votre/.test(cell.key),
  );
  const vendorText = (vendor?.cells ?? []).map(({ text }) => text).join("\n");
  const addressOf = (party?: Party) => at(party?.page, party?.address);
  return {
    fields: {
      ...fieldsOf("text", {
        InvoiceId: number,
        PurchaseOrder: readCode(pages, "order"),
        VendorName: vendor,
        VendorAddress: addressOf(vendor),
        VendorTaxId: taxIds.find((id) => id !== customerTaxId),
        CustomerName: customer,
        CustomerAddress: addressOf(customer),
        CustomerId: readCode(pages, "customerId"),
        CustomerTaxId: customerTaxId,
        ShippingAddress: addressOf(shipTo),
        PaymentTerm: readTerms(pages),
        Currency: invoiceCurrencyOf(pages.lines, at(total?.page, total?.text), vendorText),
      }),
      ...fieldsOf("date", { InvoiceDate: invoiceDate, DueDate: dueDate }),
      ...fieldsOf("money", {
        SubTotal: subtotal,
        TotalDiscount: discount,
        TotalTax: tax,
        InvoiceTotal: total,
        AmountDue: due,
      }),
    },
    items: items.map(lineItemOf),
  };
}
