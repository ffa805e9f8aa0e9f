import type { SearchClient, SearchOptions, SearchResult } from "@azure/search-documents";
import { once } from "../../../core/once.js";
import type { Service } from "../../../core/service.js";
import { clientOptions } from "../client-options.js";
import { credentialOf } from "../credential.js";
import { calling, describe, statusOf, type Described } from "../service-error.js";
import { Schema } from "./schema.js";
import { upload, type Action, type SearchDocument } from "./upload.js";

export type SearchService = Service & { index: string; semantic: boolean };

/** For a query with all its tries. Someone is waiting for it. */
const QUERY_MS = 30_000;

const ROLES =
  "the roles Search Index Data Contributor and Search Service Contributor, and let the service accept roles " +
  "(a new one takes keys only)";

interface Clients {
  schema: Schema;
  patient: SearchClient<SearchDocument>;
  /** Retries nothing, for calls that have something to fall back on. */
  hasty: SearchClient<SearchDocument>;
}

/** The clients of one index. The SDK is loaded, and the index checked, at the first call. */
export class Connection {
  private readonly service: Described;
  private readonly clients: () => Promise<Clients>;

  constructor(settings: SearchService) {
    const { endpoint, index, semantic } = settings;
    this.service = describe("AI Search", settings, ROLES);
    this.clients = once(async () => {
      const { SearchClient: Client, SearchIndexClient } = await import("@azure/search-documents");
      const [credential, options] = [credentialOf(settings), clientOptions(settings.key !== undefined)];
      return {
        schema: new Schema(new SearchIndexClient(endpoint, credential, options), index, semantic),
        patient: new Client<SearchDocument>(endpoint, index, credential, options),
        hasty: new Client<SearchDocument>(endpoint, index, credential, { ...options, retryOptions: { maxRetries: 0 } }),
      };
    });
  }

  schema<T>(call: (schema: Schema) => Promise<T>): Promise<T> {
    return this.use(({ schema }) => call(schema));
  }

  write(actions: readonly Action[]): Promise<void> {
    return this.use(({ patient }) => upload(patient, actions));
  }

  query(text: string, options: SearchOptions<SearchDocument>, client: "patient" | "hasty" = "patient") {
    return this.use(async (clients) => {
      const reply = await clients[client].search(text, { abortSignal: AbortSignal.timeout(QUERY_MS), ...options });
      const results: SearchResult<SearchDocument>[] = [];
      for await (const result of reply.results) results.push(result);
      return { results, count: reply.count ?? 0 };
    });
  }

  private use<T>(call: (clients: Clients) => Promise<T>): Promise<T> {
    return calling(this.service, async () => {
      const clients = await this.clients();
      await clients.schema.definition();
      return call(clients).catch((error: unknown) => {
        // The index has been deleted. The next call makes a new one.
        if (statusOf(error) === 404) clients.schema.forget();
        throw error;
      });
    });
  }
}
