import { fold } from "./language.js";
import type { Cell, Column } from "./table.js";

/** Whether a cell is of its column's type, and so neither empty nor a stray text. */
export function isTyped({ type }: Pick<Column, "type">, cell: Cell | undefined): cell is string | number {
  if (cell === null || cell === undefined) return false;
  return type === "text" || (type === "date" ? /^\d{4}-\d\d-\d\d/.test(String(cell)) : typeof cell === "number");
}

/** A column's name as folded words: "UnitPrice (EUR)" gives "unit price eur". */
export const wordsOfColumn = (name: string): string =>
  fold(name.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, " ").replaceAll("#", " no "))
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, " ")
    .trim();

/** Its numbers name things, and do not measure them. */
export const isIdentifier = ({ name, role }: Pick<Column, "name" | "role">): boolean =>
  role === "identifier" ||
  /(^| )(id|no|nr|num|number|code|zip|postcode|plz|sku|ref|reference|phone|isbn|ean|key)$|nummer$|^id |^index$/.test(
    wordsOfColumn(name),
  );

/** `wanted`, or "wanted 2" if that is taken, whatever the case. The name is then taken too. */
export function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${wanted} ${count}`;
  taken.add(name.toLowerCase());
  return name;
}
