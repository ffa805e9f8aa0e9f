import { setTimeout as sleep } from "node:timers/promises";
import type OpenAI from "openai";
import type { ChatCompletionCreateParamsStreaming, ChatCompletionMessageParam } from "openai/resources";
import type { ChatEvent, ChatLimits, ChatMessage, ChatModel, ChatRequest } from "../../core/ports/chat-model.js";
import type { OpenAiServer } from "../../core/service.js";
import { chatFailure, explain, refusedParameter, retryDelayMs } from "./chat-errors.js";
import { eventsOf } from "./chat-reply.js";
import { openAiClient } from "./client.js";

export interface OpenAiChatOptions extends OpenAiServer {
  model: string;
  maxInputTokens: number;
  maxOutputTokens: number;
  timeoutMs: number;
  reasoningEffort?: string;
}

const MAX_RETRIES = 2;
/** Parameters that some servers refuse and that Docent can do without. Sampling parameters are never sent at all. */
const OPTIONAL = ["max_completion_tokens", "stream_options", "reasoning_effort", "tools"] as const;
/**
 * How long a refused parameter is left out. It is tried again later, since the error may have named it for another
 * reason.
 */
const REFUSED_MS = 600_000;

/** Chat completions from OpenAI, Azure OpenAI's v1 endpoint, or any compatible server. */
export class OpenAiChat implements ChatModel {
  readonly maxInputTokens: number;
  readonly timeoutMs: number;
  private readonly client: OpenAI;
  /** When each parameter was last refused. */
  private readonly refusedAt = new Map<(typeof OPTIONAL)[number], number>();

  constructor(private readonly options: OpenAiChatOptions) {
    this.maxInputTokens = options.maxInputTokens;
    this.timeoutMs = options.timeoutMs;
    this.client = openAiClient(options);
  }

  limits(): Promise<ChatLimits> {
    return Promise.resolve({ inputTokens: this.maxInputTokens, tools: true, pictures: false });
  }

  async *stream(request: ChatRequest): AsyncGenerator<ChatEvent> {
    const late = AbortSignal.timeout(Math.max(0, request.deadline - Date.now()));
    const left = new AbortController();
    const signal = AbortSignal.any([late, left.signal, ...(request.signal ? [request.signal] : [])]);
    try {
      for await (const event of eventsOf(await this.send(request, signal), this.options.maxOutputTokens)) {
        // The client ends an aborted stream as if it were complete.
        signal.throwIfAborted();
        yield event;
      }
    } catch (error) {
      request.signal?.throwIfAborted();
      throw late.aborted
        ? chatFailure(`took longer than ${this.timeoutMs / 1000} s`)
        : explain(error, this.options.identity !== undefined);
    } finally {
      left.abort();
    }
  }

  private async send(request: ChatRequest, signal: AbortSignal): Promise<Response> {
    for (let retries = 0; ;) {
      const body = this.bodyOf(request);
      try {
        return await this.client.chat.completions.create(body, { signal }).asResponse();
      } catch (error) {
        const refused = refusedParameter(
          error,
          OPTIONAL.filter((name) => body[name] !== undefined),
        );
        if (refused) {
          this.refusedAt.set(refused, Date.now());
          continue;
        }
        const delayMs = retryDelayMs(error, retries);
        if (delayMs === undefined || retries++ === MAX_RETRIES || Date.now() + delayMs >= request.deadline) throw error;
        await sleep(delayMs, undefined, { signal });
      }
    }
  }

  private bodyOf({ messages, tools = [], mustAnswer }: ChatRequest): ChatCompletionCreateParamsStreaming {
    const { model, maxOutputTokens, reasoningEffort } = this.options;
    const may = (name: (typeof OPTIONAL)[number]) => Date.now() - (this.refusedAt.get(name) ?? 0) > REFUSED_MS;
    return {
      model,
      messages: messages.map(wireMessage),
      stream: true,
      [may("max_completion_tokens") ? "max_completion_tokens" : "max_tokens"]: maxOutputTokens,
      ...(may("stream_options") && { stream_options: { include_usage: true } }),
      ...(may("reasoning_effort") &&
        reasoningEffort && { reasoning_effort: reasoningEffort as OpenAI.ReasoningEffort }),
      ...(may("tools") &&
        tools.length > 0 && {
          tools: tools.map((tool) => ({ type: "function", function: tool })),
          ...(mustAnswer && { tool_choice: "none" }),
        }),
    };
  }
}

function wireMessage(message: ChatMessage): ChatCompletionMessageParam {
  if (message.role === "tool") return { role: "tool", content: message.content, tool_call_id: message.callId };
  if (message.role !== "assistant") return message;
  const calls = message.calls?.map(({ id, ...call }) => ({ id, type: "function" as const, function: call }));
  return { role: "assistant", content: message.content, tool_calls: calls };
}
