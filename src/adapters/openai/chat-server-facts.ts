import type OpenAI from "openai";
import type { ChatContext } from "../../core/ports/chat-model.js";

/** What a server says of its model. What it does not say is left out. */
export interface ServerFacts {
  context?: ChatContext;
  tools?: boolean;
  pictures?: boolean;
  /** The server may be starting, or may not have loaded the model. It could know better once it has replied. */
  provisional?: boolean;
}

const TIMEOUT_MS = 2000;
/** What Ollama gives a model on all but large graphics cards. */
const OLLAMA_DEFAULT_TOKENS = 4096;
/** OpenAI and Azure OpenAI do not tell, so they are not asked. */
const HOSTED = /^https:\/\/([\w-]+\.)?api\.openai\.com\/|\/openai\/v1\/?$/;

/** Resolves to the JSON of a route, or to nothing if the server does not give it. */
type Ask = (url: string, body?: object) => Promise<unknown>;

/** Asks the routes by which Ollama, llama.cpp and vLLM describe a model. Never rejects. */
export async function askServer(client: OpenAI, model: string): Promise<ServerFacts> {
  if (HOSTED.test(client.baseURL)) return {};
  const base = client.baseURL.replace(/\/$/, "");
  const root = base.replace(/\/v1$/, "");
  const ask = asker(client);
  const [running, props, models] = await Promise.all([
    ask(`${root}/api/ps`),
    // Without `autoload`, llama.cpp's router would load the model just to describe it.
    ask(`${root}/props?model=${encodeURIComponent(model)}&autoload=false`),
    ask(`${base}/models`),
  ]);
  const loaded = at(running, "models");
  if (Array.isArray(loaded)) return ofOllama(model, loaded, await ask(`${root}/api/show`, { model }));
  return ofLlamaCpp(props) ?? ofVllm(model, models) ?? { provisional: true };
}

function asker(client: OpenAI): Ask {
  // A redirect could lead to another origin, and is not followed.
  const options = { signal: AbortSignal.timeout(TIMEOUT_MS), fetchOptions: { redirect: "error" as const } };
  return (url, body) =>
    (body ? client.post(url, { ...options, body }) : client.get(url, options)).catch(() => undefined);
}

/** The size that counts is the one that the model was loaded with. Its `model_info` has only the largest possible. */
function ofOllama(model: string, loaded: unknown[], shown: unknown): ServerFacts {
  const names = [model, `${model}:latest`].map((name) => name.toLowerCase());
  const running = loaded.find((each) => names.includes(String(at(each, "name")).toLowerCase()));
  const inUse = countOf(at(running, "context_length"));
  const configured = countOf(Number(/^num_ctx\s+(\d+)/m.exec(String(at(shown, "parameters")))?.[1]));
  const capabilities = at(shown, "capabilities");
  return {
    context: { server: "Ollama", tokens: inUse ?? configured ?? OLLAMA_DEFAULT_TOKENS },
    provisional: inUse === undefined,
    ...(Array.isArray(capabilities) && {
      tools: capabilities.includes("tools"),
      pictures: capabilities.includes("vision"),
    }),
  };
}

function ofLlamaCpp(props: unknown): ServerFacts | undefined {
  const tokens = countOf(at(props, "default_generation_settings", "n_ctx"));
  if (tokens === undefined) return undefined;
  return {
    context: { server: "llama.cpp", tokens },
    // Where the model's chat template has no place for tools, the server drops them without an error.
    tools: at(props, "chat_template_caps", "supports_tools") !== false,
    pictures: at(props, "modalities", "vision") !== false,
  };
}

function ofVllm(model: string, models: unknown): ServerFacts | undefined {
  const listed = at(models, "data");
  const own: unknown = Array.isArray(listed) ? listed.find((each) => at(each, "id") === model) : undefined;
  const tokens = countOf(at(own, "max_model_len"));
  return tokens === undefined ? undefined : { context: { server: "vLLM", tokens } };
}

/** The value at a path in JSON of any shape. */
const at = (json: unknown, ...path: string[]): unknown =>
  path.reduce((value, key) => (value as Partial<Record<string, unknown>> | null | undefined)?.[key], json);

const countOf = (value: unknown) => (Number.isInteger(value) && (value as number) > 0 ? (value as number) : undefined);
