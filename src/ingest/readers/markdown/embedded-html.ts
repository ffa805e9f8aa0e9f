import { decodeHTMLStrict } from "entities";
import { clean, raised, struck } from "../clean.js";

/** Tags that browsers know. Anything else in angle brackets, such as <your name>, is the writer's text. */
const INLINE_TAG =
  /<\/?(?:a|abbr|b|big|center|cite|code|del|em|font|i|img|ins|kbd|mark|picture|s|samp|small|source|span|strike|strong|sub|sup|u|var)(?:\s[^<>]*)?\/?>/gi;
const BLOCK_TAG =
  /<\/?(?:article|aside|blockquote|br|caption|col|colgroup|dd|details|div|dl|dt|figcaption|figure|footer|h[1-6]|header|hr|iframe|li|nav|ol|p|pre|section|summary|table|tbody|tfoot|thead|tr|ul|video)(?:\s[^<>]*)?\/?>/gi;
const HIDDEN = /<!--[^]*?(?:-->|$)|<(script|style|svg)\b[^]*?(?:<\/\1>|$)/gi;
/** Superscript and strike-through change what their text means, so these tags are kept for `applyMarks`. */
const MARK = /<\/?(?:sup|del|s|strike)>/gi;
/** A Unicode non-character, put before each kept tag to tell it from the same letters in a code span. */
const KEPT = "\uFDD0";

export const decodeEntities = (text: string): string => (text.includes("&") ? clean(decodeHTMLStrict(text)) : text);

/** The text of HTML inside Markdown, with a line for each of its blocks. Pass the result through `applyMarks`. */
export const embeddedHtmlText = (html: string): string =>
  decodeEntities(
    html
      .replace(HIDDEN, "")
      .replace(/\s+/g, " ")
      .replace(/<\/t[dh]> ?<t[dh]\b[^<>]*>/gi, " | ")
      .replace(/<\/?t[dh]\b[^<>]*>/gi, "")
      .replace(INLINE_TAG, (tag) => (tag.match(MARK) ? KEPT + tag : ""))
      .replace(BLOCK_TAG, "\n"),
  );

/** Pairs the kept tags. That is a step of its own, because the parser gives opening and closing tags separately. */
export const applyMarks = (text: string): string =>
  text
    .replace(/\uFDD0<(\w+)>([^\uFDD0]*)\uFDD0<\/\1>/gi, (_, tag: string, inner: string) =>
      /sup/i.test(tag) ? raised(inner) : struck(inner),
    )
    .replace(/\uFDD0<\/?\w+>/g, "");
