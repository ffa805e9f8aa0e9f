// What a worker thread does with the first lines of derived files, where those are long.
import type { Document } from "../../core/document.js";
import type { Invoice } from "../../core/table.js";
import { headOf } from "../store/derived-file.js";
import { distinctInvoices } from "../store/distinct-invoices.js";
import { invoiceTables } from "../store/invoice-tables.js";
import { packList, unpackList, type Packed } from "./packed.js";

export async function splitHead(bytes: Uint8Array) {
  const { sheets, invoices, leftOut = [] } = headOf(bytes).head;
  return { sheets: await packList(sheets), invoices: await packList(invoices), leftOut: await packList(leftOut) };
}

export async function joinInvoices(id: string, sent: { document: Document; invoices: Packed<Invoice> }[]) {
  const files = [];
  for (const { document, invoices } of sent) files.push({ document, invoices: await unpackList(invoices) });
  const tables = invoiceTables(id, distinctInvoices(files));
  return Promise.all(tables.map(async (table) => ({ ...table, rows: await packList(table.rows) })));
}
