import * as XLSX from "@e965/xlsx";
import type { Block } from "../../../core/page.js";
import { tidy } from "../clean.js";
import { childOf, childrenOf, textIn } from "../markup.js";
import type { Part } from "../office/package.js";
import { isFigure } from "../rows.js";
import type { Grid } from "./grid.js";

const MAX_SUBJECT_CHARS = 80;

/** A note on a cell, or one comment of a thread. */
export interface Note {
  address: string;
  text: string;
  /** It is part of a thread, and this person wrote it. Excel starts a plain note with its author's name. */
  thread?: { author?: string; isResolved: boolean };
}

/** Gives a function for a sheet's threaded comments. The spreadsheet library garbles their accents and entities. */
export function commentsIn(book: Part | undefined): (sheet?: Part) => Note[] {
  const people = book?.linked("person").flatMap((list) => childrenOf(list.parse())) ?? [];
  const names = new Map(people.map(({ attributes }) => [attributes.id, tidy(attributes.displayName ?? "")]));
  return (sheet) =>
    (sheet?.linked("threadedComment") ?? [])
      .flatMap((threads) => childrenOf(threads.parse(), "threadedComment"))
      .map((comment) => {
        const { ref = "", personId, done } = comment.attributes;
        const thread = { author: names.get(personId), isResolved: done === "1" };
        return { address: tidy(ref), text: tidy(textIn(childOf(comment, "text"))), thread };
      });
}

/** Each note as a paragraph that names its cell, and the first words of that cell's row, which tell what it is about. */
export function noteBlocks(notes: readonly Note[], { rows }: Grid): Block[] {
  const byNumber = new Map(notes.length > 0 ? rows.map(({ number, cells }) => [number, cells]) : []);
  return notes.flatMap(({ address, text, thread }): Block[] => {
    const cells = byNumber.get(XLSX.utils.decode_cell(address).r + 1);
    const subject = cells?.find((cell) => cell !== "" && cell.length <= MAX_SUBJECT_CHARS && !isFigure(cell));
    const kind = thread ? (thread.isResolved ? "Resolved comment" : "Comment") : "Note";
    const start = [kind, "on", address, subject && `(${subject})`, thread?.author && `by ${thread.author}`];
    return text ? [{ kind: "paragraph", text: `${start.filter(Boolean).join(" ")}: ${text}` }] : [];
  });
}
