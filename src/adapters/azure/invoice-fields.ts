import type { AnalyzedDocument, DocumentField } from "@azure/ai-form-recognizer";
import type { Field, Invoice } from "../../core/table.js";
import { currencyOf } from "../../core/values/currency.js";

type Named = Record<string, DocumentField | undefined>;

const oneLine = (text = "", joint = " ") => text.trim().replace(/,?\s*\n\s*/g, joint);

/**
 * A field's typed value. An amount, number or date that the service could not parse is dropped, and not kept as text.
 */
function valueOf(field: DocumentField): Pick<Field, "type" | "value"> | undefined {
  switch (field.kind) {
    case "currency":
      return field.value && { type: "money", value: field.value.amount };
    case "number":
    case "integer":
      return field.value === undefined ? undefined : { type: "number", value: field.value };
    case "date":
      return field.value && { type: "date", value: field.value.toISOString().slice(0, 10) };
    case "address":
      return { type: "text", value: oneLine(field.content, ", ") };
    default:
      return {
        type: "text",
        value: oneLine("value" in field && typeof field.value === "string" ? field.value : field.content),
      };
  }
}

/** Objects and lists other than the items become plain fields: `TaxDetails` gives `TaxDetailsRate`, `TaxDetails2Rate`… */
function flattened(fields: Named, prefix = ""): [string, DocumentField][] {
  return Object.entries(fields).flatMap(([name, field]): [string, DocumentField][] => {
    if (field?.kind === "object") return flattened(field.properties, prefix + name);
    if (field?.kind !== "array") return field ? [[prefix + name, field]] : [];
    return field.values.flatMap((value, at) => flattened({ [name + (at > 0 ? String(at + 1) : "")]: value }, prefix));
  });
}

function fieldsOf(fields: Named): Record<string, Field> {
  const typed = flattened(fields).flatMap(([name, field]): [string, Field][] => {
    const [found, page] = [valueOf(field), field.boundingRegions?.[0]?.pageNumber];
    return found && found.value !== ""
      ? [[name, { ...found, ...(page && { page }), text: oneLine(field.content) }]]
      : [];
  });
  return Object.fromEntries(typed);
}

/**
 * The invoice's currency. The service guesses one even for an amount printed without, so an amount with a printed
 * symbol is preferred.
 */
function currencyFieldOf(fields: Named): Field | undefined {
  const sums = flattened({ InvoiceTotal: fields.InvoiceTotal, ...fields }).flatMap(([, field]) =>
    field.kind === "currency" && field.value ? { ...field.value, page: field.boundingRegions?.[0]?.pageNumber } : [],
  );
  const sum = sums.find(({ currencySymbol }) => currencySymbol) ?? sums.find(({ currencyCode }) => currencyCode);
  const code = sum?.currencyCode ?? currencyOf(sum?.currencySymbol ?? "");
  return code ? { type: "text", value: code === "$" ? "USD" : code, page: sum?.page } : undefined;
}

/** Every field that `prebuilt-invoice` found, under its own name. */
export function invoiceOfDocument({ fields }: Pick<AnalyzedDocument, "fields">): Invoice {
  const { Items: items, ...others } = fields as Named;
  const own = fieldsOf(others);
  const currency = currencyFieldOf(fields);
  // Where an invoice states one sum, the service may call it the amount due.
  const total = own.InvoiceTotal ?? (own.PreviousUnpaidBalance ? undefined : own.AmountDue);
  return {
    fields: { ...own, ...(total && { InvoiceTotal: total }), ...(currency && { Currency: currency }) },
    items: (items?.kind === "array" ? items.values : [])
      .map((item) => fieldsOf(item.kind === "object" ? item.properties : {}))
      .filter((item) => Object.keys(item).length > 0),
  };
}
