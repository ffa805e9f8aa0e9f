import { isLoopback } from "../core/loopback.js";
import type { OpenAiServer } from "../core/service.js";
import { readIdentity } from "./azure.js";
import { readUrl, wrong, type Environment } from "./values.js";

export const ON_AZURE = /\.(openai|cognitiveservices|services\.ai)\.azure\.(com|us|cn)$/i;

/** Azure's portal shows the bare address of a resource. */
export function baseUrlOf(given: string): string {
  const { hostname, pathname } = new URL(given);
  return ON_AZURE.test(hostname) && pathname === "/" ? `${given}/openai/v1` : given;
}

/** The server of a model, from the settings with these names. */
export function readOpenAiServer(env: Environment, names: Record<"model" | "address" | "key", string>): OpenAiServer {
  const [given, apiKey] = [readUrl(env, names.address), env[names.key]];
  const missing = `${names.model} is set, but ${names.key} is missing.`;
  if (!given) {
    if (!apiKey) throw wrong(`${missing} Set it, or set ${names.address} to a server that needs no key.`);
    return { apiKey };
  }
  const { hostname, protocol } = new URL(given);
  const isAzure = ON_AZURE.test(hostname);
  if (isAzure && protocol !== "https:") throw wrong(`${names.address} must start with https://.`);
  const baseUrl = baseUrlOf(given);
  if (apiKey) return { baseUrl, apiKey };
  // An Entra token goes to Azure OpenAI, or to a proxy for it on this machine, and to no other server.
  const identity = isAzure || (isLoopback(hostname) && baseUrl.endsWith("/openai/v1")) ? readIdentity(env) : undefined;
  if (isAzure && !identity) throw wrong(`${missing} Set it, or set DOCENT_AZURE_IDENTITY to use no secret.`);
  return { baseUrl, identity };
}
