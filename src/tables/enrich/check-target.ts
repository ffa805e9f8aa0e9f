import { PhrasedError } from "../../core/i18n/words.js";
import type { Table } from "../../core/table.js";

/** Refuses new columns that `library` may not give a table, or that would take the place of its own. */
export function checkTarget({ name, columns, sources }: Table, library: string, names: readonly string[]): void {
  if (!sources.some((source) => source.library === library))
    throw new PhrasedError("input", "enrichShared", { table: name });
  const wanted = names.map((one) => one.toLowerCase());
  const taken = columns.find((column) => !column.generated && wanted.includes(column.name.toLowerCase()));
  if (taken) throw new PhrasedError("input", "enrichOwnColumn", { table: name, column: taken.name });
}
