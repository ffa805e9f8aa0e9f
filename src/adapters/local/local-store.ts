import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Store } from "../../core/ports/store.js";
import { Database } from "./database.js";
import { FolderFiles } from "./folder-files.js";
import { deleteIndex, indexError, isBeyondRepair } from "./index/damage.js";
import { CATALOG_TABLES, SqliteCatalog } from "./sqlite-catalog.js";
import { INDEX_FENCES, INDEX_TABLES, SqliteIndex } from "./index/sqlite-index.js";
import { JOB_OWNERS, JOB_TABLES, SqliteJobs } from "./sqlite-jobs.js";
import { RECORD_TABLES, SqliteRecords } from "./sqlite-records.js";
import { sqliteUpkeep } from "./index/upkeep.js";
import { isDamage, storeError } from "./store-error.js";

// A released step is never edited: a change of format is a new step at the end of its list.
const CATALOG_MIGRATIONS = [CATALOG_TABLES + JOB_TABLES + RECORD_TABLES, JOB_OWNERS];
const INDEX_MIGRATIONS = [INDEX_TABLES, INDEX_FENCES];

/** In the data folder: `originals/`, and `catalog.db` with the jobs and records. */
export function openLocalStorage(folder: string): Omit<Store, "index"> {
  const originals = join(folder, "originals");
  makeFolder(folder, originals);
  const catalog = new Database(join(folder, "catalog.db"), CATALOG_MIGRATIONS);
  const files = new FolderFiles(originals);
  return {
    files,
    catalog: new SqliteCatalog(catalog),
    jobs: new SqliteJobs(catalog),
    records: new SqliteRecords(catalog),
    tidy: () => files.sweep(),
    close: () => catalog.close(),
  };
}

/** In the data folder: `index.db`, which follows from the originals. */
export function openLocalIndex(folder: string): Pick<Store, "index" | "close"> {
  makeFolder(folder);
  const database = openIndexFile(join(folder, "index.db"));
  return { index: Object.assign(new SqliteIndex(database), sqliteUpkeep(database)), close: () => database.close() };
}

/** Checks all of `index.db`, and deletes it if it is damaged. Returns whether it was. */
export function discardDamagedIndex(folder: string): boolean {
  const path = join(folder, "index.db");
  const database = openIndexFile(path);
  let damaged;
  try {
    damaged = isBeyondRepair(path, database);
  } finally {
    database.close();
  }
  if (damaged) deleteIndex(path);
  return damaged;
}

/** One that is too damaged to open gives way to an empty one. Its files then count as not in the index. */
function openIndexFile(path: string): Database {
  try {
    return new Database(path, INDEX_MIGRATIONS, indexError);
  } catch (error) {
    if (!isDamage(error)) throw error;
    deleteIndex(path);
    return new Database(path, INDEX_MIGRATIONS, indexError);
  }
}

function makeFolder(dataFolder: string, path = dataFolder) {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw storeError(dataFolder, error);
  }
}
