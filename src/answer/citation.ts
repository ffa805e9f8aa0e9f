import { digestOfSpans } from "../core/anchor.js";
import type { Citation } from "../core/answer.js";
import { isHeader } from "../core/table-layout.js";
import { textOf } from "../core/passage.js";
import { excerptsOf, placeOf, type Excerpt } from "./excerpt.js";
import { isSame, quotedParts, type Deciding } from "./quoted-parts.js";

/** A place with the words that are meant there, and no others. The excerpts are of one page, and there is at least one. */
export function citationOf(given: readonly Excerpt[], deciding: readonly Deciding[] = []): Citation {
  const excerpts = given
    .toSorted((a, b) => a.passage.ordinal - b.passage.ordinal || a.start - b.start)
    .filter((excerpt, at, all) => !all.slice(Math.max(at - 1, 0), at).some((before) => isSame(before, excerpt)));
  const [first] = excerpts as [Excerpt];
  const rows = excerpts.flatMap(({ block }) => (block.kind === "row" && !block.header ? (block.number ?? []) : []));
  return {
    ...placeOf(first, rows),
    quote: excerpts.map((excerpt, at) => gapBefore(excerpt, excerpts[at - 1]) + excerpt.text).join(""),
    excerpts: quotedParts(withHeader(excerpts), deciding),
    anchor: {
      spans: excerpts.map(({ passage, start, end }) => [passage.ordinal, start, end]),
      deciding: deciding
        .filter((one) => excerpts.some((excerpt) => isSame(excerpt, one.excerpt)))
        .map(({ excerpt, start, end }) => [excerpt.passage.ordinal, excerpt.start + start, excerpt.start + end]),
      digest: digestOfSpans(excerpts.map(({ text }) => text)),
    },
  };
}

/** A row makes no sense without its columns' names, so they are shown even if they were not cited. */
function withHeader(excerpts: Excerpt[]): Excerpt[] {
  const at = excerpts.findIndex(({ block }) => block.kind === "row");
  const row = excerpts[at];
  if (!row || isHeader(row.block)) return excerpts;
  const above = excerptsOf(row).filter(({ start }) => start < row.start);
  const table = above.slice(above.findLastIndex(({ block }) => block.kind !== "row") + 1);
  const header = table.findLast(({ block }) => isHeader(block));
  return header ? excerpts.toSpliced(at, 0, header) : excerpts;
}

/** What the page has between two neighbours, such as a list's marker. Excerpts that are apart get a line each. */
function gapBefore({ passage, block, start, opens }: Excerpt, before?: Excerpt): string {
  if (!before) return "";
  const isNext = passage.ordinal === before.passage.ordinal + 1;
  if (!isNext && passage.ordinal !== before.passage.ordinal) return "\n";
  const text = textOf(before.passage);
  const gap = isNext ? `${text.slice(before.end)}\n${textOf(passage).slice(0, start)}` : text.slice(before.end, start);
  const marker = opens && block.kind === "item" && !block.continues ? block.marker : "";
  return gap.trim() === marker ? gap : "\n";
}
