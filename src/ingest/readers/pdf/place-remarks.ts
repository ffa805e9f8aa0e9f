import type { Block } from "../../../core/page.js";
import type { Remark } from "./annotations/remarks.js";
import type { Chart } from "./drawn/charts.js";
import type { Paragraph } from "./paragraphs.js";
import { middleOf, waistOf, type Box } from "./pieces.js";
import { cutWhere, least, Sorted } from "./sorted.js";
import { composeAccents, hasWords, type Span } from "./spans.js";

/** A paragraph or a whole table, with the blocks that were made of it. */
export interface Composed {
  paragraphs: Paragraph[];
  blocks: Block[];
}

interface PlacedWord {
  left: number;
  right: number;
  y: number;
  size: number;
  /** Its place among its span's words. */
  at: number;
  span: Span;
  unit: Composed;
}

/** So many words up to a link's end find it in its paragraph. */
const CONTEXT_WORDS = 4;
/** In points: how far above or below a note its paragraph is looked for first. */
const NEARBY = 40;
/** In points. Some programs leave room to the right of a caret. */
const CARET_WIDTH = 8;

const spansIn = ({ paragraphs }: Composed) => paragraphs.flatMap(({ lines }) => lines.flatMap(({ spans }) => spans));

function wordsIn(unit: Composed): PlacedWord[] {
  return spansIn(unit).flatMap((span) =>
    span.words.map(({ left, right, y = span.y }, at) => ({ left, right, y, size: span.size, at, span, unit })),
  );
}

/** An address as people print it. */
function bare(address: string): string {
  const rest = address.split("://").at(-1)?.toLowerCase() ?? "";
  const site = rest.startsWith("www.") ? rest.slice(4) : rest;
  return site.endsWith("/") ? site.slice(0, -1) : site;
}

function startsOf(words: string, text: string): number[] {
  const starts: number[] = [];
  for (let at = text.indexOf(words); words && at >= 0; at = text.indexOf(words, at + words.length)) starts.push(at);
  return starts;
}

/** Texts as one, with where each starts in it. */
function joined<Item extends { text: string }>(items: Item[], glue: string) {
  let length = 0;
  const starts = new Map(items.map((item) => [item, (length += item.text.length + 1) - item.text.length - 1]));
  return { text: items.map(({ text }) => text).join(glue), starts };
}

/** Finds the words of a paragraph or a table again in the blocks that were made of it. */
class WordFinder {
  private readonly printed;
  private readonly made;
  private readonly blocks;
  private readonly found = new Map<string, { printed: number[]; made: number[] }>();
  /** Without spaces, since a long address wraps. */
  private readonly letters: string;

  constructor(unit: Composed) {
    this.printed = joined(spansIn(unit), " ");
    this.made = joined(
      unit.blocks.filter(({ repeated }) => !repeated),
      "\n",
    );
    this.blocks = [...this.made.starts];
    this.letters = this.made.text.replaceAll(" ", "").toLowerCase();
  }

  shows(address: string): boolean {
    const wanted = bare(address);
    // A longer address may start with this one.
    const goesOn = (at: number) =>
      this.letters[at + wanted.length] === "/" && hasWords({ text: this.letters.charAt(at + wanted.length + 1) });
    return startsOf(wanted, this.letters).some((at) => !goesOn(at));
  }

  /** The block that has a word, and where in its text the word ends, before any comma or full stop. */
  endOf({ span, at }: PlacedWord): { block: Block; end: number } | undefined {
    const upTo = (from: number) =>
      composeAccents(
        span.words
          .slice(from, at + 1)
          .map(({ text }) => text)
          .join(" "),
      );
    const ownEnd = (this.printed.starts.get(span) ?? 0) + upTo(0).length;
    for (const words of [upTo(Math.max(0, at + 1 - CONTEXT_WORDS)), upTo(at)].filter((text) => text !== "")) {
      const found = this.found.get(words) ?? {
        printed: startsOf(words, this.printed.text),
        made: startsOf(words, this.made.text),
      };
      this.found.set(words, found);
      // The same words may stand in every row of a table.
      const start = found.made[found.printed.findLastIndex((from) => from < ownEnd)];
      const [block, from = 0] = this.blocks.findLast(([, first]) => first <= (start ?? -1)) ?? [];
      if (block) return { block, end: (start ?? 0) - from + words.length - Number(".,;:".includes(words.slice(-1))) };
    }
    const block = this.blocks.at(-1)?.[0];
    return block && { block, end: block.text.length };
  }
}

