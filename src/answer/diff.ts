import { diffArrays } from "diff";
import { shorten } from "../core/markdown.js";
import type { Excerpt } from "./excerpt.js";

/** The time that a diff takes grows with the square of this. Files that differ in more sentences are no two versions. */
const MOST_CHANGES = 1500;

/** A run of sentences that one version has in place of the other's. Either may be empty. */
export interface Change {
  /** The heading that it stands under. */
  section: string;
  removed: Excerpt[];
  added: Excerpt[];
}

/** Clauses' numbers shift whenever one is put in, so neither a heading's nor that of a cross-reference is compared. */
const CLAUSE_NUMBER = /^\d[\d.]*\s|(?<=(?:section|clause|article|§)s? ?)\d[\d.]*/gi;

const comparable = ({ text, block }: Excerpt) =>
  text
    .replace(CLAUSE_NUMBER, (number, at) => (at > 0 || block.kind === "heading" ? "" : number))
    .replace(/[\s“”"’']+/g, " ");

/** How one file's excerpts differ from another's. Nothing if they differ too much to be lined up. */
export function changesBetween(old: readonly Excerpt[], fresh: readonly Excerpt[]): Change[] | undefined {
  const runs = diffArrays(old.map(comparable), fresh.map(comparable), { maxEditLength: MOST_CHANGES });
  if (!runs) return undefined;
  const changes: Change[] = [];
  let [inOld, inFresh] = [0, 0];
  let open: Change | undefined;
  for (const { added, removed, count } of runs) {
    const excerpts = added ? fresh.slice(inFresh, inFresh + count) : old.slice(inOld, inOld + count);
    if (!added) inOld += count;
    if (!removed) inFresh += count;
    if (!added && !removed) {
      open = undefined;
      continue;
    }
    if (!open) changes.push((open = { section: "", removed: [], added: [] }));
    open[added ? "added" : "removed"].push(...excerpts);
    open.section = sectionOfExcerpt(open.added[0] ?? open.removed[0], added || open.added.length > 0 ? fresh : old);
  }
  return changes;
}

/** Its heading, or in a file of numbered lists the first words of the outermost entry above it. */
function sectionOfExcerpt(excerpt: Excerpt | undefined, all: readonly Excerpt[]): string {
  if (!excerpt) return "";
  const above = all
    .slice(0, all.indexOf(excerpt) + 1)
    .filter(({ passage }) => passage.section === excerpt.passage.section);
  const entry = above.findLast(({ block, opens }) => opens && block.kind === "item" && block.depth === 0);
  const isNested = excerpt.block.kind === "item" && excerpt.block.depth > 0;
  return [excerpt.passage.headings.at(-1), isNested && entry && shorten(entry.text, 60)].filter(Boolean).join(" > ");
}
