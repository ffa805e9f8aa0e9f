import { isIdentifier } from "../../../core/table-columns.js";
import type { Table } from "../../../core/table.js";
import { mapInTurns } from "../../worker/turns.js";

/** The start of a long cell says what it is about, and the time to embed it grows with its length. */
const MAX_CHARS = 600;
/** Exports from web shops and forms keep their tags. */
export const MARKUP = /(?:<\/?(?:a|b|br|i|p|em|strong|span|div|ul|li)\b[^<>]{0,300}>|\s)+/g;

/** The positions of the columns that say what a row is about: its sentences, or else its names, or else all. */
export function tellingColumns(
  { kind, columns, profile }: Pick<Table, "kind" | "columns" | "profile">,
  except = -1,
): number[] {
  const all = columns.flatMap(({ generated }, at) => (at === except || generated ? [] : at));
  const isCode = (at: number) => profile.columns[at]?.samples.every((sample) => /^\S*\d\S*$/.test(String(sample)));
  const texts = all.filter((at) => {
    const column = columns[at];
    return column?.type === "text" && !isIdentifier(column) && !isCode(at);
  });
  // A line item also carries its invoice's names and addresses, which say nothing about it.
  const names = kind === "items" ? /^Description$/ : /name$|title|summary|subject|desc/i;
  const describes = (at: number) =>
    names.test(columns[at]?.name ?? "") || (kind !== "items" && profile.columns[at]?.prose === true);
  const isDescribed = texts.some((at) => (kind === "items" ? describes(at) : profile.columns[at]?.prose));
  return isDescribed ? texts.filter(describes) : texts.length > 0 ? texts : all;
}

/** The positions of the columns of text that a translator or a model wrote. */
export const generatedColumns = ({ columns }: Pick<Table, "columns">): number[] =>
  columns.flatMap(({ name, type, generated }, at) =>
    generated && type === "text" && !name.endsWith(" error") ? at : [],
  );

/** Each row as the embedder reads it. */
export function textsOfRows(table: Table, columns: readonly number[]): Promise<string[]> {
  return mapInTurns(table.rows, ({ cells }) =>
    columns
      .flatMap((at) => {
        const [cell = null, column] = [cells[at], table.columns[at]];
        return cell === null ? [] : column?.type === "text" ? String(cell) : `${column?.name ?? ""} ${cell}`;
      })
      .join(". ")
      .replace(MARKUP, " ")
      .trim()
      .slice(0, MAX_CHARS),
  );
}
