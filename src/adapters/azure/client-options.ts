import type { PipelinePolicy } from "@azure/core-rest-pipeline";

/** Five tries within about six seconds, unless the service asks for longer pauses. */
const RETRIES = { maxRetries: 4, retryDelayInMs: 400, maxRetryDelayInMs: 4000 };
/** The timeout of one attempt. By default the SDKs have none. */
const SILENCE_MS = 60_000;
/** An attempt's timeout is extended by the time that its upload would take at 3 Mbit/s. */
const BYTES_PER_MS = 375;

const sizeOf = (body: unknown) => (typeof body === "string" || Buffer.isBuffer(body) ? Buffer.byteLength(body) : 0);

/** Gives each attempt its timeout. It also adds a delay to a 429 that names none, since the SDKs do not retry those. */
const patience: PipelinePolicy = {
  name: "patience",
  async sendRequest(request, next) {
    request.timeout ||= SILENCE_MS + Math.ceil(sizeOf(request.body) / BYTES_PER_MS);
    const response = await next(request);
    const named = ["retry-after", "retry-after-ms", "x-ms-retry-after-ms"].some((name) => response.headers.has(name));
    if (response.status === 429 && !named)
      response.headers.set("retry-after-ms", Math.round(700 + Math.random() * 600));
    return response;
  },
};

/**
 * Options for every client of Search, Tables and Document Intelligence. Plain HTTP is safe to allow, since the settings
 * accept it only on loopback.
 */
export function clientOptions(allowInsecureConnection: boolean) {
  return {
    allowInsecureConnection,
    retryOptions: RETRIES,
    // A redirect would carry the key to another host.
    redirectOptions: { maxRetries: 0 },
    additionalPolicies: [{ policy: patience, position: "perRetry" as const }],
  };
}

/** The same retries for the blob and queue clients, whose option counts attempts and not retries. */
export const STORAGE_OPTIONS = {
  retryOptions: {
    maxTries: RETRIES.maxRetries + 1,
    retryDelayInMs: RETRIES.retryDelayInMs,
    maxRetryDelayInMs: RETRIES.maxRetryDelayInMs,
  },
};
