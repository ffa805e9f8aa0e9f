import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { readAzure, type AzureSettings } from "./settings/azure.js";
import { chatSourcesOf, readChat, type ChatSettings, type ChatSources } from "./settings/chat.js";
import { readEmbedding, type EmbeddingSettings } from "./settings/embedding.js";
import { readGlossary } from "./settings/glossary.js";
import { readPackage } from "./settings/package.js";
import { readServer, type ServerSettings } from "./settings/server.js";
import { readTables, type TableSettings } from "./settings/tables.js";
import { readOtel, type TelemetrySettings } from "./settings/telemetry.js";
import { readChoice, readInteger, readUrl, withoutBlanks, wrong, type Environment } from "./settings/values.js";
import { readWork, type WorkSettings } from "./settings/work.js";

export type { BotIdentity } from "./settings/server.js";
export type { ChatSettings, Environment, ServerSettings, TelemetrySettings };

export interface Settings {
  dataFolder: string;
  models: { folder: string; hubUrl: string; enabled: boolean; multilingual: boolean; threads?: number };
  ocr: { languages: string[]; folder: string };
  chat?: ChatSettings;
  chatSources?: ChatSources;
  embedding?: EmbeddingSettings;
  azure: AzureSettings;
  work: WorkSettings;
  tables: TableSettings;
  /** Groups of terms that mean the same. */
  glossary: string[][];
}

/** What every command needs. A setting that is wrong or partly filled is an error that names it. */
export function readSettings(environment: Environment = process.env): Settings {
  const env = withoutBlanks(environment);
  const models = resolve(env.DOCENT_MODELS ?? join(userFolder(env, "cache"), "models"));
  const azure = readAzure(env);
  const chatSources = readChatSources(env);
  return {
    dataFolder: dataFolderOf(env),
    models: {
      folder: models,
      hubUrl: readUrl(env, "HF_ENDPOINT") ?? "https://huggingface.co",
      enabled: readChoice(env, "DOCENT_LOCAL_MODELS", ["on", "off"]) !== "off",
      multilingual: readChoice(env, "DOCENT_EMBEDDER", ["english", "multilingual"]) === "multilingual",
      threads: readInteger(env, "DOCENT_MODEL_THREADS", 1, 64),
    },
    ocr: { languages: readOcrLanguages(env), folder: join(models, "tessdata") },
    chat: readChat(chatSources),
    chatSources,
    embedding: readEmbedding(env),
    azure,
    work: readWork(env, azure.storage !== undefined),
    tables: readTables(env),
    glossary: readGlossary(env),
  };
}

/** What `setup` needs. Read apart, so that it can mend a saved chat model that stops the other commands. */
export function readChatSources(environment: Environment = process.env): ChatSources {
  const env = withoutBlanks(environment);
  return chatSourcesOf(env, dataFolderOf(env));
}

/** The value of a variable that a flag names. */
export const readVariable = (name: string): string | undefined => withoutBlanks(process.env)[name];

/** What `serve` needs besides. Read apart, so that a stray `HOST` or `PORT` cannot stop the other commands. */
export function readServerSettings(environment: Environment = process.env): ServerSettings {
  return readServer(withoutBlanks(environment));
}

/** Read apart too, since a shell may hold these for another program. */
export function readTelemetry(environment: Environment = process.env): TelemetrySettings | undefined {
  return readOtel(withoutBlanks(environment));
}

/** What `package` needs. `given` has the settings that its flags replace. */
export function readPackageSettings(given: Environment) {
  return readPackage({ ...withoutBlanks(process.env), ...withoutBlanks(given) });
}

function readOcrLanguages({ DOCENT_OCR_LANGUAGES: value = "eng" }: Environment): string[] {
  const languages = value
    .toLowerCase()
    .split(/[\s,+]+/)
    .filter(Boolean);
  if (languages.length === 0 || !languages.every((code) => /^[a-z]{3}(_[a-z]+)*$/.test(code))) {
    throw wrong(`DOCENT_OCR_LANGUAGES is "${value}", but must list Tesseract's codes, such as eng,deu,chi_sim.`);
  }
  return languages;
}

const dataFolderOf = (env: Environment) => resolve(env.DOCENT_DATA ?? join(userFolder(env, "data"), "data"));

/** Where each system keeps a program's data, or its cache, for one user. */
function userFolder(env: Environment, use: "data" | "cache"): string {
  if (process.platform === "win32") return join(env.LOCALAPPDATA ?? join(homedir(), "AppData", "Local"), "docent");
  if (process.platform === "darwin")
    return join(homedir(), "Library", use === "data" ? "Application Support" : "Caches", "docent");
  return use === "data"
    ? join(env.XDG_DATA_HOME ?? join(homedir(), ".local", "share"), "docent")
    : join(env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "docent");
}
