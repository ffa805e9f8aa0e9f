import { decodeHTMLStrict } from "entities/decode";
import { listAt, textAt } from "../core/json.js";
import { htmlOf } from "./attachments.js";

/** Mentions are told by id: anyone can be named Docent, and anyone can type an `<at>` tag. */
export function mentionsOfBot(activity: unknown): unknown[] {
  const bot = textAt(activity, "recipient", "id");
  return listAt(activity, "entities").filter(
    (entity) => bot && textAt(entity, "type") === "mention" && textAt(entity, "mentioned", "id") === bot,
  );
}

/** What Teams' editor writes. Any other word in angle brackets, as in "List<String>", was typed. */
const INLINE = "a|b|strong|i|em|u|s|strike|del|ins|span|font|code|sub|sup|mark|at|emoji|quoted|attachment";
const BLOCK = "p|div|br|hr|ul|ol|li|h[1-6]|pre|codeblock|blockquote|table|thead|tbody|tr|th|td|img|html|body";
const TAG = new RegExp(String.raw`</?(?:(${INLINE})|(${BLOCK}))(?:\s+[\w:-]+=[^<>]*|\s*/?)>`, "gi");
const QUOTED_REPLY = /<blockquote [^<>]*schema\.skype\.com\/Reply[^]*?(<\/blockquote>|$)/gi;
const HTML_MENTION = /<span [^<>]*schema\.skype\.com\/Mention[^<>]*>([^<>]*)<\/span>|<at [^<>]*>([^<>]*)<\/at>/gi;

/**
 * What the sender typed: without mark-up, a quoted message or any mention of the bot, and with people's names as plain
 * words. Some clients and flows put it in the HTML attachment alone.
 */
export function typedTextOf(activity: unknown): string {
  const html = htmlOf(activity);
  const mentions = mentionsOfBot(activity).map(
    (mention) => textAt(mention, "text") ?? `<at>${textAt(mention, "mentioned", "name") ?? ""}</at>`,
  );
  const read = (markup: string, isTyped: (tag: string) => boolean) => {
    const text = mentions
      .reduce((rest, mention) => rest.replaceAll(mention, " "), markup)
      .replace(QUOTED_REPLY, " ")
      .replace(TAG, (tag, inline?: string) => (isTyped(tag) ? tag : inline ? "" : ` ${emojiIn(tag)} `));
    return tidy(text).replace(/^[ ,:]+(?![()])| (?=[,?!]+(?: |$))/g, "");
  };
  // A tag that someone typed stands escaped in the message's HTML.
  const typedTags = new Set(html.match(/&lt;\/?\w+/g)?.map((start) => start.slice("&lt;".length)));
  const isTyped = (tag: string) => typedTags.has(/\/?\w+/.exec(tag)?.[0] ?? "");
  const withMentions = html.replace(HTML_MENTION, (_, span?: string, at?: string) => `<at>${span ?? at ?? ""}</at>`);
  return (
    read(textAt(activity, "text") ?? "", isTyped) ||
    read(withMentions.replace(/<emoji [^<>]*>/gi, emojiIn), () => false)
  );
}

/** Teams draws an emoji as a picture, with the character as its alternative text. */
const emojiIn = (tag: string) => /\balt="([^"a-z]+)"/i.exec(tag)?.[1] ?? "";

export const textOfHtml = (html: string) => tidy(html.replace(/<[^<>]*>/g, " "));

const tidy = (text: string) => decodeHTMLStrict(text).replace(/\s+/g, " ").trim();
