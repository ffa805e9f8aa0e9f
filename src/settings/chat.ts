import type { OpenAiServer } from "../core/service.js";
import { readOpenAiServer } from "./openai.js";
import { readInteger, wrong, type Environment } from "./values.js";

export interface ChatSettings extends OpenAiServer {
  model: string;
  maxInputTokens: number;
  maxOutputTokens: number;
  timeoutMs: number;
  reasoningEffort?: string;
}

/** Room for a file of about thirty pages, at a bounded cost. A model with a smaller context gets less. */
const DEFAULT_INPUT_TOKENS = 32_000;

export function readChat(env: Environment): ChatSettings | undefined {
  const { DOCENT_CHAT_MODEL: model } = env;
  if (!model) {
    // A key alone is no request for a chat model: many shells export one for other programs.
    if (env.OPENAI_BASE_URL && !env.DOCENT_EMBEDDING_MODEL)
      throw wrong("OPENAI_BASE_URL is set, but DOCENT_CHAT_MODEL is missing. Name the model, or unset the address.");
    return undefined;
  }
  return {
    model,
    ...readOpenAiServer(env, { model: "DOCENT_CHAT_MODEL", address: "OPENAI_BASE_URL", key: "OPENAI_API_KEY" }),
    maxInputTokens: readInteger(env, "DOCENT_CHAT_INPUT_TOKENS", 1500, 1_000_000) ?? DEFAULT_INPUT_TOKENS,
    maxOutputTokens: readInteger(env, "DOCENT_CHAT_OUTPUT_TOKENS", 16, 100_000) ?? 2000,
    timeoutMs: (readInteger(env, "DOCENT_CHAT_TIMEOUT_SECONDS", 1, 3600) ?? 60) * 1000,
    reasoningEffort: env.DOCENT_CHAT_REASONING_EFFORT,
  };
}
