import { LRUCache } from "lru-cache";
import type { Document } from "../../core/document.js";
import type { LeftOutSheet, Table, TableOutline } from "../../core/table.js";
import { distinctInvoices } from "./distinct-invoices.js";
import { invoiceTables } from "./invoice-tables.js";
import { keyOfColumn } from "./joined/alike.js";
import { fingerprintOf } from "./profile.js";
import { rowsIn, type Head } from "./derived-file.js";
import { gone, type RowStore } from "./row-store.js";
import { inSharedMemory, packList, unpackList } from "../worker/packed.js";
import { apart } from "../worker/threads.js";
import type { Contents } from "../worker/rows.js";

const FETCHED_AT_ONCE = 16;
const CACHED_INVOICE_ROWS = 200_000;
/** The tables of this many invoices and line items are built in a few milliseconds, with no thread. */
const MOST_JOINED_HERE = 300;

type DerivedHead = Head & { document: Document; revision: string };

/** The tables of some files, and their sheets that got none. */
export interface TablesOfFiles {
  tables: TableOutline[];
  leftOut: (LeftOutSheet & { file: string })[];
}

async function tablesOfInvoices(id: string, files: DerivedHead[]): Promise<Table[]> {
  const rows = files.flatMap(({ invoices }) => invoices).reduce((sum, { items }) => sum + 1 + items.length, 0);
  if (rows <= MOST_JOINED_HERE) return invoiceTables(id, distinctInvoices(files));
  const sent = [];
  for (const { document, invoices } of files) sent.push({ document, invoices: await packList(invoices) });
  const tables = [];
  for (const table of await apart("joinInvoices", [id, sent]))
    tables.push({ ...table, rows: await unpackList(table.rows) });
  return tables;
}

/** Which of its file's sheets a table is. */
export const sheetIndexOf = ({ id }: TableOutline): number => Number(id.split(" ")[1]);

/** Where one of a joined table's sheets has each of its columns. */
function layoutOf({ columns }: TableOutline, { columns: own, period = null }: TableOutline) {
  const places = new Map(own.map((column, at) => [keyOfColumn(column), at]));
  return columns.map(
    (column, at) => places.get(keyOfColumn(column)) ?? { cell: at === columns.length - 1 ? period : null },
  );
}

/** The tables that some files make up, and the way from each to its rows. */
export class Outlines {
  private readonly invoices = new LRUCache<string, Table[]>({ maxSize: CACHED_INVOICE_ROWS });

  constructor(
    private readonly rowStore: RowStore,
    private readonly mend: (document: Document) => Promise<void>,
  ) {}

  async of(documents: readonly Document[]): Promise<TablesOfFiles> {
    const entries = await this.rowStore.entries(documents);
    const files: DerivedHead[] = [];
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
      tables = await tablesOfInvoices(id, billed);
      const rows = 1 + (tables[0]?.rowCount ?? 0) + (tables[1]?.rowCount ?? 0);
      this.invoices.set(id, tables, { size: Math.min(rows, CACHED_INVOICE_ROWS) });
    }
    const unread = entries.flatMap(({ unread, document }) => (unread ? document.file : []));
    return {
      // The invoices' outlines keep their rows, which are in memory anyway.
      tables: [...sheets, ...tables.map((table) => ({ ...table, unread }))],
      leftOut: files.flatMap(({ document: { file }, leftOut = [] }) => leftOut.map((sheet) => ({ ...sheet, file }))),
    };
  }

  async rows(outline: TableOutline): Promise<Table["rows"]> {
    return outline.kind === "sheet" ? rowsIn((await this.contents(outline)).rows) : [...(outline as Table).rows];
  }

  /** What a thread needs to load a table, in memory that it shares. */
  async contents(outline: TableOutline): Promise<Contents> {
    const { columns, profile, parts, sources } = outline;
    if (outline.kind !== "sheet")
      return {
        columns,
        profile,
        rows: await packList((outline as Table).rows),
        sourceNames: sources.map(({ file }) => file),
      };
    const fetched = new Map<string, Uint8Array>();
    const rows = [];
    for (const [at, document] of sources.entries()) {
      const bytes = fetched.get(document.id) ?? (await this.sharedBytes(document));
      fetched.set(document.id, bytes);
      const part = parts?.[at];
      rows.push({ bytes, sheet: sheetIndexOf(part ?? outline), layout: part && layoutOf(outline, part) });
    }
    return { columns, profile, rows, sourceNames: parts?.map(({ name }) => name) };
  }

  private async sharedBytes(document: Document): Promise<Uint8Array> {
    const bytes = await this.rowStore.bytes(document.id);
    if (!bytes) throw gone(document);
    return inSharedMemory(bytes);
  }

  private async head(document: Document, revision: string): Promise<Head | undefined> {
    const head = await this.rowStore.head(document, revision);
    if (!head) await this.mend(document);
    return head ?? this.rowStore.head(document, revision);
  }
}
