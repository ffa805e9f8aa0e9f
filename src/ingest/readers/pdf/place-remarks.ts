import type { Block } from "../../../core/page.js";
import type { Remark } from "./annotations/remarks.js";
import type { Chart } from "./drawn/charts.js";
import type { Paragraph } from "./paragraphs.js";
import { middleOf, waistOf, type Box } from "./pieces.js";
import { cutWhere, least, Sorted } from "./sorted.js";
import { composeAccents, type Span } from "./spans.js";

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

/** The block that has a word, and where in its text the word ends, before any comma or full stop. */
function endOf({ span, at, unit }: PlacedWord): { block: Block; end: number } | undefined {
  const upTo = (from: number) =>
    composeAccents(
      span.words
        .slice(from, at + 1)
        .map(({ text }) => text)
        .join(" "),
    );
  const spans = spansIn(unit);
  const before = [...spans.slice(0, spans.indexOf(span)).map(({ text }) => text), upTo(0)].join(" ");
  for (const words of [upTo(Math.max(0, at + 1 - CONTEXT_WORDS)), upTo(at)].filter((text) => text !== "")) {
    // The same words may stand in every row of a table.
    let count = before.split(words).length - 1;
    for (const block of unit.blocks.filter(({ repeated }) => !repeated)) {
      for (let from = block.text.indexOf(words); from >= 0; from = block.text.indexOf(words, from + words.length)) {
        if (--count > 0) continue;
        return { block, end: from + words.length - Number(".,;:".includes(words.slice(-1))) };
      }
    }
  }
  return undefined;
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
  const edits = links.flatMap(({ word, remark }) => {
    const text = remark.kind === "address" ? ` (${remark.text})` : ` [inserted: ${remark.text}]`;
    const last = word.unit.blocks.at(-1);
    const place = endOf(word) ?? (last && { block: last, end: last.text.length });
    const printed = place?.block.text.replaceAll(" ", "").toLowerCase();
    if (!place || (remark.kind === "address" && printed?.includes(bare(remark.text)))) return [];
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
