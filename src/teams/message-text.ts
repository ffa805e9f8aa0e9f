import { decodeHTMLStrict } from "entities/decode";
import { listAt, textAt } from "../core/json.js";
import { htmlOf } from "./attachments.js";
import { textOfHtml } from "./html-text.js";

/** Mentions are told by id: anyone can be named Docent, and anyone can type an `<at>` tag. */
export function mentionsOfBot(activity: unknown): unknown[] {
  const bot = textAt(activity, "recipient", "id");
  return listAt(activity, "entities").filter(
    (entity) => bot && textAt(entity, "type") === "mention" && textAt(entity, "mentioned", "id") === bot,
  );
}

/** What editors write. Any other word in angle brackets, as in "List<String>", was typed. */
const ELEMENTS =
  "p|div|span|br|a|b|strong|i|em|u|s|font|small|code|pre|ul|ol|li|h[1-6]|blockquote|table|img|emoji|html";
const TAG = new RegExp(String.raw`<(${ELEMENTS})(?:\s+[\w:-]+=|\s*/?>)`, "gi");

/**
 * What the sender typed: without mark-up, a quoted message or any mention of the bot, and with people's names as plain
 * words. Some clients and flows put it in the HTML attachment alone.
 */
export function typedTextOf(activity: unknown): string {
  const html = htmlOf(activity);
  const mentions = mentionsOfBot(activity).map(
    (mention) => textAt(mention, "text") ?? `<at>${textAt(mention, "mentioned", "name") ?? ""}</at>`,
  );
  const text = mentions.reduce((rest, mention) => rest.replaceAll(mention, " "), textAt(activity, "text") ?? "");
  // A tag that someone typed stands escaped in the message's HTML.
  const typedTags = new Set(html.match(/(?<=&lt;)\w+/g));
  const isHtml = [...text.matchAll(TAG)].some(([, name = ""]) => !typedTags.has(name));
  const plain = isHtml ? textOfHtml(text) : decodeHTMLStrict(text.replace(/<\/?at(?: [^<>]*)?>|<quoted [^<>]*>/g, ""));
  const names = mentions.map((mention) => textOfHtml(mention));
  return tidy(plain) || tidy(textOfHtml(html, names));
}

/** Takes out what a mention leaves behind, as in ", who is it ?". A smiley keeps its eyes. */
const tidy = (text: string) =>
  text
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^[ ,:]+(?![()])| (?=[,?!]+(?: |$))/g, "");
