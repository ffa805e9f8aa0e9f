import type { Column, Field, Fields, Table } from "../../core/table.js";
import { itemsFit } from "../extract/invoices/doubts.js";
import type { distinctInvoices, Filed } from "./distinct-invoices.js";
import { profileOf } from "./profile.js";

const [INVOICES, ITEMS] = ["invoices", "invoice items"];

/** These are columns even where no invoice has them, so that a question about one is understood. */
const ALWAYS: Record<string, Column["type"]> = {
  InvoiceId: "text",
  InvoiceDate: "date",
  VendorName: "text",
  CustomerName: "text",
  InvoiceTotal: "money",
  Currency: "text",
};
const ITEM_ORDER = ["Description", "ProductCode", "Quantity", "Unit", "UnitPrice", "Tax", "Amount"];

/** The union of the records' fields. One that has several types is text, unless all are numbers. */
function columnsOf(records: readonly Fields<string>[], first: readonly string[]): Column[] {
  const columns = new Map<string, Column>();
  for (const [name, field] of records.flatMap((fields) => Object.entries(fields))) {
    if (!field) continue;
    const types = new Set([field.type, columns.get(name)?.type ?? field.type]);
    const type = types.size === 1 ? field.type : types.has("money") && types.has("number") ? "money" : "text";
    columns.set(name, { name, type, ...(field.generated && { generated: field.generated }) });
  }
  for (const name of first) if (ALWAYS[name] && !columns.has(name)) columns.set(name, { name, type: ALWAYS[name] });
  // Among invoices in several currencies, two that state none may be in any two.
  const currencies = new Set(records.flatMap(({ Currency }) => Currency?.value ?? []));
  if (currencies.size > 1) columns.set("Currency", { name: "Currency", type: "text", apartBy: "VendorName" });
  const rank = ({ name, generated }: Column) =>
    first.includes(name) ? first.indexOf(name) : first.length + Number(Boolean(generated));
  return [...columns.values()]
    .sort((a, b) => rank(a) - rank(b))
    .map((column) => (column.type === "money" ? { ...column, currencyColumn: "Currency" } : column));
}

/** The table of all the invoices, and that of their line items, each of which carries its invoice's fields. */
export function invoiceTables(id: string, { kept, repeats }: ReturnType<typeof distinctInvoices>): Table[] {
  const sources = [...new Set(kept.map(({ document }) => document))];
  const positions = new Map(sources.map((document, at) => [document, at]));
  const sourceOf = ({ document }: Filed) => positions.get(document) ?? 0;
  const ofItems = new Set(kept.flatMap(({ invoice }) => invoice.items.flatMap((item) => Object.keys(item))));
  const tableOf = (
    kind: "invoices" | "items",
    first: string[],
    records: { filed: Filed; number: number; fields: Fields<string> }[],
  ): Table => {
    const columns = columnsOf(
      records.map(({ fields }) => fields),
      first,
    ).map((column) => (kind === "items" && !ofItems.has(column.name) ? { ...column, carried: true } : column));
    const rows = records.map(({ filed, number, fields }) => {
      const own = columns.map(({ name }): Field | undefined =>
        Object.hasOwn(fields, name) ? fields[name] : undefined,
      );
      const cells = own.map((field, at) =>
        !field || field.value === "" ? null : columns[at]?.type === "text" ? String(field.value) : field.value,
      );
      const printed = own.map((field) => field?.text ?? null);
      const pages = own.map((field) => field?.page ?? null);
      return {
        source: sourceOf(filed),
        number,
        cells,
        pages,
        printed,
        ...(kind === "invoices" && { invoice: filed.invoice }),
      };
    });
    return {
      id: `${id} ${kind}`,
      name: kind === "invoices" ? INVOICES : ITEMS,
      kind,
      columns,
      rows,
      rowCount: rows.length,
      sources,
      profile: profileOf({ columns, rows }),
      unbalanced: [...new Set(kept.filter(({ invoice }) => !itemsFit(invoice)).map(sourceOf))],
      repeats: repeats.map(({ file, of }) => ({ file, source: sourceOf(of) })),
    };
  };
  const invoices = kept.map((filed) => ({ filed, number: filed.number, fields: filed.invoice.fields }));
  const items = kept.flatMap((filed) =>
    filed.invoice.items.map((item, at) => ({
      filed,
      number: filed.itemsBefore + at + 1,
      fields: { ...filed.invoice.fields, ...item },
    })),
  );
  const named = Object.keys(ALWAYS);
  return [tableOf("invoices", named, invoices), tableOf("items", [...ITEM_ORDER, ...named], items)].filter(
    ({ rowCount }) => rowCount > 0,
  );
}
