/** What there is to a cell besides its text. */
export interface CellDetail {
  /** A stored number unrounded, or a date in ISO form. */
  exact?: string;
  /** Of a cell that is struck out in `part`, the text is what is left. */
  struck?: "all" | "part";
  /** The cell for a reader, where its text alone would mislead. */
  marked?: string;
  /** The figure of the merged cell that covers it. Its own text is empty, so that no sum counts the figure twice. */
  merged?: string;
  link?: string;
}

/** A row that holds something, with the number that Excel shows beside it. */
export interface GridRow {
  number: number;
  /** Each cell as it is displayed, on one line. All rows of a grid have as many. */
  cells: string[];
  /** By the places of `cells`. */
  details?: (CellDetail | undefined)[];
}

/** A merged range: rows by their numbers, columns by their places in `cells`, the last ones included. */
export interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** The cells of a sheet or a CSV file, before anything is made of them. Empty rows and columns are left out. */
export interface Grid {
  rows: GridRow[];
  merges: Merge[];
  /** The places of the columns that follow an empty one. */
  gaps: Set<number>;
  /** Rows by their numbers, and columns by their places. */
  hidden: { rows: Set<number>; columns: Set<number> };
  /** Its workbook counts days from 1904. */
  date1904?: boolean;
}

export const filledIn = ({ cells }: Pick<GridRow, "cells">): number =>
  cells.reduce((count, cell) => count + Number(cell !== ""), 0);

export const isAfterGap = (rows: readonly GridRow[], at: number): boolean =>
  (rows[at]?.number ?? 0) > (rows[at - 1]?.number ?? 0) + 1;

/** The places at which any of some rows holds something. */
export const placesIn = (rows: readonly GridRow[]): number[] =>
  [...(rows[0]?.cells.keys() ?? [])].filter((at) => rows.some(({ cells }) => cells[at]));

/** Makes a grid of the cells that hold something, given row by row. */
export class GridBuilder {
  private readonly rows: (GridRow & { columns: number[] })[] = [];
  private readonly used = new Set<number>();

  add(number: number, column: number, text: string, detail?: CellDetail): void {
    if (text === "") return;
    let row = this.rows.at(-1);
    if (row?.number !== number) this.rows.push((row = { number, columns: [], cells: [] }));
    if (detail) (row.details ??= [])[row.cells.length] = detail;
    row.columns.push(column);
    row.cells.push(text);
    this.used.add(column);
  }

  /** How many cells the grid has so far, the empty ones between the others included. */
  get size(): number {
    return this.rows.length * this.used.size;
  }

  /** `merges` and `isHidden` count columns as `add` did. */
  finish(merges: Merge[] = [], isHidden?: Record<"row" | "column", (number: number) => boolean>): Grid {
    const columns = [...this.used].sort((a, b) => a - b);
    const places = new Map(columns.map((column, at) => [column, at]));
    const rows = this.rows.splice(0).map(({ columns: own, ...row }): GridRow => {
      if (own.length === columns.length) return row;
      const [cells, details] = [columns.map(() => ""), row.details && ([] as GridRow["details"])];
      for (const [at, column] of own.entries()) {
        cells[places.get(column) ?? 0] = row.cells[at] ?? "";
        if (details) details[places.get(column) ?? 0] = row.details?.[at];
      }
      return { number: row.number, cells, ...(details && { details }) };
    });
    // Cells that are merged row after row only to be wider leave an empty column that is no gap.
    const widened = columns.map(() => 0);
    const placed = merges.flatMap((merge) => {
      const left = places.get(merge.left);
      if (left === undefined) return [];
      let right = left;
      while ((columns[right + 1] ?? Infinity) <= merge.right) right++;
      if (right === left && columns[right + 1] === merge.right + 1) widened[left] = (widened[left] ?? 0) + 1;
      return [{ ...merge, left, right }];
    });
    const placesWhere = (test: (column: number, at: number) => boolean | undefined) =>
      new Set(columns.flatMap((column, at) => (test(column, at) ? at : [])));
    return {
      rows,
      merges: placed,
      gaps: placesWhere((column, at) => column > (columns[at - 1] ?? column) + 1 && (widened[at - 1] ?? 0) < 2),
      hidden: {
        rows: new Set(isHidden && rows.map(({ number }) => number).filter(isHidden.row)),
        columns: placesWhere((column) => isHidden?.column(column)),
      },
    };
  }
}
