import { Words } from "../../core/i18n/words.js";
import type { TableOutline } from "../../core/table.js";

export const IN_ENGLISH = new Words("en");

const MOST_NAMED = 8;

/** What the rows of each kind of table are called: one, several, and a number of them. */
const NOUNS = {
  sheet: { one: "tableRow", many: "tableRows", counted: "tableRowCount" },
  invoices: { one: "tableInvoice", many: "tableInvoices", counted: "tableInvoiceCount" },
  items: { one: "tableItem", many: "tableItems", counted: "tableItemCount" },
} as const;

type OfKind = Pick<TableOutline, "kind">;

export const rowNoun = (words: Words, { kind }: OfKind, number: "one" | "many") => words.plain(NOUNS[kind][number]);

/** "1 row", "12 invoices" */
export const countedRows = (words: Words, { kind }: OfKind, count: number | string) =>
  words.plain(NOUNS[kind].counted, { count });

/** "a and b and c" */
export const joinedBy = (words: Words, link: "tableAnd" | "tableOr" | "tableRange", items: readonly string[]) =>
  items.reduce((first, last, at) => (at === 0 ? last : words.plain(link, { first, last })), "");

/** "a, b and c", or "a, b and 5 more" */
export function listed(
  words: Words,
  items: readonly string[],
  link: "tableAnd" | "tableOr" = "tableAnd",
  most = MOST_NAMED,
): string {
  const more = () => words.plain("tableMore", { count: String(items.length - most + 1) });
  const all = items.length > most ? [...items.slice(0, most - 1), more()] : items;
  return joinedBy(words, link, [all.slice(0, -1).join(words.plain("tableComma")), ...all.slice(-1)].filter(Boolean));
}

/** A column's name as a person would write it: "InvoiceTotal" gives "Invoice total", and "hire_date" "Hire date". */
export function readableName(name: string): string {
  const parts = name.includes(" ") ? [name] : name.split(/_+|(?<=\p{Ll}{2})(?=\p{Lu})/u).filter(Boolean);
  if (parts.length < 2) return name;
  const isShouted = name === name.toUpperCase();
  const cased = (part: string) =>
    part.toLowerCase() === "id" ? "ID" : part === part.toUpperCase() && !isShouted ? part : part.toLowerCase();
  return capital(parts.map(cased).join(" "));
}

export const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export const clipped = (text: string, most: number) =>
  text.length > most ? `${text.slice(0, most - 1).replace(/\p{Cs}$/u, "")}…` : text;

/** The words for text inside a picture. The bundled font has no Chinese, and a container may have no other. */
export const drawable = (words: Words): Words => (words.language === "zh" ? IN_ENGLISH : words);
