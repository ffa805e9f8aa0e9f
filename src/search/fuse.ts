import type { IndexedPassage, Match } from "../core/ports/passage-index.js";

/** The usual constant of reciprocal rank fusion. It keeps one list's first place from outweighing agreement. */
const DAMPING = 60;

export const passageKeyOf = ({ document, ordinal }: IndexedPassage) => `${document}/${ordinal}`;

/** One ranking from several whose scores do not compare. */
export function fuse(rankings: readonly Match[][]): Match[] {
  const fused = new Map<string, Match>();
  for (const ranking of rankings) {
    ranking.forEach(({ passage }, rank) => {
      const score = (fused.get(passageKeyOf(passage))?.score ?? 0) + 1 / (DAMPING + rank + 1);
      fused.set(passageKeyOf(passage), { passage, score });
    });
  }
  return [...fused.values()].sort((a, b) => b.score - a.score);
}
