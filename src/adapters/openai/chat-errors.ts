import { APIConnectionError, APIError } from "openai";
import { DocentError } from "../../core/errors.js";
import { retryAfterMs } from "../../core/retry-after.js";
import type { OpenAiServer } from "../../core/service.js";

const FIRST_BACKOFF_MS = 500;

export const chatFailure = (cause: string, options?: ErrorOptions) =>
  new DocentError("service", `The chat model ${cause}.`, options);

export const FILTERED = "was stopped by its content filter";

/** Why a request failed. A server's own message is never passed on, since it may repeat the prompt or the key. */
export function explain(error: unknown, server: OpenAiServer): DocentError {
  // The SDK wraps an error from the token provider in one of its own, so the cause is checked too.
  const own = [error, (error as Error | undefined)?.cause].find((each) => each instanceof DocentError);
  return own ?? chatFailure(causeOf(error, server), { cause: error });
}

function causeOf(error: unknown, { identity, isSaved }: OpenAiServer): string {
  const check = (settings: string) => (isSaved ? `run "docent setup"` : `check ${settings}`);
  if (error instanceof APIConnectionError) return `could not be reached (${check("OPENAI_BASE_URL")})`;
  if (!(error instanceof APIError))
    return error instanceof SyntaxError ? "sent a reply that could not be read" : "broke off";
  const { status, code } = error as APIError;
  if (code === "content_filter") return FILTERED;
  if (code === "insufficient_quota") return "has used up its quota";
  if (status === undefined) return "broke off";
  if (status === 401 && identity) return "refused the identity (401; give it the role Cognitive Services OpenAI User)";
  if (status === 401) return `refused the key (401; ${check("OPENAI_API_KEY")})`;
  if (status === 403) return "refused access (403; check its network rules and roles)";
  if (status === 404) return `was not found (404; ${check("DOCENT_CHAT_MODEL and OPENAI_BASE_URL")})`;
  if (status === 429) return "is over its rate limit (429)";
  return status >= 500 ? `failed (${status})` : `refused the request (${status})`;
}

/** How long to wait before the request is sent again, or nothing if that would not help. */
export function retryDelayMs(error: unknown, attempt: number): number | undefined {
  if (!(error instanceof APIError)) return undefined;
  const { status, code, headers } = error as APIError;
  const passing = error instanceof APIConnectionError || [408, 409, 429].includes(status ?? 0) || (status ?? 0) >= 500;
  if (!passing || code === "insufficient_quota") return undefined;
  const exact = parseFloat(headers?.get("retry-after-ms") ?? "");
  const asked = exact >= 0 ? exact : retryAfterMs(headers?.get("retry-after"));
  return asked ?? FIRST_BACKOFF_MS * 2 ** attempt * (0.75 + Math.random() / 2);
}
