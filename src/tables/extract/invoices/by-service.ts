import type { InvoiceReader } from "../../../core/ports/invoice-reader.js";
import type { LayoutPage } from "../../../core/ports/layout-reader.js";
import type { Store } from "../../../core/ports/store.js";
import type { Invoice } from "../../../core/table.js";
import { keepLayouts, keptLayouts } from "../../../ingest/layout/kept-layouts.js";
import type { ReadTask } from "../../../ingest/reading.js";
import { asCredit } from "./credit.js";
import type { Located } from "./read-file.js";

type Kept = LayoutPage & { invoices: Invoice[] };

/** Results are stored and deleted with the layouts of the same content, under negative numbers, which no real page has. */
const keyOf = ({ pages: { first, last } }: Located) => -(first * 1_000_000 + last);

/** What a service makes of the invoice at one place in a file. The same content is paid for once. */
export async function readInvoiceByService(
  reader: InvoiceReader,
  store: Store,
  { document, content, signal }: ReadTask,
  place: Located,
): Promise<Invoice[]> {
  const number = keyOf(place);
  let [kept] = (await keptLayouts(store, document, [number])) as Kept[];
  if (!kept) {
    kept = { number, items: [], invoices: await reader.readInvoices(content, place.pages, signal) };
    await keepLayouts(store, document, [kept]);
  }
  return place.isCredit ? kept.invoices.map(asCredit) : kept.invoices;
}
