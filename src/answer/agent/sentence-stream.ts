import { sentencesOf } from "../../core/sentences.js";
import type { Written } from "../../core/written.js";
import { withoutMarkup } from "../verify/links.js";

const MARKER = String.raw`[[【](?:\^|doc ?|sources?:? ?)?\d{1,3}(?: ?[,;–-] ?\d{1,3})*(?:†[^\]】]*)?[\]】](?:\([^)\s]*\))?`;
const MARKERS = new RegExp(String.raw`\s*${MARKER}(?:,(?=\s*${MARKER}))?`, "giu");
const MARKERS_AFTER_STOP = new RegExp(String.raw`([.!?。！？]["”’)*]*)((?:[ ,]*${MARKER})+)`, "giu");
const LIST_ENTRY = /^(\s*)(?:([-*•+])|(\d{1,3}[.)]))\s+/;
const DECORATION = /^\s*(#{1,6}|>)\s+|^\s*\||\|\s*$|^\s*```.*/g;
/** Local reasoning models put their thoughts into the reply itself. */
const THOUGHTS = /<think>[\s\S]*?(<\/think>|$)/g;

/** Cuts a reply into sentences while it arrives. A sentence is whole when the next has begun, since markers may trail it. */
export class SentenceStream {
  private received = "";
  private given = 0;

  push(text: string): Written[] {
    this.received += text;
    // An open bracket may turn out to be a marker, a link or an image.
    return this.take(
      parse(this.received.replace(/(!?[[【][^\]】\n]*([\]】](\([^)\n]*)?)?|<[^>\n]*)$/, "")).slice(0, -1),
    );
  }

  /** The rest. If the reply was cut, its last sentence is not whole and is left out. */
  end(cut: boolean): Written[] {
    return this.take(parse(this.received).slice(0, cut ? -1 : undefined));
  }

  private take(sentences: Written[]): Written[] {
    const fresh = sentences.slice(this.given);
    this.given += fresh.length;
    return fresh;
  }
}

function parse(reply: string): Written[] {
  const indents: number[] = [];
  const written: Written[] = [];
  for (const line of reply.replace(THOUGHTS, "").split("\n")) {
    const [lead = "", indent = "", bullet, number] = LIST_ENTRY.exec(line) ?? [];
    if (lead) {
      while ((indents.at(-1) ?? -1) >= indent.length) indents.pop();
      indents.push(indent.length);
    }
    let opens: Written["opens"] = lead
      ? { marker: bullet ? "•" : (number ?? ""), depth: indents.length - 1 }
      : "paragraph";
    // Markers are set aside as private characters, so that neither mark-up nor a sentence's end is looked for in them.
    const body = line
      .slice(lead.length)
      .replace(DECORATION, "")
      .replace(/[\uE000-\uF8FF]/g, "")
      .replace(/^\s*\[\d+\]:.*/, "")
      .replace(MARKERS_AFTER_STOP, "$2$1 ")
      .replace(MARKERS, setAside);
    for (const sentence of sentencesOf(withoutMarkup(body))) {
      const markers = Array.from(sentence.matchAll(/[\uE000-\uF8FF]/g), ([mark]) => mark.charCodeAt(0) - 0xe000);
      const text = sentence.replace(/[\uE000-\uF8FF]/g, "").trim();
      if (/[\p{L}\p{N}]/u.test(text)) written.push({ text, markers, opens });
      else written.at(-1)?.markers.push(...markers);
      opens = undefined;
    }
  }
  return written;
}

function setAside(marker: string): string {
  const numbers = Array.from(marker.replace(/[†(].*/, "").matchAll(/(\d+)(?: ?[–-] ?(\d+))?/g)).flatMap(
    ([, first, last = first]) =>
      Array.from({ length: Math.max(1, Number(last) - Number(first) + 1) }, (_, offset) => Number(first) + offset),
  );
  return String.fromCharCode(...numbers.map((number) => 0xe000 + number));
}
