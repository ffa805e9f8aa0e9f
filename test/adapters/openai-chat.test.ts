import { describe, expect, test } from "vitest";
import { OpenAiChat } from "../../src/adapters/openai/openai-chat.js";
import { ContextOverflow } from "../../src/core/ports/chat-model.js";
import { tryChatModel } from "../../src/docent/doctor/chat-model.js";
import { readSettings } from "../../src/settings.js";
import { startChatServer } from "../support/chat-server.ts";

const TOOLS = [{ name: "search", description: "Searches.", parameters: { type: "object" } }];
const user = (content, pictures) => ({ role: "user", content, pictures });
const ofTokens = (tokens) => ({ messages: [user("x".repeat(tokens * 3.5))] });
const refusal = (message, more, status = 400) => ({ status, error: { message, ...more } });
const capable = ({ tools }) => (tools ? { calls: [[tools[0].function.name, {}]] } : "Ready.");

async function connect(script, routes, env) {
  const server = await startChatServer(script, routes);
  const settings = readSettings({ ...server.env, ...env }).chat;
  const logged = [];
  const chat = new OpenAiChat(settings, (_level, event, fields) => logged.push({ event, ...fields }));
  const send = async (request = ofTokens(2)) => {
    let text = "";
    for await (const event of chat.stream({ ...request, deadline: Date.now() + 60_000 })) text += event.text ?? "";
    return text;
  };
  return {
    ...server,
    chat,
    send,
    logged,
    doctor: () => tryChatModel({ settings: { chat: settings }, chat: () => chat }),
  };
}

const ollama = (loaded, shown = {}) => ({
  "/api/ps": () => ({ models: [{ name: "other:latest", context_length: 512 }, ...loaded()] }),
  "/api/show": { model_info: { "llama.context_length": 131072 }, ...shown },
});
const loadedWith = (tokens) => () => [{ name: "test-model:latest", context_length: tokens }];
const llamaCpp = (tokens, more) => ({
  "/props": { default_generation_settings: { n_ctx: tokens }, modalities: { vision: false }, ...more },
});
const vllm = (tokens) => ({
  "/v1/models": {
    data: [
      { id: "other", max_model_len: 512 },
      { id: "test-model", max_model_len: tokens },
    ],
  },
});

describe("the limits", () => {
  test.each([
    ["Ollama's loaded model", ollama(loadedWith(8192), { parameters: "num_ctx 2048" }), { inputTokens: 5572 }],
    ["Ollama's Modelfile", ollama(() => [], { parameters: "stop x\nnum_ctx    16384" }), { inputTokens: 12945 }],
    ["Ollama's capabilities", ollama(() => [], { capabilities: ["completion"] }), { tools: false, pictures: false }],
    ["llama.cpp", llamaCpp(4096), { inputTokens: 2764, tools: true, pictures: false }],
    ["llama.cpp's template", llamaCpp(4096, { chat_template_caps: { supports_tools: false } }), { tools: false }],
    ["vLLM", vllm(16384), { inputTokens: 12945, tools: true, pictures: true }],
    ["the cap, for a large context", vllm(200_000), { inputTokens: 32_000 }],
    ["the cap, for a server that does not tell", {}, { inputTokens: 32_000, tools: true, pictures: true }],
    [
      "the cap, for nonsense",
      { ...llamaCpp(0), "/api/ps": "text", "/v1/models": { data: [null] } },
      { inputTokens: 32_000 },
    ],
    ["the cap, for a server that hangs", { "/props": () => new Promise(() => undefined) }, { inputTokens: 32_000 }],
  ])("come from %s, once", async (_, routes, limits) => {
    const { chat, asked } = await connect(capable, routes);
    expect(await Promise.all([chat.limits(), chat.limits()])).toMatchObject([limits, limits]);
    expect(asked).toEqual([...new Set(asked)]);
  });

  test("stay within DOCENT_CHAT_INPUT_TOKENS", async () => {
    const { chat } = await connect(capable, vllm(16384), { DOCENT_CHAT_INPUT_TOKENS: "3000" });
    expect((await chat.limits()).inputTokens).toBe(3000);
  });

  test("are Ollama's default until it has loaded the model", async () => {
    const server = await connect(
      capable,
      ollama(() => (server.requests.length > 0 ? loadedWith(32768)() : [])),
    );
    expect((await server.chat.limits()).context.tokens).toBe(4096);
    await server.send();
    expect((await server.chat.limits()).context.tokens).toBe(32768);
  });

  test("leave room for the reply", async () => {
    const { chat, send, requests } = await connect(capable, vllm(4096));
    await send(ofTokens((await chat.limits()).inputTokens));
    await send();
    expect(requests.map((request) => request.max_completion_tokens)).toEqual([1024, 2000]);
  });

  test("are not looked for at another origin", async () => {
    const other = await startChatServer(capable, llamaCpp(4096));
    const location = new URL("/props", other.url).href;
    const { chat } = await connect(capable, { "/props": (response) => void response.writeHead(307, { location }) });
    expect((await chat.limits()).context).toBeUndefined();
    expect(other.asked).toEqual([]);
  });
});

