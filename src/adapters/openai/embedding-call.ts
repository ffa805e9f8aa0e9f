import type OpenAI from "openai";
import { APIConnectionError, APIError } from "openai";
import { DocentError } from "../../core/errors.js";
import type { OpenAiServer } from "../../core/service.js";
import { withDeadline } from "../../core/signals.js";
import { retryDelayMs } from "./chat-errors.js";
import { refusesParameter } from "./chat-refusals.js";
import { openAiClient } from "./client.js";

export interface EmbeddingOptions extends OpenAiServer {
  model: string;
  dimensions?: number;
}

/** The timeout of one attempt. The SDK's default is ten minutes. */
const SILENCE_MS = 120_000;
/** Azure's v1 endpoint may refuse an Entra token for embeddings, where this older route takes one. */
const DATED = { version: "2024-10-21", scope: "https://cognitiveservices.azure.com/.default" };

const statusOf = (error: unknown) => (error instanceof APIError ? (error as APIError).status : undefined);

/**
 * Sends single requests for embeddings and checks the replies. It remembers which parameters and which route the server
 * accepts.
 */
export class EmbeddingCall {
  readonly retryDelayMs = retryDelayMs;
  private client: OpenAI;
  private dated?: OpenAI;
  private sendsDimensions = true;

  constructor(private readonly options: EmbeddingOptions) {
    const { identity, baseUrl = "", model } = options;
    this.client = openAiClient(options);
    const deployment = baseUrl.replace(/\/v1$/, () => `/deployments/${encodeURIComponent(model)}`);
    if (identity && deployment !== baseUrl) this.dated = openAiClient({ identity, baseUrl: deployment }, DATED.scope);
  }

  async send(input: string[], deadline: number, signal: AbortSignal, client = this.client): Promise<Float32Array[]> {
    const { model } = this.options;
    const dimensions = this.sendsDimensions ? this.options.dimensions : undefined;
    const timeout = Math.ceil(Math.max(1, Math.min(SILENCE_MS, deadline - Date.now())));
    try {
      // By default the SDK asks for base64, and garbles the reply of a server that sends floats regardless.
      const body = { model, input, dimensions, encoding_format: "float" } as const;
      const query = client === this.dated ? { "api-version": DATED.version } : undefined;
      // The SDK's timeout only covers the wait for the headers, so the body needs a deadline of its own.
      const reply = await withDeadline<unknown>(timeout + 1000, signal, (either) =>
        client.embeddings.create(body, { signal: either, timeout, query }),
      );
      this.client = client;
      return this.vectorsOf(reply, input.length);
    } catch (error) {
      if (dimensions && refusesParameter(error, "dimensions")) this.sendsDimensions = false;
      else if (statusOf(error) === 401 && this.dated && client !== this.dated) client = this.dated;
      else throw error;
      return this.send(input, deadline, signal, client);
    }
  }

  /** Whether the server has refused the number or the length of the inputs. */
  isTooMuch(error: unknown): boolean {
    const status = statusOf(error) ?? 0;
    const isAboutSize = /too (many|large|long)|maximum|exceed|batch size|context/i.test((error as Error).message);
    return status === 413 || ([400, 422, 500].includes(status) && isAboutSize);
  }

  failure(cause: string, options?: ErrorOptions): DocentError {
    return new DocentError("service", `The embedding model ${cause}.`, options);
  }

  /** A server's own message is never passed on, since it may repeat the text or the key. */
  explain(error: unknown): DocentError {
    const { cause } = error as Error;
    if (error instanceof DocentError) return error;
    return cause instanceof DocentError ? cause : this.failure(this.causeOf(error), { cause: error });
  }

  private causeOf(error: unknown): string {
    const status = statusOf(error);
    const address = "DOCENT_EMBEDDING_BASE_URL or OPENAI_BASE_URL";
    if (error instanceof APIConnectionError) return `could not be reached in time (check ${address})`;
    if (status === undefined) return "broke off";
    if ((error as APIError).code === "insufficient_quota") return "has used up its quota";
    if (this.options.identity && (status === 401 || status === 403))
      return `refused Docent's identity (${status}; give it the role Cognitive Services OpenAI User)`;
    if (status === 401) return "refused the key (401; check DOCENT_EMBEDDING_API_KEY or OPENAI_API_KEY)";
    if (status === 403) return "refused access (403; check its network rules)";
    if (status === 404)
      return `was not found (404; check DOCENT_EMBEDDING_MODEL, which on Azure is the deployment's name, and ${address})`;
    if (status === 429) return "is over its rate limit (429)";
    return status >= 500
      ? `failed (${status})`
      : `refused the request (${status}; check that it is a model for embeddings)`;
  }

  private vectorsOf(reply: unknown, count: number): Float32Array[] {
    const { data } = (reply ?? {}) as { data?: { index?: number; embedding?: unknown }[] };
    const items = Array.isArray(data) ? data : [];
    if (items.length !== count) throw this.failure(`sent ${items.length} vectors for ${count} texts`);
    const byIndex = new Map(items.map(({ index, embedding }, at) => [index ?? at, embedding]));
    return items.map((_, at) => {
      const numbers = byIndex.get(at);
      const isNumbers = Array.isArray(numbers) && numbers.every((value): value is number => typeof value === "number");
      const norm = isNumbers ? Math.hypot(...numbers) : 0;
      if (!isNumbers || !(norm > 0 && norm < Infinity)) throw this.failure("sent a reply that holds no usable vectors");
      const { dimensions = numbers.length } = this.options;
      if (numbers.length !== dimensions)
        throw this.failure(
          `gives vectors of ${numbers.length} numbers, but DOCENT_EMBEDDING_DIMENSIONS is ${dimensions}`,
        );
      return Float32Array.from(numbers, (value) => value / norm);
    });
  }
}
