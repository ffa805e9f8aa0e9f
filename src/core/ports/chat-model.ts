import { DocentError } from "../errors.js";

export interface ToolCall {
  id: string;
  name: string;
  /** JSON as the model wrote it, so possibly broken. */
  arguments: string;
}

export type ChatMessage =
  | { role: "system"; content: string }
  | { role: "user"; content: string; /** PNG files. */ pictures?: readonly Uint8Array[] }
  | { role: "assistant"; content: string; calls?: ToolCall[] }
  | { role: "tool"; content: string; callId: string };

export interface ToolDescription {
  name: string;
  description: string;
  /** A JSON Schema. */
  parameters: Record<string, unknown>;
}

export interface ChatRequest {
  messages: readonly ChatMessage[];
  tools?: readonly ToolDescription[];
  /** The tools are still described, since earlier messages name them, but may not be called. */
  mustAnswer?: boolean;
  /** When the reply must be complete, in milliseconds since 1970. */
  deadline: number;
  signal?: AbortSignal;
}

export type ChatEvent =
  | { text: string }
  /** Always the last event. `cut` means that the reply reached the output limit. */
  | { calls: ToolCall[]; cut: boolean; usage?: { inputTokens: number; outputTokens: number } };

/** What a model can take, as far as is known. A request that it refuses may lower these. */
export interface ChatLimits {
  /** The most tokens that one request may hold. */
  inputTokens: number;
  tools: boolean;
  pictures: boolean;
  /** Where the server has told it. */
  context?: ChatContext;
}

/** How many tokens a request and its reply may hold together. */
export interface ChatContext {
  tokens: number;
  server?: "Ollama" | "llama.cpp" | "vLLM";
}

/** The request was longer than the model takes. Its `limits` are lower from now on, so a shorter one may work. */
export class ContextOverflow extends DocentError {
  constructor(options?: ErrorOptions) {
    super("service", "The chat model takes less text than it was sent (lower DOCENT_CHAT_INPUT_TOKENS).", options);
  }
}

export interface ChatModel {
  /** The most tokens that one request may hold, as far as is known without asking the server. */
  readonly maxInputTokens: number;
  /** Asks the server once, where it tells. */
  limits(): Promise<ChatLimits>;
  /** How long one question may take, all its requests together. */
  readonly timeoutMs: number;
  /** Rejects with a `service` DocentError that says why: refused, filtered, unreachable or too late. */
  stream(request: ChatRequest): AsyncIterable<ChatEvent>;
}

/** About 3.5 Latin letters make a token. Other scripts need more tokens, and have more bytes. */
export const BYTES_A_TOKEN = 3.5;

/** A token count with no tokenizer at hand. */
export const estimateTokens = (text: string) => Math.ceil(Buffer.byteLength(text) / BYTES_A_TOKEN);
