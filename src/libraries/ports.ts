import type { Log } from "../core/log.js";
import type { ChatModel } from "../core/ports/chat-model.js";
import type { InvoiceReader } from "../core/ports/invoice-reader.js";
import type { LayoutReader } from "../core/ports/layout-reader.js";
import type { Embedders } from "../core/ports/models.js";
import type { Store } from "../core/ports/store.js";
import type { Translator } from "../core/ports/translator.js";
import type { Settings } from "../settings.js";

/** What the libraries work with. The facade fills these as the settings say. */
export interface LibraryPorts {
  settings: Settings;
  log: Log;
  store: Store;
  embedders: Embedders;
  chat: () => Promise<ChatModel | undefined>;
  /** Set when a translation service is. */
  translator?: () => Promise<Translator>;
  layout?: LayoutReader;
  invoices?: InvoiceReader;
}
