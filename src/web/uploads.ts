import { randomUUID } from "node:crypto";
import { NotTaken } from "../core/i18n/words.js";
import { MAX_FILE_BYTES } from "../core/limits.js";
import { HttpError } from "./http.js";

/** The page sends its message right after its last upload, so anything older has been abandoned. */
const KEPT_MS = 5 * 60_000;

/** Uploads wait in memory. */
const MAX_WAITING_BYTES = 5 * MAX_FILE_BYTES;

/** What OneDrive is to Teams: where a file waits between its upload and the bot's download. */
export class WaitingUploads {
  private readonly waiting = new Map<string, Uint8Array>();

  /** Returns the address to put in the attachment. */
  put(content: Uint8Array): string {
    const size = [...this.waiting.values()].reduce((sum, { length }) => sum + length, content.length);
    if (size > MAX_WAITING_BYTES)
      throw new HttpError(429, "Too many files are waiting. Send it again in a few minutes.");
    const url = `upload:${randomUUID()}`;
    this.waiting.set(url, content);
    setTimeout(() => this.waiting.delete(url), KEPT_MS).unref();
    return url;
  }

  take(url: string): Uint8Array {
    const content = this.waiting.get(url);
    if (!content) throw new NotTaken("interrupted");
    this.waiting.delete(url);
    return content;
  }
}
