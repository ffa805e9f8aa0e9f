import { childOf, findAll, within, type Element } from "../../markup.js";
import type { TableRow } from "../../table.js";
import { isOn, valAt } from "../values.js";

/** The most columns that Word allows in a table. */
const MAX_COLUMNS = 63;

export function isAllBold(element: Element): boolean {
  const runs = findAll(element, "r").filter((run) => childOf(run, "t"));
  return runs.length > 0 && runs.every((run) => isOn(childOf(run, "rPr", "b")));
}

/** Whether a cell is the rest of the one above it, or in older files of the one before it. */
const continues = (cell: Element, merge: "vMerge" | "hMerge") =>
  childOf(cell, "tcPr", merge) !== undefined && valAt(cell, "tcPr", merge) !== "restart";

/** The rows of a Word table, without those that a tracked change deletes. */
export function wordRows(table: Element, textOf: (cell: Element) => string): TableRow[] {
  /** The cells of the row before, by their first column. A vertical merge makes one longer. */
  let above = new Map<number, { down: number }>();
  const rows = findAll(table, "tr").filter((row) => !childOf(row, "trPr", "del"));
  return rows.map((row, at) => {
    let column = within(valAt(row, "trPr", "gridBefore"), 0, MAX_COLUMNS);
    const cells: TableRow["cells"] = column > 0 ? [{ text: "", across: column }] : [];
    const own = new Map<number, { down: number }>();
    let before: { across: number } | undefined;
    for (const cell of findAll(row, "tc")) {
      const across = within(valAt(cell, "tcPr", "gridSpan"), 1, MAX_COLUMNS);
      const start = continues(cell, "vMerge") ? above.get(column) : undefined;
      if (start) {
        start.down++;
        own.set(column, start);
        before = { across };
      } else if (before && continues(cell, "hMerge")) before.across += across;
      else {
        const fresh = { text: textOf(cell), across, down: 1 };
        own.set(column, fresh);
        cells.push(fresh);
        before = fresh;
      }
      column += across;
    }
    above = own;
    return {
      cells,
      header: isOn(childOf(row, "trPr", "tblHeader")) || (at === 0 && cells.length > 1 && isAllBold(row)),
    };
  });
}
