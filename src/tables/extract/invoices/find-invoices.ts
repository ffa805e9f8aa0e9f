import type { Invoice } from "../../../core/table.js";
import { asCredit } from "./credit.js";
import { readNumber } from "./fields/codes.js";
import { kindOf, type InvoiceKind } from "./kind.js";
import { MAX_PAGES_BEFORE } from "./may-be-invoice.js";
import { joined, textOfLine, type Layout } from "./page/layout.js";
import { marked } from "./page/marks.js";
import { readInvoice } from "./read-invoice.js";

/** The pages of a file that are one document. */
export interface InvoicePages {
  kind: InvoiceKind;
  number?: string;
  pages: Layout[];
}

const FIRST_OF_SEVERAL = /\b(page|seite|pagina):? 1 ?(of|von|van|sur|de|\/) ?\d/i;

/** A new document starts at a page that has a title and another number, or a title of another kind. */
export async function partsOf(pages: AsyncIterable<Layout> | Iterable<Layout>): Promise<InvoicePages[]> {
  const parts: InvoicePages[] = [];
  let before = 0;
  for await (const layout of pages) {
    const page = marked(layout);
    const [kind, found, last] = [kindOf(page), readNumber(page), parts.at(-1)];
    const number = found && found.score >= 4 ? found.value : undefined;
    const restarts = page.lines.some((line) => FIRST_OF_SEVERAL.test(textOfLine(line)));
    const isOther = last && (kind !== last.kind || restarts || (number && last.number && number !== last.number));
    if (kind && (!last || isOther)) parts.push({ kind, number, pages: [layout] });
    else if (last) last.pages.push(layout);
    if (parts.every((part) => part.kind === "other") && ++before > MAX_PAGES_BEFORE) break;
  }
  return parts.filter(({ kind }) => kind !== "other");
}

export function invoiceOf({ kind, pages }: InvoicePages): Invoice | undefined {
  const invoice = readInvoice(marked(joined(pages)));
  return invoice && kind === "credit note" ? asCredit(invoice) : invoice;
}

/** The invoices on a file's pages. It stops asking for pages when the first few show none. */
export async function findInvoices(pages: AsyncIterable<Layout> | Iterable<Layout>): Promise<Invoice[]> {
  return (await partsOf(pages)).flatMap((part) => invoiceOf(part) ?? []);
}
