import type { Block } from "../../../../core/page.js";
import { isRightToLeft } from "../direction.js";
import type { Hyphens } from "../hyphens.js";
import type { LineCell } from "../cells.js";
import { textOfParagraph, type Paragraph } from "../paragraphs.js";
import { bodyRows } from "./body.js";
import { apartByColumns, apartFigures } from "./crowded.js";
import { unitsIn } from "./figures.js";
import type { PdfTable } from "./find-tables.js";
import { columnsOf, placed, type Extent } from "./grid.js";
import { headerRows, tiersOf } from "./header.js";
import { isRow } from "./runs.js";

/** What a table's continuation on the next page takes over from it. */
export interface TableHead {
  columns: Extent[];
  rows: string[][];
}

/** The share of its cells that a table with no header and no rules must fill. */
const MIN_FILLED = 0.6;

const rowOf = (texts: string[]): Block & { kind: "row" } => ({ kind: "row", text: texts.join(" | ") });

/** Whether rows without a header stand in the columns of the table before them. */
function goesOn(rows: Paragraph[], own: Extent[], { columns }: TableHead): boolean {
  if (own.length === columns.length) return true;
  const filled = (row: Paragraph) => placed(row.cells, columns)?.filter((text) => text !== "").length;
  return own.length * 2 > columns.length && rows.every((row) => filled(row) === row.cells.length);
}

interface Setting {
  /** The text just before the table, which may give its units. */
  introduction: Paragraph[];
  /** The lines under its title, which join its header. */
  captions: string[];
  /** The head of the table that ended the page before, where this one opens a page. */
  before?: TableHead;
  hyphens: Hyphens;
}

export function pdfTableBlocks(
  table: PdfTable,
  { introduction, captions, before, hyphens }: Setting,
): { blocks: Block[]; head: TableHead } {
  const { header } = table;
  const size = table.body[0]?.first.size ?? 0;
  const recut = (lines: Paragraph[], cut: (cells: LineCell[]) => LineCell[]) =>
    lines.map((line) => (isRow(line) ? { ...line, cells: cut(line.cells) } : line));
  const cellsOf = (lines: Paragraph[]) => lines.filter(isRow).map(({ cells }) => cells);
  const loose = recut(table.body, (cells) => apartFigures(cells, size));
  const rough = columnsOf(cellsOf(loose));
  const body = recut(loose, (cells) => apartByColumns(cells, rough, size));
  const tiers = tiersOf(header).map((tier) => apartByColumns(tier, rough, size));
  const rows = body.filter(isRow);
  const own = columnsOf(
    cellsOf(body),
    tiers.findLast((tier) => tier.length > 1),
  );
  const carried = header.length === 0 && before && goesOn(rows, own, before) ? before : undefined;
  const columns = carried && carried.columns.length !== own.length ? carried.columns : own;
  const printed = [...captions.map((text) => [text]), ...headerRows(tiers, columns, hyphens)];
  const units = introduction.map((line) => unitsIn(textOfParagraph(line))).findLast((found) => found);
  const copied = carried?.rows ?? (units && rows.length > 1 && !unitsIn(printed.join()) ? [[units]] : []);
  // Blocks of text side by side, such as two addresses, make a grid that is mostly holes and means nothing.
  const filled = rows.reduce((sum, { cells }) => sum + cells.length, 0) / (rows.length * columns.length);
  const isGrid = printed.length + copied.length > 0 || filled >= MIN_FILLED || rows.some(({ first }) => first.lattice);
  const areNamed = [...copied, ...printed].some((names) => names.length > 1 && names.slice(1).every(Boolean));
  const mirrored = isRightToLeft([...header, ...body].map(textOfParagraph).join());
  const block = (texts: string[]) => rowOf(mirrored ? texts.toReversed() : texts);
  return {
    blocks: [
      ...copied.map((texts) => ({ ...block(texts), header: true, repeated: true })),
      ...printed.map((texts) => ({ ...block(texts), header: true })),
      ...bodyRows(body, columns, hyphens, areNamed).map((texts) =>
        block(isGrid ? texts : texts.filter((text) => text !== "")),
      ),
    ],
    head: { columns, rows: [...copied, ...printed] },
  };
}
