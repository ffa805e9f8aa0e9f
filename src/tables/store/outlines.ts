import { LRUCache } from "lru-cache";
import type { Document } from "../../core/document.js";
import type { Table, TableOutline } from "../../core/table.js";
import { distinctInvoices } from "./distinct-invoices.js";
import { invoiceTables } from "./invoice-tables.js";
import { fingerprintOf } from "./profile.js";
import type { Head } from "./derived-file.js";
import { gone, type RowStore } from "./row-store.js";
import type { Contents } from "../worker/rows.js";

const FETCHED_AT_ONCE = 16;
const CACHED_INVOICE_ROWS = 200_000;

/** Which of its file's sheets a table is. */
export const sheetIndexOf = ({ id }: TableOutline): number => Number(id.split(" ")[1]);

/** The tables that some files make up, and the way from each to its rows. */
export class Outlines {
  private readonly invoices = new LRUCache<string, Table[]>({ maxSize: CACHED_INVOICE_ROWS });

  constructor(
    private readonly rowStore: RowStore,
    private readonly mend: (document: Document) => Promise<void>,
  ) {}

  async of(documents: readonly Document[]): Promise<TableOutline[]> {
    const entries = await this.rowStore.entries(documents);
    const files: (Head & { document: Document; revision: string })[] = [];
    for (let first = 0; first < entries.length; first += FETCHED_AT_ONCE) {
      const some = entries.slice(first, first + FETCHED_AT_ONCE).map(async ({ document, revision }) => {
        const head = revision && (await this.head(document, revision));
        return head ? [{ ...head, document, revision }] : [];
      });
      files.push(...(await Promise.all(some)).flat());
    }
    const sheets = files.flatMap(({ document, revision, sheets }) =>
      sheets.map(({ title, ...sheet }, at) => ({
        ...sheet,
        id: `${revision} ${at}`,
        name: title === undefined ? document.file : `${document.file}/${title}`,
        kind: "sheet" as const,
        sources: [document],
      })),
    );
    const billed = files.filter(({ invoices }) => invoices.length > 0);
    const id = fingerprintOf(billed.map(({ revision }) => revision));
    let tables = this.invoices.get(id);
    if (!tables) {
      tables = invoiceTables(id, distinctInvoices(billed));
      const rows = 1 + (tables[0]?.rowCount ?? 0) + (tables[1]?.rowCount ?? 0);
      this.invoices.set(id, tables, { size: Math.min(rows, CACHED_INVOICE_ROWS) });
    }
    const unread = entries.flatMap(({ unread, document }) => (unread ? document.file : []));
    // These keep their rows, which are in memory anyway.
    return [...sheets, ...tables.map((table) => ({ ...table, unread }))];
  }

  async contents(outline: TableOutline): Promise<Contents> {
    const { columns, profile, parts, sources } = outline;
    if (outline.kind !== "sheet")
      return { columns, profile, rows: (outline as Table).rows, sourceNames: sources.map(({ file }) => file) };
    const fetched = new Map<string, Uint8Array | undefined>();
    const rows = [];
    for (const [at, document] of sources.entries()) {
      const bytes = fetched.get(document.id) ?? (await this.rowStore.bytes(document.id));
      if (!bytes) throw gone(document);
      fetched.set(document.id, bytes);
      rows.push({ bytes, sheet: sheetIndexOf(parts?.[at] ?? outline) });
    }
    return { columns, profile, rows, sourceNames: parts?.map(({ name }) => name) };
  }

  private async head(document: Document, revision: string): Promise<Head | undefined> {
    const head = await this.rowStore.head(document, revision);
    if (!head) await this.mend(document);
    return head ?? this.rowStore.head(document, revision);
  }
}
