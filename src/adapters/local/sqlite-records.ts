import type { Records } from "../../core/ports/records.js";
import type { Database } from "./database.js";

/** A value may have megabytes. In a table without row ids, every search that passed its key would read it whole. */
export const RECORD_TABLES = `
  CREATE TABLE records (key TEXT PRIMARY KEY, expires_at INTEGER NOT NULL, value TEXT NOT NULL);
  CREATE INDEX records_by_expiry ON records (expires_at);`;

const LAST_CHARACTER = "\u{10FFFF}";

export class SqliteRecords implements Records {
  constructor(private readonly database: Database) {}

  async get(key: string): Promise<unknown> {
    return this.between(key, key)[0]?.value;
  }

  async put(key: string, value: unknown, options?: { ttlMs?: number }): Promise<void> {
    this.write("REPLACE", key, value, options?.ttlMs);
  }

  async claim(key: string, value: unknown, options?: { ttlMs?: number }): Promise<boolean> {
    return this.write("IGNORE", key, value, options?.ttlMs);
  }

  async change(key: string, edit: (value: unknown) => unknown, options?: { ttlMs?: number }): Promise<boolean> {
    return this.database.transaction(() => {
      const value = edit(this.between(key, key)[0]?.value);
      return value !== undefined && this.insert("REPLACE", key, value, options?.ttlMs);
    });
  }

  async delete(key: string): Promise<void> {
    this.database.run("DELETE FROM records WHERE key = ?", key);
  }

  async deleteAll(prefix: string): Promise<void> {
    this.database.run("DELETE FROM records WHERE key BETWEEN ? AND ?", prefix, prefix + LAST_CHARACTER);
  }

  async list(prefix: string): Promise<{ key: string; value: unknown }[]> {
    return this.between(prefix, prefix + LAST_CHARACTER);
  }

  private between(first: string, last: string) {
    return this.database
      .all<{ key: string; value: string }>(
        "SELECT key, value FROM records WHERE key BETWEEN ? AND ? AND expires_at > ? ORDER BY key",
        first,
        last,
        Date.now(),
      )
      .map(({ key, value }) => ({ key, value: JSON.parse(value) as unknown }));
  }

  private write(...record: Parameters<SqliteRecords["insert"]>): boolean {
    return this.database.transaction(() => this.insert(...record));
  }

  private insert(onConflict: "REPLACE" | "IGNORE", key: string, value: unknown, ttlMs?: number): boolean {
    const expiresAt = ttlMs === undefined ? Number.MAX_SAFE_INTEGER : Date.now() + ttlMs;
    this.database.run("DELETE FROM records WHERE expires_at <= ?", Date.now());
    const statement = `INSERT OR ${onConflict} INTO records (key, value, expires_at) VALUES (?, ?, ?)`;
    return this.database.run(statement, key, JSON.stringify(value ?? null), expiresAt) > 0;
  }
}
