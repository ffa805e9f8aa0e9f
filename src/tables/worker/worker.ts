import { parentPort } from "node:worker_threads";
import { DocentError, messageOf, type ErrorKind } from "../../core/errors.js";
import type { InvoiceFile } from "../extract/invoices/read-file.js";
import { PROGRESS } from "../../ingest/threads.js";
import type * as Rows from "./rows.js";

const onProgress = () => parentPort?.postMessage(PROGRESS);
const invoices = () => import("../extract/invoices/read-file.js");
const rows = () => import("./rows.js");

/** Each loads its modules at its first use, since most threads do one kind of work only. */
const WORK = {
  readInvoices: async (file: InvoiceFile) => (await invoices()).readInvoiceFile({ ...file, onProgress }),
  locateInvoices: async (file: InvoiceFile) => (await invoices()).locateInvoices({ ...file, onProgress }),
  project: async (vectors: Float32Array[], seed: number) =>
    (await import("../render/map/project.js")).project(vectors, seed),
  derive: async (...args: Parameters<typeof Rows.deriveRows>) => (await rows()).deriveRows(...args),
  addColumns: async (...args: Parameters<typeof Rows.addColumns>) => (await rows()).addColumns(...args),
  restoreColumns: async (...args: Parameters<typeof Rows.restoreColumns>) => (await rows()).restoreColumns(...args),
  match: async (...args: Parameters<typeof Rows.match>) => (await rows()).match(...args),
  query: async (...args: Parameters<typeof Rows.query>) => (await rows()).query(...args),
};

export type TableTasks = typeof WORK;
export type WorkReply = { result: unknown } | { cause: string; kind: ErrorKind };

parentPort?.on("message", ({ name, args }: { name: keyof TableTasks; args: unknown[] }) => {
  const reply = (message: WorkReply) => parentPort?.postMessage(message);
  void (WORK[name] as (...args: unknown[]) => Promise<unknown>)(...args).then(
    (result) => reply({ result }),
    (error: unknown) => {
      // Anything else ends this thread, whose state is no longer known, and reaches the caller as the thread's error.
      if (!(error instanceof DocentError)) throw error;
      reply({ cause: messageOf(error), kind: error.kind });
    },
  );
});
