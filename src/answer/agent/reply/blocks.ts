import type { Written } from "../../../core/written.js";
import { hasWords, headingPartOf, rowPartOf, sentencePartsOf } from "./parts.js";

const QUOTE = /^\s*(?:> )+/;
const LIST_ENTRY = /^(\s*)(?:[-*•+]|(\d{1,3}[.)]))\s+/;
const HEADING = /^\s*(#{1,6})\s+(.*?)(?: #+ ?)?$/;
const SEPARATOR = /^(?=.*\|)(?=.*-)[\s|:-]+$/;
/** A code fence, the target of a link or a note, or one of the prompt's tags, which small models repeat. */
const NOT_SHOWN =
  /^\s*(?:```|~~~|\[[^\]]*\]:\s*(?:[a-z]+:|www\.|[</#])|\[\^?\d+\]:|<\/?(?:source|context|question)>\s*$)/;
/**
 * How much unmarked text may wait for a marker at the end of its paragraph. A model writes this much in about a
 * second; what lies further back is passed on unmarked.
 */
const MAX_WAITING_CHARS = 300;

const isProse = (start: string) => !start.includes("|") && !HEADING.test(start) && !NOT_SHOWN.test(start);

/** Turns the lines of a reply into paragraphs, list entries, headings and tables. */
export class Blocks {
  private ready: Written[] = [];
  /** The latest parts of one line. They wait since a marker may still follow, even on a line of its own. */
  private waiting: Written[] = [];
  /** The line has a marker before its last sentence, so one at its end speaks for that sentence alone. */
  private markedWithin = false;
  /** A line with bars in it. The next line tells whether it heads a table. */
  private possibleHeader: string | undefined;
  private inTable = false;
  /** The indents of the lists that are open, outermost first. */
  private indents: number[] = [];
  private opens: Written["opens"];
  /** Some sentences of the current line have been added already. */
  private midLine = false;

  /** Whether a line that starts so is surely prose, which may be passed on before the line has ended. */
  takesSentences(start: string): boolean {
    return this.midLine || (!this.inTable && isProse(start));
  }

  /** Words have begun. If they open a line, no more markers can follow for the line before. */
  onWords(): void {
    if (!this.midLine) this.release();
  }

  /** The parts that are settled and have not been taken yet. */
  take(): Written[] {
    return this.ready.splice(0);
  }

  /** Whole sentences of a line that goes on. */
  addSentences(markdown: string): void {
    this.addProse(markdown);
    this.markedWithin ||= this.waiting.some(({ markers }) => markers.length > 0);
    const waitingChars = () => this.waiting.reduce((sum, { text }) => sum + text.length, 0);
    if (this.markedWithin) this.ready.push(...this.waiting.splice(0));
    while (waitingChars() > MAX_WAITING_CHARS) this.ready.push(...this.waiting.splice(0, 1));
  }

  /** A line, or the rest of one. Of a line that was `cut`, only the sentences before the last are whole. */
  endLine(markdown: string, cut = false): void {
    const line = this.midLine ? markdown : markdown.replace(QUOTE, "");
    if (this.midLine || isProse(line)) this.addProse(line, cut);
    else if (!cut) this.addBlock(line);
    this.midLine = false;
  }

  /** Passes on the waiting parts. A marker that stands only at their end covers them all. */
  private release(): void {
    const last = this.waiting.at(-1);
    const earlier = this.waiting.slice(0, -1);
    if (last && !this.markedWithin && earlier.every(({ markers }) => markers.length === 0))
      for (const part of earlier) part.markers = [...last.markers];
    this.ready.push(...this.waiting.splice(0));
    this.markedWithin = false;
  }

  end(): void {
    this.resolveHeader();
    this.release();
  }

  private addBlock(line: string) {
    if (SEPARATOR.test(line)) {
      if (this.possibleHeader !== undefined) this.addWhole(rowPartOf(this.possibleHeader, true));
      this.possibleHeader = undefined;
      this.inTable = true;
      return;
    }
    this.resolveHeader();
    const [, hashes, title = ""] = HEADING.exec(line) ?? [];
    if (hashes) {
      this.inTable = false;
      this.indents = [];
      this.addWhole(headingPartOf(title, hashes.length));
    } else if (NOT_SHOWN.test(line)) this.inTable = false;
    else if (this.inTable) this.addWhole(rowPartOf(line, false));
    else this.possibleHeader = line;
  }

  /** No separator followed the line with bars. It is a row all the same if it starts with one. */
  private resolveHeader() {
    const line = this.possibleHeader;
    if (line === undefined) return;
    this.possibleHeader = undefined;
    if (line.trimStart().startsWith("|")) this.addWhole(rowPartOf(line, false));
    else this.addProse(line);
    this.midLine = false;
  }

  private addWhole(part: Written) {
    if (hasWords(part)) this.release();
    this.add(part);
  }

  private addProse(markdown: string, cut = false) {
    this.resolveHeader();
    const body = this.midLine ? markdown : this.openLine(markdown.replace(QUOTE, ""));
    const sentences = sentencePartsOf(body).slice(0, cut ? -1 : undefined);
    if (!this.midLine && sentences.some(hasWords)) this.release();
    this.midLine = true;
    for (const sentence of sentences) {
      this.add({ ...sentence, ...(this.opens && { opens: this.opens }) });
      if (hasWords(sentence)) this.opens = undefined;
    }
  }

  /** Notes what the line opens, and gives its text without a list's marker. */
  private openLine(line: string): string {
    this.inTable = false;
    const [lead, indent = "", number] = LIST_ENTRY.exec(line) ?? [];
    if (lead === undefined) {
      if (line !== "" && !line.startsWith(" ")) this.indents = [];
      this.opens = "paragraph";
      return line;
    }
    this.indents = [...this.indents.filter((outer) => outer < indent.length), indent.length];
    this.opens = { marker: number ?? "•", depth: this.indents.length - 1 };
    return line.slice(lead.length);
  }

  private add(part: Written) {
    const last = this.waiting.at(-1);
    if (hasWords(part)) this.waiting.push(part);
    else if (last && part.markers.length > 0) last.markers = [...new Set([...last.markers, ...part.markers])];
  }
}
