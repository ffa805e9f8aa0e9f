import { parentPort } from "node:worker_threads";
import { DocentError, messageOf, type ErrorKind } from "../../core/errors.js";
import type { Page } from "../../core/page.js";
import type { InvoiceFile } from "../extract/invoices/read-file.js";
import { PROGRESS } from "../../ingest/threads.js";
import { unpackList, type Packed } from "./packed.js";
import type * as Heads from "./heads.js";
import type * as Rows from "./rows.js";

const onProgress = () => parentPort?.postMessage(PROGRESS);
const heads = () => import("./heads.js");
const invoices = () => import("../extract/invoices/read-file.js");
const rows = () => import("./rows.js");

export type SentFile = Omit<InvoiceFile, "pages"> & { pages: Page[] | Packed<Page> };
const received = async (file: SentFile): Promise<InvoiceFile> => ({
  ...file,
  pages: await unpackList(file.pages),
  onProgress,
});

/** Each loads its modules at its first use, since most threads do one kind of work only. */
const WORK = {
  readInvoices: async (file: SentFile) => (await invoices()).readInvoiceFile(await received(file)),
  locateInvoices: async (file: SentFile) => (await invoices()).locateInvoices(await received(file)),
  project: async (vectors: Float32Array[], seed: number) =>
    (await import("../render/map/project.js")).project(vectors, seed),
  derive: async (...args: Parameters<typeof Rows.deriveRows>) => (await rows()).deriveRows(...args),
  addColumns: async (...args: Parameters<typeof Rows.addColumns>) => (await rows()).addColumns(...args),
  restoreColumns: async (...args: Parameters<typeof Rows.restoreColumns>) => (await rows()).restoreColumns(...args),
  export: async (...args: Parameters<typeof Rows.exportRows>) => (await rows()).exportRows(...args),
  splitHead: async (bytes: Uint8Array) => (await heads()).splitHead(bytes),
  joinInvoices: async (...args: Parameters<typeof Heads.joinInvoices>) => (await heads()).joinInvoices(...args),
  match: async (...args: Parameters<typeof Rows.match>) => (await rows()).match(...args),
  query: async (...args: Parameters<typeof Rows.query>) => (await rows()).query(...args),
};

export type TableTasks = typeof WORK;
export type WorkReply = { result: unknown } | { cause: string; kind: ErrorKind };

/** The memory of a file in a result, which is moved to the main thread instead of being copied there. */
function movableIn(result: unknown): ArrayBuffer[] {
  const file = result instanceof Uint8Array ? result : (result as { csv?: Uint8Array } | undefined)?.csv;
  // A small Buffer is a slice of a pool that others still use.
  return file?.buffer instanceof ArrayBuffer && file.length === file.buffer.byteLength ? [file.buffer] : [];
}

parentPort?.on("message", ({ name, args }: { name: keyof TableTasks; args: unknown[] }) => {
  const reply = (message: WorkReply, moved: ArrayBuffer[] = []) => parentPort?.postMessage(message, moved);
  void (WORK[name] as (...args: unknown[]) => Promise<unknown>)(...args).then(
    (result) => reply({ result }, movableIn(result)),
    (error: unknown) => {
      // Anything else ends this thread, whose state is no longer known, and reaches the caller as the thread's error.
      if (!(error instanceof DocentError)) throw error;
      reply({ cause: messageOf(error), kind: error.kind });
    },
  );
});
