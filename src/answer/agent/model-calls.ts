import {
  estimateTokens,
  type ChatEvent,
  type ChatMessage,
  type ChatModel,
  type ChatRequest,
} from "../../core/ports/chat-model.js";
import type { Stages } from "../stages.js";

export const promptTokensOf = (messages: readonly ChatMessage[]) =>
  estimateTokens(JSON.stringify(messages, (key, value: unknown) => (key === "pictures" ? undefined : value)));

/** The chat model for the length of one question: its requests share a deadline, and each is logged. */
export class ModelCalls {
  private deadline = 0;

  constructor(
    private readonly chat: ChatModel,
    private readonly stages: Stages,
    private readonly signal?: AbortSignal,
  ) {
    this.renew();
  }

  /** Gives the question its whole time again, for a task that is done in parts. */
  renew(): void {
    this.deadline = Date.now() + this.chat.timeoutMs;
  }

  async *stream(stage: string, request: Omit<ChatRequest, "deadline" | "signal">): AsyncGenerator<ChatEvent> {
    const end = this.stages.begin(stage);
    let written = "";
    let usage;
    try {
      for await (const event of this.chat.stream({ ...request, deadline: this.deadline, signal: this.signal })) {
        if ("text" in event) written += event.text;
        else usage = event.usage;
        yield event;
      }
    } finally {
      end(
        usage ?? {
          inputTokens: promptTokensOf(request.messages),
          outputTokens: estimateTokens(written),
          estimated: true,
        },
      );
    }
  }

  /** A whole reply, without a reasoning model's thoughts. `cut`: it reached the output limit. */
  async complete(stage: string, messages: readonly ChatMessage[]): Promise<{ text: string; cut: boolean }> {
    let [text, cut] = ["", false];
    for await (const event of this.stream(stage, { messages })) {
      if ("text" in event) text += event.text;
      else cut = event.cut;
    }
    return { text: (text.split("</think>").at(-1) ?? "").trim(), cut };
  }
}
