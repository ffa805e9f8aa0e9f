import type { Block } from "../../../core/page.js";
import type { TableRow } from "../table.js";

/** Edges this near, in twips, are one line of the grid. */
export const SAME_EDGE = 100;

export interface Cell {
  blocks: Block[];
  isBold: boolean;
}

export interface RowFormat {
  /** Its left edge, in twips. */
  left?: number;
  /** Each cell's right edge, and the neighbour that it is merged into. */
  places: { right: number; merged?: "left" | "up" }[];
  header?: boolean;
}

export type EdgedRow = RowFormat & { cells: Cell[] };

/** The number of the grid's line that each edge lies on. */
function linesOf(rows: EdgedRow[]): Map<number, number> {
  const edges = new Set(rows.flatMap(({ left = 0, places }) => [left, ...places.map(({ right }) => right)]));
  const lines = new Map<number, number>();
  let [line, lineEdge] = [-1, -Infinity];
  for (const edge of [...edges].sort((a, b) => a - b)) {
    if (edge - lineEdge > SAME_EDGE) [line, lineEdge] = [line + 1, edge];
    lines.set(edge, line);
  }
  return lines;
}

/** Rows with the spans of their merged cells, which these formats show only by where the cells' edges lie. */
export function rowsByEdges(rows: EdgedRow[], textOf: (blocks: Block[]) => string): TableRow[] {
  // Borders that were dragged a little in some rows make no new columns.
  const isRegular = rows.every(({ cells }) => cells.length === rows[0]?.cells.length);
  const lines = isRegular ? undefined : linesOf(rows);
  const start = lines?.get(rows.reduce((least, { left = 0 }) => Math.min(least, left), Infinity)) ?? 0;
  const columnAt = (edge: number | undefined) => (edge === undefined ? 0 : (lines?.get(edge) ?? start) - start);
  let above = new Map<number, { top: number; cell: Required<TableRow["cells"][number]> }>();
  return rows.map(({ left = 0, places, cells, header }, top) => {
    let column = columnAt(left);
    const own: Required<TableRow["cells"][number]>[] = column > 0 ? [{ text: "", across: column, down: 1 }] : [];
    const covering: typeof above = new Map();
    let last: ReturnType<typeof above.get>;
    for (const [at, { blocks }] of cells.entries()) {
      const across = Math.max(1, columnAt(places[at]?.right) - column);
      const text = textOf(blocks);
      const merged = text === "" && places[at]?.merged;
      const upper = merged === "up" ? above.get(column) : undefined;
      if (upper) (last = upper).cell.down = top - upper.top + 1;
      else if (merged === "left" && last) last.cell.across += last.top === top ? across : 0;
      else own.push((last = { top, cell: { text, across, down: 1 } }).cell);
      covering.set(column, last);
      column += across;
    }
    above = covering;
    return {
      cells: own,
      header: header === true || (top === 0 && cells.length > 1 && cells.every(({ isBold }) => isBold)),
    };
  });
}
