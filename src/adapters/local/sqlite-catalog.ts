import { versionAfter, type Document, type DocumentState } from "../../core/document.js";
import type { Catalog, DocumentProgress } from "../../core/ports/catalog.js";
import { LeaseLost } from "../../core/ports/job-queue.js";
import type { Database } from "./database.js";

export const CATALOG_TABLES = `
  CREATE TABLE documents (
    sequence INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    library TEXT NOT NULL,
    file TEXT NOT NULL,
    state TEXT NOT NULL,
    details TEXT NOT NULL
  );
  CREATE INDEX documents_by_name ON documents (library, file);
  CREATE INDEX documents_unfinished ON documents (state) WHERE state IN ('reading', 'embedding', 'retired');`;

interface Row {
  id: string;
  library: string;
  file: string;
  state: DocumentState;
  details: string;
}

const WHOLE = "('embedding', 'ready')";
const FENCE = "ifnull(details ->> 'fence', 0)";

export class SqliteCatalog implements Catalog {
  constructor(private readonly database: Database) {}

  async enter(document: Document): Promise<Document | undefined> {
    const { id, library, file, state, ...details } = document;
    return this.database.transaction(() => {
      const [newest] = this.select(
        "library = ? AND file = ? AND state NOT IN ('failed', 'retired') ORDER BY sequence DESC LIMIT 1",
        library,
        file,
      );
      const entered = versionAfter(document, newest);
      if (entered !== document) return entered;
      this.database.run(
        "INSERT INTO documents (id, library, file, state, details) VALUES (?, ?, ?, ?, ?)",
        id,
        library,
        file,
        state,
        JSON.stringify(details),
      );
      return document;
    });
  }

  async libraries(): Promise<string[]> {
    return this.database
      .all<{ library: string }>("SELECT DISTINCT library FROM documents ORDER BY library")
      .map(({ library }) => library);
  }

  async get(id: string): Promise<Document | undefined> {
    return this.select("id = ?", id)[0];
  }

  async versions(library: string, file: string): Promise<Document[]> {
    return this.select("library = ? AND file = ? ORDER BY sequence", library, file);
  }

  async visible(libraries: readonly string[]): Promise<Document[]> {
    return this.select(
      `library IN (SELECT value FROM json_each(?)) AND sequence = (
         SELECT sequence FROM documents AS version
         WHERE version.library = documents.library AND version.file = documents.file AND state NOT IN ('failed', 'retired')
         ORDER BY state IN ${WHOLE} DESC, sequence DESC LIMIT 1)
       ORDER BY file COLLATE NOCASE, file, library`,
      JSON.stringify(libraries),
    );
  }

  async unfinished(): Promise<Document[]> {
    return this.select("state IN ('reading', 'embedding', 'retired') ORDER BY sequence");
  }

  async failures(): Promise<Document[]> {
    return this.select("state = 'failed' ORDER BY sequence");
  }

  async raiseFence(id: string, seen = 0): Promise<Document | undefined> {
    return this.database.transaction(() => {
      const raised = this.database.run(
        `UPDATE documents SET details = json_set(details, '$.fence', ${FENCE} + 1) WHERE id = ? AND ${FENCE} = ?`,
        id,
        seen,
      );
      return raised > 0 ? this.select("id = ?", id)[0] : undefined;
    });
  }

  async record(id: string, progress: DocumentProgress, fence?: number): Promise<void> {
    // A patch merges objects, and nothing of an earlier source may stay.
    this.fenced(id, fence, () =>
      this.database.run(
        "UPDATE documents SET details = json_patch(json_remove(details, ?), ?) WHERE id = ?",
        progress.source ? "$.source" : "$.none",
        JSON.stringify(progress),
        id,
      ),
    );
  }

  async promote(id: string, fence?: number): Promise<string[]> {
    return this.fenced(id, fence, () => {
      if (!this.move(id, "reading", "embedding")) return [];
      // Older versions that are still being read are retired too, so none of them can overtake this one later.
      return this.retireWhere(
        "(library, file) = (SELECT library, file FROM documents WHERE id = ?) AND sequence < (SELECT sequence FROM documents WHERE id = ?)",
        id,
        id,
      );
    });
  }

  async finish(id: string, fence?: number): Promise<void> {
    this.fenced(id, fence, () => this.move(id, "embedding", "ready"));
  }

  async fail(id: string, error: string, fence?: number): Promise<void> {
    this.fenced(id, fence, () =>
      this.database.run(
        `UPDATE documents SET state = 'failed', details = json_remove(json_set(details, '$.error', ?, '$.passages', 0), '$.title', '$.opening')
         WHERE id = ? AND state = 'reading'`,
        error,
        id,
      ),
    );
  }

  async retire(library: string, file: string): Promise<string[]> {
    return this.retireWhere("library = ? AND file = ?", library, file);
  }

  async delete(id: string): Promise<void> {
    this.database.run("DELETE FROM documents WHERE id = ?", id);
    this.database.flush();
  }

  /** Compares the token in the transaction that writes, so no takeover can come between the two. */
  private fenced<T>(id: string, fence: number | undefined, write: () => T): T {
    return this.database.transaction(() => {
      const isStale =
        fence !== undefined &&
        this.database.all(`SELECT 1 FROM documents WHERE id = ? AND ${FENCE} != ?`, id, fence).length > 0;
      if (isStale) throw new LeaseLost();
      return write();
    });
  }

  private move(id: string, from: DocumentState, to: DocumentState): boolean {
    return this.database.run("UPDATE documents SET state = ? WHERE id = ? AND state = ?", to, id, from) > 0;
  }

  private retireWhere(condition: string, ...values: string[]): string[] {
    return this.database
      .all<{ id: string }>(`UPDATE documents SET state = 'retired' WHERE ${condition} RETURNING id`, ...values)
      .map(({ id }) => id);
  }

  private select(condition: string, ...values: string[]): Document[] {
    return this.database
      .all<Row>(`SELECT id, library, file, state, details FROM documents WHERE ${condition}`, ...values)
      .map(({ details, ...columns }) => ({ ...(JSON.parse(details) as Document), ...columns }));
  }
}
