import { freeName } from "../../../core/table-columns.js";
import { placeOfRow, type Cell, type Column, type Table } from "../../../core/table.js";

/** A table's cells. Invoices and their items come from many files, so each row also gets its file and page. */
export function placedLines(table: Table): { columns: Column[]; lines: Iterable<Cell[]> } {
  const { kind, columns } = table;
  if (kind === "sheet") return { columns, lines: linesOf(table) };
  const taken = new Set(columns.map(({ name }) => name.toLowerCase()));
  const places: Column[] = [
    { name: freeName("File", taken), type: "text" },
    { name: freeName("Page", taken), type: "number" },
  ];
  return { columns: [...places, ...columns], lines: linesOf(table) };
}

/** `placedLines`, all at once. */
export function withPlaces(table: Table): { columns: Column[]; lines: Cell[][] } {
  const { columns, lines } = placedLines(table);
  return { columns, lines: [...lines] };
}

function* linesOf(table: Table): Generator<Cell[]> {
  for (const row of table.rows) {
    const place = table.kind === "sheet" ? undefined : placeOfRow(table, row, 0);
    yield place ? [place.file, place.page ?? null, ...row.cells] : row.cells;
  }
}