/** The last word that a link covers, or the one before a caret. */
function anchorOf({ kind, box }: Remark, words: Sorted<PlacedWord>): PlacedWord | undefined {
  if (!box) return undefined;
  const covers = (word: PlacedWord) =>
    Math.min(word.right, box.right) - Math.max(word.left, box.left) > Math.min(word.right - word.left, word.size) / 2;
  if (kind === "address")
    return least(words.between(box.top, box.bottom).filter(covers), ({ y, left }) => -Math.round(y) * 1e4 - left);
  // A caret hangs from its line's baseline.
  const x = Math.min(middleOf(box), box.left + CARET_WIDTH / 2);
  const near = words.between(box.top - NEARBY / 2, box.bottom).filter((word) => middleOf(word) < x);
  return least(near, ({ right, y }) => Math.abs(x - right) + Math.abs(y - box.top) * 4);
}

function nearestUnit(box: Box, words: Sorted<PlacedWord>, isAbove: boolean): Composed | undefined {
  const distance = (word: PlacedWord) =>
    Math.max(0, word.left - box.right, box.left - word.right) / (isAbove ? 1 : 20) +
    Math.abs(waistOf(word) - (isAbove ? box.top : Math.min(box.top + word.size, (box.top + box.bottom) / 2)));
  const within = (reach: number) => least(words.between(box.top - reach, box.top + (isAbove ? 0 : reach)), distance);
  return ((isAbove ? undefined : within(NEARBY)) ?? within(Infinity))?.unit;
}

/** A page's blocks with each link's address after its words, and each comment and chart after the text that it is by. */
export function withRemarks(units: Composed[], remarks: Remark[], charts: Chart[]): Block[] {
  if (remarks.length + charts.length === 0) return units.flatMap(({ blocks }) => blocks);
  const words = new Sorted(units.flatMap(wordsIn), waistOf);
  const after = new Map<Composed | "start" | "end", Block[]>();
  const add = (place: Composed | "start" | "end", block: Block) =>
    after.get(place)?.push(block) ?? after.set(place, [block]);
  let reached = -1;
  for (const { box, blocks } of charts) {
    const unit = nearestUnit(box, words, true);
    // The charts keep their own order.
    reached = Math.max(reached, unit ? units.indexOf(unit) : -1);
    for (const block of blocks) add(units[reached] ?? "start", block);
  }
  const inline: { word: PlacedWord; remark: Remark }[] = [];
  for (const remark of remarks) {
    const { kind, text, box } = remark;
    const word = kind === "comment" ? undefined : anchorOf(remark, words);
    if (word) inline.push({ word, remark });
    else if (kind !== "address") {
      const unit = box && nearestUnit(box, words, false);
      add(unit ?? "end", { kind: "paragraph", text: kind === "comment" ? text : `[inserted: ${text}]` });
    }
  }
  // A link that wraps is one for each line.
  const links = cutWhere(
    inline,
    (a, b) => a.remark.text !== b.remark.text || a.word.unit !== b.word.unit || a.word.y - b.word.y > a.word.size * 2,
  ).flatMap((run) => least(run, ({ word }) => -Math.round(word.y) * 1e4 - word.left) ?? []);
  const finders = new Map<Composed, WordFinder>();
  const edits = links.flatMap(({ word, remark }) => {
    const text = remark.kind === "address" ? ` (${remark.text})` : ` [inserted: ${remark.text}]`;
    const finder = finders.get(word.unit) ?? new WordFinder(word.unit);
    finders.set(word.unit, finder);
    const place = finder.endOf(word);
    if (!place || (remark.kind === "address" && finder.shows(remark.text))) return [];
    if (place.block.kind !== "heading") return [{ ...place, text }];
    // A heading is part of every passage under it, so it stays short.
    add(word.unit, { kind: "paragraph", text: place.block.text + text });
    return [];
  });
  for (const { block, end, text } of edits.sort((a, b) => b.end - a.end))
    block.text = block.text.slice(0, end) + text + block.text.slice(end);
  return ["start" as const, ...units, "end" as const].flatMap((place) => [
    ...(typeof place === "string" ? [] : place.blocks),
    ...(after.get(place) ?? []),
  ]);
}
