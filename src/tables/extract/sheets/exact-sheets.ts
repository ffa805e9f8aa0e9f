import * as XLSX from "@e965/xlsx";
import { zipSync } from "fflate";
import { currencyOf } from "../../../core/values/currency.js";
import type { Allowance } from "../../../ingest/read/limits.js";
import { tidy } from "../../../ingest/readers/clean.js";
import { bufferOf } from "../../../ingest/readers/decode.js";
import { unpackParts } from "../../../ingest/readers/office/package.js";
import { GridBuilder, type Grid } from "../../../ingest/readers/sheet/grid.js";
// Imported for its side effect: it registers the code pages with the library.
import "../../../ingest/readers/sheet/workbook.js";

/** A sheet twice over, cell for cell: as it is displayed, and with numbers unrounded and dates in ISO form. */
export interface ExactSheet {
  name: string;
  hidden: boolean;
  displayed: Grid;
  exact: Grid;
}

const PARTS = /(\.xml|\.rels|\.vml|(workbook|strings|styles|sheet\d+|comments\d+)\.bin)$/i;
const CONCEALED = 2;
/** Excel keeps this many digits, and the rest is binary noise. */
const DIGITS = 15;
const formats = XLSX.SSF as {
  is_date(format: string): boolean;
  format(format: string, value: number, options: { date1904?: boolean }): string;
};

function exactOf({ t: type, v: value, w: shown = "", z }: XLSX.CellObject, date1904?: boolean): string | undefined {
  if (type !== "n" || typeof value !== "number") return undefined;
  const format = String(z ?? "General");
  if (formats.is_date(format)) {
    const hasDay = /[dy]/i.test(format.replace(/\[.*?\]|".*?"/g, ""));
    return (hasDay && formats.format("yyyy-mm-dd hh:mm:ss", value, { date1904 })) || undefined;
  }
  // A postcode or a telephone number keeps its displayed form, with leading zeros and dashes.
  if (/^0\d|\d[-)] ?\d/.test(shown)) return undefined;
  // With a fourth decimal, 1.234 cannot be taken for a thousand and more, whatever texts its column has.
  const plain = (number: number) => String(Number(number.toPrecision(DIGITS))).replace(/\.\d{3}$/, "$&0");
  if (shown.includes("%")) return `${plain(value * 100)}%`;
  const signs = shown.match(/[A-Z]{0,2}\p{Sc}|\p{L}{2,5}/gu) ?? [];
  return [plain(value), signs.map(currencyOf).find(Boolean)].filter(Boolean).join(" ");
}

function gridsOf(sheet: XLSX.WorkSheet, date1904?: boolean): Pick<ExactSheet, "displayed" | "exact"> {
  const [displayed, exact] = [new GridBuilder(), new GridBuilder()];
  (sheet["!data"] as (XLSX.CellObject | undefined)[][] | undefined)?.forEach((cells, row) => {
    cells.forEach((cell, column) => {
      const text = cell && tidy(cell.w ?? String(cell.v ?? ""));
      if (!text) return;
      displayed.add(row + 1, column, text);
      exact.add(row + 1, column, exactOf(cell, date1904) ?? text);
    });
  });
  const merges = sheet["!merges"]?.map(({ s, e }) => ({ top: s.r + 1, bottom: e.r + 1, left: s.c, right: e.c }));
  return { displayed: displayed.finish(merges), exact: exact.finish() };
}

/** The sheets of a workbook that its reader has accepted. A sum of displayed values would not be Excel's own. */
export async function exactSheetsOf(content: Uint8Array, allowance: Allowance): Promise<ExactSheet[]> {
  const isZip = bufferOf(content).toString("latin1", 0, 2) === "PK";
  const parts = isZip && Object.fromEntries(await unpackParts(content, allowance, PARTS));
  const book = XLSX.read(bufferOf(parts ? zipSync(parts, { level: 0 }) : content), {
    dense: true,
    cellNF: true,
    cellHTML: false,
    cellFormula: false,
    dateNF: "yyyy-mm-dd",
  });
  return book.SheetNames.flatMap((name, at) => {
    const [sheet, hidden = 0] = [book.Sheets[name], book.Workbook?.Sheets?.[at]?.Hidden];
    if (!sheet || hidden === CONCEALED) return [];
    return { name: tidy(name), hidden: hidden > 0, ...gridsOf(sheet, book.Workbook?.WBProps?.date1904) };
  });
}
