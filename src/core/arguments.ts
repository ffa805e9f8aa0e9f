import { DocentError } from "./errors.js";
import type { ToolCall } from "./ports/chat-model.js";

/** Models fill in what they mean to leave out with null or "". */
const withoutBlanks = (_: string, value: unknown) =>
  typeof value === "object" && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).filter(([, each]) => each !== null && each !== ""))
    : value;

/** The arguments of a tool call, as a model wrote them. Throws an `input` error for the model if they are not JSON. */
export function argumentsOf({ arguments: text }: Pick<ToolCall, "arguments">): unknown {
  try {
    return JSON.parse(text || "{}", withoutBlanks);
  } catch {
    throw new DocentError("input", "The arguments are not JSON.");
  }
}
