import type { Embedder } from "../../core/ports/models.js";
import { cosineOf } from "../../core/vectors.js";
import { stemOf, topicWordsOf } from "../../search/words.js";
import { endsIn, withoutEnd } from "../plain-text.js";
import type { Claim } from "./claim.js";
import type { Evidence } from "./evidence.js";
import { figuresMatching } from "./match-facts.js";
import type { EvidenceLine } from "./source-lines.js";

/** How many lines the embedder chooses among. */
const SHORTLIST = 10;
const SHORT_CHARS = 80;
const MAX_LINE_CHARS = 600;

const withStop = (line: string) => (endsIn(line, '.:!?"”') ? line : `${line}.`);

/** Lines as one text, in the order of the sources, under their heading and lead-in. */
export function premiseOf(lines: readonly EvidenceLine[], evidence: Evidence): string {
  const ordered = evidence.lines.filter((line) => lines.includes(line));
  const texts = ordered.flatMap(({ source, leadIn, text }) => [source?.passage.headings.at(-1), leadIn, text]);
  return [...new Set(texts)].flatMap((text) => (text ? withStop(text.slice(0, MAX_LINE_CHARS)) : [])).join(" ");
}

/** The sentence as the entailment model reads it. A list entry or a row says little without its lead-in or heading. */
export function hypothesisOf(claim: Claim, grounds: readonly EvidenceLine[]): string {
  const { context, written } = claim;
  const text = withGivenFigures(claim, grounds);
  const leadIn = context.at(-1);
  const needsLeadIn = typeof written.opens === "object" || written.row !== undefined || text.length < SHORT_CHARS;
  return leadIn && needsLeadIn ? `${withoutEnd(leadIn, ":.")}: ${text}` : text;
}

/** The model takes "6.5 billion" for a contradiction of "6,489", so a rounded figure is spelled as its source does. */
function withGivenFigures({ text, facts }: Claim, grounds: readonly EvidenceLine[]): string {
  return facts.figures.reduce((sentence, figure) => {
    const given = figure.rounded ? grounds.flatMap((line) => figuresMatching(line.facts, figure)) : [];
    return given[0] ? sentence.replace(figure.text, given[0].text) : sentence;
  }, text);
}

/** The two lines that are nearest to a sentence in meaning, whatever their words. */
export async function nearestInMeaning(
  embedder: Embedder,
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
