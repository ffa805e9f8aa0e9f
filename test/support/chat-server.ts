import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll } from "vitest";

const servers = [];

afterAll(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

const chunk = (delta, reason = null) => ({ id: "c", choices: [{ index: 0, delta, finish_reason: reason }] });
/** Azure's filter reports: the first has no choice, and later ones a choice with no delta. */
const PROMPT_REPORT = { id: "", choices: [], prompt_filter_results: [{ prompt_index: 0 }] };
const FILTER_REPORT = { id: "", choices: [{ index: 0, finish_reason: null, content_filter_results: {} }] };
/** Pieces this short cut through words and markers, as tokens do. */
const piecesOf = (content) => content.match(/[^]{1,3}/gu) ?? [];

/**
 * A chat completions server that streams as Azure OpenAI does. `script(request, count)` decides each reply:
 * - a string, or `{ text, finish, next, promptTokens }`, where `next` is "hang", "drop" or a promise of more text;
 * - `{ calls: [[name, arguments]] }`;
 * - `{ status, error, headers }`, or `{ status, body }` for an error of another shape;
 * - `{ whole: text }`, for a server that cannot stream.
 * `request` is the body, with `prompt` (all its messages as one text) and `source(words)` (the marker of the source
 * that holds them).
 *
 * `routes` has the JSON of other paths, such as `/props`, or a function of the response that gives it. `asked` lists
 * the requests for other paths.
 */
export async function startChatServer(script, routes = {}) {
  const [requests, asked] = [[], []];
  const server = createServer(async (incoming, response) => {
    const [path] = incoming.url.split("?");
    if (!path.endsWith("/chat/completions")) {
      asked.push(path);
      const json = typeof routes[path] === "function" ? await routes[path](response) : routes[path];
      if (!response.headersSent) response.writeHead(json ? 200 : 404, { "content-type": "application/json" });
      return response.end(JSON.stringify(json));
    }
    const body = JSON.parse(await text(incoming));
    const prompt = body.messages.map(({ content }) => content).join("\n");
    const source = (words) =>
      prompt
        .split("<source>\n")
        .slice(1)
        .find((each) => each.split("</source>")[0].includes(words))
        ?.match(/^\[\d+\]/)[0] ?? "";
    const request = { ...body, prompt, source, url: incoming.url, headers: incoming.headers, at: Date.now() };
    const reply = await script(request, requests.push(request) - 1);
    await send(response, typeof reply === "string" ? { text: reply } : reply, body);
  });
  servers.push(server.listen(0, "127.0.0.1"));
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}/v1`;
  return {
    url,
    requests,
    asked,
    env: { OPENAI_BASE_URL: url, OPENAI_API_KEY: "test-key", DOCENT_CHAT_MODEL: "test-model" },
  };
}

async function send(response, reply, body) {
  const { text = "", calls = [], finish, next, status, error, headers, whole, promptTokens = 321 } = reply;
  if (status || whole) {
    const completion = { choices: [{ message: { role: "assistant", content: whole }, finish_reason: "stop" }] };
    response.writeHead(status ?? 200, { "content-type": "application/json", ...headers });
    return response.end(
      JSON.stringify(whole ? completion : (reply.body ?? { error: { message: "Refused.", ...error } })),
    );
  }
  const write = (data) => new Promise((sent) => response.write(`data: ${JSON.stringify(data)}\n\n`, sent));
  const say = async (content) => {
    for (const piece of piecesOf(content)) await write(chunk({ content: piece }));
  };
  response.writeHead(200, { "content-type": "text/event-stream" });
  await write(PROMPT_REPORT);
  await write(chunk({ role: "assistant", content: "" }));
  await say(text);
  for (const [index, [name, args]] of calls.entries()) {
    await write(chunk({ tool_calls: [{ index, id: `call_${index}`, type: "function", function: { name } }] }));
    for (const piece of piecesOf(typeof args === "string" ? args : JSON.stringify(args)))
      await write(chunk({ tool_calls: [{ index, function: { arguments: piece } }] }));
  }
  if (next === "hang") return;
  if (next === "drop") return response.destroy();
  if (next) await say(await next);
  await write(chunk({}, finish ?? (calls.length > 0 ? "tool_calls" : "stop")));
  await write(FILTER_REPORT);
  if (body.stream_options?.include_usage)
    await write({ id: "c", choices: [], usage: { prompt_tokens: promptTokens, completion_tokens: 12 } });
  response.end("data: [DONE]\n\n");
}
