import { clean } from "../../clean.js";
import { addressOf } from "../../link.js";
import { isInside, uprightBox, waistOf, type Box, type Piece } from "../pieces.js";
import { Sorted } from "../sorted.js";
import { spansOf, textOfSpans } from "../spans.js";
import type { Annotation } from "./annotations.js";

/** Text that belongs to a place on a page, and is not printed there. */
export interface Remark {
  /** An `address` or an `insertion` follows the last word in its box, and a `comment` the paragraph nearest to it. */
  kind: "address" | "insertion" | "comment";
  text: string;
  /** As seen with the page's text upright. */
  box?: Box;
}

/** So much of a marked passage tells what a comment is about. */
const MAX_QUOTED_CHARS = 120;
/** The standard stamps, whose names are all the text that they have. */
const STAMPS = new Map(
  ["Approved", "Not approved", "Draft", "Final", "Expired", "Confidential", "Void", "Completed", "Rejected"]
    .concat(["For comment", "For public release", "Not for public release", "Experimental", "Top secret", "Sold"])
    .map((text) => [text.replaceAll(" ", "").toLowerCase(), text]),
);

/** What a stamp says. Acrobat puts "SB" before the names of its own. */
export function textOfStamp({ text, intent = "" }: Annotation): string {
  const name = intent.toLowerCase();
  return text || (STAMPS.get(name.startsWith("sb") ? name.slice(2) : name) ?? "");
}

function shortened(text: string): string {
  if (text.length <= MAX_QUOTED_CHARS) return text;
  const end = text.lastIndexOf(" ", MAX_QUOTED_CHARS);
  return `${clean(text.slice(0, end > 0 ? end : MAX_QUOTED_CHARS))}…`;
}

/** The links, proposed insertions and comments among a page's annotations. A reply follows what it answers. */
export function remarksOf(annotations: Map<number, Annotation>, pieces: Piece[], turn: number): Remark[] {
  const words = new Sorted(pieces, (piece) => (piece.turn === turn ? waistOf(piece) : Infinity));
  const wordsIn = (box: Box) =>
    words
      .between(box.top, box.bottom)
      .filter((word) => isInside(word, box))
      .sort((a, b) => a.left - b.left);
  const threadOf = (annotation: Annotation) => {
    const seen = new Set([annotation]);
    // A set's loop reaches what is added to it, and ends where replies answer each other in a circle.
    for (const { answers } of seen) seen.add(annotations.get(answers ?? -1) ?? annotation);
    return [...seen].at(-1) ?? annotation;
  };
  const threads = new Map<Annotation, Remark[]>();
  for (const annotation of annotations.values()) {
    const { kind, author } = annotation;
    const text = kind === "stamp" ? textOfStamp(annotation) : annotation.text;
    if (text === "" || kind === "field" || kind === "file" || kind === "media") continue;
    const root = threadOf(annotation);
    const parts = root.parts.map((part) => uprightBox(part, turn));
    const box = parts.at(-1);
    const thread = threads.get(root) ?? [];
    threads.set(root, thread);
    if (kind === "link") {
      const address = addressOf(text);
      // Printing a saved web page turns its relative links into paths on the computer that printed it.
      if (address && !address.startsWith("file:///")) thread.push({ kind: "address", text: address, box });
    } else if (kind === "caret") {
      thread.push({ kind: "insertion", text, box });
    } else {
      const marked = kind === "marker" ? textOfSpans(spansOf(parts.flatMap(wordsIn))) : "";
      // Some viewers store the marked words as the note.
      if (marked.replaceAll(" ", "").includes(text.replaceAll(" ", "")) && text.length * 2 > marked.length) continue;
      const name = root !== annotation ? "Reply" : kind === "stamp" ? "Stamp" : "Comment";
      const label = `${name}${author && ` by ${author}`}${marked && ` on “${shortened(marked)}”`}`;
      thread[root === annotation ? "unshift" : "push"]({ kind: "comment", text: `${label}: ${text}`, box });
    }
  }
  return [...threads.values()].flat();
}
