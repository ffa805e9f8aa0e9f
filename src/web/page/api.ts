import { sendFile, Unreachable } from "./send-file.js";
import type { WireDraft, WireState } from "./wire.js";

/** A server that takes longer to give its state has hung. */
const STATE_TIMEOUT_MS = 15_000;

async function call<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(`/chat/${path}`, init).catch(() => {
    throw new Unreachable("The connection to Docent was cut.");
  });
  const body = (await response.json().catch(() => undefined)) as (T & { error?: string }) | undefined;
  if (!response.ok || !body) throw new Error(body?.error ?? `Docent answered with HTTP ${response.status}.`);
  return body;
}

const post = (path: string, body: object) =>
  call(path, { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) });

export const api = {
  state: () => call<WireState>("state", { signal: AbortSignal.timeout(STATE_TIMEOUT_MS) }),
  async upload(file: Blob, onProgress: (share: number) => void): Promise<string> {
    const { status, body } = await sendFile<{ url: string }>("/chat/uploads", file, onProgress);
    if (!body.url) throw new Error(body.error ?? `Docent answered with HTTP ${status}.`);
    return body.url;
  },
  send: (draft: WireDraft) => post("messages", draft),
  remove: (file: string) => post("remove", { file }),
  decide: (message: string, remove: boolean) => post("decide", { message, remove }),
  clear: () => post("clear", {}),
};
