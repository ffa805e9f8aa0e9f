import type { Document } from "../../core/document.js";
import { DocentError, messageOf } from "../../core/errors.js";
import type { LeftOutSheet } from "../../core/table.js";
import { leftOutNotice } from "../render/left-out.js";
import { IN_ENGLISH } from "../render/wording.js";
import { readHead } from "../store/read-head.js";
import { packList } from "../worker/packed.js";
import { enclosedSheets, holdsFiles, indexedPages } from "./indexed-text.js";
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
  const addNotices = async (added: string[]) => {
    const notices = [...new Set([...((await catalog.get(document.id))?.notices ?? []), ...added])];
    await catalog.record(document.id, { notices }, document.fence);
  };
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
      await addNotices([notice]);
      return undefined;
    }
  };

  let enclosed: LeftOutSheet[] = [];
  const invoices = await attempt("It could not be searched for invoices", async () => {
    const inner = holdsFiles(document.file) ? await indexedPages(parts.store.index, document) : undefined;
    enclosed = enclosedSheets(document.file, inner ?? []);
    return readInvoices(parts, document, content, signal, inner);
  });
  await attempt("Its rows could not be kept as a table", async () => {
    const file = { file: document.file, content };
    const hasSheets = await mayHoldSheets(file);
    if (!hasSheets && invoices?.length === 0 && enclosed.length === 0) return;
    const before = document.rebuilds === undefined ? undefined : await rowStore.bytes(document.rebuilds);
    const bytes = await apart(
      "derive",
      [hasSheets ? file : undefined, await packList(invoices ?? []), before, enclosed],
      signal,
    );
    if (bytes || !invoices) await rowStore.put(document, bytes, !invoices || undefined);
    const { leftOut = [] } = bytes ? (await readHead(bytes)).head : {};
    if (leftOut.length > 0) await addNotices(leftOut.map((sheet) => leftOutNotice(IN_ENGLISH, document.file, sheet)));
  });
}
