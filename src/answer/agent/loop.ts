import type { ChatMessage, ChatRequest } from "../../core/ports/chat-model.js";
import type { CheckedReply } from "./checked-reply.js";
import { promptTokensOf } from "./model-calls.js";
import type { Run } from "./run.js";
import { SentenceStream } from "./sentence-stream.js";
import type { Toolbox } from "./tools/toolbox.js";

/** Rounds in which the model may use tools. After them it must answer. */
const MAX_TOOL_ROUNDS = 6;
const MAX_CALLS_A_ROUND = 8;
/** With less room than this, no tool's result would be of use. */
const LEAST_ROOM_TOKENS = 300;
/** For each call's envelope, and for a result that only says what went wrong. */
const CALL_TOKENS = 60;

/** Lets the model call tools until it answers, asks back, or runs out of rounds or room. Resolves to whether its reply was cut. */
export async function runLoop(
  run: Run,
  toolbox: Toolbox,
  messages: ChatMessage[],
  reply: CheckedReply,
): Promise<boolean> {
  const room = () => run.limits.inputTokens - toolbox.tokens - promptTokensOf(messages);
  for (let round = 0; ; round++) {
    const mustAnswer = round === MAX_TOOL_ROUNDS || room() < LEAST_ROOM_TOKENS;
    const { calls, cut } = await request(run, { messages, tools: toolbox.descriptions, mustAnswer }, reply);
    if (calls.length === 0 || mustAnswer) return cut;
    reply.discardOpening();
    messages.push({ role: "assistant", content: "", calls });
    for (const [at, call] of calls.entries()) {
      const later = calls.length - at;
      // The calls after this one keep half of their even share. Results are escaped in a request, which adds a little.
      const tokens = (0.9 * room() - later * CALL_TOKENS) * (later === 1 ? 1 : 0.5 + 0.5 / later);
      messages.push({ role: "tool", callId: call.id, content: await toolbox.execute(call, tokens) });
      if (run.questionBack !== undefined && !reply.hasBegun) return false;
    }
  }
}

/** One request. Its sentences go to the check as they arrive. */
async function request(run: Run, asked: Omit<ChatRequest, "deadline">, reply: CheckedReply) {
  const sentences = new SentenceStream();
  for await (const event of run.calls.stream("generate", asked)) {
    const written =
      "text" in event ? sentences.push(event.text) : event.calls.length > 0 ? [] : sentences.end(event.cut);
    for (const sentence of written) await reply.add(sentence);
    if ("calls" in event) return { calls: event.calls.slice(0, MAX_CALLS_A_ROUND), cut: event.cut };
  }
  return { calls: [], cut: false };
}
