import { setMaxListeners } from "node:events";
import { LocalModels } from "../adapters/local/models/local-models.js";
import type { FetchProgress } from "../adapters/local/models/protocol.js";
import type { Log } from "../core/log.js";
import { once } from "../core/once.js";
import type { FileSource } from "../core/ports/file-source.js";
import type { Embedders } from "../core/ports/models.js";
import type { Records } from "../core/ports/records.js";
import type { Store } from "../core/ports/store.js";
import type { Translator } from "../core/ports/translator.js";
import type { Check } from "../core/service.js";
import type { LibraryPorts } from "../libraries/ports.js";
import type { Settings } from "../settings.js";
import { CurrentChat } from "./setup/current-chat.js";

/** The ports, filled as the settings say. */
export interface Parts extends LibraryPorts {
  models: LocalModels;
  currentChat: CurrentChat;
  translator?: () => Promise<Translator & { check: Check["run"] }>;
  /** One for each of Storage, AI Search, Document Intelligence and the embedding model that is configured. */
  checks: Check[];
  /** Ends the calls to models that are under way. */
  stopModels: () => void;
}

/** Chooses the adapters. No service is called, and no SDK or model is loaded, until it is used. */
export async function openParts(
  settings: Settings,
  log: Log,
  onModelFetch?: (progress: FetchProgress) => void,
): Promise<Parts> {
  const { azure, embedding } = settings;
  const { translator } = settings.tables;
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const { store, storage, search } = await openStore(settings, log);
  const models = new LocalModels(settings.models, onModelFetch);
  const [english, multilingual] = [models.embedder("embedder"), models.embedder("multilingual")];
  const local: Embedders = settings.models.multilingual ? [multilingual, english] : [english, multilingual];
  const served =
    embedding &&
    new (await import("../adapters/openai/openai-embedder.js")).OpenAiEmbedder(
      embedding,
      (id, size) => firstValue(store.records, `vector-size/${id}`, size),
      closing.signal,
    );
  const layout =
    azure.documentIntelligence &&
    new (await import("../adapters/azure/document-intelligence.js")).DocumentIntelligence(azure.documentIntelligence);
  const currentChat = new CurrentChat(settings, log);
  const checked = { Storage: storage, "AI Search": search, "Document Intelligence": layout, Embeddings: served };
  return {
    settings,
    log,
    store,
    models,
    // The local ones stay, so that files with their vectors go on answering until they are reindexed.
    embedders: served ? [served, ...local] : local,
    chat: () => currentChat.model(),
    currentChat,
    translator:
      translator && once(async () => new (await import("../adapters/azure/translator.js")).AzureTranslator(translator)),
    layout,
    invoices: layout,
    checks: Object.entries(checked).flatMap(([part, adapter]) => (adapter ? { part, run: () => adapter.check() } : [])),
    stopModels() {
      closing.abort();
      models.close();
    },
  };
}

/** A container, or a folder in one, by its address. */
export async function openBlobSource({ azure }: Settings, address: string): Promise<FileSource> {
  const { BlobSource } = await import("../adapters/azure/storage/blob-source.js");
  return new BlobSource(address, { identity: azure.identity, sas: azure.sourceSas });
}

/** With both Storage and AI Search, the data folder is not touched. */
async function openStore({ azure, dataFolder }: Settings, log: Log) {
  const local = () => import("../adapters/local/local-store.js");
  const storage =
    azure.storage && (await import("../adapters/azure/storage/azure-storage.js")).openAzureStorage(azure.storage);
  const kept = storage ? { ...storage, close: () => undefined } : (await local()).openLocalStorage(dataFolder);
  const search =
    azure.search &&
    new (await import("../adapters/azure/search/search-index.js")).SearchIndex(azure.search, kept.records, log);
  const indexed = search ? { index: search, close: () => undefined } : (await local()).openLocalIndex(dataFolder);
  const store: Store = {
    ...kept,
    index: indexed.index,
    close() {
      indexed.close();
      kept.close();
    },
  };
  return { store, storage, search };
}

async function firstValue(records: Records, key: string, value: number): Promise<number> {
  return (await records.claim(key, value)) ? value : Number(await records.get(key));
}
