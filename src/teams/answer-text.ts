import type { AnswerPart } from "../core/answer.js";
import { MAX_CITATIONS } from "./citations.js";
import { escapeMarkdown, shorten } from "../core/markdown.js";

/** Teams takes about 50,000 characters in all. This leaves room for the sources, the citations and their links. */
const MAX_BODY_CHARS = 12_000;
/** A longer part is divided. Escaped, this much fits into one message whatever it holds. */
const MAX_PART_CHARS = 2000;
const MAX_DEPTH = 4;
const MAX_MARKER_CHARS = 12;

/** Teams drops the spaces at a line's start, and an empty line, unless this character of no width stands there. */
export const HOLDS_SPACE = "\u200b";

/** Divides an answer's parts among messages. A part that is added never changes where the earlier ones go. */
export function messagesOf(parts: readonly AnswerPart[]): AnswerPart[][] {
  const messages: AnswerPart[][] = [];
  let chars = 0;
  let cited = new Set<number>();
  for (const part of parts.flatMap(piecesOf)) {
    const size = JSON.stringify(markdownOf(part)).length;
    chars += size;
    cited = new Set([...cited, ...part.cites]);
    if (messages.length === 0 || chars > MAX_BODY_CHARS || cited.size > MAX_CITATIONS) {
      messages.push([]);
      [chars, cited] = [size, new Set(part.cites)];
    }
    messages.at(-1)?.push(part);
  }
  return messages;
}

function piecesOf({ text, cites, opens }: AnswerPart): AnswerPart[] {
  const most = `{1,${MAX_PART_CHARS}}`;
  const pieces = text.match(new RegExp(String.raw`[^]${most}(?=\s|$)|[^]${most}`, "gu")) ?? [""];
  return pieces.map((piece, index) => ({
    text: piece,
    cites: index === pieces.length - 1 ? cites.slice(0, MAX_CITATIONS) : [],
    opens: index === 0 ? opens : undefined,
  }));
}

/** With one more part it starts with the same text, as Teams demands of a stream. */
export function bodyOf(parts: readonly AnswerPart[]): string {
  return parts
    .map(markdownOf)
    .join("")
    .replace(/^[ \n]+/, "");
}

export const markersOf = (cites: readonly number[]) => cites.map((position) => `[${position}]`).join("");

/** Phones draw no Markdown lists, so an entry is a line of text. The no-break space keeps its number as it is. */
function markdownOf({ text, cites, opens }: AnswerPart): string {
  const words = [escapeMarkdown(text), markersOf(cites)].filter(Boolean).join(" ");
  if (typeof opens !== "object") return (opens ? "\n\n" : " ") + words;
  const marker = /[\p{L}\p{N}]/u.test(opens.marker) ? shorten(opens.marker, MAX_MARKER_CHARS) : "•";
  const indent = opens.depth > 0 ? HOLDS_SPACE + "\u2003".repeat(Math.min(opens.depth, MAX_DEPTH)) : "";
  return `  \n${indent}${escapeMarkdown(`${marker}\u00a0x`).slice(0, -1)}${words}`;
}
