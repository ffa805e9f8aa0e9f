import { freeName } from "../../../core/table-values.js";
import { placeOfRow, type Cell, type Column, type Table } from "../../../core/table.js";

/** A table's cells. Invoices and their items come from many files, so each row also gets its file and page. */
export function withPlaces(table: Table): { columns: Column[]; lines: Cell[][] } {
  const { kind, columns, rows } = table;
  if (kind === "sheet") return { columns, lines: rows.map(({ cells }) => cells) };
  const taken = new Set(columns.map(({ name }) => name.toLowerCase()));
  return {
    columns: [
      { name: freeName("File", taken), type: "text" },
      { name: freeName("Page", taken), type: "number" },
      ...columns,
    ],
    lines: rows.map((row) => {
      const { file, page = null } = placeOfRow(table, row, 0);
      return [file, page, ...row.cells];
    }),
  };
}
