import type { Log } from "../core/log.js";
import type { ChatModel } from "../core/ports/chat-model.js";
import type { InvoiceReader } from "../core/ports/invoice-reader.js";
import type { Embedders } from "../core/ports/models.js";
import type { Store } from "../core/ports/store.js";
import type { TableSource } from "../core/ports/table-source.js";
import type { Translator } from "../core/ports/translator.js";
import type { Scope } from "../core/scope.js";
import type { NewColumn, Table } from "../core/table.js";
import type { InvoiceFile } from "./extract/invoices/read-file.js";

/** The ports and settings that tables need. */
export interface TableParts {
  settings: { ocr: InvoiceFile["ocr"]; tables: { enrichConcurrency: number } };
  store: Store;
  embedders: Embedders;
  chat: () => Promise<ChatModel | undefined>;
  translator?: () => Promise<Translator>;
  invoices?: InvoiceReader;
  log: Log;
}

/** What the modules that `Tables` loads on first use may ask of it. */
export interface TableAccess extends TableSource {
  parts: TableParts;
  load(scope: Scope, name: string): Promise<Table>;
  saveColumns(library: string, table: Table, columns: readonly NewColumn[]): Promise<void>;
}
