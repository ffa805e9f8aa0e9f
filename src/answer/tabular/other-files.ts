import type { Document } from "../../core/document.js";
import type { TableOutline } from "../../core/table.js";
import type { AnswerContext } from "../context.js";

/** The files that are no tables. An archive holds more than its sheets. */
export function otherFiles(documents: readonly Document[], tables: readonly TableOutline[]): Document[] {
  const tabular = new Set(
    tables
      .flatMap(({ sources }) => sources)
      .flatMap(({ file, sha256 }) => (file.toLowerCase().endsWith(".zip") ? [] : sha256)),
  );
  const repeated = new Set(tables.flatMap(({ repeats = [] }) => repeats.map(({ file }) => file)));
  return documents.filter(({ file, sha256 }) => !tabular.has(sha256) && !repeated.has(file));
}

/** Whether words that are no cell's value stand elsewhere in a table's files: in a review, a note or the small print. */
export async function standInText(
  { ports }: AnswerContext,
  { sources }: TableOutline,
  phrases: readonly string[],
): Promise<boolean> {
  const filter = {
    libraries: [...new Set(sources.map(({ library }) => library))],
    documents: sources.map(({ id }) => id),
  };
  const found = await Promise.all(phrases.map((phrase) => ports.index.keywords({ terms: [phrase] }, filter, 1)));
  return found.some(({ length }) => length > 0);
}
