import type { Filter } from "../../../core/ports/passage-index.js";
import type { Database } from "../database.js";

// A passage's id is its document's number followed by its ordinal, and a library's documents are numbered in a row.
// So a search reads only the stretch of each table that is the asker's, however many other libraries there are.

export const NUMBER_TABLES = `
  CREATE TABLE numbers (
    number INTEGER PRIMARY KEY,
    document TEXT NOT NULL UNIQUE,
    library TEXT NOT NULL,
    passages INTEGER NOT NULL DEFAULT 0
  );
  CREATE INDEX numbers_by_library ON numbers (library, number);`;

const ORDINAL_BITS = 24;
export const LAST_ORDINAL = 2 ** ORDINAL_BITS - 1;
/** Numbers that are set aside for a library. One that uses them up gets as many again. */
const ROW = 2 ** 16;

// Ids are too large for a JavaScript number, so these work them out in SQL.
export const idOf = (number: string, ordinal: string | number) => `((${number} << ${ORDINAL_BITS}) | ${ordinal})`;
export const numberIn = (id: string) => `(${id} >> ${ORDINAL_BITS})`;
const ordinalIn = (id: string) => `(${id} & ${LAST_ORDINAL})`;
/** Follows an id, and holds for the passages of the documents from one number to another. */
export const ofDocuments = (first: string, last = first) => `BETWEEN ${idOf(first, 0)} AND ${idOf(last, LAST_ORDINAL)}`;

/** A document as the index knows it. */
export interface IndexedDocument {
  document: string;
  number: number;
  passages: number;
}

export const passagesIn = (documents: readonly IndexedDocument[]) =>
  documents.reduce((sum, each) => sum + each.passages, 0);
export const listOf = (documents: readonly IndexedDocument[]) => JSON.stringify(documents.map(({ number }) => number));

/** To be called within a transaction. */
export function giveNumber(database: Database, document: string, library: string): number {
  const highest = (where: string, ...values: string[]) =>
    database.all<{ number: number | null }>(`SELECT max(number) AS number FROM numbers ${where}`, ...values)[0]?.number;
  const next = (highest("WHERE library = ?", library) ?? -1) + 1;
  const number = next % ROW > 0 ? next : (Math.floor((highest("") ?? -1) / ROW) + 1) * ROW;
  database.run("INSERT INTO numbers (number, document, library) VALUES (?, ?, ?)", number, document, library);
  return number;
}

/** The documents that a filter allows: a list for each library that has any, in the order of their numbers. */
export function allowedBy(database: Database, { libraries, documents }: Filter): IndexedDocument[][] {
  return database
    .all<{ found: string }>(
      `SELECT json_group_array(json_array(document, number, passages)) AS found FROM numbers
       WHERE document IN (SELECT value FROM json_each(?)) AND +library IN (SELECT value FROM json_each(?))
       GROUP BY library`,
      JSON.stringify(documents),
      JSON.stringify(libraries),
    )
    .map(({ found }) =>
      (JSON.parse(found) as [string, number, number][])
        .map(([document, number, passages]) => ({ document, number, passages }))
        .sort((a, b) => a.number - b.number),
    );
}

/** A passage's place in a ranking, before its text is fetched. */
export interface Scored {
  number: number;
  ordinal: number;
  score: number;
}

/** The columns of `Scored`, but for the score. */
export const placeColumns = (id: string) => `${numberIn(id)} AS number, ${ordinalIn(id)} AS ordinal`;

/** Each passage once, at its highest score. */
export function bestOf(found: readonly Scored[], limit: number): Scored[] {
  const seen = new Set<string>();
  return found
    .toSorted((a, b) => b.score - a.score || a.ordinal - b.ordinal)
    .filter(({ number, ordinal }) => !seen.has(`${number}/${ordinal}`) && seen.add(`${number}/${ordinal}`))
    .slice(0, limit);
}
