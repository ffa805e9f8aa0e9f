import { setImmediate as nextTurn } from "node:timers/promises";
import { DocentError } from "../../../core/errors.js";
import type { Passage } from "../../../core/passage.js";
import type { IndexUpkeep, NumberedVector } from "../../../core/ports/index-upkeep.js";
import { LeaseLost } from "../../../core/ports/job-queue.js";
import type { Filter, IndexedPassage, KeywordQuery, Match, PassageIndex } from "../../../core/ports/passage-index.js";
import type { Database } from "../database.js";
import { clausesOf, fullTextColumnsOf } from "./full-text.js";
import { allowedBy, bestOf, giveNumber, idOf, LAST_ORDINAL, NUMBER_TABLES } from "./numbers.js";
import { ofDocuments, type Scored } from "./numbers.js";
import { searchKeywords } from "./keyword-search.js";
import { SKETCH_TABLES, Sketches } from "./sketches.js";
import { bytesOf, searchVectors } from "./vector-search.js";

export const INDEX_TABLES = `${NUMBER_TABLES}
  CREATE TABLE passages (id INTEGER PRIMARY KEY, passage TEXT NOT NULL);
  CREATE TABLE vectors (id INTEGER PRIMARY KEY, embedder TEXT NOT NULL, vector BLOB NOT NULL);${SKETCH_TABLES}
  CREATE VIRTUAL TABLE words USING fts5 (headings, body, grams, tokenize = 'porter unicode61 remove_diacritics 2');
  INSERT INTO words (words, rank) VALUES ('secure-delete', 1);`;

/** The fencing token of the last job that reset the document. */
export const INDEX_FENCES = "ALTER TABLE numbers ADD fence INTEGER NOT NULL DEFAULT 0;";

const PASSAGES = "SELECT document, passage FROM numbers CROSS JOIN passages WHERE document = ?1";

// SQLite works on the calling thread. So long work is cut into slices, and the event loop gets a turn after each.
/** Erasing words from FTS5 takes up to 5 ms for a thousand characters. */
const REMOVED_AT_ONCE = { passages: 32, characters: 10_000 };
const READ_AT_ONCE = 500;

interface Owner {
  id: string;
  library: string;
}

interface Row {
  document: string;
  passage: string;
}

/** Passages, their keywords in FTS5 and their vectors, in one SQLite file. */
export class SqliteIndex implements PassageIndex, Pick<IndexUpkeep, "reset" | "count"> {
  private readonly sketches: Sketches;

  constructor(private readonly database: Database) {
    this.sketches = new Sketches(database);
  }

  async reset({ id: document, library }: Owner, fence: number): Promise<void> {
    const { database } = this;
    database.transaction(() => {
      const number = this.writableNumberOf(document, fence) ?? giveNumber(database, document, library);
      database.run("UPDATE numbers SET fence = ? WHERE number = ?", fence, number);
    });
    await this.deletePassages(document, fence);
  }

  async count(document: string): Promise<number> {
    // A removal under way does not lower the count, but it deletes the first passage first.
    const [found] = this.database.all<{ passages: number }>(
      `SELECT numbers.passages FROM numbers CROSS JOIN passages WHERE document = ? AND id = ${idOf("number", 0)}`,
      document,
    );
    return found?.passages ?? 0;
  }

