import type { Words } from "../../core/i18n/words.js";
import type { Docent, SettleOptions } from "../../docent.js";
import type { TurnFile } from "../turn.js";
import { tooLarge } from "./too-large.js";

/** Waits for a stored file to be read, and resolves to how that ended. */
export async function outcomeOf(
  docent: Docent,
  documentId: string,
  words: Words,
  options: SettleOptions,
): Promise<Pick<TurnFile, "read" | "error">> {
  const { status, error, pages, notices, picturesToRead } = await docent.waitUntilIndexed(documentId, {
    ...options,
    language: words.language,
  });
  return status === "failed"
    ? { error: error ?? words.plain("unknown") }
    : { read: { pages, notices, picturesToRead } };
}

/** Why a browser did not send a file, from the name that it gives the cause. */
export function unsentCauseOf(words: Words, cause: string): string {
  if (cause === "tooLarge") return words.cause(tooLarge());
  return words.plain(cause === "notOpened" || cause === "connectionCut" ? cause : "unknown");
}
