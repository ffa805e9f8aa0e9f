import { DocentError } from "../../core/errors.js";
import { estimateTokens, type ChatMessage, type ChatModel } from "../../core/ports/chat-model.js";

/** The chat model's whole reply. One that is empty or cut off is the row's failure, and no cell. */
export async function replyTo(chat: ChatModel, messages: ChatMessage[], signal: AbortSignal): Promise<string> {
  if (estimateTokens(JSON.stringify(messages)) > chat.maxInputTokens)
    throw new DocentError("file", "The row is too long for the chat model (see DOCENT_CHAT_INPUT_TOKENS).");
  let reply = "";
  for await (const event of chat.stream({ messages, deadline: Date.now() + chat.timeoutMs, signal })) {
    if ("text" in event) reply += event.text;
    else if (event.cut)
      throw new DocentError("file", "The chat model's reply was cut off (see DOCENT_CHAT_OUTPUT_TOKENS).");
  }
  const text = reply.replace(/<think>[^]*?<\/think>/g, "").trim();
  if (text === "") throw new DocentError("file", "The chat model gave no reply.");
  return text;
}

/** A reply without the quotation marks that a model puts around it. */
export function withoutQuotes(reply: string): string {
  if (!/^"(?:[^"\\]|\\.)*"$/s.test(reply)) return reply;
  try {
    return JSON.parse(reply) as string;
  } catch {
    return reply.slice(1, -1);
  }
}