describe("a length error", () => {
  const stated = "This model's maximum context length is 8192 tokens.";
  test.each([
    refusal(`${stated} However, your messages resulted in 20000 tokens.`, { code: "context_length_exceeded" }),
    refusal(`'max_tokens' or 'max_completion_tokens' is too large: 2000. ${stated}`),
    { status: 400, body: { object: "error", message: `${stated} However, you requested 22000 tokens.` } },
    refusal("Input tokens exceed the configured limit of 8,192 tokens."),
    refusal("request (20000 tokens) exceeds the available context size (8192 tokens), try increasing it"),
    refusal("the request exceeds the available context size", { n_prompt_tokens: 20000, n_ctx: 8192 }, 500),
    refusal("The prompt (length 20000) is longer than the maximum model length of 8192."),
    refusal("prompt is too long: 20000 tokens > 8192 maximum"),
    refusal("The input token count (20000) exceeds the maximum number of tokens allowed (8192)."),
    refusal("Request too large for m on tokens per min (TPM): Limit 8192, Requested 22000.", {}, 429),
    { status: 400, body: { error: "The model is loaded with context length of only 8192 tokens." } },
  ])("lowers the limit to what it states: %j", async (reply) => {
    const { chat, send, requests } = await connect(() => reply);
    await expect(send(ofTokens(20_000))).rejects.toThrow(ContextOverflow);
    expect((await chat.limits()).inputTokens).toBe(5572);
    expect(requests).toHaveLength(1);
  });

  test.each([refusal("Refused.", { code: "context_length_exceeded" }), refusal("Input is too long."), { status: 413 }])(
    "that states no size halves the request, once for those sent together: %j",
    async (reply) => {
      const { chat, send } = await connect(() => reply);
      await Promise.all([1, 2].map(() => expect(send(ofTokens(20_000))).rejects.toThrow(ContextOverflow)));
      expect((await chat.limits()).inputTokens).toBeCloseTo(10_000, -2);
    },
  );

  test("halves a request that should have fitted", async () => {
    const { chat, send } = await connect(() => refusal(stated), vllm(8192));
    await chat.limits();
    await expect(send(ofTokens(5000))).rejects.toThrow(ContextOverflow);
    expect((await chat.limits()).inputTokens).toBeCloseTo(2500, -2);
  });
});