  async add({ id: document, library }: Owner, passages: readonly Passage[], fence?: number): Promise<void> {
    const { database } = this;
    if (passages.some(({ ordinal }) => ordinal > LAST_ORDINAL))
      throw new DocentError("file", `It has more than ${LAST_ORDINAL} passages. Split it into smaller files.`);
    database.transaction(() => {
      const number = this.writableNumberOf(document, fence) ?? giveNumber(database, document, library);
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
    await nextTurn();
  }

  async addVectors(
    document: string,
    embedder: string,
    vectors: readonly NumberedVector[],
    fence?: number,
  ): Promise<void> {
    const { database } = this;
    database.transaction(() => {
      const number = this.writableNumberOf(document, fence);
      if (number === undefined) return;
      const insert = `INSERT OR REPLACE INTO vectors SELECT id, ?, ? FROM passages WHERE id = ${idOf("?", "?")}`;
      const stored = vectors.filter(({ ordinal, vector }) =>
        database.run(insert, embedder, bytesOf(vector), number, ordinal),
      );
      this.sketches.add(number, embedder, stored);
    });
    this.sketches.forget(document);
    await nextTurn();
  }

  async withoutVectors(document: string, limit: number, first = 0): Promise<IndexedPassage[]> {
    const isLacking = "NOT EXISTS (SELECT 1 FROM vectors WHERE vectors.id = passages.id)";
    return this.scan(document, { first, last: LAST_ORDINAL }, isLacking, limit);
  }

  async range(document: string, first: number, last: number): Promise<IndexedPassage[]> {
    if (last < 0 || first > LAST_ORDINAL) return [];
    return this.scan(document, { first: Math.max(first, 0), last: Math.min(last, LAST_ORDINAL) }, "TRUE", Infinity);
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
    await this.deletePassages(document);
  }

  /** To be called within the transaction that writes, so that no takeover can come between the two. */
  private writableNumberOf(document: string, fence = Infinity): number | undefined {
    const [found] = this.database.all<{ number: number; fence: number }>(
      "SELECT number, fence FROM numbers WHERE document = ?",
      document,
    );
    if (found && found.fence > fence) throw new LeaseLost();
    return found?.number;
  }

  /** Up to `limit` of a document's passages that meet a condition in SQL, in order. */
  private async scan(document: string, span: { first: number; last: number }, condition: string, limit: number) {
    const upTo = (last: string) => `id BETWEEN ${idOf("number", "?2")} AND ${idOf("number", last)}`;
    const found: IndexedPassage[] = [];
    for (let { first } = span; ;) {
      const last = Math.min(first + READ_AT_ONCE - 1, span.last);
      const rows = this.database.all<Row>(
        `${PASSAGES} AND ${upTo("?3")} AND ${condition} ORDER BY id LIMIT ?4`,
        ...[document, first, last, Math.min(limit - found.length, READ_AT_ONCE)],
      );
      found.push(...rows.map(passageOf));
      if (found.length >= limit || last === span.last) return found;
      const [next] = this.database.all<{ ordinal: number }>(
        `SELECT id & ${LAST_ORDINAL} AS ordinal FROM numbers CROSS JOIN passages
         WHERE document = ?1 AND ${upTo("?3")} ORDER BY id LIMIT 1`,
        ...[document, last + 1, span.last],
      );
      if (!next) return found;
      first = next.ordinal;
      await nextTurn();
    }
  }

  /** With a job's `fence`, the document keeps its number, which holds that token. */
  private async deletePassages(document: string, fence?: number): Promise<void> {
    const { database } = this;
    // A removal that broke off may have deleted them all, and left them in the log.
    const hadPassages = database.all("SELECT 1 FROM numbers WHERE document = ? AND passages > 0", document).length > 0;
    while (database.transaction(() => this.deleteSlice(document, fence))) await nextTurn();
    this.sketches.forget(document);
    if (hadPassages) database.flush();
  }

  /** Returns false when no passage was left. Only then does the number go, so a removal that broke off can be carried on. */
  private deleteSlice(document: string, fence?: number): boolean {
    const { database } = this;
    const number = this.writableNumberOf(document, fence);
    if (number === undefined) return false;
    const first = `FROM passages WHERE id ${ofDocuments("?1")} ORDER BY id LIMIT ?2`;
    let room = REMOVED_AT_ONCE.characters;
    const count = database
      .all<{ size: number }>(`SELECT length(passage) AS size ${first}`, number, REMOVED_AT_ONCE.passages)
      .filter(({ size }, at) => (room -= size) >= 0 || at === 0).length;
    if (count > 0) {
      for (const table of ["words", "vectors", "passages"])
        database.run(`DELETE FROM ${table} WHERE rowid IN (SELECT id ${first})`, number, count);
      return true;
    }
    database.run("DELETE FROM sketches WHERE number = ?", number);
    if (fence === undefined) database.run("DELETE FROM numbers WHERE number = ?", number);
    else database.run("UPDATE numbers SET passages = 0 WHERE number = ?", number);
    return false;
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
