import type { Allowance } from "../../read/limits.js";
import { childrenOf, findAll, within, type Element } from "../markup.js";
import { SAME_EDGE, type RowFormat } from "../story/edges.js";
import type { Story } from "../story/story.js";

/** A sheet repeats its last empty cell to its very edge. Content is repeated far less. */
const MAX_REPEATS = 1024;
/** Any width will do at which the columns' edges stay apart. */
const COLUMN_WIDTH = SAME_EDGE * 2;

const repeatsOf = ({ attributes }: Element, name: string) => within(attributes[`:number-${name}`], 1, MAX_REPEATS);
const isEmpty = (element: Element) => childrenOf(element).length === 0;

/** Adds a table to a story, at a depth. `addCell` adds what one cell holds. */
export function addTable(
  table: Element,
  story: Story,
  depth: number,
  allowance: Allowance,
  addCell: (cell: Element) => void,
): void {
  const heads = new Set(childrenOf(table, "table-header-rows").flatMap((head) => childrenOf(head)));
  for (const row of findAll(table, "table-row")) {
    const all = childrenOf(row).filter(({ name }) => name.endsWith("table-cell"));
    const cells = all.filter(
      (cell, at) => at < all.length - 1 || !isEmpty(cell) || repeatsOf(cell, "columns-repeated") < MAX_REPEATS / 16,
    );
    const rows = cells.every(isEmpty) ? 1 : repeatsOf(row, "rows-repeated");
    for (const cell of cells) {
      // A repeated cell counts as if it were written out.
      const copies = rows * repeatsOf(cell, "columns-repeated") - 1;
      if (copies > 0) allowance.takeBytes(copies * JSON.stringify(cell).length);
    }
    for (let left = rows; left > 0; left--) {
      const places: RowFormat["places"] = [];
      let spanned = 0;
      for (const cell of cells) {
        const repeats = repeatsOf(cell, "columns-repeated");
        for (let count = 0; count < repeats; count++) {
          const isCovered = cell.name === "covered-table-cell";
          if (!isCovered) addCell(cell);
          story.endCell(depth);
          places.push({
            right: (places.length + 1) * COLUMN_WIDTH,
            merged: isCovered ? (spanned > 0 ? "left" : "up") : undefined,
          });
          spanned = isCovered ? spanned - 1 : repeatsOf(cell, "columns-spanned") - 1;
        }
      }
      story.endRow(depth, { places, header: heads.has(row) });
    }
  }
  story.endTables(depth - 1);
}
