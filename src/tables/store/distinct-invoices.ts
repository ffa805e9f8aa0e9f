import type { Document } from "../../core/document.js";
import { SHARED } from "../../core/scope.js";
import type { Invoice } from "../../core/table.js";
import { cellTermsOf } from "../query/terms.js";

/** An invoice, its file, and its position there from 1. */
export interface Filed {
  invoice: Invoice;
  document: Document;
  number: number;
  /** How many line items the file has before this invoice's. */
  itemsBefore: number;
}

const valueOf = ({ invoice }: Filed, name: string) => cellTermsOf(String(invoice.fields[name]?.value ?? "")).join("");

/** Two vendors may use one number, so what else both have must agree too. */
function isSame(a: Filed, b: Filed): boolean {
  if (a.document.sha256 === b.document.sha256 && a.number === b.number) return true;
  const agreements = ["VendorName", "InvoiceTotal", "InvoiceDate", "Currency"].map((name) => {
    const [one, other] = [valueOf(a, name), valueOf(b, name)];
    if (!one || !other) return undefined;
    return name === "VendorName" ? one.includes(other) || other.includes(one) : one === other;
  });
  const number = valueOf(a, "InvoiceId");
  return (
    number !== "" &&
    number === valueOf(b, "InvoiceId") &&
    !agreements.includes(false) &&
    agreements.slice(0, 3).includes(true)
  );
}

/** Each invoice once, from the file that had it first, and the files that have it again. */
export function distinctInvoices(files: readonly { document: Document; invoices: Invoice[] }[]) {
  const seen = new Map<string, Filed[]>();
  const found = { kept: [] as Filed[], repeats: [] as { file: string; of: Filed }[] };
  const positions = new Map(files.map(({ document }, at) => [document, at]));
  // The asker's own copy comes before the shared one.
  const isShared = ({ library }: Document) => Number(library === SHARED);
  const byAge = files.toSorted(
    ({ document: a }, { document: b }) => isShared(a) - isShared(b) || a.addedAt - b.addedAt,
  );
  for (const { document, invoices } of byAge) {
    let itemsBefore = 0;
    for (const [at, invoice] of invoices.entries()) {
      const filed = { invoice, document, number: at + 1, itemsBefore };
      itemsBefore += invoice.items.length;
      const keys = [`${document.sha256} ${filed.number}`, valueOf(filed, "InvoiceId")].filter(Boolean);
      const first = keys.flatMap((key) => seen.get(key) ?? []).find((other) => isSame(filed, other));
      if (first) found.repeats.push({ file: document.file, of: first });
      else {
        found.kept.push(filed);
        for (const key of keys) seen.set(key, [...(seen.get(key) ?? []), filed]);
      }
    }
  }
  found.kept.sort((a, b) => (positions.get(a.document) ?? 0) - (positions.get(b.document) ?? 0));
  return found;
}
