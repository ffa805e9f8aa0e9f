import type { ChatCompletion, ChatCompletionChunk } from "openai/resources";
import { Stream } from "openai/streaming";
import { BYTES_A_TOKEN, type ChatEvent, type ToolCall } from "../../core/ports/chat-model.js";
import { chatFailure, FILTERED } from "./chat-errors.js";

/** What servers really send: Azure's filter reports come as chunks with no choice, or a choice with no delta. */
interface Chunk {
  choices?: Partial<ChatCompletionChunk.Choice>[];
  usage?: ChatCompletionChunk["usage"];
}

/** The events of one reply. */
export async function* eventsOf(response: Response, maxOutputTokens: number): AsyncGenerator<ChatEvent> {
  const calls = new Map<number, ToolCall>();
  let finish: string | undefined;
  let usage: Chunk["usage"];
  let written = "";
  let bytes = 0;

  for await (const chunk of chunksOf(response)) {
    usage = chunk.usage ?? usage;
    const { delta, finish_reason: reason } = chunk.choices?.[0] ?? {};
    finish = reason ?? finish;
    if (finish === "content_filter") throw chatFailure(FILTERED);
    if (delta?.refusal) throw chatFailure("declined to answer");
    for (const { index, id, function: part } of delta?.tool_calls ?? []) {
      const call = calls.get(index) ?? { id: id ?? `call_${index}`, name: part?.name ?? "", arguments: "" };
      calls.set(index, { ...call, arguments: call.arguments + (part?.arguments ?? "") });
      bytes += Buffer.byteLength(part?.arguments ?? "");
    }
    if (delta?.content) yield { text: delta.content };
    written += delta?.content ?? "";
    bytes += Buffer.byteLength(delta?.content ?? "");
    // Some servers ignore the limit. Twice the estimate leaves room for its error.
    if (bytes / BYTES_A_TOKEN > 2 * maxOutputTokens) {
      finish = "length";
      break;
    }
  }
  // A stream with no `finish_reason` may have been cut off. It is accepted only if it ends at the end of a sentence.
  if (finish === undefined && calls.size === 0 && !/[.!?。\]]$/.test(written.trimEnd())) throw chatFailure("broke off");
  if (finish === "length" && calls.size === 0 && !written.trim())
    throw chatFailure("used its whole output limit before it answered (raise DOCENT_CHAT_OUTPUT_TOKENS)");
  yield {
    calls: [...calls.values()],
    cut: finish === "length",
    usage: usage ? { inputTokens: usage.prompt_tokens, outputTokens: usage.completion_tokens } : undefined,
  };
}

async function* chunksOf(response: Response): AsyncGenerator<Chunk> {
  if (!response.headers.get("content-type")?.includes("json")) {
    yield* Stream.fromSSEResponse<Chunk>(response, new AbortController());
    return;
  }
  // A server that cannot stream sends the whole completion at once.
  const { choices, usage } = (await response.json()) as Partial<ChatCompletion>;
  const { message, finish_reason: reason = "stop" } = choices?.[0] ?? {};
  const calls = message?.tool_calls?.flatMap((call, index) => (call.type === "function" ? { ...call, index } : []));
  yield {
    usage,
    choices: [
      { finish_reason: reason, delta: { content: message?.content, refusal: message?.refusal, tool_calls: calls } },
    ],
  };
}
