import { join } from "node:path";
import type { OpenAiServer } from "../core/service.js";
import { baseUrlOf, readOpenAiServer } from "./openai.js";
import { readSavedChat, SAVED_CHAT_FILE, type SavedChat } from "./saved-chat.js";
import { readInteger, withoutEndSlashes, wrong, type Environment } from "./values.js";

export interface ChatSettings extends OpenAiServer {
  model: string;
  maxInputTokens: number;
  maxOutputTokens: number;
  timeoutMs: number;
  reasoningEffort?: string;
}

/** Room for a file of about thirty pages, at a bounded cost. A model with a smaller context gets less. */
const DEFAULT_INPUT_TOKENS = 32_000;

export const DEFAULT_ADDRESS = "https://api.openai.com/v1";
/** The settings that a chat model depends on start with one of these. */
const PREFIXES = ["DOCENT_CHAT_", "OPENAI_", "DOCENT_EMBEDDING_", "DOCENT_AZURE_IDENTITY", "AZURE_"];

/** Where the chat model's settings come from, kept so that they can be read again when the file changes. */
export interface ChatSources {
  file: string;
  environment: Environment;
}

export const chatSourcesOf = (env: Environment, dataFolder: string): ChatSources => ({
  file: join(dataFolder, SAVED_CHAT_FILE),
  environment: Object.fromEntries(
    Object.entries(env).filter(([name]) => PREFIXES.some((start) => name.startsWith(start))),
  ),
});

/** The address that the environment's key is for. */
export function addressIn({ OPENAI_BASE_URL: given = DEFAULT_ADDRESS }: Environment): string {
  return URL.canParse(given) ? baseUrlOf(withoutEndSlashes(new URL(given).href)) : given;
}

/** The names of the settings in the environment that take the place of what was saved. */
export function overriding(env: Environment, saved: SavedChat): string[] {
  const { DOCENT_CHAT_MODEL: model, OPENAI_BASE_URL: address, OPENAI_API_KEY: key } = env;
  // Without a chat model beside them, the address and key are the embedding model's.
  if (!model && env.DOCENT_EMBEDDING_MODEL && !env.DOCENT_EMBEDDING_BASE_URL) return [];
  const isSameServer = addressIn(env) === saved.baseUrl;
  return [
    ...(model && model !== saved.model ? ["DOCENT_CHAT_MODEL"] : []),
    ...(address && !isSameServer ? ["OPENAI_BASE_URL"] : []),
    // A key alone is OpenAI's, which many shells export for other programs. It never goes to another saved address.
    ...(key && (isSameServer ? key !== saved.apiKey : (model ?? address)) ? ["OPENAI_API_KEY"] : []),
  ];
}

/** The saved chat model alone, with the environment's limits. */
export function chatOf(env: Environment, { model, baseUrl, apiKey }: SavedChat): ChatSettings | undefined {
  const chat = readChatFrom({ ...env, DOCENT_CHAT_MODEL: model, OPENAI_BASE_URL: baseUrl, OPENAI_API_KEY: apiKey });
  return chat && { ...chat, isSaved: true };
}

/** The environment wins over what was saved, and a saved key goes to the saved address only. */
export function readChat({ environment: env, file }: ChatSources): ChatSettings | undefined {
  const { DOCENT_CHAT_MODEL: model, OPENAI_API_KEY: key } = env;
  const saved = model && key ? undefined : readSavedChat(file);
  if (!saved) return readChatFrom(env);
  const names = overriding(env, saved);
  if (names.includes("OPENAI_BASE_URL")) return readChatFrom({ DOCENT_CHAT_MODEL: saved.model, ...env });
  return chatOf(env, {
    ...saved,
    model: model ?? saved.model,
    apiKey: names.includes("OPENAI_API_KEY") ? key : saved.apiKey,
  });
}

function readChatFrom(env: Environment): ChatSettings | undefined {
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
