import { tooLarge } from "../../conversation/upload/too-large.js";
import { DocentError } from "../../core/errors.js";
import { NotTaken } from "../../core/i18n/words.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { retryAfterMs } from "../../core/retry-after.js";
import type { AddressCheck } from "./addresses.js";
import { bearer, CallFailed, faultOf } from "./call.js";
import { withRetries } from "./retry.js";

/** The largest file fits at under 2 MB a second. */
const DEADLINE_MS = 120_000;

/** SharePoint throttles, and its address is soon gone, so the sender could only send the file again. */
const ATTEMPTS = 3;

/** SharePoint redirects once or twice. */
const MAX_REDIRECTS = 5;

const REDIRECTS = [301, 302, 303, 307, 308];

export interface DownloadOptions {
  allows: AddressCheck;
  /** For a first address that the caller has checked itself. No redirect gets the token, and each must be allowed. */
  trusted?: { token?: string };
  signal?: AbortSignal;
  maxBytes?: number;
  deadlineMs?: number;
}

/** Fetches a file. Its address may be a credential, so no error repeats it. */
export async function download(file: { name: string; url: string }, options: DownloadOptions): Promise<Uint8Array> {
  const { signal, maxBytes = MAX_FILE_BYTES, deadlineMs = DEADLINE_MS } = options;
  const deadline = AbortSignal.timeout(deadlineMs);
  const finished = new AbortController();
  try {
    const stop = AbortSignal.any([deadline, finished.signal, ...(signal ? [signal] : [])]);
    const once = async () => readCapped(await follow(file.url, options, stop), maxBytes);
    const attempt = () =>
      once().catch((error: unknown) => {
        throw error instanceof DocentError || stop.aborted ? error : new CallFailed("The download broke off.", {});
      });
    const content = await withRetries(attempt, { attempts: ATTEMPTS, idempotent: true, signal: stop });
    if (isWebPage(content) && !/\.x?html?$/i.test(file.name)) throw new NotTaken("webPage");
    return content;
  } catch (error) {
    signal?.throwIfAborted();
    const { status } = faultOf(error);
    if (status) throw new NotTaken("refused", { status: String(status) });
    if (error instanceof NotTaken) throw error;
    throw new NotTaken(deadline.aborted ? "tooSlow" : "interrupted");
  } finally {
    // Hangs up on any body that was left unread.
    finished.abort();
  }
}

async function follow(start: string, { allows, trusted }: DownloadOptions, signal: AbortSignal): Promise<Response> {
  for (let hops = 0, address = start; hops <= MAX_REDIRECTS; hops++) {
    const trust = hops === 0 ? trusted : undefined;
    if (!trust && !allows(address)) throw new NotTaken("address");
    const response = await fetch(address, { redirect: "manual", signal, headers: bearer(trust?.token) });
    if (response.ok) return response;
    const location = response.headers.get("location");
    if (!location || !REDIRECTS.includes(response.status)) {
      const { status, headers } = response;
      if (!trust && [401, 403].includes(status)) throw new NotTaken("expired");
      throw new CallFailed("The download was refused.", {
        status,
        retryAfterMs: retryAfterMs(headers.get("retry-after")),
      });
    }
    address = new URL(location, address).href;
  }
  throw new NotTaken("redirects");
}

async function readCapped(response: Response, maxBytes: number): Promise<Buffer> {
  if (Number(response.headers.get("content-length")) > maxBytes) throw tooLarge(maxBytes);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A link from Teams on iOS can lead to a sharing or sign-in page, served with status 200. */
const isWebPage = (content: Buffer) =>
  /^\s*(<!--[^]*?-->\s*)?<(!doctype html|html)\b/i.test(content.toString("utf8", 0, 1024));
