import { glueBetween } from "../clean.js";
import type { PageSheet } from "./sheet.js";
import { textOfRow } from "./spans.js";

const WORD = /\p{L}+(?:-\p{L}+)*/gu;
/** Where the file itself gives no hint: words that are nearly always half of an English compound. */
const COMPOUND_HEAD = /^(self|non|well|cross|third|half|all|e|x)$/;
const COMPOUND_TAIL =
  /^(based|related|specific|owned|term|party|free|network|person|depth|looking|making|year|day|level|class|scale|only)$/;
/** "pre- and post-war". */
const SUSPENDED = /^(and|or|und|oder|bzw)[ .]/;
/**
 * A file that is set with hyphenation breaks a word in far more than this share of its lines. Below it, a hyphen at a
 * line's end is taken to be part of the word.
 */
const MIN_BREAK_SHARE = 0.02;
const MIN_LINES_TO_JUDGE = 40;
/**
 * Even without hyphenation, some lines end at a compound's hyphen: up to this many times the share of compounds among
 * the words.
 */
const BY_CHANCE = 2.5;
/** Bounds the memory that a file of random letters can take. */
const MAX_WORDS = 200_000;

/** Tells a word broken at a line's end from a compound, by how the file spells it elsewhere. */
export class Hyphens {
  private readonly words = new Set<string>();
  private lines = 0;
  private breaks = 0;
  private readonly inLines = { words: 0, compounds: 0 };

  learn({ rows }: PageSheet): void {
    let broken = false;
    for (const row of rows) {
      const text = textOfRow(row).toLowerCase();
      const words = text.match(WORD) ?? [];
      const breaks = /\p{L}-$/u.test(text.slice(-2));
      if (this.words.size < MAX_WORDS)
        for (const word of words.slice(broken ? 1 : 0, breaks ? -1 : undefined)) this.words.add(word);
      broken = breaks;
      if (words.length > 4) this.lines++;
      if (breaks) this.breaks++;
      this.inLines.words += words.length;
      for (const word of words) if (word.includes("-")) this.inLines.compounds++;
    }
  }

  /** Two lines of a paragraph as one. */
  join(before: string, after: string): string {
    const end = before.slice(-60);
    if (/\S[—–/]$/.test(end)) return before + after;
    if (!/\S[-‐]$/.test(end)) return before + glueBetween(before, after) + after;
    const head = /[\p{L}-]*\p{L}(?=[-‐]$)/u.exec(end)?.[0];
    const tail = /^\p{L}+(?:-\p{L}+)*/u.exec(after)?.[0];
    if (!head || !tail) return before + after;
    if (SUSPENDED.test(after) && !this.words.has((head + tail).toLowerCase())) return `${before} ${after}`;
    return (this.isCompound(head, tail) ? before : before.slice(0, -1)) + after;
  }

  /** Mends "Balance Shee t": web pages often have a link's anchor before the last letter of a heading. */
  withLastLetter(heading: string): string {
    return heading.replace(/(\p{L}{3,}) (\p{Ll})(?=$|[,.:])/u, (apart, word: string, letter: string) =>
      this.words.has((word + letter).toLowerCase()) ? word + letter : apart,
    );
  }

  private isCompound(printedHead: string, printedTail: string): boolean {
    const [head, tail] = [printedHead.toLowerCase(), printedTail.toLowerCase()];
    if (this.words.has(`${head}-${tail}`)) return true;
    if (this.words.has(head + tail)) return false;
    // The words on each side of the break, where either side is a compound already.
    const [last = "", next = ""] = [head.split("-").at(-1), tail.split("-")[0]];
    if (this.words.has(last + next)) return false;
    if (last !== head || next !== tail) return true;
    if (/\p{Ll}$/u.test(printedHead) !== /^\p{Ll}/u.test(printedTail)) return true;
    if (COMPOUND_HEAD.test(head) || COMPOUND_TAIL.test(tail)) return true;
    if (head.length > 2 && tail.length > 3 && this.words.has(head) && this.words.has(tail)) return true;
    const natural = Math.max(MIN_BREAK_SHARE, (BY_CHANCE * this.inLines.compounds) / this.inLines.words);
    return this.lines >= MIN_LINES_TO_JUDGE && this.breaks < this.lines * natural;
  }
}
