import type { Token } from "markdown-it";
import { clean, struck, unwrap } from "../clean.js";
import { applyMarks, decodeEntities, embeddedHtmlText } from "./embedded-html.js";

/** An address that is defined once is printed at every use, so a huge one would multiply the size of the text. */
const MAX_DEFINED_ADDRESS_CHARS = 2000;

/** A link's words, followed by its address if that tells the reader something more. */
function linkText(words: string, link: Token): string {
  const href = String(link.attrGet("href") ?? "");
  if (link.markup === "linkify" || (link.meta?.label && href.length > MAX_DEFINED_ADDRESS_CHARS)) return words;
  const address = clean(href).replace(/^mailto:/, "");
  const repeatsWords = address === words || address.replace(/^http:\/\//, "") === words;
  return address === "" || /^(#|data:)/.test(address) || repeatsWords ? words : `${words} (${address})`;
}

/** Whether the emphasis that opens here is arithmetic, as in "2*3*4". */
function multiplies(tokens: Token[], at: number): boolean {
  const [before, stars, after] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  const isBetweenText = before?.type === "text" && after?.type === "text";
  return (
    isBetweenText && /^\d\*+\d$/.test(`${before.content.slice(-1)}${stars?.markup ?? ""}${after.content.charAt(0)}`)
  );
}

function leafText(token: Token): string {
  switch (token.type) {
    case "text":
      return decodeEntities(token.content);
    case "softbreak":
    case "hardbreak":
      return "\n";
    case "html_inline":
      return embeddedHtmlText(token.content);
    case "image":
      return textOfTokens(token.children ?? []);
    default:
      return token.content;
  }
}

/** Tokens come as a flat list of openings, leaves and closings. A stack stands in for recursion, at any depth. */
function textOfTokens(all: Token[]): string {
  // The parser leaves empty texts beside each "**".
  const tokens = all.filter(({ type, content }) => type !== "text" || content !== "");
  const parts: string[] = [];
  const open: { token: Token; from: number; keepsStars: boolean }[] = [];
  let strikes = 0;
  for (const [at, token] of tokens.entries()) {
    if (token.nesting === 0) {
      parts.push(leafText(token));
    } else if (token.nesting === 1) {
      const keepsStars = multiplies(tokens, at);
      open.push({ token, from: parts.length, keepsStars });
      if (keepsStars) parts.push(token.markup);
      if (token.type === "s_open") strikes++;
    } else {
      const span = open.pop();
      if (span?.keepsStars) parts.push(token.markup);
      else if (span?.token.type === "link_open") parts.push(linkText(parts.splice(span.from).join(""), span.token));
      // Only the outermost strike-through is marked: it covers those inside it.
      else if (span?.token.type === "s_open" && --strikes === 0) parts.push(struck(parts.splice(span.from).join("")));
    }
  }
  return parts.join("");
}

/** The inline tokens of a paragraph, heading or cell as one line of plain text. */
export const inlineText = (tokens: Token[]): string => unwrap(applyMarks(textOfTokens(tokens)).split("\n"));
