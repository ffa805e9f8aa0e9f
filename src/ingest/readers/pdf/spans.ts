import { clean, raised } from "../clean.js";
import type { Box, Piece } from "./pieces.js";

/** `y` is set only for a word in a boxed cell, which may have several lines. */
export type Word = Pick<Piece, "text" | "left" | "right"> & { y?: number };

/** Words that follow each other closely on one baseline. `size` and `y` are those of most of its text. */
export interface Span extends Omit<Piece, "space"> {
  /** Its place in the order of drawing. */
  order: number;
  words: Word[];
  /** The ruled table of which it is one whole cell, however many lines that has. */
  lattice?: Box;
  /** For a cell that is merged with those under it, where the last of them ends. */
  reachesDown?: number;
  /** It is a chart's label, and no part of the running text. */
  isCharted?: boolean;
}

/** The spans that share a baseline, from left to right, across all columns. */
export interface SpanRow {
  spans: Span[];
  y: number;
  size: number;
  /** It opens a card, so it goes on with no paragraph. */
  opens?: boolean;
}

/**
 * The gap that ends a span: wider than a space, and narrower than any gap between columns. This and the next two are in
 * multiples of the font size.
 */
const SPAN_GAP = 0.8;
/** Raised and lowered characters stay this near their line's baseline. */
const SAME_LINE = 0.5;
/** Letters further apart than this are in different words, whether or not the file has a space there. */
const WORD_GAP = 0.25;
/** PDFium infers a space from loose kerning, but no space is this narrow. */
const KERNING = 0.13;
/** A superscript's baseline is at least this far above its line's. */
const MIN_RISE = 0.15;
/** A footnote's mark or an exponent is smaller than this share of the type before it. */
const SMALLER = 0.85;

const isDigit = (letter = "") => /\d/.test(letter);

const SPACING_ACCENTS: Record<string, string> = {
  "´": "\u0301",
  "¨": "\u0308",
  ˆ: "\u0302",
  "˜": "\u0303",
  ˇ: "\u030C",
};
export const hasWords = ({ text }: { text: string }) => /[\p{L}\p{N}]/u.test(text);

/** TeX draws an accent as a character of its own, before its letter. */
export const composeAccents = (text: string) =>
  clean(
    text
      .replace(/\u00AD$/, "-")
      .replace(
        /(?<=\p{L})([´¨ˆ˜ˇ])([aeiouyncrz])/giu,
        (_, accent: string, letter: string) => letter + (SPACING_ACCENTS[accent] ?? ""),
      ),
  )
    .replace(/\s+/g, " ")
    .trim();

/** A piece in superscript digits, if it is a whole number that is set small and high against the figure before it. */
function exponentOf({ text, left, y, size, space }: Piece, before?: Piece): string | undefined {
  if (!before || space === "drawn" || left - before.right > before.size * WORD_GAP) return undefined;
  if (before.y - y < before.size * MIN_RISE || size >= before.size * SMALLER) return undefined;
  const plain = text.replace("−", "-");
  return isDigit(before.text.at(-1)) && raised(plain) !== plain ? raised(plain) : undefined;
}

export function spansOf(pieces: Piece[]): Span[] {
  const spans: Span[] = [];
  // A running majority vote for the span's font size: letters in that size, minus letters in others. The first piece
  // cannot decide, since it may be a single enlarged initial.
  let lead = 0;
  let worded = false;
  for (const [at, piece] of pieces.entries()) {
    const lastLetter = pieces[at - 1]?.text.at(-1) ?? "";
    const { text, left, right, y, size, bold, mono, turn } = piece;
    const span = spans.at(-1);
    const scale = Math.max(size, span?.size ?? 0);
    // Right-to-left words come in reading order, so the gap may be on either side.
    const gap = span ? Math.max(left - span.right, span.left - right) : 0;
    if (span?.turn !== turn || Math.abs(y - span.y) > scale * SAME_LINE || gap > scale * SPAN_GAP) {
      spans.push({ text, left, right, y, size, bold, mono, turn, order: spans.length, words: [{ text, left, right }] });
      worded = hasWords(piece);
      lead = worded ? text.length : 0;
      continue;
    }
    // These letters overhang, above all in italics, which makes the gap beside them look narrower than it is.
    const overhangs = lastLetter === "f" || /^[fjpy]/.test(text);
    const isKerned =
      (Math.abs(gap) < scale * KERNING && !overhangs && (y === span.y || /^[),.]/.test(text))) ||
      (pieces[at - 1]?.text === "ff" && gap < 0);
    const isSpaced = piece.space === "drawn" || (piece.space === "inferred" && !isKerned) || gap > scale * WORD_GAP;
    // A footnote's mark must not become part of the number before it.
    const isMark = size < (pieces[at - 1]?.size ?? 0) * SMALLER && isDigit(text[0]) && isDigit(lastLetter);
    const exponent = exponentOf(piece, pieces[at - 1]);
    const word = !exponent && (isSpaced || isMark) ? undefined : span.words.at(-1);
    if (word) [word.text, word.right] = [word.text + (exponent ?? text), Math.max(word.right, right)];
    else span.words.push({ text, left, right });
    span.text += word ? (exponent ?? text) : ` ${text}`;
    span.left = Math.min(span.left, left);
    span.right = Math.max(span.right, right);
    if (!hasWords(piece)) continue;
    span.bold = bold && (span.bold || !worded);
    span.mono = mono && (span.mono || !worded);
    worded = true;
    lead += size === span.size ? text.length : -text.length;
    if (lead < 0 || (lead === 0 && size > span.size)) [span.y, span.size, lead] = [y, size, Math.abs(lead)];
  }
  for (const span of spans) span.text = composeAccents(span.text);
  return spans.filter(({ text }) => text !== "");
}

export function rowsOf(spans: Span[]): SpanRow[] {
  const rows: SpanRow[] = [];
  let longest = 0;
  for (const span of spans.toSorted((a, b) => a.y - b.y)) {
    let row = rows.at(-1);
    if (!row || span.y - row.y > Math.min(row.size, span.size) * SAME_LINE * (hasWords(span) ? 1 : 1.2)) {
      rows.push((row = { spans: [], y: span.y, size: span.size }));
      longest = 0;
    }
    row.spans.push(span);
    if (span.text.length > longest) [row.y, row.size, longest] = [span.y, span.size, span.text.length];
  }
  // Text drawn twice, for a shadow or for bold, is read once.
  const repeats = (span: Span, before?: Span) =>
    span.text === before?.text && span.left - before.left < span.size * WORD_GAP;
  for (const row of rows)
    row.spans = row.spans.sort((a, b) => a.left - b.left).filter((span, at, all) => !repeats(span, all[at - 1]));
  return rows;
}

export const textOfSpans = (spans: Span[]): string => spans.map(({ text }) => text).join(" ");
export const textOfRow = ({ spans }: SpanRow): string => textOfSpans(spans);
