import * as XLSX from "@e965/xlsx";
import * as codePages from "@e965/xlsx/dist/cpexcel.full.mjs";
import { zipSync } from "fflate";
import { DocentError, messageOf } from "../../../core/errors.js";
import { checkCells, type Allowance } from "../../read/limits.js";
import { tidy } from "../clean.js";
import { bufferOf } from "../decode.js";
import { Part, unpackParts } from "../office/package.js";
import { LOCKED } from "../office/protection.js";
import { displayed, exactOf, linkOf, struckCell } from "./cells.js";
import { commentsIn, type Note } from "./comments.js";
import { GridBuilder, type CellDetail, type Grid } from "./grid.js";
import { marksIn } from "./marks/marks-in.js";
import type { SheetMarks } from "./marks/sheet-marks.js";

XLSX.set_cptable(codePages);

export interface Sheet {
  name: string;
  state: "shown" | "hidden";
  grid: Grid;
  notes: Note[];
  marks: SheetMarks;
  /** Its part, in a workbook that is a package. */
  part?: Part;
  /** Formulas that were saved without their result. */
  uncomputed: number;
}

/** A `concealed` sheet is one that Excel's own menus cannot show. */
export interface UnreadSheet {
  name: string;
  state: "concealed" | "damaged";
}

const STATES = ["shown", "hidden", "concealed"] as const;
/**
 * Excel shows its "short date" format in the order of each user's locale. The ISO order is used here, since it cannot
 * be misread.
 */
const SHORT_DATE = "yyyy-mm-dd";
const OPTIONS = { dense: true, cellNF: true, cellHTML: false, cellStyles: true, dateNF: SHORT_DATE, sheetStubs: true };
const PARTS = /(\.xml|\.rels|\.vml|(workbook|strings|styles|metadata|sheet\d+|comments\d+)\.bin|^mimetype)$/i;

export const labelOf = ({ name, state }: Sheet): string => `sheet ${name}${state === "hidden" ? " (hidden)" : ""}`;

/** The spreadsheet library unpacks without any limit, so the parts are unpacked here, within the limits. */
async function partsOf(content: Uint8Array, allowance: Allowance): Promise<Map<string, Buffer> | undefined> {
  if (bufferOf(content).toString("latin1", 0, 2) !== "PK") return undefined;
  const parts = await unpackParts(content, allowance, PARTS);
  let cells = 0;
  for (const part of parts.values()) {
    for (let at = part.indexOf("</c>"); at >= 0; at = part.indexOf("</c>", at + 1)) checkCells(++cells);
  }
  return parts;
}

function parse(content: Uint8Array, parts?: Map<string, Buffer>): XLSX.WorkBook {
  // With styles the library would also read the theme, which only has colours, and fail on one that it finds odd.
  const wanted = parts && [...parts].filter(([path]) => !path.includes("/theme/"));
  try {
    return XLSX.read(bufferOf(wanted ? zipSync(Object.fromEntries(wanted), { level: 0 }) : content), OPTIONS);
  } catch (error) {
    if (/password|encrypt/i.test(messageOf(error))) throw new DocentError("file", LOCKED);
    throw new DocentError("file", "It is a damaged workbook. Open it in Excel, save it again, and add that copy.");
  }
}

function cellsOf(
  sheet: XLSX.WorkSheet,
  marks: SheetMarks,
  allowance: Allowance,
  { exact, date1904 }: { exact: boolean; date1904?: boolean },
): Pick<Sheet, "grid" | "notes" | "uncomputed"> {
  const builder = new GridBuilder();
  const notes: Note[] = [];
  let uncomputed = 0;
  // Rows and cells are sparse arrays, whose holes `forEach` passes over.
  (sheet["!data"] as (XLSX.CellObject | undefined)[][] | undefined)?.forEach((cells, r) => {
    for (const [column, cell] of Object.entries(cells)) {
      if (!cell) continue;
      const [c, shown] = [Number(column), displayed(cell)];
      const runs = shown ? marks.struckAt(r, c) : undefined;
      const [text, marked]: [string, CellDetail?] = runs ? struckCell(shown, runs) : [shown];
      const [value, link] = [exact ? exactOf(cell, date1904) : undefined, (cell.l ?? cell.f) && linkOf(cell, text)];
      const detail = link ? { ...marked, exact: value, link } : value ? { ...marked, exact: value } : marked;
      builder.add(r + 1, c, text, detail);
      if (cell.f && (cell.t === "z" || cell.v === undefined)) uncomputed++;
      for (const { t: note = "", T: isThreaded } of (cell.c ?? []) as Partial<XLSX.Comment>[])
        if (!isThreaded) notes.push({ address: XLSX.utils.encode_cell({ r, c }), text: tidy(note) });
    }
  });
  allowance.takeCells(builder.size);
  const merges = (sheet["!merges"] ?? []).map(({ s, e }) => ({ top: s.r + 1, bottom: e.r + 1, left: s.c, right: e.c }));
  const [rows = [], columns = []] = [sheet["!rows"], sheet["!cols"]];
  const grid = builder.finish(merges, {
    row: (number) => rows[number - 1]?.hidden === true || rows[number - 1]?.hpt === 0,
    column: (at) => columns[at]?.hidden === true || columns[at]?.width === 0,
  });
  return { grid: { ...grid, date1904 }, notes, uncomputed };
}

/** The sheets of a workbook, with each cell as Excel displays it. With `exact`, numbers have their stored values too. */
export async function sheetsOf(
  content: Uint8Array,
  allowance: Allowance,
  { exact = false } = {},
): Promise<(Sheet | UnreadSheet)[]> {
  const parts = await partsOf(content, allowance);
  const { SheetNames: names, Sheets: sheets, Workbook: book } = parse(content, parts);
  const [main] = parts ? (await Part.of(content, allowance, parts)).linked("officeDocument") : [];
  const [marksOf, commentsOf] = [marksIn(content, main), commentsIn(main)];
  return names.map((given, at) => {
    const [name, sheet] = [tidy(given), sheets[given]];
    const {
      Hidden = 0,
      id,
      strRelID,
    } = (book?.Sheets?.[at] ?? {}) as XLSX.SheetProps & Partial<Record<"id" | "strRelID", string>>;
    const state = STATES[Hidden];
    if (!sheet || state === "concealed") return { name, state: sheet ? "concealed" : "damaged" };
    const part = main?.byId(id ?? strRelID);
    const marks = marksOf(part, at);
    const links = (...types: string[]) => types.some((type) => part?.linked(type).length);
    if (links("oleObject", "package")) marks.unread.add("objects");
    if (links("ctrlProp", "control")) marks.unread.add("controls");
    const { notes, ...cells } = cellsOf(sheet, marks, allowance, { exact, date1904: book?.WBProps?.date1904 });
    return { name, state, part, marks, ...cells, notes: [...notes, ...commentsOf(part)] };
  });
}
