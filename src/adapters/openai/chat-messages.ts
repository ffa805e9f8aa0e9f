import type { ChatCompletionContentPart, ChatCompletionMessageParam } from "openai/resources";
import type { ChatMessage } from "../../core/ports/chat-model.js";

const NO_PICTURE = "(A picture belongs here, but it could not be shown to you. Do not guess what it shows.)";

export const hasPictures = (message: ChatMessage) => message.role === "user" && Boolean(message.pictures?.length);

/** The messages as the protocol has them, in a form that is valid without tools or pictures if need be. */
export function wireMessages(
  messages: readonly ChatMessage[],
  may: { tools: boolean; pictures: boolean },
): ChatCompletionMessageParam[] {
  const shown = may.pictures ? messages : messages.map(withoutPictures);
  return (may.tools ? shown : withoutCalls(shown)).map(wireMessage);
}

function withoutPictures(message: ChatMessage): ChatMessage {
  return hasPictures(message) ? { role: "user", content: `${message.content}\n${NO_PICTURE}` } : message;
}

/**
 * Each tool's result becomes part of the user's turn, since some chat templates demand that the roles alternate. The
 * calls are not repeated in the assistant's turn, where the model would imitate them.
 */
function withoutCalls(messages: readonly ChatMessage[]): ChatMessage[] {
  const turns: ChatMessage[] = [];
  const calls = new Map<string, string>();
  let afterResult = false;
  for (const message of messages) {
    const last = turns.at(-1);
    if (message.role === "assistant" && message.calls?.length) {
      for (const call of message.calls) calls.set(call.id, `${call.name} ${call.arguments}`);
      continue;
    }
    const turn: ChatMessage =
      message.role === "tool"
        ? { role: "user", content: `The result of ${calls.get(message.callId) ?? "a tool"}:\n${message.content}` }
        : message;
    afterResult ||= message.role === "tool";
    if (afterResult && turn.role === "user" && last?.role === "user") {
      const pictures = [...(last.pictures ?? []), ...(turn.pictures ?? [])];
      turns.splice(-1, 1, { role: "user", content: `${last.content}\n\n${turn.content}`, pictures });
    } else turns.push(turn);
  }
  return turns;
}

function wireMessage(message: ChatMessage): ChatCompletionMessageParam {
  const { content } = message;
  if (message.role === "system") return { role: "system", content };
  if (message.role === "tool") return { role: "tool", content, tool_call_id: message.callId };
  if (message.role === "user") {
    const pictures = message.pictures?.map(wirePicture) ?? [];
    return { role: "user", content: pictures.length > 0 ? [{ type: "text", text: content }, ...pictures] : content };
  }
  const calls = message.calls?.map(({ id, ...call }) => ({ id, type: "function" as const, function: call }));
  // OpenAI refuses an empty list of calls.
  return { role: "assistant", content, tool_calls: calls?.length ? calls : undefined };
}

function wirePicture(png: Uint8Array): ChatCompletionContentPart {
  return { type: "image_url", image_url: { url: `data:image/png;base64,${Buffer.from(png).toString("base64")}` } };
}
