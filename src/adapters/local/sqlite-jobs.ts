import { randomUUID } from "node:crypto";
import type { Job, JobQueue, Lease, Wanted } from "../../core/ports/job-queue.js";
import type { Database } from "./database.js";

export const JOB_TABLES = `
  CREATE TABLE jobs (
    document TEXT NOT NULL,
    step TEXT NOT NULL,
    part INTEGER NOT NULL DEFAULT -1,
    attempt INTEGER NOT NULL DEFAULT 0,
    token TEXT,
    hidden_until INTEGER NOT NULL DEFAULT 0,
    UNIQUE (document, step, part)
  );`;

export const JOB_OWNERS = "ALTER TABLE jobs ADD owner TEXT NOT NULL DEFAULT '';";

/** The `part` of a job that has none. */
const WHOLE = -1;
const FREE = {
  // Jobs that were put off or broke off go behind those that have not been tried.
  any: `SELECT rowid FROM jobs WHERE step = ?1 AND hidden_until <= ?2 AND owner NOT IN (SELECT value FROM json_each(?3))
        AND ?4 ORDER BY hidden_until, rowid LIMIT 1`,
  named:
    "SELECT rowid FROM jobs WHERE step = ?1 AND (hidden_until <= ?2 OR token IS NULL) AND document = ?3 AND part = ?4",
};

export class SqliteJobs implements JobQueue {
  constructor(private readonly database: Database) {}

  async put({ document, step, part = WHOLE, owner = "" }: Job): Promise<void> {
    this.database.run(
      "INSERT OR IGNORE INTO jobs (document, step, part, owner) VALUES (?, ?, ?, ?)",
      ...[document, step, part, owner],
    );
  }

  async take({ step, document, part = WHOLE, except = [] }: Wanted, leaseMs: number): Promise<Lease | undefined> {
    const free = document === undefined ? FREE.any : FREE.named;
    const wanted = [step, Date.now(), document ?? JSON.stringify(except), part] as const;
    // Looking first spares an idle server the write lock.
    if (this.database.all(free, ...wanted).length === 0) return undefined;
    return this.database
      .all<Required<Lease>>(
        `UPDATE jobs SET hidden_until = ?2 + ?5, token = ?6, attempt = attempt + 1 WHERE rowid = (${free})
         RETURNING document, step, part, owner, token, attempt`,
        ...wanted,
        leaseMs,
        randomUUID(),
      )
      .map(({ part, owner, ...lease }) => ({ ...lease, ...(part !== WHOLE && { part }), ...(owner && { owner }) }))[0];
  }

  async isHeld({ document, token }: Lease): Promise<boolean> {
    return this.database.all("SELECT 1 FROM jobs WHERE document = ? AND token = ?", document, token).length > 0;
  }

  async extend(lease: Lease, leaseMs: number): Promise<boolean> {
    return this.held(lease, "UPDATE jobs SET hidden_until = ?", Date.now() + leaseMs);
  }

  async release(lease: Lease, delayMs = 0): Promise<void> {
    const until = delayMs > 0 ? Date.now() + delayMs : 0;
    this.held(lease, "UPDATE jobs SET hidden_until = ?, token = NULL, attempt = attempt - 1", until);
  }

  async complete(lease: Lease): Promise<void> {
    this.held(lease, "DELETE FROM jobs");
  }

  /** The catalog has the cause, and nobody would look for it here. */
  setAside(lease: Lease): Promise<void> {
    return this.complete(lease);
  }

  private held({ document, token }: Lease, change: string, ...values: number[]): boolean {
    return this.database.run(`${change} WHERE document = ? AND token = ?`, ...values, document, token) > 0;
  }
}
