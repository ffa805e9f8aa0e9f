import type { Embedder, Entailment, EntailmentScores, Reranker } from "../../core/ports/models.js";
import { cosineOf } from "../../core/vectors.js";
import { stemOf, topicWordsOf } from "../../search/words.js";
import type { Claim } from "./claim.js";
import type { Evidence, Stated } from "./evidence.js";
import type { EvidenceLine } from "./source-lines.js";

export interface CheckModels {
  embedder: Embedder;
  reranker: Reranker;
  entailment: Entailment;
}

/** How some lines bear on a sentence. */
export interface Reading extends EntailmentScores {
  lines: readonly EvidenceLine[];
}

/** From this probability on, a premise entails a sentence and no other is tried. */
export const ENTAILED = 0.7;
/** How many lines the embedder chooses among. */
const SHORTLIST = 10;
const MAX_LINE_CHARS = 600;
/** Two words are unrelated at the first cosine, and stand for each other at the second. */
const SYNONYM = { from: 0.4, to: 0.65 };

/** Lines as one text, in the order of the sources, under their heading and lead-in. */
export function premiseOf(lines: readonly EvidenceLine[], evidence: Evidence): string {
  const ordered = evidence.lines.filter((line) => lines.includes(line));
  const texts = ordered.flatMap(({ source, leadIn, text }) => [source?.passage.headings.at(-1), leadIn, text]);
  return [...new Set(texts)]
    .flatMap((text) => (text ? text.slice(0, MAX_LINE_CHARS).replace(/(?<![.:!?"”])$/, ".") : []))
    .join(" ");
}

/** A list entry or a row says little without its lead-in or heading. */
export function hypothesisOf({ text, context, written }: Claim): string {
  const leadIn = context.at(-1);
  return leadIn && (typeof written.opens === "object" || written.row || text.length < 80)
    ? `${leadIn.replace(/[:.]?$/, ":")} ${text}`
    : text;
}

/** Tries a few short premises, the cheapest to find first, until one entails the hypothesis. */
export async function readingsOf(
  models: CheckModels,
  hypothesis: string,
  closest: readonly EvidenceLine[],
  evidence: Evidence,
): Promise<Reading[]> {
  const readings: Reading[] = [];
  const tried = new Set([""]);
  const choices = [
    () => closest.slice(0, 1),
    () => closest,
    () => nearestInMeaning(models, hypothesis, closest, evidence),
  ];
  for (const choose of choices) {
    const lines = await choose();
    const premise = premiseOf(lines, evidence);
    if (tried.has(premise)) continue;
    tried.add(premise);
    const [scores] = await models.entailment.entail([{ premise, hypothesis }]);
    if (scores) readings.push({ ...scores, lines });
    if (scores && scores.entailed >= ENTAILED) break;
  }
  return readings;
}

async function nearestInMeaning(
  { embedder }: CheckModels,
  hypothesis: string,
  closest: readonly EvidenceLine[],
  evidence: Evidence,
): Promise<EvidenceLine[]> {
  const stems = topicWordsOf(hypothesis).map(stemOf);
  const worthOf = (line: EvidenceLine) =>
    stems.filter((stem) => line.stems.has(stem)).length + (line.source === closest[0]?.source ? 0.5 : 0);
  const shortlist = bestOf(evidence.lines, worthOf, SHORTLIST);
  const texts = shortlist.map(({ text }) => text.slice(0, MAX_LINE_CHARS));
  const [own, ...vectors] = await embedder.embed([hypothesis, ...texts], "query");
  const nearness = vectors.map((vector) => (own ? cosineOf(own, vector) : 0));
  return bestOf(shortlist, (line) => nearness[shortlist.indexOf(line)] ?? 0, 2);
}

const bestOf = <Item>(items: readonly Item[], worthOf: (item: Item) => number, count: number): Item[] =>
  items
    .map((item) => ({ item, worth: worthOf(item) }))
    .sort((a, b) => b.worth - a.worth)
    .slice(0, count)
    .map(({ item }) => item);

/** How many of a text's topic words have nothing near them in meaning in the evidence, and how many it has. */
export async function noveltyOf(
  { embedder }: CheckModels,
  text: string,
  known: readonly Stated[],
  lines: readonly EvidenceLine[],
): Promise<{ novel: number; words: number }> {
  const words = [...new Set(topicWordsOf(text))].filter((word) => /\p{L}{2}/u.test(word));
  const missing = words.filter((word) => !known.some(({ stems }) => stems.has(stemOf(word))));
  if (missing.length === 0) return { novel: 0, words: words.length };
  const offered = new Set(topicWordsOf(lines.map((line) => line.text.slice(0, MAX_LINE_CHARS)).join(" ")));
  const vectors = await embedder.embed([...missing, ...offered], "query");
  const given = vectors.slice(missing.length);
  const novel = vectors.slice(0, missing.length).reduce((sum, vector) => {
    const nearest = Math.max(0, ...given.map((other) => cosineOf(vector, other)));
    return sum + Math.min(1, Math.max(0, (SYNONYM.to - nearest) / (SYNONYM.to - SYNONYM.from)));
  }, 0);
  return { novel, words: words.length };
}
