import { CELL_GAP } from "../core/answer-layout.js";
import type { AnswerPart } from "../core/answer.js";
import type { Block } from "../core/page.js";
import type { Excerpt } from "./excerpt.js";

/** A stretch of an excerpt's `text` that decides the answer. */
export interface Deciding {
  excerpt: Excerpt;
  start: number;
  end: number;
}

type Part = Omit<AnswerPart, "cites">;
type Stretch = [number, number];

/**
 * Readers put a link's address in brackets after its words. One that is a path, or names another page of the same
 * site, leads nowhere from a chat.
 */
const RELATIVE_ADDRESS =
  / \((?:\.{1,2}\/(?:[^()|]|\([^()]*\))*|\/[^\s()/]+[/#.-][^\s()]*|(?!www\.)[^\s():@]+(?:\/|\.(?:mdx?|html?|aspx)|\/[^\s()/]+\.[a-z]{3,4})(?:[#?][^\s()]*)?)\)/g;
/** "2.2" or "4(a)" names a clause. "3." only counts the entries of a list. */
const CLAUSE_NUMBER = /[\d§][.( -]+\w/;

/** The files' own words in their own layout: one part for each excerpt, in the order given. */
export function quotedParts(excerpts: readonly Excerpt[], deciding: readonly Deciding[] = []): Part[] {
  const entries = new Set(
    excerpts.flatMap(({ block }, at) => (block.kind === "item" && !runsOn(excerpts, at) ? block : [])),
  );
  const outermost = Math.min(...[...entries].map(({ depth }) => depth));
  return excerpts.map((excerpt, at) => {
    const { block } = excerpt;
    const own = deciding.filter((one) => isSame(one.excerpt, excerpt)).map(({ start, end }): Stretch => [start, end]);
    const [before, after] = [startsCut(excerpts, at) ? "… " : "", endsCut(excerpts, at) ? " …" : ""];
    // A row keeps the space after its last border, where its last cell is empty.
    const { text, emphasis } = withoutAddresses(block.kind === "row" ? block.text : excerpt.text, own, before.length);
    const part = { text: before + text + after, ...(emphasis.length > 0 && { emphasis }) };
    if (block.kind === "row") return rowPart(part, block.header === true, excerpts[at + 1]?.block);
    if (block.kind === "heading") return { ...part, opens: "paragraph", heading: block.level };
    if (runsOn(excerpts, at)) return { ...part, opens: undefined };
    const isListed = block.kind === "item" && (entries.size > 1 || CLAUSE_NUMBER.test(block.marker));
    return { ...part, opens: isListed ? { marker: block.marker, depth: block.depth - outermost } : "paragraph" };
  });
}

function rowPart(part: Part, isHeader: boolean, next?: Block): Part {
  const cells = part.text.split(CELL_GAP);
  // With no row under it, a header heads nothing and is shown for its own sake.
  if (!isHeader || next?.kind !== "row") return { ...part, opens: "paragraph", row: { cells } };
  // One that has other columns than the header under it is the table's caption.
  if (next.header && next.text.split(CELL_GAP).length !== cells.length)
    return { text: cells.filter(Boolean).join(" · "), opens: "paragraph" };
  return { ...part, opens: "paragraph", row: { cells, header: true } };
}

/** Excerpts are made anew each time that a passage is divided. */
export const isSame = (a: Excerpt, b: Excerpt) => inOnePassage(a, b) && a.start === b.start;

const inOnePassage = (a: Excerpt, b: Excerpt) =>
  a.document.id === b.document.id && a.passage.ordinal === b.passage.ordinal;

const isProse = ({ block }: Excerpt) => block.kind === "paragraph" || block.kind === "item";
const endsBlock = ({ block, text }: Excerpt) => block.text.trimEnd().endsWith(text);

/** Whether it belongs to the same paragraph or entry as the excerpt before it. */
function runsOn(excerpts: readonly Excerpt[], at: number): boolean {
  const [before, excerpt] = [excerpts[at - 1], excerpts[at]];
  if (!before || !excerpt || !isProse(excerpt)) return false;
  if (before.block === excerpt.block) return true;
  return excerpt.block.continues === true && before.block.kind === excerpt.block.kind && blocksMeet(before, excerpt);
}

/** Whether one's block comes straight after the other's. A page's end may lie between, with a footnote or a footer. */
function blocksMeet(before: Excerpt, { document, passage, block }: Excerpt): boolean {
  if (before.document.id !== document.id) return false;
  const index = passage.blocks.indexOf(block);
  if (before.passage.ordinal === passage.ordinal) return passage.blocks[index - 1] === before.block;
  return before.passage.ordinal === passage.ordinal - 1 && index === 0;
}

function startsCut(excerpts: readonly Excerpt[], at: number): boolean {
  const [before, excerpt] = [excerpts[at - 1], excerpts[at]];
  if (!excerpt || !isProse(excerpt)) return false;
  if (!before || !runsOn(excerpts, at)) return !excerpt.opens || excerpt.block.continues === true;
  if (before.block !== excerpt.block) return !excerpt.opens || !endsBlock(before);
  return excerpt.start - before.end > 2;
}

/** A gap within a paragraph is marked once, before the sentence that follows it. */
function endsCut(excerpts: readonly Excerpt[], at: number): boolean {
  const [excerpt, next] = [excerpts[at], excerpts[at + 1]];
  if (!excerpt || !isProse(excerpt) || runsOn(excerpts, at + 1)) return false;
  const skipsEntries =
    excerpt.block.kind === "item" &&
    next?.block.kind === "item" &&
    inOnePassage(excerpt, next) &&
    excerpt.start < next.start &&
    !blocksMeet(excerpt, next);
  return skipsEntries || !endsBlock(excerpt);
}

/** `shift` is the length of what will stand before the text. */
function withoutAddresses(whole: string, stretches: Stretch[], shift: number): { text: string; emphasis: Stretch[] } {
  const addresses = [...whole.matchAll(RELATIVE_ADDRESS)];
  const moved = (at: number) =>
    addresses.reduce(
      (place, { index, 0: { length } }) => place - Math.min(Math.max(at - index, 0), length),
      Math.min(Math.max(at, 0), whole.length) + shift,
    );
  const emphasis: Stretch[] = [];
  for (const [start, end] of stretches.toSorted(([a], [b]) => a - b)) {
    const [last, from, to] = [emphasis.at(-1), moved(start), moved(end)];
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else if (from < to) emphasis.push([from, to]);
  }
  return { text: whole.replace(RELATIVE_ADDRESS, ""), emphasis };
}
