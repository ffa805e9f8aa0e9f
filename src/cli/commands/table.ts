import { extname } from "node:path";
import { DocentError } from "../../core/errors.js";
import type { Fields, Row, Table } from "../../core/table.js";
import { aligned } from "../aligned.js";
import { COMMON_FLAGS, UsageError, type Command } from "../command.js";
import type { Output } from "../output.js";
import { withDocent } from "../with-docent.js";
import { writeOut } from "../write-out.js";

const FORMATS: Record<string, "csv" | "xlsx" | undefined> = { ".csv": "csv", ".xlsx": "xlsx" };
const MAX_CELL_CHARS = 48;
/** An invoice may have thirty fields, and a terminal has room for these. */
const PRINTED =
  /^(File|Page|InvoiceId|InvoiceDate|VendorName|CustomerName|InvoiceTotal|Description|Quantity|UnitPrice|Amount)$/;
const IN_EVERY_INVOICE = ["invoiceId", "invoiceDate", "vendorName", "customerName", "invoiceTotal", "currency"];
const IN_EVERY_ITEM = ["description", "quantity", "unitPrice", "amount"];

export const table: Command = {
  summary: 'Print a table, or write it as CSV or XLSX. "invoices" and "items" are those of all invoices.',
  args: "NAME",
  flags: { out: { value: "FILE", help: "write it to this .csv or .xlsx file" }, ...COMMON_FLAGS },

  run({ args, flags: { out }, scope, output }) {
    const name = args.join(" ");
    const format = out === undefined ? undefined : FORMATS[extname(out).toLowerCase()];
    if (out !== undefined && !format) throw new UsageError("--out needs a file that ends in .csv or .xlsx.");
    return withDocent(output, async (docent) => {
      const found = await docent.tables.load({ library: scope }, name).catch((error: unknown) => {
        if (name !== "invoices" || !(error instanceof DocentError && error.message.startsWith("There is no")))
          throw error;
        if (out !== undefined) throw error;
        output.note(`No file in "${scope}" was recognised as an invoice.`);
      });
      if (!found) return 0;
      for (const { file, source } of found.repeats ?? [])
        output.note(`${file} has the same invoice as ${found.sources[source]?.file ?? ""}, which is listed once.`);
      for (const file of found.unread ?? []) output.note(`${file} could not be searched for invoices.`);
      if (out !== undefined && format) {
        await writeOut(out, await docent.tables.export(found, format));
        output.result({ table: found.name, rows: found.rowCount, out }, `Wrote ${found.rowCount} rows to ${out}.`);
      } else await print(found, output);
      return 0;
    });
  },
};

async function print(table: Table, output: Output): Promise<void> {
  const { lineFormatter, withPlaces } = await import("../../docent.js");
  const { columns, lines } = withPlaces(table);
  if (output.json) {
    for (const [at, row] of table.rows.entries()) {
      const cells = columns.map(({ name }, column) => [name, lines[at]?.[column] ?? null]);
      output.result(row.invoice ? invoiceOf(table, row) : (Object.fromEntries(cells) as object), "");
    }
    return;
  }
  const isPrinted = columns.map(
    ({ name, generated }) =>
      table.kind === "sheet" ||
      generated !== undefined ||
      (PRINTED.test(name) && !(table.kind === "items" && /^(InvoiceTotal|CustomerName)$/.test(name))),
  );
  const printed = (cells: string[]) => cells.filter((_, at) => isPrinted[at]);
  const rows = lines.map(lineFormatter(columns)).map(printed);
  const names = columns.map(({ name, generated }) => (generated ? `${name} (generated)` : name));
  const clipped = (cell: string) =>
    cell.length > MAX_CELL_CHARS
      ? `${Array.from(cell)
          .slice(0, MAX_CELL_CHARS - 1)
          .join("")}…`
      : cell;
  for (const line of aligned({ columns: printed(names), rows: rows.map((cells) => cells.map(clipped)) }))
    output.say(line);
  if (isPrinted.includes(false) || rows.some((cells) => cells.some(({ length }) => length > MAX_CELL_CHARS)))
    output.note("This is shortened to fit. --json and --out give every column in full.");
}

/** "InvoiceId" becomes "invoiceId". A generated column keeps the name that it was given. */
function valuesOf(fields: Fields<string>, always: readonly string[]) {
  const found = Object.entries(fields).flatMap(([name, field]) =>
    field ? { ...field, key: field.generated ? name : name.charAt(0).toLowerCase() + name.slice(1) } : [],
  );
  return {
    ...Object.fromEntries(always.map((key) => [key, null])),
    ...Object.fromEntries(found.map(({ key, value }) => [key, value === "" ? null : value])),
    pages: Object.fromEntries(found.flatMap(({ key, page }) => (page === undefined ? [] : [[key, page]]))),
  };
}

function invoiceOf({ sources, repeats = [] }: Table, { source, invoice }: Row): object {
  return {
    file: sources[source]?.file,
    ...valuesOf(invoice?.fields ?? {}, IN_EVERY_INVOICE),
    items: invoice?.items.map((item) => valuesOf(item, IN_EVERY_ITEM)),
    alsoIn: repeats.filter((repeat) => repeat.source === source).map(({ file }) => file),
  };
}
