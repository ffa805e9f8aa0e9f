import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { textAt } from "../core/json.js";
import { wrong } from "./values.js";

export const PROVIDERS = ["openai", "azure", "ollama", "other"] as const;
export type Provider = (typeof PROVIDERS)[number];

/** The chat model that `docent setup` or the page has connected. */
export interface SavedChat {
  provider: Provider;
  baseUrl: string;
  model: string;
  apiKey?: string;
}

export const SAVED_CHAT_FILE = "chat-model.json";

/** The messages never repeat the file's content, which holds a key. */
export function readSavedChat(path: string): SavedChat | undefined {
  const refuse = (cause: string) =>
    wrong(`The saved chat model in ${path} ${cause}. Run "docent setup" again, or "docent setup --disconnect".`);
  let json: unknown;
  try {
    // An editor may have put a byte-order mark before it.
    json = JSON.parse(readFileSync(path, "utf8").trim());
  } catch (error) {
    const code = textAt(error, "code");
    // A data folder that cannot be opened at all has a message of its own.
    if (code === "ENOENT" || (code && !stampOf(path))) return undefined;
    throw refuse(code ? `cannot be read (${code})` : "is damaged");
  }
  const [baseUrl = "", model, apiKey] = ["baseUrl", "model", "apiKey"].map((name) => textAt(json, name));
  if (!model || !URL.canParse(baseUrl)) throw refuse("lacks its address or its name");
  return { provider: PROVIDERS.find((name) => name === textAt(json, "provider")) ?? "other", baseUrl, model, apiKey };
}

/** Replaces the file in one step, with one that only this user can read from its first byte. */
export function writeSavedChat(path: string, saved: SavedChat | undefined): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    if (!saved) {
      rmSync(path, { force: true });
      return;
    }
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(draft, `${JSON.stringify(saved, undefined, 2)}\n`, { mode: 0o600, flag: "wx" });
    renameSync(draft, path);
  } catch (error) {
    if (stampOf(draft)) rmSync(draft);
    throw wrong(`${path} cannot be written (${textAt(error, "code") ?? "unknown cause"}). Check DOCENT_DATA.`);
  }
}

/** Changes whenever the file does. Empty if there is none. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.mtimeMs} ${stats.size}` : "";
  } catch {
    return "";
  }
}
