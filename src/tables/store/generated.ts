import type { Cell, Column, Fields, FoundSheet, TableOutline } from "../../core/table.js";
import type { Derived, Head } from "./derived-file.js";

/** Generated cells for the rows of one file. */
export interface Addition {
  kind: TableOutline["kind"];
  /** Which of the file's sheets. */
  sheet: number;
  column: Column;
  /** By the numbers of their rows. */
  cells: ReadonlyMap<number, Cell>;
}

const isNamed = (name: string) => (other: string) => other.toLowerCase() === name.toLowerCase();

function recordsOf({ invoices }: Pick<Derived, "invoices">, kind: Addition["kind"]): Fields<string>[] {
  return kind === "invoices" ? invoices.map(({ fields }) => fields) : invoices.flatMap(({ items }) => items);
}

export function hasGenerated(head: Head): boolean {
  const fields = [...recordsOf(head, "invoices"), ...recordsOf(head, "items")].flatMap((each) => Object.values(each));
  return [...head.sheets.flatMap(({ columns }) => columns), ...fields].some((each) => each?.generated);
}

/** Adds a column, or replaces the one of that name. */
export function addColumn(derived: Derived, { kind, sheet, column, cells }: Addition): void {
  if (kind === "sheet") {
    const { columns = [], rows = [] } = derived.sheets[sheet] ?? {};
    const found = columns.map(({ name }) => name).findIndex(isNamed(column.name));
    const at = found < 0 ? columns.length : found;
    columns[at] = column;
    for (const row of rows) row.cells[at] = cells.get(row.number) ?? null;
    return;
  }
  for (const [at, fields] of recordsOf(derived, kind).entries()) {
    const name = Object.keys(fields).find(isNamed(column.name)) ?? column.name;
    const value = { value: cells.get(at + 1) ?? "", type: column.type, generated: column.generated };
    // A plain assignment would do nothing for a column called "__proto__".
    Object.defineProperty(fields, name, { value, enumerable: true, writable: true, configurable: true });
  }
}

/** Which table of a new reading has the rows of an earlier one's. A better reader may have parted or joined tables. */
function successorOf({ label, title, rows }: FoundSheet, sheets: readonly FoundSheet[]): number {
  const numbers = new Set(rows.map(({ number }) => number));
  const hasRows = (sheet: FoundSheet) => sheet.label === label && sheet.rows.some(({ number }) => numbers.has(number));
  const same = sheets.findIndex((sheet) => sheet.title === title && hasRows(sheet));
  return same < 0 ? sheets.findIndex(hasRows) : same;
}

/** Gives a file that was read anew the generated columns of its last reading, where its rows are still the same. */
export function carryOver(from: Derived, to: Derived): void {
  for (const before of from.sheets) {
    const sheet = successorOf(before, to.sheets);
    const now = to.sheets[sheet];
    for (const [at, column] of before.columns.entries()) {
      const there = now?.columns.findIndex(({ name }) => isNamed(column.name)(name)) ?? -1;
      if (!now || !column.generated || (there >= 0 && !now.columns[there]?.generated)) continue;
      // Two tables may have become one, and the first has then filled its own rows already.
      const filled = now.rows.flatMap(({ number, cells }) =>
        (cells[there] ?? null) === null ? [] : [[number, cells[there] ?? null] as const],
      );
      const cells = new Map([
        ...before.rows.map(({ number, cells }) => [number, cells[at] ?? null] as const),
        ...filled,
      ]);
      addColumn(to, { kind: "sheet", sheet, column, cells });
    }
  }
  for (const kind of ["invoices", "items"] as const) {
    const [before, now] = [recordsOf(from, kind), recordsOf(to, kind)];
    if (before.length !== now.length) continue;
    for (const [at, fields] of before.entries())
      Object.assign(now[at] ?? {}, Object.fromEntries(Object.entries(fields).filter(([, field]) => field?.generated)));
  }
}
