import type { AnswerKind, ClosePassage } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import { topicWordsOf } from "../../search/words.js";
import { citationOf } from "../citation.js";
import type { AnswerContext } from "../context.js";
import { isSame } from "../quoted-parts.js";
import { isNearEnough, MOST_CLOSEST } from "../refusal.js";
import { factsOf } from "../verify/figures.js";
import { findQuotes, type Attempt, type TextQuestion } from "./find-quotes.js";
import { ROOM, type Quote } from "./quote.js";
import { sidesOf } from "./sides.js";
import { totalChanceOf } from "./weigh.js";

/** Another file answers too if its passage has this share of the best one's chance, and of its words. */
const RIVAL = { chance: 0.25, words: 0.5 };
/** Beside another, a passage gets this much of the usual room. */
const HALF = { prose: 320, list: ROOM.list / 2 };

/** The probability that a passage answers a question. It writes nothing. */
export async function textEvidence(context: AnswerContext, question: string, documents: readonly Document[]) {
  return 1 / (1 + Math.exp(-(await findQuotes(context, { question, documents })).confidence));
}

/** Searches, and quotes the answer into the draft. Gives the question as it was understood. */
export async function compose(
  context: AnswerContext,
  asked: TextQuestion,
): Promise<{ kind: AnswerKind; closest: ClosePassage[]; question: string }> {
  if (await quoteSides(context, asked)) return { kind: "quoted", closest: [], question: asked.question };
  const { question, quotes, confidence } = await findQuotes(context, asked);
  const [best, ...others] = quotes;
  if (!best || confidence < 0) return { kind: "unknown", closest: closestOf(quotes), question };
  const rival = others.find((other) => answersOtherwise(best, other));
  if (rival) context.draft.add(context.words.plain("filesDiffer"));
  for (const quote of rival ? [best.within(HALF), rival.within(HALF)] : [best]) writeQuote(context, quote);
  return { kind: "quoted", closest: [], question };
}

export function writeQuote(
  { draft, notices, words }: AnswerContext,
  { title, excerpts, deciding, entries, goesOn }: Pick<Quote, "title" | "excerpts" | "deciding" | "entries" | "goesOn">,
): void {
  draft.addWritten({ text: title, heading: 3, opens: "paragraph" }, []);
  draft.quote(excerpts, deciding);
  if (goesOn) notices.add(words.plain("listGoesOn"));
  else if (entries) notices.add(words.plain("someEntries", { count: entries.shown, total: entries.total }));
}

/** Quotes for each side of a comparison or each of two questions. Returns false if there are none, or none is answered. */
async function quoteSides(context: AnswerContext, asked: TextQuestion): Promise<boolean> {
  const sides = await sidesOf(context, asked.question, asked.documents);
  const attempts: Attempt[] = [];
  for (const side of sides) attempts.push(await findQuotes(context, { ...asked, ...side }));
  if (attempts.every(({ confidence }) => confidence < 0)) return false;

  const written: Quote[] = [];
  sides.forEach((side, at) => {
    const quote = attempts[at]?.quotes[0];
    if (!quote || quote.confidence < 0) {
      const query = [side.question, ...(side.documents ?? []).map(({ file }) => file)].join(" · ");
      context.draft.add(context.words.plain("nothingOn", { query }), [], "paragraph");
      return;
    }
    const deciding = quote.options[0]?.excerpt;
    const holder = written.find(({ excerpts }) => excerpts.some((one) => deciding && isSame(one, deciding)));
    if (holder) return;
    written.push(quote);
    writeQuote(context, { ...quote, deciding: sharedDeciding(quote, attempts) });
  });
  return true;
}

/** Where one passage answers several sides, the deciding words of each are bold. */
const sharedDeciding = ({ excerpts }: Quote, attempts: readonly Attempt[]) =>
  attempts
    .flatMap(({ quotes, confidence }) => (confidence >= 0 ? (quotes[0]?.deciding ?? []) : []))
    .filter(({ excerpt }) => excerpts.some((one) => isSame(one, excerpt)));

/** A like passage of another file, such as the same policy for another country, whose figures differ. */
function answersOtherwise(best: Quote, other: Quote): boolean {
  const [one, two] = [best, other].map(({ options: [first], excerpts }) => {
    const said = first?.said ?? "";
    const { figures, dates } = factsOf(said);
    return {
      document: first?.found.document,
      topic: new Set(
        topicWordsOf([first?.found.passage.headings.at(-1), ...excerpts.map(({ text }) => text)].join(" ")),
      ),
      facts: JSON.stringify([figures.map(({ values }) => values), dates.map(({ readings }) => readings)]),
    };
  });
  if (!one || !two || one.document === two.document || one.facts === two.facts || other.confidence < -1) return false;
  const shared = [...one.topic].filter((word) => two.topic.has(word)).length;
  return (
    totalChanceOf(other.options) >= RIVAL.chance * totalChanceOf(best.options) &&
    shared >= RIVAL.words * Math.min(one.topic.size, two.topic.size)
  );
}

/** The words of the passages that came closest, each on the page of its deciding excerpt. */
function closestOf(quotes: readonly Quote[]): ClosePassage[] {
  const closest = new Map<string, ClosePassage>();
  for (const quote of quotes) {
    const { options, excerpts } = quote.within({ prose: ROOM.prose, list: ROOM.prose });
    const [best] = options;
    const onPage = excerpts.filter(({ passage }) => passage.page === best?.found.passage.page);
    if (!best || !isNearEnough(best.found) || onPage.length === 0) continue;
    const place = citationOf(onPage);
    if (!closest.has(place.quote)) closest.set(place.quote, place);
  }
  return [...closest.values()].slice(0, MOST_CLOSEST);
}
