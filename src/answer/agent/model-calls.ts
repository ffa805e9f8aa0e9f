import {
  estimateTokens,
  type ChatEvent,
  type ChatMessage,
  type ChatModel,
  type ChatRequest,
} from "../../core/ports/chat-model.js";
import type { Stages } from "../stages.js";

export const promptTokensOf = (messages: readonly ChatMessage[]) => estimateTokens(JSON.stringify(messages));

/** The chat model for the length of one question: one deadline for all its requests, and each is logged. */
export class ModelCalls {
  readonly maxInputTokens: number;
  private readonly deadline: number;

  constructor(
    private readonly chat: ChatModel,
    private readonly stages: Stages,
    private readonly signal?: AbortSignal,
  ) {
    this.maxInputTokens = chat.maxInputTokens;
    this.deadline = Date.now() + chat.timeoutMs;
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

  /** A short reply to one instruction, as one line. */
  async line(stage: string, instruction: string, content: string): Promise<string> {
    const messages: ChatMessage[] = [
      { role: "system", content: instruction },
      { role: "user", content },
    ];
    let reply = "";
    for await (const event of this.stream(stage, { messages })) if ("text" in event) reply += event.text;
    return (
      reply
        .replace(/<think>[\s\S]*?<\/think>|<\/?(question|sentence)>/g, "")
        .trim()
        .split("\n")[0] ?? ""
    );
  }
}
