import { isLoopback } from "../core/loopback.js";
import type { Identity, Service, StorageAccount } from "../core/service.js";
import { readChoice, readSecureUrl, refuseStrays, withoutEndSlashes, wrong, type Environment } from "./values.js";

export interface AzureSettings {
  identity?: Identity;
  storage?: StorageAccount;
  search?: Service & { index: string; semantic: boolean };
  documentIntelligence?: Service & { pages: "scans" | "all" };
  /** The SAS for a blob folder whose address holds none. */
  sourceSas?: string;
}

export function readAzure(env: Environment): AzureSettings {
  const search = readService(env, "DOCENT_SEARCH", ["INDEX", "RANKER"]);
  const layout = readService(env, "DOCENT_DOCUMENT_INTELLIGENCE", ["PAGES"]);
  return {
    identity: readIdentity(env),
    storage: readStorage(env),
    search: search && {
      ...search,
      index: readIndexName(env),
      semantic: readChoice(env, "DOCENT_SEARCH_RANKER", ["semantic", "local"]) !== "local",
    },
    documentIntelligence: layout && {
      ...layout,
      pages: readChoice(env, "DOCENT_DOCUMENT_INTELLIGENCE_PAGES", ["scans", "all"]) ?? "scans",
    },
    sourceSas: env.DOCENT_SOURCE_SAS,
  };
}

/** Reads `NAME_ENDPOINT` and `NAME_KEY`. `others` are the endings of its further settings, which need the endpoint too. */
export function readService(env: Environment, setting: string, others: readonly string[] = []): Service | undefined {
  const endpoint = readSecureUrl(env, `${setting}_ENDPOINT`);
  if (!endpoint) {
    const names = ["KEY", ...others].map((ending) => `${setting}_${ending}`);
    refuseStrays(env, names, `${setting}_ENDPOINT`);
    return undefined;
  }
  const key = env[`${setting}_KEY`];
  if (key) return { endpoint, setting, key };
  return { endpoint, setting, identity: identityFor(env, `${setting}_ENDPOINT`, `${setting}_KEY`, endpoint) };
}

export function readIdentity(env: Environment): Identity | undefined {
  const kind = readChoice(env, "DOCENT_AZURE_IDENTITY", ["managed", "app", "workload", "cli"]);
  const needed = (name: string) => {
    const value = env[name];
    if (!value) throw wrong(`DOCENT_AZURE_IDENTITY is ${String(kind)}, but ${name} is missing.`);
    return value;
  };
  if (kind === "managed") return { kind, clientId: env.AZURE_CLIENT_ID };
  if (kind === "workload") ["AZURE_TENANT_ID", "AZURE_CLIENT_ID", "AZURE_FEDERATED_TOKEN_FILE"].forEach(needed);
  if (kind !== "app") return kind && { kind };
  return {
    kind,
    tenantId: needed("AZURE_TENANT_ID"),
    clientId: needed("AZURE_CLIENT_ID"),
    secret: needed("AZURE_CLIENT_SECRET"),
  };
}

function identityFor(env: Environment, given: string, secret: string, endpoint: string): Identity {
  const identity = readIdentity(env);
  if (!identity)
    throw wrong(`${given} is set, but ${secret} is missing. Set it, or set DOCENT_AZURE_IDENTITY to use no secret.`);
  if (new URL(endpoint).protocol !== "https:")
    throw wrong(`${given} must start with https:// to be used with an identity.`);
  return identity;
}

function readIndexName({ DOCENT_SEARCH_INDEX: name = "docent" }: Environment): string {
  if (!/^(?=.{2,128}$)[a-z\d]+(-[a-z\d]+)*$/.test(name))
    throw wrong(`DOCENT_SEARCH_INDEX is "${name}", but must be 2 to 128 small letters, digits and single dashes.`);
  return name;
}

function readStorage(env: Environment): StorageAccount | undefined {
  const { DOCENT_STORAGE_CONNECTION_STRING: connectionString, DOCENT_STORAGE_ACCOUNT: account } = env;
  const { DOCENT_STORAGE_PREFIX: prefix = "docent" } = env;
  // Table names allow no dash, and container names no capital.
  if (!/^[a-z][a-z\d]{2,39}$/.test(prefix))
    throw wrong(`DOCENT_STORAGE_PREFIX is "${prefix}", but must be 3 to 40 small letters and digits, a letter first.`);
  if (connectionString && account)
    throw wrong("DOCENT_STORAGE_CONNECTION_STRING and DOCENT_STORAGE_ACCOUNT are both set. Keep one.");
  if (connectionString) return { prefix, connectionString: checkedConnectionString(connectionString) };
  if (!account) {
    refuseStrays(env, ["DOCENT_STORAGE_PREFIX"], "DOCENT_STORAGE_ACCOUNT or DOCENT_STORAGE_CONNECTION_STRING");
    return undefined;
  }
  const endpoints = endpointsOf(account);
  const identity = identityFor(env, "DOCENT_STORAGE_ACCOUNT", "DOCENT_STORAGE_CONNECTION_STRING", endpoints.blob);
  return { prefix, identity, endpoints };
}

/** From an account's name, its blob address, or the three addresses themselves. */
function endpointsOf(account: string): Record<"blob" | "queue" | "table", string> {
  const given = /^[a-z\d]{3,24}$/.test(account)
    ? [`https://${account}.blob.core.windows.net`]
    : account.split(/[\s,]+/);
  const [blob = "", ...others] = given.map(withoutEndSlashes);
  const [queue = "", table = ""] =
    others.length > 0 ? others : [".queue.", ".table."].map((kind) => blob.replace(".blob.", kind));
  if (new Set([blob, queue, table].filter((url) => /^https:\/\/[^?]+$/.test(url) && URL.canParse(url))).size < 3) {
    throw wrong(
      "DOCENT_STORAGE_ACCOUNT must be an account's name, its https:// blob address, or its blob, queue and table addresses.",
    );
  }
  return { blob, queue, table };
}

/** The messages never repeat the value, which holds a key. */
function checkedConnectionString(value: string): string {
  const name = "DOCENT_STORAGE_CONNECTION_STRING";
  if (/^UseDevelopmentStorage=true;?$/.test(value)) return "UseDevelopmentStorage=true";
  if (!/(^|;)(AccountKey|SharedAccessSignature)=./.test(value))
    throw wrong(`${name} has no AccountKey. Copy the whole connection string from the account's "Access keys".`);
  const hosts = [...value.matchAll(/Endpoint=http:\/\/(\[[^\]]*\]|[^:/;]*)/gi)].map(([, host = ""]) => host);
  const plain = /DefaultEndpointsProtocol=http(;|$)/i.test(value) && hosts.length < 3;
  if (plain || !hosts.every(isLoopback))
    throw wrong(`${name} must use https, or name blob, queue and table endpoints on loopback.`);
  return value;
}
