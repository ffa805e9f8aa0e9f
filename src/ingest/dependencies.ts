import type { LayoutReader } from "../core/ports/layout-reader.js";
import type { Embedders } from "../core/ports/models.js";
import type { Store } from "../core/ports/store.js";
import type { TableSource } from "../core/ports/table-source.js";
import type { ReadRequest } from "./reading.js";

/** What a job works with. */
export interface IngestDependencies {
  store: Store;
  embedders: Embedders;
  /** False when the models are switched off, so that no rebuild waits for vectors. */
  embeds: boolean;
  ocr: ReadRequest["ocr"];
  tables: TableSource;
  layout?: { reader: LayoutReader; pages: "scans" | "all" };
  /** A longer file is shared among workers in parts of this many pages. */
  partPages?: number;
  /** One that needs neither text recognition nor the layout service is shared only from this many pages. */
  shareTextFrom: number;
}
