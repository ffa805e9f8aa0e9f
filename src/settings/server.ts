import { isLoopback } from "../core/loopback.js";
import { readBotIdentity, type BotIdentity } from "./identity.js";
import { isSecure, readChoice, readInteger, readSecureUrl, readUrl, wrong, type Environment } from "./values.js";

export type { BotIdentity };

export interface ServerSettings {
  host: string;
  port: number;
  publicUrl?: string;
  /** Without one, the bot serves loopback only and checks no token. */
  identity?: BotIdentity;
  /** Without a `key`, one is made and kept in the store. */
  links: { key?: string; hours: number };
  /** Set when the files of channels and group chats are looked up in Microsoft Graph. */
  graphUrl?: string;
  /** Whom a bot with an identity talks to. An origin may start with `https://*.`. */
  cloud: { openIdUrl: string; loginUrl: string; serviceOrigins: string[]; fileOrigins: string[] };
  limits: {
    messagesPerMinute: number;
    answersAtOnce: number;
    libraryFiles: number;
    libraryMegabytes: number;
    fileWaitSeconds: number;
  };
  keeps: { graceDays: number; feedbackDays: number };
}

/** Anyone can register a name under trafficmanager.net, so only this one host of it is listed. */
const SERVICE_ORIGINS = "https://smba.trafficmanager.net,https://smba.infra.gcc.teams.microsoft.com";
const FILE_ORIGINS = "https://*.sharepoint.com,https://*.files.1drv.com";
const OPENID_URL = "https://login.botframework.com/v1/.well-known/openidconfiguration";
const LEAST_KEY_CHARS = 32;

export function readServer(env: Environment): ServerSettings {
  const identity = readBotIdentity(env);
  const host = env.HOST ?? (identity ? "0.0.0.0" : "127.0.0.1");
  if (!identity && !isLoopback(host)) {
    throw wrong(
      `HOST is ${host}, but without MicrosoftAppId anyone could use the bot, so it serves loopback only. Unset HOST, or set the bot's identity.`,
    );
  }
  const key = env.DOCENT_LINK_KEY;
  if (key && key.length < LEAST_KEY_CHARS)
    throw wrong(`DOCENT_LINK_KEY must be at least ${LEAST_KEY_CHARS} random characters.`);
  const graph = readChoice(env, "DOCENT_GRAPH", ["on", "off"]) === "on";
  if (graph && !identity) throw wrong("DOCENT_GRAPH is on, but MicrosoftAppId is missing.");
  return {
    host,
    port: readInteger(env, "PORT", 0, 65535) ?? 3978,
    publicUrl: readUrl(env, "DOCENT_PUBLIC_URL"),
    identity,
    links: { key, hours: readInteger(env, "DOCENT_LINK_HOURS", 1, 24 * 365) ?? 24 * 7 },
    graphUrl: graph ? (readSecureUrl(env, "DOCENT_GRAPH_URL") ?? "https://graph.microsoft.com") : undefined,
    cloud: {
      openIdUrl: readSecureUrl(env, "DOCENT_OPENID_URL") ?? OPENID_URL,
      loginUrl: readSecureUrl(env, "DOCENT_LOGIN_URL") ?? "https://login.microsoftonline.com",
      serviceOrigins: readOrigins(env, "DOCENT_SERVICE_ORIGINS", SERVICE_ORIGINS),
      fileOrigins: readOrigins(env, "DOCENT_FILE_ORIGINS", FILE_ORIGINS),
    },
    limits: {
      messagesPerMinute: readInteger(env, "DOCENT_MESSAGES_PER_MINUTE", 1, 1000) ?? 60,
      answersAtOnce: readInteger(env, "DOCENT_ANSWERS_AT_ONCE", 1, 1000) ?? 8,
      libraryFiles: readInteger(env, "DOCENT_LIBRARY_FILES", 1, 1_000_000) ?? 500,
      libraryMegabytes: readInteger(env, "DOCENT_LIBRARY_MB", 1, 10_000_000) ?? 2000,
      fileWaitSeconds: readInteger(env, "DOCENT_FILE_WAIT_SECONDS", 1, 86_400) ?? 180,
    },
    keeps: {
      graceDays: readInteger(env, "DOCENT_GRACE_DAYS", 0, 3650) ?? 30,
      feedbackDays: readInteger(env, "DOCENT_FEEDBACK_DAYS", 0, 3650) ?? 90,
    },
  };
}

function readOrigins(env: Environment, name: string, usual: string): string[] {
  const origins = (env[name] ?? usual).split(/[\s,]+/).filter(Boolean);
  return origins.map((origin) => {
    if (URL.canParse(origin) && isSecure(new URL(origin))) return new URL(origin).origin;
    throw wrong(`${name} holds "${origin}", but must list origins such as ${usual}.`);
  });
}