describe("tools", () => {
  const onlyWithoutReasoning = refusal(
    "Function tools with reasoning_effort are not supported for m in /v1/chat/completions. To use function tools, use /v1/responses or set reasoning_effort to 'none'.",
    { param: "reasoning_effort" },
  );
  const withTools = { ...ofTokens(2), tools: TOOLS };
  const sent = (requests) => requests.map((request) => [Boolean(request.tools), request.reasoning_effort]);

  test.each([undefined, "high"])(
    "go with the effort none where the model demands it, in place of %s",
    async (effort) => {
      const script = (request) =>
        request.tools && request.reasoning_effort !== "none" ? onlyWithoutReasoning : "Yes.";
      const { chat, send, requests, logged } = await connect(script, {}, { DOCENT_CHAT_REASONING_EFFORT: effort });
      expect([await send(withTools), await send(withTools), await send()]).toEqual(["Yes.", "Yes.", "Yes."]);
      expect(sent(requests)).toEqual([
        [true, effort],
        [true, "none"],
        [true, "none"],
        [false, effort],
      ]);
      expect(logged).toMatchObject([{ feature: "reasoning with tools" }]);
      expect((await chat.limits()).tools).toBe(true);
    },
  );

  test.each([onlyWithoutReasoning, refusal("'reasoning_effort' does not support 'none' with this model.")])(
    "are given up if none is refused too: %j",
    async (second) => {
      const { chat, send, requests, logged } = await connect(
        (_, count) => [onlyWithoutReasoning, second][count] ?? "Yes.",
      );
      expect(await send(withTools)).toBe("Yes.");
      expect(sent(requests)).toEqual([
        [true, undefined],
        [true, "none"],
        [false, undefined],
      ]);
      expect(logged.map(({ feature }) => feature)).toEqual(["reasoning with tools", "tools"]);
      expect((await chat.limits()).tools).toBe(false);
    },
  );

  test.each([
    refusal("m does not support tools"),
    refusal("tools param requires --jinja flag", {}, 500),
    refusal('"auto" tool choice requires --enable-auto-tool-choice'),
    refusal("No endpoints found that support tool use.", {}, 404),
  ])("that are refused leave their results in the user's turn: %j", async (reply) => {
    const { send, requests } = await connect(({ tools }) => (tools ? reply : "Yes."));
    const messages = [
      user("Is it?"),
      { role: "assistant", content: "", calls: [{ id: "a", name: "search", arguments: '{"query":"it"}' }] },
      { role: "tool", callId: "a", content: "[2] It is." },
    ];
    expect(await send({ messages, tools: TOOLS, mustAnswer: true })).toBe("Yes.");
    expect(requests[1].messages).toEqual([user('Is it?\n\nThe result of search {"query":"it"}:\n[2] It is.')]);
    expect(requests[1]).not.toHaveProperty("tool_choice");
  });
});

describe("pictures", () => {
  const request = { messages: [user("Page 3:", [Uint8Array.of(1, 2, 3)])] };

  test("are sent as data URLs", async () => {
    const { send, requests } = await connect(capable);
    await send(request);
    expect(requests[0].messages[0].content).toEqual([
      { type: "text", text: "Page 3:" },
      { type: "image_url", image_url: { url: "data:image/png;base64,AQID" } },
    ]);
  });

  test.each([
    refusal("Invalid content type. image_url is only supported by certain models."),
    refusal("image input is not supported", {}, 500),
    refusal("content must be a string", {}, 422),
  ])("give way to a line that says so: %j", async (reply) => {
    const { chat, send, requests } = await connect((_, count) => (count === 0 ? reply : "Yes."));
    expect(await send(request)).toBe("Yes.");
    expect(requests[1].messages[0].content).toMatch(/^Page 3:\n.*could not be shown/);
    expect(await chat.limits()).toMatchObject({ pictures: false, tools: true });
  });
});

test.each([
  ["a capable model", capable, {}, "uses tools. A request holds up to 32,000 tokens"],
  ["Ollama's default", capable, ollama(loadedWith(4096)), /only 4,096 tokens.*OLLAMA_CONTEXT_LENGTH=32768/],
  ["a small context", capable, llamaCpp(2048), "--ctx-size"],
  [
    "a silent cut",
    (request) => (request.tools ? capable(request) : { text: "Ready.", promptTokens: 4096 }),
    {},
    "to 4,096",
  ],
  ["refused tools", ({ tools }) => (tools ? refusal("m does not support tools") : "Ready."), {}, "cannot use tools"],
  ["ignored tools", () => "Ready.", {}, "did not call the tool"],
  ["tools that fail", ({ tools }) => (tools ? { status: 400 } : "Ready."), {}, "with a tool failed"],
])("doctor reports %s", async (name, script, routes, words) => {
  const outcome = await (await connect(script, routes)).doctor();
  expect(outcome.detail ?? outcome).toMatch(words);
  expect(outcome.status).toBe(name === "a capable model" ? undefined : "warning");
});
