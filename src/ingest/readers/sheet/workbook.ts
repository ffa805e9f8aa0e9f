import * as XLSX from "@e965/xlsx";
import * as codePages from "@e965/xlsx/dist/cpexcel.full.mjs";
import { zipSync } from "fflate";
import { DocentError, messageOf } from "../../../core/errors.js";
import { checkCells, type Allowance } from "../../read/limits.js";
import { tidy } from "../clean.js";
import { bufferOf } from "../decode.js";
import { unpackParts } from "../office/package.js";
import { LOCKED } from "../office/protection.js";
import { GridBuilder, type Grid } from "./grid.js";

XLSX.set_cptable(codePages);

export interface Sheet {
  name: string;
  /** A `concealed` sheet is one that Excel's own menus cannot show. */
  state: "shown" | "hidden" | "concealed";
  grid: Grid;
  notes: { address: string; text: string }[];
  /** Formulas that were saved without their result. */
  uncomputed: number;
}

const STATES = ["shown", "hidden", "concealed"] as const;
/**
 * Excel shows its "short date" format in the order of each user's locale. The ISO order is used here, since it cannot
 * be misread.
 */
const SHORT_DATE = "yyyy-mm-dd";
const OPTIONS = { dense: true, cellNF: true, cellHTML: false, dateNF: SHORT_DATE, sheetStubs: true };

/**
 * The spreadsheet library unpacks without any limit. So the parts are unpacked here within the limits, and it gets a
 * new ZIP of them.
 */
async function withinLimits(content: Uint8Array, allowance: Allowance): Promise<Uint8Array> {
  if (bufferOf(content).toString("latin1", 0, 2) !== "PK") return content;
  const parts = await unpackParts(
    content,
    allowance,
    /(\.xml|\.rels|\.vml|(workbook|strings|styles|sheet\d+|comments\d+)\.bin|^mimetype)$/i,
  );
  let cells = 0;
  for (const part of parts.values()) {
    for (let at = part.indexOf("</c>"); at >= 0; at = part.indexOf("</c>", at + 1)) checkCells(++cells);
  }
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

function displayed({ t: type, v: value, w: shown, z: format }: XLSX.CellObject): string {
  if (type === "z") return "";
  // A column too narrow for a long number shows 1.23457E+11, which nobody would search for.
  if (type === "n" && (format ?? "General") === "General" && Number.isSafeInteger(value)) return String(value);
  return tidy(shown ?? String(value ?? ""));
}

function cellsOf(sheet: XLSX.WorkSheet | undefined, allowance: Allowance): Omit<Sheet, "name" | "state"> {
  const builder = new GridBuilder();
  const notes: Sheet["notes"] = [];
  let uncomputed = 0;
  // Rows and cells are sparse arrays, whose holes `forEach` passes over.
  (sheet?.["!data"] as (XLSX.CellObject | undefined)[][] | undefined)?.forEach((cells, r) => {
    for (const [column, cell] of Object.entries(cells)) {
      if (!cell) continue;
      const c = Number(column);
      builder.add(r + 1, c, displayed(cell));
      if (cell.f && (cell.t === "z" || cell.v === undefined)) uncomputed++;
      for (const { t } of cell.c ?? []) notes.push({ address: XLSX.utils.encode_cell({ r, c }), text: tidy(t) });
    }
  });
  allowance.takeCells(builder.size);
  const merges = (sheet?.["!merges"] ?? []).map(({ s, e }) => ({
    top: s.r + 1,
    bottom: e.r + 1,
    left: s.c,
    right: e.c,
  }));
  return { grid: builder.finish(merges), notes, uncomputed };
}

function parse(content: Uint8Array): XLSX.WorkBook {
  try {
    return XLSX.read(bufferOf(content), OPTIONS);
  } catch (error) {
    if (/password|encrypt/i.test(messageOf(error))) throw new DocentError("file", LOCKED);
    throw new DocentError("file", "It is a damaged workbook. Open it in Excel, save it again, and add that copy.");
  }
}

/** The sheets of a workbook, with each cell as Excel displays it. */
export async function sheetsOf(
  content: Uint8Array,
  allowance: Allowance,
): Promise<(Sheet | { name: string; state: "damaged" })[]> {
  const book = parse(await withinLimits(content, allowance));
  return book.SheetNames.map((name, at) => {
    const state = STATES[book.Workbook?.Sheets?.[at]?.Hidden ?? 0];
    const sheet = book.Sheets[name];
    return sheet ? { name: tidy(name), state, ...cellsOf(sheet, allowance) } : { name: tidy(name), state: "damaged" };
  });
}
