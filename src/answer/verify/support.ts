import { orElse } from "../../core/errors.js";
import type { Embedder, Reranker } from "../../core/ports/models.js";
import { cosineOf } from "../../core/vectors.js";
import { stemOf, topicWordsOf } from "../../search/words.js";
import type { Evidence } from "./old-evidence.js";

export interface Claim {
  text: string;
  /** Its topic words, without figures. */
  words: string[];
  /** How many figures, dates and identifiers it has, all found in the evidence. */
  exactFacts: number;
  english: boolean;
}

/** With no more new words than this share, a sentence repeats its source and no model is asked. */
const REPEATS = 0.2;
/** The limit where the English models cannot judge. */
const MOST_NEW_WITHOUT_MODELS = 0.5;
/** Two words are unrelated at the first cosine, and stand for each other at the second. */
const SYNONYM = { from: 0.4, to: 0.65 };
/** The reranker's log-odds that the sentence and its grounds are about one thing, less this much if all its words are new. */
const NEW_WORDS_PENALTY = 10;
const FLOOR = -7;
/** Inflected languages vary a word's end, so its start is compared. */
const ROOT_LETTERS = 5;

/** Whether the evidence bears out what a sentence says, in these words or in others. `grounds` are its closest lines. */
export async function isSupported(
  models: { embedder: Embedder; reranker: Reranker },
  claim: Claim,
  evidence: Evidence,
  grounds: string,
): Promise<boolean> {
  const hasRoot = (word: string) =>
    !claim.english && evidence.facts.folded.includes(word.slice(0, Math.max(ROOT_LETTERS, word.length - 3)));
  const missing = claim.words.filter((word) => !evidence.stems.has(stemOf(word)) && !hasRoot(word));
  const shareOf = (count: number) => count / (claim.words.length + claim.exactFacts);
  if (!grounds) return false;
  if (shareOf(missing.length) <= REPEATS) return true;

  const byWords = shareOf(missing.length) <= MOST_NEW_WITHOUT_MODELS;
  if (!claim.english) return byWords;
  return orElse(byWords, async () => {
    const vectors = await models.embedder.embed([...missing, ...new Set(topicWordsOf(grounds))], "query");
    const given = vectors.slice(missing.length);
    const newness = vectors.slice(0, missing.length).reduce((sum, vector) => {
      const nearest = Math.max(0, ...given.map((other) => cosineOf(vector, other)));
      return sum + Math.min(1, Math.max(0, (SYNONYM.to - nearest) / (SYNONYM.to - SYNONYM.from)));
    }, 0);
    const [relevance = -Infinity] = await models.reranker.score(claim.text, [grounds]);
    return relevance - NEW_WORDS_PENALTY * shareOf(newness) >= FLOOR;
  });
}
