import type { Place } from "./answer.js";
import type { Document } from "./document.js";

/**
 * - `number`, `money`: a number. A percentage is the number before its sign.
 * - `date`: "2024-03-31", or "2024-03-31T09:30:00" where it has a time.
 * - `text`: anything else, identifiers with leading zeros too.
 */
export type ColumnType = "text" | "number" | "money" | "date";

/** `null` is an empty cell. A column of numbers or dates may hold a stray text, such as "pending", which no figure counts. */
export type Cell = string | number | null;

export interface Column {
  /** Unique in its table, whatever the case. */
  name: string;
  type: ColumnType;
  /** The currency of all its amounts ("EUR", or "$" where the file says no more), or "%". */
  unit?: string;
  /** Its numbers name things or years, and measure nothing. */
  role?: "identifier" | "year";
  /** No column of the sheet: it tells which of several stacked blocks or joined sheets a row is from. */
  section?: boolean;
  /** The sheet hides it. */
  hidden?: boolean;
  /** A cell such as "1.250", of which nothing in the table tells whether its point is a decimal one, and how it was read. */
  ambiguous?: { written: string; value: number };
  /** The column that holds each row's currency, where they may differ. */
  currencyColumn?: string;
  /** In a column of currencies: empty cells count as one currency only where this other column agrees. */
  apartBy?: string;
  /** Each line item repeats it from its invoice, so adding it up would count that invoice many times. */
  carried?: boolean;
  /** A translator or a chat model wrote it. `recipe` tells a later run whether its cells can be kept. */
  generated?: { recipe: string };
}

export interface Row {
  /** One for each column. */
  cells: Cell[];
  /** Its file, as a position in the table's `sources`. */
  source: number;
  /** Its number in a sheet, or its position among the invoices or line items of its file, from 1. */
  number: number;
  /** In an invoice, the page of each cell. */
  pages?: (number | null)[];
  /** In an invoice, each cell as it is printed. */
  printed?: (string | null)[];
  /** In the table of invoices, the whole invoice with its line items. */
  invoice?: Invoice;
}

/** What a column holds. */
export interface ColumnProfile {
  filled: number;
  distinct: number;
  /** Its commonest values: all of them, where there are few. */
  samples: (string | number)[];
  /** It holds sentences, and not names. */
  prose?: boolean;
  /** The least and the greatest of its numbers or dates. */
  range?: [string | number, string | number];
}

/** Enough about a table's values to tell whether a question may be about it. */
export interface Profile {
  columns: ColumnProfile[];
  /** Bloom filters of the words in its names, in Base64. */
  words: string[];
  /** A digest of the first row. It tells copies of a sheet where there is no `sketch`. */
  firstRow: string;
  /** The smallest hashes of its rows, ascending (a MinHash sketch). Tables that an earlier release stored have none. */
  sketch?: number[];
}

/** Runs of a sheet's rows, each by its first and last number. */
export type RowRuns = [first: number, last: number][];

/** What a table is, without its rows. */
export interface TableOutline {
  /** Changes whenever its rows or columns do. */
  id: string;
  /** "orders.csv", "budget.xlsx/Travel", "invoices" or "invoice items". */
  name: string;
  kind: "sheet" | "invoices" | "items";
  /** The part of its file that a sheet is: "sheet Travel". */
  label?: string;
  columns: Column[];
  rowCount: number;
  sources: Document[];
  profile: Profile;
  /** A sheet's header as it is displayed. */
  header?: string;
  /** The numbers of a sheet's rows that add others up, and so are no records. */
  totalRows?: number[];
  /** Rows that are struck out, and so are no records. */
  struckRows?: RowRuns;
  /** Records in which something is struck out. They count, but for those words and figures. */
  editedRows?: RowRuns;
  /** Records that the sheet hides. They count, as in Excel's own sums. */
  hiddenRows?: RowRuns;
  /** The names of tables with mostly the same rows, which this one does not take in. */
  copies?: string[];
  /** The names of pairs of its `parts` that have some rows in common. */
  overlaps?: [string, string][];
  /** The positions in `sources` of files with an invoice whose line items do not add up to its total. */
  unbalanced?: number[];
  /** Files with an invoice that the file at `source` has too, and that is counted once. */
  repeats?: { file: string; source: number }[];
  /** Files that could not be searched for invoices. */
  unread?: string[];
  /** The sheets that this takes as one, in the order of `sources`. One may lack some of its columns. */
  parts?: TableOutline[];
  /** In one of those parts: its cell in the column of periods that the whole has gained. */
  period?: Cell;
}

export interface Table extends TableOutline {
  rows: Row[];
}

/** A table as it is found in one file. */
export type FoundSheet = Pick<
  Table,
  "label" | "columns" | "rows" | "header" | "totalRows" | "struckRows" | "editedRows" | "hiddenRows"
> & {
  /** What tells it from the file's other tables: a sheet's name, or a title. */
  title?: string;
};

/** A sheet that is searched as text, but got no table. */
export interface LeftOutSheet {
  /** `enclosed`: it is attached to a mail, or in an archive inside another. */
  why: "tooWide" | "onlyTotals" | "enclosed" | "webPage";
  /** The part of its file that it is. */
  label?: string;
  /** Its first column names, by which a question about it is recognised. */
  headings?: string[];
  /** Of one that is too wide: how many columns it has, and how many it may have. */
  width?: { count: number; most: number };
}

/** A column to add to a table, with a cell for each of the table's rows, in their order. */
export interface NewColumn {
  column: Column & Required<Pick<Column, "generated">>;
  cells: readonly Cell[];
}

/** A value of an invoice. */
export interface Field extends Pick<Column, "type" | "generated"> {
  value: string | number;
  /** Counts from 1 in the file itself. */
  page?: number;
  /** The value as it is printed. */
  text?: string;
}

/** Fields by their names in Document Intelligence's invoice model. One that was not found is left out. */
export type Fields<Known extends string> = Partial<Record<Known | (string & {}), Field>>;

export type LineItem = Fields<"Description" | "ProductCode" | "Quantity" | "Unit" | "UnitPrice" | "Tax" | "Amount">;

export interface Invoice {
  /** `Currency` is an ISO code, and is that of every `money` field, those of the items too. */
  fields: Fields<
    | "InvoiceId"
    | "InvoiceDate"
    | "DueDate"
    | "PurchaseOrder"
    | "VendorName"
    | "VendorAddress"
    | "CustomerName"
    | "CustomerAddress"
    | "SubTotal"
    | "TotalTax"
    | "InvoiceTotal"
    | "AmountDue"
    | "Currency"
  >;
  items: LineItem[];
}

/** Where a row stands, or one cell of it. */
export function placeOfRow({ kind, sources, parts, ...table }: TableOutline, row: Row, column?: number): Place {
  const file = sources[row.source]?.file ?? "";
  const { label } = parts?.[row.source] ?? table;
  if (kind === "sheet") return { file, label: [label, `row ${row.number}`].filter(Boolean).join(", ") };
  const page = row.pages?.[column ?? -1] ?? row.pages?.findLast((own) => own !== null);
  return { file, ...(page && { page }) };
}
