import { childOf, findAll, within, type Element } from "../markup.js";
import type { TableRow } from "../table.js";
import { isOn, valAt } from "./word-styles.js";

/** The most columns that Word allows in a table. */
const MAX_COLUMNS = 63;

export function isAllBold(element: Element): boolean {
  const runs = findAll(element, "r").filter((run) => childOf(run, "t"));
  return runs.length > 0 && runs.every((run) => isOn(childOf(run, "rPr", "b")));
}

/** The rows of a Word table, without those that a tracked change deletes. */
export function wordRows(table: Element, textOf: (cell: Element) => string): TableRow[] {
  /** The cell that each column last started, which a vertical merge makes longer. */
  const above = new Map<number, { down: number }>();
  const rows = findAll(table, "tr").filter((row) => !childOf(row, "trPr", "del"));
  return rows.map((row, at) => {
    let column = within(valAt(row, "trPr", "gridBefore"), 0, MAX_COLUMNS);
    const cells: TableRow["cells"] = Array.from({ length: column }, () => ({ text: "" }));
    for (const cell of findAll(row, "tc")) {
      const across = within(valAt(cell, "tcPr", "gridSpan"), 1, MAX_COLUMNS);
      const merge = childOf(cell, "tcPr", "vMerge");
      const start = merge && merge.attributes[":val"] !== "restart" ? above.get(column) : undefined;
      if (start) start.down++;
      else {
        const own = { text: textOf(cell), across, down: 1 };
        above.set(column, own);
        cells.push(own);
      }
      column += across;
    }
    return {
      cells,
      header: isOn(childOf(row, "trPr", "tblHeader")) || (at === 0 && cells.length > 1 && isAllBold(row)),
    };
  });
}
