import { PhrasedError } from "../../core/i18n/words.js";
import { fold } from "../../core/language.js";
import type { Column, Table } from "../../core/table.js";

const squeezed = (name: string) => fold(name).replace(/[\s_-]/g, "");

/** The position of the column that someone means, or -1. Case, accents and spaces do not count. */
export function indexOfColumn(columns: readonly Column[], given: string): number {
  const exact = columns.findIndex(({ name }) => name === given);
  return exact >= 0 ? exact : columns.findIndex(({ name }) => squeezed(name) === squeezed(given));
}

/** As `indexOfColumn`, but a wrong name is an `input` error that lists the right ones. */
export function findColumn({ name, columns }: Pick<Table, "name" | "columns">, given: string): number {
  const at = indexOfColumn(columns, given);
  if (at >= 0) return at;
  throw new PhrasedError("input", "tableNoColumn", {
    table: name,
    given,
    columns: columns.map((one) => one.name).join(", "),
  });
}
