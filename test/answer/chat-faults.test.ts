import { describe, expect, test } from "vitest";
import { estimateTokens } from "../../src/core/ports/chat-model.js";
import { startChatServer } from "../support/chat-server.ts";
import { addFile, openDocent } from "../support/docent.ts";

const FACT = "Meals are covered up to £45 a day.";
const GOOD = "Meals are covered up to £45 a day [1].";

async function withModel(script, env = {}, text = `${FACT} Alcohol is not reimbursed.`) {
  const chat = await startChatServer(script);
  const docent = await openDocent({ ...chat.env, DOCENT_LOCAL_MODELS: "off", ...env });
  await addFile(docent, "travel.txt", text);
  const ask = (more = {}) => docent.ask({ library: "shared", question: "Are meals covered each day?", ...more });
  return { ask, requests: chat.requests };
}

describe("when the chat model fails, the answer is quoted and says why", () => {
  const soon = { "retry-after-ms": "1" };
  test.each([
    ["a wrong key", { status: 401, error: { message: "Bad key test-key" } }, "check OPENAI_API_KEY", 1],
    ["network rules", { status: 403 }, "refused access (403", 1],
    ["a wrong deployment", { status: 404 }, "check DOCENT_CHAT_MODEL", 1],
    ["a filtered prompt", { status: 400, error: { code: "content_filter", param: "prompt" } }, "content filter", 1],
    ["a filtered answer", { text: `${GOOD} And`, finish: "content_filter" }, "content filter", 1],
    ["a spent quota", { status: 429, error: { code: "insufficient_quota" } }, "used up its quota", 1],
    ["a lasting rate limit", { status: 429, headers: soon }, "rate limit (429)", 3],
    ["a wait beyond the deadline", { status: 429, headers: { "retry-after": "3600" } }, "rate limit (429)", 1],
    ["a lasting outage", { status: 503, headers: soon }, "failed (503)", 3],
    ["a small context", { status: 400, error: { code: "context_length_exceeded" } }, "DOCENT_CHAT_INPUT_TOKENS", 4],
    ["thought that uses up the limit", { text: "", finish: "length" }, "DOCENT_CHAT_OUTPUT_TOKENS", 1],
    ["a broken stream", { text: "Meals are cov", next: "drop" }, "broke off", 1],
  ])("%s", async (_, reply, cause, requestCount) => {
    const { ask, requests } = await withModel(() => reply);
    const answer = await ask();
    expect(answer).toMatchObject({ kind: "quoted", citations: [{ file: "travel.txt" }] });
    expect(answer.text).toContain(FACT);
    expect(answer.notices.join(" ")).toContain(cause);
    expect(JSON.stringify(answer)).not.toContain("test-key");
    expect(requests).toHaveLength(requestCount);
  });

  test("a stream that hangs", async () => {
    const { ask } = await withModel(() => ({ text: "Meals", next: "hang" }), { DOCENT_CHAT_TIMEOUT_SECONDS: "1" });
    const answer = await ask();
    expect(answer.kind).toBe("quoted");
    expect(answer.notices.join(" ")).toContain("took longer than 1 s");
  });
});

test("a 429 is tried again after the wait that it asks for", async () => {
  const limited = { status: 429, headers: { "retry-after-ms": "900" } };
  const { ask, requests } = await withModel((_, count) => (count === 0 ? limited : GOOD));
  expect((await ask()).kind).toBe("generated");
  expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(890);
});

test("after a length error the question is asked again with less text", async () => {
  const text = Array.from({ length: 60 }, (_, site) => `At site ${site}: ${`${FACT} `.repeat(20)}`).join("\n\n");
  const tooLong = { status: 400, error: { message: "This model's maximum context length is 4096 tokens." } };
  const tokensOf = ({ messages, tools }) => estimateTokens(JSON.stringify([messages, tools]));
  const { ask, requests } = await withModel((request) => (tokensOf(request) > 3000 ? tooLong : GOOD), {}, text);
  expect((await ask({ within: ["travel.txt"] })).kind).toBe("generated");
  expect(requests.slice(0, 2).map((request) => tokensOf(request) > 3000)).toEqual([true, false]);
});

test("nothing that a reasoning model refuses is sent", async () => {
  const { ask, requests } = await withModel(() => GOOD);
  await ask();
  expect(requests[0].max_completion_tokens).toBe(2000);
  for (const name of ["temperature", "top_p", "max_tokens", "presence_penalty", "logit_bias", "reasoning_effort"])
    expect(requests[0]).not.toHaveProperty(name);
});

test.each(["max_completion_tokens", "stream_options", "reasoning_effort", "tools"])(
  "a server that refuses %s is asked without it from then on",
  async (param) => {
    const refusal = { status: 400, error: { code: "unsupported_parameter", param } };
    const script = (request) => (param in request ? refusal : GOOD);
    const { ask, requests } = await withModel(script, { DOCENT_CHAT_REASONING_EFFORT: "low" });
    expect([(await ask()).kind, (await ask()).kind]).toEqual(["generated", "generated"]);
    expect(requests.map((request) => param in request)).toEqual([true, false, false]);
  },
);

test("a server that cannot stream is understood", async () => {
  const { ask } = await withModel(() => ({ whole: GOOD }));
  expect((await ask()).text).toBe("Meals are covered up to £45 a day. [1]");
});

test("a sentence that the output limit cut is left out, and the answer says that it is cut", async () => {
  const { ask } = await withModel(() => ({ text: `${GOOD} Alcohol is`, finish: "length" }));
  const answer = await ask();
  expect(answer.text).not.toContain("Alcohol");
  expect(answer.notices.join(" ")).toContain("cut short");
});

test("what was streamed before a failure stays, marked as cut", async () => {
  const { ask } = await withModel(() => ({ text: `${GOOD} Alcohol is not`, finish: "content_filter" }));
  const parts = [];
  const answer = await ask({ onPart: (part) => parts.push(part) });
  expect(answer).toMatchObject({ kind: "generated", parts });
  expect(answer.notices.join(" ")).toMatch(/content filter.*cut short/);
});

test("the asker can stop the model", async () => {
  const stop = new AbortController();
  const { ask } = await withModel(() => ({ text: `${GOOD} Alcohol is`, next: "hang" }));
  await expect(ask({ signal: stop.signal, onPart: () => stop.abort(new Error("stopped")) })).rejects.toThrow("stopped");
});

test("every request keeps within the token budget, however much the tools find", async () => {
  const text = Array.from({ length: 60 }, (_, site) => `At site ${site}: ${`${FACT} `.repeat(20)}`).join("\n\n");
  const script = (_, count) => (count < 3 ? { calls: [["search", { query: `site ${count + 30}` }]] } : GOOD);
  const { ask, requests } = await withModel(script, { DOCENT_CHAT_INPUT_TOKENS: "2000" }, text);
  expect((await ask()).answered).toBe(true);
  expect(requests.length).toBeGreaterThan(1);
  for (const { messages, tools } of requests)
    expect(estimateTokens(JSON.stringify([messages, tools]))).toBeLessThanOrEqual(2000);
});
