import { sentencesOf } from "../../core/sentences.js";
import type { Written } from "../../core/written.js";
import { hasLetter } from "../../search/characters.js";
import { Blocks } from "./reply/blocks.js";
import { inlineOf, isUnclosed, MARKER } from "./reply/inline.js";
import { ThoughtFilter } from "./reply/thoughts.js";

const CLOSING = String.raw`["”’」)*_]*`;
const AFTER_STOP = String.raw`${CLOSING}(?:[ ,]{0,2}${MARKER})*${CLOSING}`;
/** A sentence's end with its markers, and then the next sentence up to its first letter. */
const NEXT_SENTENCE = new RegExp(
  String.raw`(?:[.!?]${AFTER_STOP} |[。！？]${AFTER_STOP} ?)(?<next>[^\p{L}[【<\\.!?。！？]{0,30}\p{L})$`,
  "u",
);
/** How far back a sentence's end is looked for, and how much tells a full stop from an abbreviation's. */
const LOOK_BACK_CHARS = 120;
/** A longer sentence or row is broken off. This bounds the work for each character, however the model runs away. */
const MAX_PENDING_CHARS = 4000;
const MAX_INDENT_CHARS = 40;
const OPEN_FORMULA = /^\s*(?:\\\[(?!.*\\\])|\$\$(?!.*\$\$))/;

/**
 * Cuts a Markdown reply into sentences, headings and table rows while it arrives. It reads a character at a time and
 * keeps only the unfinished sentence, so its time is linear and its parts do not depend on how the reply was chunked.
 */
export class SentenceStream {
  private readonly thoughts = new ThoughtFilter();
  private readonly blocks = new Blocks();
  /** What has not been passed on of the current line. */
  private pending = "";
  private previous = "\n";
  private inIndent = true;
  /** Half of a character that a chunk's end has split. */
  private surrogate = "";

  push(text: string): Written[] {
    const said = this.surrogate + this.thoughts.push(text);
    this.surrogate = /[\uD800-\uDBFF]/.test(said.slice(-1)) ? said.slice(-1) : "";
    for (const character of this.surrogate ? said.slice(0, -1) : said) this.read(character);
    return this.blocks.take();
  }

  /** The rest. If the reply was cut, its last sentence is not whole and is left out. */
  end(cut: boolean): Written[] {
    for (const character of this.thoughts.end()) this.read(character);
    this.blocks.endLine(this.pending, cut);
    this.blocks.end();
    this.pending = "";
    return this.blocks.take();
  }

  private read(character: string) {
    if (character === "\r") return;
    if (character === "\n") this.readLineEnd();
    else if (character.trim() === "") this.readSpace(character);
    else {
      this.pending += character;
      this.inIndent = false;
      if (hasLetter(character) && !hasLetter(this.previous)) this.onWordStart();
      if (this.pending.length >= MAX_PENDING_CHARS) this.breakOff();
    }
    this.previous = character;
  }

  private readLineEnd() {
    // A displayed formula is one line, however it is laid out. An empty line ends it in any case.
    if (this.previous !== "\n" && OPEN_FORMULA.test(this.pending)) {
      this.readSpace(" ");
      return;
    }
    this.blocks.endLine(this.pending);
    this.pending = "";
    this.inIndent = true;
  }

  private readSpace(space: string) {
    if (!this.inIndent) this.pending += this.previous.trim() === "" ? "" : " ";
    else if (this.pending.length < MAX_INDENT_CHARS) this.pending += space === "\t" ? "    " : " ";
  }

  /** A sentence is whole only when the next has begun, since markers may trail its full stop. */
  private onWordStart() {
    const { pending, blocks } = this;
    const tail = pending.slice(-LOOK_BACK_CHARS);
    // A word in brackets may yet be a marker: [source 1].
    if (!pending.includes("[") && !pending.includes("【")) blocks.onWords();
    const next = NEXT_SENTENCE.exec(tail)?.groups?.next;
    if (next === undefined || !blocks.takesSentences(pending)) return;
    const whole = pending.slice(0, -next.length);
    if (isUnclosed(whole) || sentencesOf(inlineOf(tail).text).at(-1) !== inlineOf(next).text) return;
    blocks.addSentences(whole);
    this.pending = next;
  }

  private breakOff() {
    const lastSpace = this.pending.lastIndexOf(" ");
    const end = lastSpace > MAX_PENDING_CHARS / 2 ? lastSpace : this.pending.length;
    this.blocks.addSentences(this.pending.slice(0, end));
    this.pending = this.pending.slice(end);
  }
}
