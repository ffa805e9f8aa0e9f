import type { Place } from "../core/answer.js";
import type { Document } from "../core/document.js";
import { lineOf, type Block } from "../core/page.js";
import type { Passage } from "../core/passage.js";
import { sentencesOf } from "../core/sentences.js";

export interface Source {
  document: Document;
  passage: Passage;
}

/** The least that can be quoted: a sentence, a heading, a table's row or a piece of code. */
export interface Excerpt extends Source {
  block: Block;
  text: string;
  /** It is the first of its block. */
  opens: boolean;
  /** Where it stands in the passage's text. */
  start: number;
  end: number;
}

/** A passage's excerpts in order. */
export function excerptsOf({ document, passage }: Source): Excerpt[] {
  const excerpts: Excerpt[] = [];
  let lineStart = 0;
  for (const block of passage.blocks) {
    const lineLength = lineOf(block).length;
    let start = lineStart + lineLength - block.text.length;
    const pieces = block.kind === "paragraph" || block.kind === "item" ? sentencesOf(block.text) : [block.text];
    for (const [index, piece] of pieces.entries()) {
      const text = piece.trimEnd();
      if (text) excerpts.push({ document, passage, block, text, opens: index === 0, start, end: start + text.length });
      start += piece.length;
    }
    lineStart += lineLength + 1;
  }
  return excerpts;
}

/** `rows` are the numbers of the rows meant, in a sheet. */
export function placeOf({ document, passage }: Source, rows: readonly number[] = []): Place {
  const [first, last] = [Math.min(...rows), Math.max(...rows)];
  const label = [passage.label, rows.length > 0 && (first === last ? `row ${first}` : `rows ${first}–${last}`)]
    .filter(Boolean)
    .join(", ");
  return { file: document.file, page: passage.page, label: label || undefined, heading: passage.headings.at(-1) };
}
