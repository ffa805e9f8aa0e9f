import type { ClosePassage } from "../core/answer.js";
import type { Document } from "../core/document.js";
import { shorten } from "../core/markdown.js";
import type { Found } from "../search/found.js";
import { citationOf } from "./citation.js";
import type { AnswerContext } from "./context.js";
import { excerptsOf, type Excerpt } from "./excerpt.js";

export const MOST_CLOSEST = 2;
/** In log-odds. A passage below this is on another subject, and offering it would not help. */
const NEAR_ENOUGH = -9;
const MAX_ECHO_CHARS = 200;
const MAX_QUOTE_CHARS = 600;

export const isNearEnough = ({ passage, relevance, score }: Found) =>
  !passage.contents && (relevance ?? score) >= NEAR_ENOUGH;

/** The passages to offer beside "I don't know", each by its first sentences. */
export function closestOf(found: readonly Found[]): ClosePassage[] {
  const startOf = (each: Found) =>
    excerptsOf(each)
      .filter(({ block }) => block.kind !== "heading")
      .filter(({ end }, at) => at === 0 || end <= MAX_QUOTE_CHARS);
  return placesOf(found.filter(isNearEnough).flatMap(startOf));
}

/** The first few different passages of these excerpts, each with its own. */
export function placesOf(excerpts: readonly Excerpt[]): ClosePassage[] {
  const passages = [...new Set(excerpts.map(({ passage }) => passage))].slice(0, MOST_CLOSEST);
  return passages.map((passage) => citationOf(excerpts.filter((excerpt) => excerpt.passage === passage)));
}

/** Writes "I don't know", and what was searched where. */
export function sayNothingFound(
  { draft, words }: AnswerContext,
  question: string,
  searched: readonly Document[],
): void {
  const where =
    searched.length === 1 ? (searched[0]?.file ?? "") : words.plain("fileCount", { count: String(searched.length) });
  draft.add(words.plain("dontKnow"));
  draft.add(words.plain("foundNothing", { where, query: shorten(question, MAX_ECHO_CHARS) }));
}
