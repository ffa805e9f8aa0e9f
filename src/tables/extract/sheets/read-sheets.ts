import { DocentError } from "../../../core/errors.js";
import { fileNameOf } from "../../../core/file-name.js";
import { MAX_FILE_BYTES } from "../../../core/limits.js";
import { freeName } from "../../../core/table-columns.js";
import type { FoundSheet, LeftOutSheet } from "../../../core/table.js";
import { Allowance } from "../../../ingest/read/limits.js";
import { decodeText } from "../../../ingest/readers/decode.js";
import { formatByName, FORMATS } from "../../../ingest/readers/formats.js";
import { identify } from "../../../ingest/readers/identify.js";
import type { SheetsFound } from "./typed-tables.js";

interface File {
  file: string;
  content: Uint8Array;
}

/** A ZIP or an Office file is identified by its list of contents, which takes longer the larger it is. */
const MAX_LISTED_BYTES = 256 * 1024;
const isContainer = ([first, second]: Uint8Array) =>
  (first === 0x50 && second === 0x4b) || (first === 0xd0 && second === 0xcf);

const path = (...steps: (string | undefined)[]) => steps.filter(Boolean).join("/") || undefined;
export const isSheetFormat = (format: unknown) => format === FORMATS.csv || format === FORMATS.excel;

async function sheetsInZip(content: Uint8Array): Promise<Awaited<ReturnType<typeof listZip>>> {
  const files = await listZip(content);
  return files.filter(
    ({ path, size }) => isSheetFormat(formatByName(path)) && size <= MAX_FILE_BYTES && !/(^|\/)(\._|~\$)/.test(path),
  );
}

const listZip = async (content: Uint8Array) =>
  (await import("../../../ingest/readers/archive/zip-file.js")).listZip(content);

/** False if `readSheets` surely has nothing to do. It is quick enough for the main thread, whatever the file's size. */
export async function mayHoldSheets(file: File): Promise<boolean> {
  if (isSheetFormat(formatByName(file.file)) || (file.content.length > MAX_LISTED_BYTES && isContainer(file.content)))
    return true;
  const format = await identify(file);
  return isSheetFormat(format) || (format === FORMATS.zip && (await sheetsInZip(file.content)).length > 0);
}

/** Titles are kept only where they are needed to tell tables apart. */
function titled(tables: FoundSheet[]): FoundSheet[] {
  return tables.map((table, at) => ({ ...table, title: tables.length > 1 ? (table.title ?? `${at + 1}`) : undefined }));
}

async function tablesOf(file: File, allowance: Allowance): Promise<SheetsFound> {
  const [format, { typedTables }] = await Promise.all([identify(file), import("./typed-tables.js")]);
  if (format === FORMATS.csv) {
    const { csvGrid } = await import("../../../ingest/readers/sheet/csv-grid.js");
    const { tables, leftOut } = typedTables(csvGrid(decodeText(file.content), allowance), false);
    return { tables: titled(tables), leftOut };
  }
  const isWebPage = format === FORMATS.html && isSheetFormat(formatByName(file.file));
  if (format !== FORMATS.excel) return { tables: [], leftOut: isWebPage ? [{ why: "webPage" }] : [] };
  const { labelOf, sheetsOf } = await import("../../../ingest/readers/sheet/workbook.js");
  const sheets = (await sheetsOf(file.content, allowance, { exact: true })).flatMap((sheet) =>
    "grid" in sheet ? { name: sheet.name, label: labelOf(sheet), ...typedTables(sheet.grid, true) } : [],
  );
  const isOneOfSeveral = sheets.filter(({ tables }) => tables.length > 0).length > 1;
  return {
    tables: sheets.flatMap(({ name, label, tables }) =>
      titled(tables).map((table) => ({ ...table, title: path(isOneOfSeveral ? name : undefined, table.title), label })),
    ),
    leftOut: sheets.flatMap(({ label, leftOut }) => leftOut.map((sheet) => ({ ...sheet, label }))),
  };
}

async function tablesInZip(content: Uint8Array, allowance: Allowance): Promise<SheetsFound> {
  const found: SheetsFound = { tables: [], leftOut: [] };
  for (const inner of await sheetsInZip(content)) {
    const file = fileNameOf(inner.path);
    const labelOf = ({ label }: { label?: string }) => [file, label].filter(Boolean).join(", ");
    try {
      const { tables, leftOut } = await tablesOf({ file, content: await inner.unpack() }, allowance);
      for (const table of tables)
        found.tables.push({ ...table, title: path(file, table.title), label: labelOf(table) });
      for (const sheet of leftOut) found.leftOut.push({ ...sheet, label: labelOf(sheet) });
    } catch (error) {
      // The archive's reader met the same error, and has given a notice for this file.
      if (!(error instanceof DocentError)) throw error;
    }
  }
  return found;
}

/** The typed tables of a CSV file, of a workbook, or of those in a ZIP. Sheets that get none are added to `leftOut`. */
export async function readSheets(file: File, leftOut: LeftOutSheet[] = []): Promise<FoundSheet[]> {
  const allowance = new Allowance(file.content.length);
  const isZip = (await identify(file)) === FORMATS.zip;
  const found = await (isZip ? tablesInZip(file.content, allowance) : tablesOf(file, allowance));
  for (const sheet of found.leftOut) leftOut.push(sheet);
  const taken = new Set<string>();
  return found.tables.map((table) => ({ ...table, title: table.title && freeName(table.title, taken) }));
}
