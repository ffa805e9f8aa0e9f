import { wordsOfName } from "../../core/context.js";
import { findFile } from "../../core/file-name.js";
import { PhrasedError } from "../../core/i18n/words.js";
import { wordsOfColumn } from "../../core/table-columns.js";
import type { TableOutline } from "../../core/table.js";
import { spacedTerms } from "./terms.js";

const MOST_NAMED = 20;
const ALIASES = { sheet: [], invoices: [], items: ["items", "line items", "invoice lines"] };

function namesOf(tables: readonly TableOutline[]): string {
  const named = tables.slice(0, MOST_NAMED).map(({ name }) => `"${name}"`);
  return named.join(", ") + (tables.length > named.length ? ` and ${tables.length - named.length} more` : "");
}

/** The table that someone means: by its name, its file's, its sheet's, or words of these. Of equals, the asker's own. */
export function findTable(tables: readonly TableOutline[], given: string): TableOutline {
  const wanted = spacedTerms(given);
  const sheets = tables.filter(({ kind }) => kind === "sheet");
  const shortNames = ({ name, kind, sources }: TableOutline) => [
    name,
    wordsOfName(name),
    ...(kind === "sheet" ? [wordsOfName(sources[0]?.file ?? "")] : ALIASES[kind]),
  ];
  const tries = [
    tables.filter(({ name }) => name === given),
    tables.filter(({ name }) => findFile([{ file: name }], given)),
    sheets.filter(({ sources }) => findFile(sources, given)),
    tables.filter((table) => shortNames(table).some((name) => spacedTerms(name) === wanted)),
    tables.filter(({ name }) => wanted.trim() !== "" && spacedTerms(wordsOfColumn(name)).includes(wanted)),
  ];
  const found = tries.find(({ length }) => length > 0) ?? [];
  const [first] = found;
  if (first && found.every(({ name }) => name === first.name)) return first;
  if (first) throw new PhrasedError("input", "tableAmbiguous", { given, tables: namesOf(found) });
  const phrase = tables.length > 0 ? "tableUnknown" : "tableNoneYet";
  throw new PhrasedError("input", phrase, { given, tables: namesOf(tables) });
}
