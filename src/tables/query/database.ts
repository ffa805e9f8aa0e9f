import Sqlite from "libsql";
import type { Cell } from "../../core/table.js";

/** Tables in a SQLite database in memory. Nothing in it needs to outlive the process. */
export class TableDatabase {
  private readonly sqlite = new Sqlite(":memory:");
  private made = 0;

  /** Returns the new table's name. `columns` are Docent's own names, never a file's. */
  create(columns: readonly string[], rows: Iterable<Cell[]>): string {
    const name = `rows${++this.made}`;
    this.sqlite.transaction(() => {
      this.sqlite.exec(`CREATE TABLE ${name} (id INTEGER PRIMARY KEY, ${columns.join(", ")})`);
      const insert = this.sqlite.prepare<[Cell[]]>(`INSERT INTO ${name} VALUES (NULL${", ?".repeat(columns.length)})`);
      for (const row of rows) insert.run(row);
    })();
    return name;
  }

  /** Runs a statement in which one table is called `t`. */
  all(name: string, sql: string, parameters: Cell[]): Cell[][] {
    const statement = this.sqlite.prepare<[Cell[]]>(`WITH t AS (SELECT * FROM ${name}) ${sql}`);
    return statement.raw(true).all(parameters) as Cell[][];
  }

  drop(name: string): void {
    this.sqlite.exec(`DROP TABLE ${name}`);
  }
}
