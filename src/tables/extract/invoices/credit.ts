import type { Fields, Invoice } from "../../../core/table.js";

function negated<Some extends Fields<string>>(fields: Some): Some {
  const entries = Object.entries(fields).map(([name, field]) => [
    name,
    field?.type === "money" && field.value !== 0 ? { ...field, value: -Number(field.value) } : field,
  ]);
  return Object.fromEntries(entries) as Some;
}

/** A credit note with its amounts below zero, however it prints them, so that a sum of invoices takes it off. */
export function asCredit({ fields, items }: Invoice): Invoice {
  const itemsSum = items.reduce((sum, { Amount }) => sum + Number(Amount?.value ?? 0), 0);
  return {
    fields: Number(fields.InvoiceTotal?.value) > 0 ? negated(fields) : fields,
    items: itemsSum > 0 ? items.map(negated) : items,
  };
}
