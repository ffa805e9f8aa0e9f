import { DocentError } from "../../../core/errors.js";
import { fileNameOf } from "../../../core/file-name.js";
import { MAX_FILE_BYTES } from "../../../core/limits.js";
import { freeName } from "../../../core/table-values.js";
import type { FoundSheet } from "../../../core/table.js";
import { Allowance } from "../../../ingest/read/limits.js";
import { decodeText } from "../../../ingest/readers/decode.js";
import { formatByName, FORMATS } from "../../../ingest/readers/formats.js";
import { identify } from "../../../ingest/readers/identify.js";

interface File {
  file: string;
  content: Uint8Array;
}

const path = (...steps: (string | undefined)[]) => steps.filter(Boolean).join("/") || undefined;
const isSheet = (format: unknown) => format === FORMATS.csv || format === FORMATS.excel;

async function sheetsInZip(content: Uint8Array): Promise<Awaited<ReturnType<typeof listZip>>> {
  const files = await listZip(content);
  return files.filter(
    ({ path, size }) => isSheet(formatByName(path)) && size <= MAX_FILE_BYTES && !/(^|\/)(\._|~\$)/.test(path),
  );
}

const listZip = async (content: Uint8Array) =>
  (await import("../../../ingest/readers/archive/zip-file.js")).listZip(content);

/** Tells, with no parsing, whether `readSheets` has anything to do. */
export async function mayHoldSheets(file: File): Promise<boolean> {
  const format = await identify(file);
  return isSheet(format) || (format === FORMATS.zip && (await sheetsInZip(file.content)).length > 0);
}

/** Titles are kept only where they are needed to tell tables apart. */
function titled(tables: FoundSheet[]): FoundSheet[] {
  return tables.map((table, at) => ({ ...table, title: tables.length > 1 ? (table.title ?? `${at + 1}`) : undefined }));
}

async function tablesOf(file: File, allowance: Allowance): Promise<FoundSheet[]> {
  const [format, { typedTables }] = await Promise.all([identify(file), import("./typed-tables.js")]);
  if (format === FORMATS.csv) {
    const { csvGrid } = await import("../../../ingest/readers/sheet/csv-grid.js");
    return titled(typedTables(csvGrid(decodeText(file.content), allowance)));
  }
  if (format !== FORMATS.excel) return [];
  const { exactSheetsOf } = await import("./exact-sheets.js");
  const sheets = (await exactSheetsOf(file.content, allowance))
    .map(({ name, hidden, displayed, exact }) => ({ name, hidden, tables: titled(typedTables(displayed, exact)) }))
    .filter(({ tables }) => tables.length > 0);
  return sheets.flatMap(({ name, hidden, tables }) =>
    tables.map((table) => ({
      ...table,
      title: path(sheets.length > 1 ? name : undefined, table.title),
      label: `sheet ${name}${hidden ? " (hidden)" : ""}`,
    })),
  );
}

async function tablesInZip(content: Uint8Array, allowance: Allowance): Promise<FoundSheet[]> {
  const found: FoundSheet[] = [];
  for (const inner of await sheetsInZip(content)) {
    const file = fileNameOf(inner.path);
    try {
      for (const table of await tablesOf({ file, content: await inner.unpack() }, allowance))
        found.push({ ...table, title: path(file, table.title), label: [file, table.label].filter(Boolean).join(", ") });
    } catch (error) {
      // The archive's reader has told the sender of this file.
      if (!(error instanceof DocentError)) throw error;
    }
  }
  return found;
}

/** The typed tables of a CSV file, of a workbook, or of those in a ZIP. */
export async function readSheets(file: File): Promise<FoundSheet[]> {
  const allowance = new Allowance(file.content.length);
  const isZip = (await identify(file)) === FORMATS.zip;
  const tables = await (isZip ? tablesInZip(file.content, allowance) : tablesOf(file, allowance));
  const taken = new Set<string>();
  return tables.map((table) => ({ ...table, title: table.title && freeName(table.title, taken) }));
}
