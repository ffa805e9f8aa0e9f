import type { Document } from "../../core/document.js";
import { DocentError, messageOf } from "../../core/errors.js";
import { mayHoldSheets } from "./sheets/read-sheets.js";
import { readInvoices } from "./read-invoices.js";
import type { RowStore } from "../store/row-store.js";
import { apart } from "../worker/threads.js";
import type { TableParts } from "../parts.js";

/**
 * Finds a version's sheets and invoices and stores them. Where that fails, the file gets a notice and is still searched,
 * unless it would take the place of a version with generated columns, which cannot be made again from the original.
 */
export async function derive(
  parts: TableParts,
  rowStore: RowStore,
  { document, content, signal }: { document: Document; content: Uint8Array; signal: AbortSignal },
): Promise<void> {
  const { catalog } = parts.store;
  const attempt = async <T>(what: string, work: () => Promise<T>): Promise<T | undefined> => {
    try {
      return await work();
    } catch (error) {
      signal.throwIfAborted();
      parts.log("warn", "tables not derived", { document: document.id, cause: messageOf(error) });
      if (document.rebuilds !== undefined && (await rowStore.bytesWithGenerated(document.rebuilds)))
        throw new DocentError(
          "file",
          `${what}, so it stays as it was, with its generated columns. ${messageOf(error)}`,
        );
      const notice = `${what}, so counts and sums leave it out until "docent reindex" succeeds. ${messageOf(error)}`;
      const notices = [...((await catalog.get(document.id))?.notices ?? []), notice];
      await catalog.record(document.id, { notices }, document.fence);
      return undefined;
    }
  };

  const invoices = await attempt("It could not be searched for invoices", () =>
    readInvoices(parts, document, content, signal),
  );
  await attempt("Its rows could not be kept as a table", async () => {
    const file = { file: document.file, content };
    const hasSheets = await mayHoldSheets(file);
    if (!hasSheets && invoices?.length === 0) return;
    const before = document.rebuilds === undefined ? undefined : await rowStore.bytes(document.rebuilds);
    const bytes = await apart("derive", [hasSheets ? file : undefined, invoices ?? [], before], signal);
    if (bytes || !invoices) await rowStore.put(document, bytes, !invoices || undefined);
  });
}
