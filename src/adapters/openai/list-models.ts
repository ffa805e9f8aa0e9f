import { APIConnectionError, APIError, APIUserAbortError } from "openai";
import { listAt, textAt, valueAt } from "../../core/json.js";
import type { OpenAiServer } from "../../core/service.js";
import { openAiClient } from "./client.js";

const TIMEOUT_MS = 15_000;
/** The list does not say what a model can do. One with such a word in its name holds no conversation. */
const OTHER_USES =
  "embed whisper tts transcribe dall-e gpt-image sora moderation realtime audio rerank babbage davinci".split(" ");
/** Azure's `/models` lists what could be deployed. Only this older version of its API lists what has been. */
const DEPLOYMENTS = "deployments?api-version=2022-12-01";

/** The names of a server's chat models, newest first where it dates them. */
export async function listModels(server: OpenAiServer & { baseUrl: string }, isAzure: boolean): Promise<string[]> {
  const [client, signal] = [openAiClient(server), AbortSignal.timeout(TIMEOUT_MS)];
  const json: unknown = await (isAzure
    ? client.get(new URL(DEPLOYMENTS, server.baseUrl).href, {
        signal,
        headers: server.apiKey ? { "api-key": server.apiKey, Authorization: null } : {},
      })
    : client.get("/models", { signal }));
  // Some servers give the bare list.
  const listed = Array.isArray(json) ? (json as unknown[]) : listAt(json, "data");
  const dateOf = (model: unknown) => Number(valueAt(model, "created")) || 0;
  const names = listed
    .filter(
      (model) =>
        !OTHER_USES.some((use) => (textAt(model, "model") ?? textAt(model, "id"))?.toLowerCase().includes(use)),
    )
    .sort((a, b) => dateOf(b) - dateOf(a))
    .flatMap((model) => textAt(model, "id") ?? []);
  return [...new Set(names)];
}

/** How a server failed, from the SDK's error or one that wraps it. Its own words are left out: they may repeat the key. */
export function refusalIn(error: unknown): { status?: number; code?: string; isUnreachable: boolean } {
  const own = [error, valueAt(error, "cause")].find((each): each is APIError => each instanceof APIError);
  const isUnreachable = own instanceof APIConnectionError || own instanceof APIUserAbortError;
  return { status: own?.status, code: own?.code ?? undefined, isUnreachable };
}
