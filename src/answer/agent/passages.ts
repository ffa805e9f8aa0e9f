import type { Document } from "../../core/document.js";
import type { Passage } from "../../core/passage.js";
import type { PassageIndex } from "../../core/ports/passage-index.js";
import type { Source } from "../excerpt.js";
import { passagesOf } from "../passages.js";
import { tokensOfSource } from "./sources.js";

/** All of a file, or nothing if that would take more tokens than these. */
export async function wholeOf(index: PassageIndex, document: Document, tokens: number): Promise<Source[] | undefined> {
  const sources = [];
  for await (const source of passagesOf(index, document)) {
    if ((tokens -= tokensOfSource(source)) < 0) return undefined;
    sources.push(source);
  }
  return sources;
}

/** How many passages on either side a search's hit may be widened by. */
const REACH = 4;

/** A passage with the rest of its section, or as much of that around it as the tokens allow, in the file's order. */
export async function sectionOf(index: PassageIndex, source: Source, tokens: number): Promise<Source[]> {
  const { document, passage } = source;
  const around = await index.range(document.id, Math.max(0, passage.ordinal - REACH), passage.ordinal + REACH);
  // A section goes on through the headings below its own.
  const isWithin = (other: Passage) =>
    other.section === passage.section ||
    (other.ordinal > passage.ordinal &&
      passage.headings.length > 0 &&
      other.headings.length > passage.headings.length &&
      passage.headings.every((heading, at) => other.headings[at] === heading));
  // What follows a hit goes on with it more often than what comes before.
  const distanceOf = ({ ordinal }: Passage) => Math.abs(ordinal - passage.ordinal - 0.25);
  const nearest = around
    .filter((other) => other.ordinal !== passage.ordinal && isWithin(other))
    .sort((a, b) => distanceOf(a) - distanceOf(b))
    .map((other) => ({ document, passage: other }));
  tokens -= tokensOfSource(source);
  const taken = nearest.filter((other) => (tokens -= tokensOfSource(other)) >= 0);
  return [source, ...taken].sort((a, b) => a.passage.ordinal - b.passage.ordinal);
}
