import { withContext } from "../core/context.js";
import type { Reranker } from "../core/ports/models.js";
import type { Found } from "./found.js";

/** The reranker takes nearly all of a search's time. It reads so many passages at first, and then so many more each round. */
const [FIRST, ROUND] = [12, 4];
/** In log-odds. When all of a round lie this far behind the best, the less promising ones will not beat it either. */
const BEHIND = 1;

/** How early the reranker reads a passage. An exact match and the best by keywords come first. */
function priorityOf({ exact, keywordShare, covered, cosine = 0, bonus }: Found): number {
  const isAlwaysRead = exact > 0 || keywordShare === 1;
  return (isAlwaysRead ? 100 : 0) + keywordShare + covered + 3 * cosine + bonus / 4;
}

/** Reranks passages, the most promising first, until one answers and the rest fall behind. Gives those that were read. */
export async function rerank(
  reranker: Reranker,
  query: string,
  candidates: readonly Found[],
  withRelevance: (found: Found, relevance: number) => Found,
): Promise<Found[]> {
  const waiting = candidates.toSorted((a, b) => priorityOf(b) - priorityOf(a));
  const reranked: Found[] = [];
  const bestOf = (some: Found[]) => Math.max(...some.map(({ score }) => score));
  while (waiting.length > 0) {
    const round = waiting.splice(0, reranked.length === 0 ? FIRST : ROUND);
    const texts = round.map(({ document, passage }) => withContext(document, passage));
    const scores = await reranker.score(query, texts);
    reranked.push(...round.map((found, at) => withRelevance(found, scores[at] as number)));
    const answers = reranked.some(({ relevance = 0 }) => relevance > 0);
    if (answers && bestOf(reranked.slice(-ROUND)) < bestOf(reranked) - BEHIND) break;
  }
  return reranked;
}
