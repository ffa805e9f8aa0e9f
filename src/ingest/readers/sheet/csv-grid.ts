import Papa from "papaparse";
import { DocentError } from "../../../core/errors.js";
import { checkCells, type Allowance } from "../../read/limits.js";
import { oneLine, unfenced } from "../clean.js";
import { GridBuilder, type Grid } from "./grid.js";

/** In order of preference when several fit equally well. Commas come last, since prose and numbers contain them too. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_CHARS = 256 * 1024;
const SAMPLE_ROWS = 200;

/** The share of rows that a delimiter cuts into the same number of cells, less for each quote that it breaks. */
function scoreOf(sample: string, delimiter: string): number {
  const { data, errors } = Papa.parse<string[]>(sample, { delimiter, newline: "\n", preview: SAMPLE_ROWS });
  const rows = data.filter((cells) => cells.join("").trim() !== "");
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const cut = rows.filter(({ length }) => length > 1).length;
  // Under a header of one name, commas in "1,5" are decimal commas.
  const isDecimal =
    delimiter === "," &&
    rows[0]?.length === 1 &&
    rows.slice(1).every((cells) => /^-?[\d.]+(,\d+)?$/.test(cells.join()));
  if (isDecimal || cut * 2 < rows.length - (counts.size === 1 && cut > 1 ? cut * 4 : 0)) return 0;
  const broken = errors.filter(({ code }) => code === "InvalidQuotes").length;
  return (Math.max(0, ...counts.values()) + cut) / (rows.length + broken) || 0;
}

function delimiterOf(source: string): string {
  const scores = DELIMITERS.map((delimiter) => scoreOf(source.slice(0, SAMPLE_CHARS), delimiter));
  // If none fits, the file has one column. NUL then serves as the delimiter, since decoded text never contains it.
  return Math.max(...scores) > 0 ? (DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ",") : "\0";
}

/** Reads the cells, or gives the row at which a quote is left open or stray. */
function fill(source: string, delimiter: string, quoteChar: string): GridBuilder | number {
  const builder = new GridBuilder();
  let number = 0;
  let fault: number | undefined;
  Papa.parse<string[]>(source, {
    delimiter,
    quoteChar,
    newline: "\n",
    // The fast mode splits the whole text before it gives a row, and so before any limit can be met.
    fastMode: false,
    step({ data, errors }, parser) {
      number++;
      if (errors.length > 0) {
        fault = number;
        parser.abort();
      }
      // Exports write ="007" to keep Excel from dropping the zeros.
      data.forEach((cell, column) => builder.add(number, column, oneLine(cell).replace(/^="([^"]*)"$/, "$1")));
      checkCells(builder.size);
    },
  });
  return fault ?? builder;
}

/** The cells of decoded CSV or TSV text, whatever parts them. Values stay as they are written. */
export function csvGrid(decoded: string, allowance: Allowance): Grid {
  const text = unfenced(decoded);
  const [hint = "", stated] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const body = text.slice(hint.length);
  const delimiter = stated ?? delimiterOf(body);
  // People type a space between the delimiter and a quoted cell.
  const source = /^[,;]$/.test(delimiter) ? withoutPadding(body, delimiter) : body;
  let read = fill(source, delimiter, '"');
  // Tab-separated exports often quote nothing, so a quote in them is only a character.
  if (typeof read === "number" && (delimiter === "\t" || delimiter === "\0")) read = fill(source, delimiter, "\0");
  if (typeof read === "number") {
    throw new DocentError(
      "file",
      `Row ${read} has a quotation mark that is stray or never closed, so its cells cannot be told apart. ` +
        "Mend that row, or save the file again from a spreadsheet.",
    );
  }
  allowance.takeCells(read.size);
  return read.finish();
}

/** Drops spaces before a cell's opening quote, and leaves the inside of quoted cells alone. */
function withoutPadding(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(?<=^|[\\n${delimiter}]) *((?:"[^"]*"){1,10000})`, "g"), "$1");
}
