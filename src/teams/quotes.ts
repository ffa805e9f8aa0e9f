import type { Quote } from "../conversation/turn.js";
import { listAt, textAt, valueAt } from "../core/json.js";
import { shorten } from "../core/markdown.js";
import { htmlOf } from "./attachments.js";
import { textOfHtml } from "./html-text.js";

const MOST_QUOTES = 3;
const MAX_PREVIEW_CHARS = 600;

/** Teams has two forms: a `quotedReply` entity, and a block quote in the message's HTML. */
export function quotesOf(activity: unknown): Quote[] {
  const entities = listAt(activity, "entities")
    .filter((entity) => textAt(entity, "type") === "quotedReply")
    .map((entity) => valueAt(entity, "quotedReply"))
    .filter((quote) => valueAt(quote, "isReplyDeleted") !== true)
    .map((quote) => ({ id: textAt(quote, "messageId"), preview: textAt(quote, "preview") ?? "" }));
  const html = `${htmlOf(activity)} ${textAt(activity, "text") ?? ""}`;
  const blocks = html.split(/<blockquote\b/i, MOST_QUOTES + 1).flatMap((block) => {
    const preview = /itemprop=["'](?:preview|copy)["'][^<>]*>([^]*?)(?:<\/blockquote>|$)/i.exec(block)?.[1];
    return preview ? [{ id: /itemid=["']([^"']+)/i.exec(block)?.[1], preview }] : [];
  });
  return [...entities, ...blocks]
    .slice(0, 2 * MOST_QUOTES)
    .filter((quote, index, all) => all.findIndex(({ id }) => id === quote.id) === index)
    .slice(0, MOST_QUOTES)
    .map(({ id, preview }) => ({ id, preview: shorten(textOfHtml(preview), MAX_PREVIEW_CHARS) }));
}
