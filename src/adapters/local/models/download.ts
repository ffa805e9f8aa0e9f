import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../../core/errors.js";

/** A connection that stays silent this long is given up. */
const STALL_MS = 30_000;
/** Tries in a row that bring no new byte. */
const FRUITLESS_TRIES = 2;
const RETRY_WAIT_MS = 500;

/** Fetches a file of known size and digest, going on from where a broken connection stopped. It gives all or nothing. */
export async function downloadModelFile(
  url: string,
  expected: { bytes: number; sha256: string },
  onProgress: (bytes: number) => void,
): Promise<Buffer> {
  const file = Buffer.allocUnsafe(expected.bytes);
  let received = 0;

  async function fetchRest() {
    const stalled = new AbortController();
    const timer = setTimeout(() => stalled.abort(new Error("the server stopped answering")), STALL_MS);
    try {
      const response = await fetch(url, {
        headers: received ? { range: `bytes=${received}-` } : {},
        signal: stalled.signal,
      });
      if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
      if (response.status !== 206) received = 0;
      for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
        if (received + chunk.length > file.length) throw new Error("the server sent another file");
        file.set(chunk, received);
        received += chunk.length;
        timer.refresh();
        onProgress(received);
      }
      if (received < file.length) throw new Error("the download broke off");
    } finally {
      clearTimeout(timer);
    }
  }

  for (let furthest = 0, fruitless = 0; ;) {
    try {
      await fetchRest();
      break;
    } catch (error) {
      fruitless = received > furthest ? 0 : fruitless + 1;
      furthest = Math.max(furthest, received);
      if (fruitless === FRUITLESS_TRIES) throw new Error(`${new URL(url).host}: ${causeOf(error)}`, { cause: error });
      await sleep(RETRY_WAIT_MS);
    }
  }
  if (checksumOf(file) !== expected.sha256)
    throw new Error(`${new URL(url).host}: the download does not match its checksum`);
  return file;
}

export const checksumOf = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

/** `fetch` says only "fetch failed" or "terminated", and keeps the reason one level down. */
function causeOf(error: unknown): string {
  const cause = error instanceof Error ? (error.cause as NodeJS.ErrnoException | undefined) : undefined;
  return cause ? cause.message || (cause.code ?? messageOf(error)) : messageOf(error);
}
