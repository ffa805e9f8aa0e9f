import type { Reply } from "../conversation/reply.js";
import { headingOf, sharedLinesOf } from "../conversation/visible-files.js";
import { versionOf } from "../core/digest.js";
import type { Words } from "../core/i18n/words.js";
import { pageMessageOf, type PageMessage } from "./page-message.js";

/** The side bar has them all, and the page loads every message each time it looks. */
const MOST_LISTED = 100;

/** A reply as the chat page draws it, with what Teams would show on a card. */
export function pageReplyOf(reply: Reply, words: Words): PageMessage {
  const message = pageMessageOf(reply);
  if (reply.kind === "confirmRemove") return { ...message, version: versionOf(reply.document) };
  if (reply.kind === "upload")
    return { ...message, upload: { tally: reply.tally, rows: reply.rows, more: reply.more } };
  if (reply.kind !== "files") return message;
  const { own } = reply.files;
  const files = own.slice(0, MOST_LISTED).map((document) => ({
    file: document.file,
    version: versionOf(document),
    facts: document.pages > 0 ? words.plain("pages", { count: document.pages }) : "",
  }));
  const unlisted = own.length > MOST_LISTED ? [words.line("more", { count: own.length - MOST_LISTED })] : [];
  const more = [...unlisted, ...sharedLinesOf(words, reply.files)];
  return { ...message, list: { heading: headingOf(words, reply.files), files, more } };
}
