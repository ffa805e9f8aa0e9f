// Works on each version that its parent names, and stops itself with SIGSTOP just before the write that it is told to.
// A write is an SQLite transaction or statement, a change of a file or blob, or a request that changes a table's row,
// a queue or AI Search. So every check that the product makes before a write has already passed.
import { writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { Connection } from "#dist/adapters/azure/search/connection.js";
import { BlobFiles } from "#dist/adapters/azure/storage/blob-files.js";
import { Messages } from "#dist/adapters/azure/storage/messages.js";
import { Database } from "#dist/adapters/local/database.js";
import { FolderFiles } from "#dist/adapters/local/folder-files.js";
import { readSettings } from "#dist/docent.js";
import { JobRunner } from "#dist/ingest/job-runner.js";
import { openAt } from "./world.js";

const say = (message) => writeSync(1, `${JSON.stringify(message)}\n`);
const docent = await openAt(undefined, { settings: readSettings() });
let [writesLeft, counted] = [Infinity, /./];

function watch(owner, methods, isWrite = () => true) {
  for (const method of methods) {
    const real = owner[method];
    owner[method] = function (...args) {
      const name = `${this.constructor.name}.${method}`;
      if (counted.test(name) && isWrite(this, ...args) && --writesLeft === 0) {
        say({ stoppedAt: name });
        process.kill(process.pid, "SIGSTOP");
      }
      return real.apply(this, args);
    };
  }
}

// Inside a transaction it has the write lock, so that nobody could take over.
const isUnlocked = ({ sqlite }, sql) => !sqlite.inTransaction && !/^(SELECT|PRAGMA)/.test(sql);
watch(Database.prototype, ["exec", "run", "all"], isUnlocked);
for (const { prototype } of [FolderFiles, BlobFiles]) watch(prototype, ["put", "delete"]);
watch(Connection.prototype, ["write"], (_, actions) => actions.length > 0);
watch(Messages.prototype, ["send", "delete"]);
if (docent.parts.store.remote) {
  const { TableClient } = await import("@azure/data-tables");
  watch(TableClient.prototype, ["updateEntity", "deleteEntity"]);
  // A merge only tells other processes to list a library anew.
  watch(TableClient.prototype, ["upsertEntity"], (_, entity, mode) => mode !== "Merge");
}

// Its passages differ from its successor's, as with other settings, so that each shows whose it is.
const { index } = docent.parts.store;
const add = index.add.bind(index);
const marked = (passage) => ({ ...passage, label: "holder" });
index.add = (owner, passages, fence) => add(owner, passages.map(marked), fence);

// `settle` may return while a job of its own is still at work.
const jobs = [];
const { runNext } = JobRunner.prototype;
JobRunner.prototype.runNext = function (wanted) {
  return jobs[jobs.push(runNext.call(this, wanted)) - 1];
};

for await (const line of createInterface(process.stdin)) {
  const { id, stopAt, writes } = JSON.parse(line);
  [writesLeft, counted] = [stopAt, new RegExp(writes)];
  const result = await docent.settle(id);
  await Promise.all(jobs.splice(0));
  say({ result });
}
await docent.close();
