import type { ClosePassage } from "../core/answer.js";
import type { Document } from "../core/document.js";
import { textOf } from "../core/passage.js";
import type { Found } from "../search/found.js";
import type { AnswerContext } from "./context.js";
import { excerptsOf, placeOf, type Source } from "./excerpt.js";

const MOST_CLOSEST = 3;
/** In log-odds. A passage below this is on another subject, and offering it would not help. */
const NEAR_ENOUGH = -6;
const MAX_ECHO_CHARS = 200;

/** The places to offer beside "I don't know". */
export const closestOf = (found: readonly Found[]): ClosePassage[] =>
  placesOf(
    found.filter(
      (each) => !each.passage.contents && (each.relevance ?? each.score) >= NEAR_ENOUGH && excerptsOf(each).length > 0,
    ),
  );

/** The first few different places. */
export function placesOf(sources: readonly Source[]): ClosePassage[] {
  const places = new Map<string, ClosePassage>();
  for (const source of sources) {
    const place = placeOf(source);
    const key = JSON.stringify([place.file, place.label, place.page ?? place.heading]);
    if (!places.has(key)) places.set(key, { ...place, quote: textOf(source.passage) });
  }
  return [...places.values()].slice(0, MOST_CLOSEST);
}

/** Writes "I don't know", and what was searched where. */
export function sayNothingFound({ draft, words }: AnswerContext, query: string, searched: readonly Document[]): void {
  const echo = query.length > MAX_ECHO_CHARS ? `${query.slice(0, MAX_ECHO_CHARS)}…` : query;
  const where =
    searched.length === 1 ? (searched[0]?.file ?? "") : words.plain("fileCount", { count: String(searched.length) });
  draft.add(words.plain("dontKnow"));
  draft.add(words.plain("foundNothing", { where, query: echo.replace(/\s+/g, " ") }));
}
