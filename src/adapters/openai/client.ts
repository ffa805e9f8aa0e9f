import OpenAI from "openai";
import type { OpenAiServer } from "../../core/service.js";

/** The scope of an Entra token for Azure OpenAI's v1 endpoint. */
const V1_SCOPE = "https://ai.azure.com/.default";

/** Older vLLM servers send an error's fields at the top of the body, where the SDK would discard them. */
class Client extends OpenAI {
  protected override makeStatusError(
    status: number,
    body: object | undefined,
    text: string | undefined,
    headers: Headers,
  ) {
    const isBare = typeof (body as { message?: unknown } | undefined)?.message === "string";
    return super.makeStatusError(status, isBare ? { error: body, ...body } : (body ?? {}), text, headers);
  }
}

/**
 * A client with the SDK's retries turned off, since they wait for as long as a server asks. Callers retry within their
 * own deadlines.
 */
export function openAiClient({ baseUrl, apiKey, identity, isSaved }: OpenAiServer, scope = V1_SCOPE): OpenAI {
  const token = identity && (async () => (await import("../azure/credential.js")).tokenOf(identity, scope));
  return new Client({
    baseURL: baseUrl ?? "https://api.openai.com/v1",
    // The SDK requires a key. For a server that needs none, it gets a dummy, and the header is removed.
    apiKey: apiKey ?? token ?? "none",
    defaultHeaders: (apiKey ?? token) ? {} : { Authorization: null },
    // The SDK would add the environment's organization and project, which belong to another key.
    ...(isSaved && { fetchOptions: { redirect: "manual" }, organization: null, project: null }),
    maxRetries: 0,
    logLevel: "off",
  });
}
