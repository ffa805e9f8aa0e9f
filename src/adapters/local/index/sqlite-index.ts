import { setImmediate as nextTurn } from "node:timers/promises";
import { DocentError } from "../../../core/errors.js";
import type { Passage } from "../../../core/passage.js";
import type { NumberedVector } from "../../../core/ports/index-upkeep.js";
import type { Filter, IndexedPassage, KeywordQuery, Match, PassageIndex } from "../../../core/ports/passage-index.js";
import type { Database } from "../database.js";
import { clausesOf, fullTextColumnsOf } from "./full-text.js";
import { allowedBy, bestOf, giveNumber, idOf, LAST_ORDINAL, NUMBER_TABLES, numberOf } from "./numbers.js";
import { ofDocuments, type Scored } from "./numbers.js";
import { searchKeywords } from "./keyword-search.js";
import { SKETCH_TABLES, Sketches } from "./sketches.js";
import { bytesOf, searchVectors } from "./vector-search.js";

export const INDEX_TABLES = `${NUMBER_TABLES}
  CREATE TABLE passages (id INTEGER PRIMARY KEY, passage TEXT NOT NULL);
  CREATE TABLE vectors (id INTEGER PRIMARY KEY, embedder TEXT NOT NULL, vector BLOB NOT NULL);${SKETCH_TABLES}
  CREATE VIRTUAL TABLE words USING fts5 (headings, body, grams, tokenize = 'porter unicode61 remove_diacritics 2');
  INSERT INTO words (words, rank) VALUES ('secure-delete', 1);`;

const PASSAGES = "SELECT document, passage FROM numbers CROSS JOIN passages WHERE document = ?1";

/** Erasing a passage's words takes half a millisecond, in which nothing else is served. */
const REMOVED_AT_ONCE = 32;

interface Row {
  document: string;
  passage: string;
}

/** Passages, their keywords in FTS5 and their vectors, in one SQLite file. */
export class SqliteIndex implements PassageIndex {
  private readonly sketches: Sketches;

  constructor(private readonly database: Database) {
    this.sketches = new Sketches(database);
  }

  async add({ id: document, library }: { id: string; library: string }, passages: readonly Passage[]): Promise<void> {
    const { database } = this;
    if (passages.some(({ ordinal }) => ordinal > LAST_ORDINAL))
      throw new DocentError("file", `It has more than ${LAST_ORDINAL} passages. Split it into smaller files.`);
    database.transaction(() => {
      const number = numberOf(database, document) ?? giveNumber(database, document, library);
      let added = 0;
      for (const passage of passages) {
        const row = [number, passage.ordinal, JSON.stringify(passage)];
        if (database.run(`INSERT OR IGNORE INTO passages VALUES (${idOf("?", "?")}, ?)`, ...row) === 0) continue;
        added++;
        database.run(
          "INSERT INTO words (rowid, headings, body, grams) VALUES (last_insert_rowid(), ?, ?, ?)",
          ...fullTextColumnsOf(passage),
        );
      }
      database.run("UPDATE numbers SET passages = passages + ? WHERE number = ?", added, number);
    });
  }

  async addVectors(document: string, embedder: string, vectors: readonly NumberedVector[]): Promise<void> {
    const { database } = this;
    database.transaction(() => {
      const number = numberOf(database, document);
      if (number === undefined) return;
      const insert = `INSERT OR REPLACE INTO vectors SELECT id, ?, ? FROM passages WHERE id = ${idOf("?", "?")}`;
      const stored = vectors.filter(({ ordinal, vector }) =>
        database.run(insert, embedder, bytesOf(vector), number, ordinal),
      );
      this.sketches.add(number, embedder, stored);
    });
    this.sketches.forget(document);
  }

  async withoutVectors(document: string, limit: number): Promise<IndexedPassage[]> {
    return this.database
      .all<Row>(
        `${PASSAGES} AND id ${ofDocuments("number")}
         AND NOT EXISTS (SELECT 1 FROM vectors WHERE vectors.id = passages.id) ORDER BY id LIMIT ?2`,
        ...[document, limit],
      )
      .map(passageOf);
  }

  async range(document: string, first: number, last: number): Promise<IndexedPassage[]> {
    if (last < 0 || first > LAST_ORDINAL) return [];
    return this.database
      .all<Row>(
        `${PASSAGES} AND id BETWEEN ${idOf("number", "?2")} AND ${idOf("number", "?3")} ORDER BY id`,
        ...[document, Math.max(first, 0), Math.min(last, LAST_ORDINAL)],
      )
      .map(passageOf);
  }

  async keywords(query: KeywordQuery, filter: Filter, limit: number): Promise<Match[]> {
    if (query.terms.length === 0) return [];
    const found = await Promise.all(
      allowedBy(this.database, filter).map((documents) =>
        searchKeywords(this.database, clausesOf(query), documents, limit),
      ),
    );
    return this.matches(bestOf(found.flat(), limit), filter);
  }

  async nearest(query: { embedder: string; vector: Float32Array }, filter: Filter, limit: number): Promise<Match[]> {
    const found = await searchVectors(
      this.database,
      this.sketches,
      query,
      allowedBy(this.database, filter).flat(),
      limit,
    );
    return this.matches(bestOf(found, limit), filter);
  }

  async remove(document: string): Promise<void> {
    const { database } = this;
    let outcome;
    while ((outcome = database.transaction(() => this.removeSome(document))) === "more") await nextTurn();
    this.sketches.forget(document);
    if (outcome === "removed") database.flush();
  }

  /** The document's number goes with its last passages, so a removal that broke off can be carried on. */
  private removeSome(document: string): "absent" | "more" | "removed" {
    const { database } = this;
    const number = numberOf(database, document);
    if (number === undefined) return "absent";
    const some = `SELECT id FROM passages WHERE id ${ofDocuments("?1")} ORDER BY id LIMIT ${REMOVED_AT_ONCE}`;
    for (const table of ["words", "vectors"]) database.run(`DELETE FROM ${table} WHERE rowid IN (${some})`, number);
    if (database.run(`DELETE FROM passages WHERE id IN (${some})`, number) === REMOVED_AT_ONCE) return "more";
    for (const table of ["sketches", "numbers"]) database.run(`DELETE FROM ${table} WHERE number = ?`, number);
    return "removed";
  }

  /** The filter is applied again, since a document may have been removed meanwhile and its number given to another. */
  private matches(found: readonly Scored[], { documents }: Filter): Match[] {
    const allowed = new Set(documents);
    return this.database
      .all<Row & { place: number }>(
        `SELECT key AS place, document, passage FROM json_each(?) CROSS JOIN numbers ON number = value ->> 0
         CROSS JOIN passages ON passages.id = ${idOf("number", "(value ->> 1)")} ORDER BY key`,
        JSON.stringify(found.map(({ number, ordinal }) => [number, ordinal])),
      )
      .filter(({ document }) => allowed.has(document))
      .map((row) => ({ passage: passageOf(row), score: found[row.place]?.score ?? 0 }));
  }
}

const passageOf = ({ document, passage }: Row): IndexedPassage => ({ ...(JSON.parse(passage) as Passage), document });
