import type { Embedder } from "../../core/ports/models.js";
import { cosineOf } from "../../core/vectors.js";
import { stemOf, topicWordsOf } from "../../search/words.js";
import type { Claim } from "./claim.js";
import type { Evidence } from "./evidence.js";
import type { EvidenceLine } from "./source-lines.js";

/** How many lines the embedder chooses among. */
const SHORTLIST = 10;
const MAX_LINE_CHARS = 600;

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

