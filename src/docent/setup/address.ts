import { isIP } from "node:net";
import { PhrasedError } from "../../core/i18n/words.js";
import { DEFAULT_ADDRESS } from "../../settings/chat.js";
import { ON_AZURE } from "../../settings/openai.js";
import type { Provider } from "../../settings/saved-chat.js";
import { withoutEndSlashes } from "../../settings/values.js";

/** What is offered where no address is typed. Nothing calls it until it is chosen. */
export const USUAL_ADDRESSES: Partial<Record<Provider, string>> = {
  openai: DEFAULT_ADDRESS,
  ollama: "http://127.0.0.1:11434",
};
/** People copy these from a provider's example of a request. */
const ENDPOINTS = ["/chat/completions", "/responses", "/models"];

function urlOf(provider: Provider, typed: string): URL | undefined {
  const parse = (address: string) => (URL.canParse(address) ? new URL(address) : undefined);
  if (typed.includes("://")) return parse(typed);
  const { hostname = "", port } = parse(`http://${typed}`) ?? {};
  const isBareName = !hostname.includes(".");
  // A key that was pasted into the wrong field must not be looked up as a host's name.
  if (isBareName && !port && hostname !== "localhost") return undefined;
  const isNearby = provider === "ollama" || isBareName || isIP(hostname) !== 0;
  return parse(`${isNearby ? "http" : "https"}://${typed}`);
}

/** The base URL of a chat model's server, from an address as people type or paste it. */
export function baseUrlFor(provider: Provider, address = ""): string {
  const url = urlOf(provider, address.trim() || (USUAL_ADDRESSES[provider] ?? ""));
  if (!url || !["http:", "https:"].includes(url.protocol)) throw new PhrasedError("input", "setupBadAddress");
  const isOnAzure = ON_AZURE.test(url.hostname);
  if (isOnAzure) url.protocol = "https:";
  const isAzure = isOnAzure || provider === "azure";
  // The address is shown and kept in messages, so it may hold no secret.
  if (url.username || url.password || (url.search && !isAzure)) throw new PhrasedError("input", "setupSecretInAddress");
  const whole = withoutEndSlashes(url.pathname);
  // The portal also shows a deployment's own address, and a project's.
  if (isOnAzure) return `${url.origin}/openai/v1`;
  if (isAzure) return `${url.origin}${withoutEndSlashes(`${whole}/`.split("/openai/")[0] ?? "")}/openai/v1`;
  const endpoint = ENDPOINTS.find((ending) => whole.endsWith(ending));
  const path = endpoint ? whole.slice(0, -endpoint.length) : whole;
  const isOllamaOwn = provider === "ollama" && `${path}/`.startsWith("/api/");
  return url.origin + (isOllamaOwn || (path === "" && !endpoint) ? "/v1" : path);
}
