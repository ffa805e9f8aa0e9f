import { DocentError, messageOf } from "../../core/errors.js";
import {
  ContextOverflow,
  type ChatContext,
  type ChatModel,
  type ToolDescription,
} from "../../core/ports/chat-model.js";
import type { Parts } from "../parts.js";
import type { CheckOutcome } from "./trial.js";

const TOOL: ToolDescription = {
  name: "read_page",
  description: "Reads one page of the handbook.",
  parameters: { type: "object", properties: { page: { type: "integer" } }, required: ["page"] },
};
const WITHOUT_TOOLS =
  "so answers rest on the first search alone, with no further reading, table queries or comparisons";

/** Below this, the instructions and tools leave little room for the files. */
export const SMALL_CONTEXT_TOKENS = 12_000;
const LARGER_CONTEXT = {
  Ollama:
    "Ollama cuts a longer prompt silently. Start it with OLLAMA_CONTEXT_LENGTH=32768, or set num_ctx in a Modelfile",
  "llama.cpp": "Start llama-server with --ctx-size 32768",
  vLLM: "Start vLLM with --max-model-len 32768",
};
/** Each is at least one token, so they overflow the 4,096 at which Ollama cuts by default. */
const LONG_PROMPT_WORDS = 5000;
/** No server cuts this short. One that reports fewer tokens is not counting them. */
const MIN_CUT_TOKENS = 1000;

/** Has the model reply and call a tool, and looks at how much text it takes. */
export async function tryChatModel({ settings, chat }: Parts): Promise<CheckOutcome> {
  const model = await chat();
  if (!model)
    return {
      status: "skipped",
      detail: 'Answers are quoted from the files. "docent setup" or DOCENT_CHAT_MODEL has them written.',
    };
  const started = Date.now();
  if (!(await replyOf(model, "Reply with the one word: ready")).text.trim()) {
    throw new DocentError(
      "service",
      "The chat model replied with no text. If it reasons first, raise DOCENT_CHAT_OUTPUT_TOKENS or lower DOCENT_CHAT_REASONING_EFFORT.",
    );
  }
  const answered = `${settings.chat?.model ?? "It"} answered in ${((Date.now() - started) / 1000).toFixed(1)} s.`;
  const warnings = [await tryTool(model), await tryContext(model)].filter((warning) => warning !== undefined);
  const size = `A request holds up to ${count((await model.limits()).inputTokens)} tokens.`;
  return warnings.length > 0
    ? { status: "warning", detail: [answered, size, ...warnings].join(" ") }
    : `${answered} It uses tools. ${size}`;
}

/** Asks a question that can be answered only with a tool. */
export async function replyWithTool(model: ChatModel): Promise<{ text: string; hasCalled: boolean }> {
  const { text, calls } = await replyOf(model, "What does page 7 of the handbook say? Use the tool.", [TOOL]);
  return { text, hasCalled: calls.some(({ name }) => name === TOOL.name) };
}

/** Resolves to a warning, or to nothing if the model called the tool. */
async function tryTool(model: ChatModel): Promise<string | undefined> {
  try {
    if ((await replyWithTool(model)).hasCalled) return undefined;
  } catch (error) {
    return `A request with a tool failed, and so will questions: ${messageOf(error)}`;
  }
  const cause = (await model.limits()).tools ? "It did not call the tool that it was given" : "It cannot use tools";
  return `${cause}, ${WITHOUT_TOOLS}. Choose a model with tool calling, and turn that on in its server.`;
}

async function tryContext(model: ChatModel): Promise<string | undefined> {
  const cut = (await model.limits()).context ? undefined : await tryLongPrompt(model);
  const { context } = await model.limits();
  return cut ?? (context && context.tokens < SMALL_CONTEXT_TOKENS ? smallContextWarning(context) : undefined);
}

function smallContextWarning({ tokens, server }: ChatContext): string {
  const fix = server ? LARGER_CONTEXT[server] : "Give it a larger one in its server";
  return `Its context is only ${count(tokens)} tokens, so answers rest on few passages. ${fix}, and then restart Docent.`;
}

/** Behind a proxy, Ollama does not tell its context. The number of tokens that it read still shows a cut. */
async function tryLongPrompt(model: ChatModel): Promise<string | undefined> {
  if (model.maxInputTokens < LONG_PROMPT_WORDS) return undefined;
  // The time keeps a server from answering out of its cache, whose tokens some do not count.
  const prompt = `${Date.now()}${" and".repeat(LONG_PROMPT_WORDS)}\nReply with the one word: ready`;
  try {
    const read = (await replyOf(model, prompt)).inputTokens ?? 0;
    if (read < MIN_CUT_TOKENS || read >= LONG_PROMPT_WORDS) return undefined;
    return `The server silently cut a prompt of ${count(LONG_PROMPT_WORDS)} tokens to ${count(read)}. Give the model a larger context (for Ollama, OLLAMA_CONTEXT_LENGTH=32768), or lower DOCENT_CHAT_INPUT_TOKENS.`;
  } catch (error) {
    if (error instanceof ContextOverflow && (await model.limits()).context) return undefined;
    return `A prompt of ${count(LONG_PROMPT_WORDS)} tokens failed: ${messageOf(error)}`;
  }
}

async function replyOf(model: ChatModel, content: string, tools?: ToolDescription[]) {
  const request = { messages: [{ role: "user" as const, content }], tools, deadline: Date.now() + model.timeoutMs };
  let text = "";
  for await (const event of model.stream(request)) {
    if ("calls" in event) return { text, calls: event.calls, inputTokens: event.usage?.inputTokens };
    text += event.text;
  }
  return { text, calls: [] };
}

const count = (tokens: number) => tokens.toLocaleString("en");
