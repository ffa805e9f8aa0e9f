import { asksHow, teaches } from "../../search/how-to.js";
import { STATEMENT_BONUS } from "../../search/rank.js";
import type { Retrieval } from "../../search/search.js";
import { isCode } from "../../search/terms.js";
import { isSameSource, type Excerpt } from "../excerpt.js";
import type { AnswerContext } from "../context.js";
import { clip } from "./clip.js";
import { confidenceOf } from "./confidence.js";
import { LEANS_BACK, listAfter, withLeads } from "./lists.js";
import { paragraphAt, positionOf, stepsAt, surroundingsOf, type Steps } from "./procedure.js";
import { namedRowOf } from "./named-row.js";
import { weigh, type Option } from "./weigh.js";

/** A quoted answer stays within a few lines of a chat, its markers included. A list may be longer. */
const MAX_QUOTE_CHARS = 485;
const MOST_SENTENCES = 3;
/** Sentences are added until the answer is this likely to be among them. */
const SURE_ENOUGH = 0.97;
/** The least chance for which a further sentence is shown: in the same passage, and in another. */
const WORTH_SHOWING = { beside: 0.015, apart: 0.08 };
/** A procedure wins over a better-ranked passage in prose unless it lies this many log-odds behind. */
const PROCEDURE_HEADSTART = 3;
/** In log-odds. Below it the reranker has seen nothing in a passage, and its steps are for something else. */
const LEAST_FOR_STEPS = -8;

/** The excerpts that answer, in the order in which to show them, or nothing if none does. */
export async function quoteFor(context: AnswerContext, retrieval: Retrieval): Promise<Excerpt[] | undefined> {
  // A page about error E4013 says nothing about E4012, however alike they read.
  if (retrieval.absent.some(isCode)) return undefined;
  const row = await namedRowOf(context.ports.index, retrieval, "statements");
  if (row) return wholeAt(row.around, row.position);
  // A statement that has no row for the question is a place to look, and no likelier to answer than the text.
  const found = retrieval.found
    .map((each) => (each.statement ? { ...each, score: each.score - STATEMENT_BONUS } : each))
    .sort((a, b) => b.score - a.score);
  return bestQuote(context, { ...retrieval, found });
}

async function bestQuote(context: AnswerContext, retrieval: Retrieval): Promise<Excerpt[] | undefined> {
  const options = await weigh(context.ports, retrieval);
  const [best] = options;
  const isSure = best !== undefined && confidenceOf(retrieval, best) >= 0;
  // One label may stand in tables about different things, so an answer that the reader finds in prose goes first.
  const isInProse = isSure && best.excerpt.block.kind !== "row" && (best.span?.score ?? 0) > 0;
  const row = isInProse ? undefined : await namedRowOf(context.ports.index, retrieval, "other tables");
  if (row) return wholeAt(row.around, row.position);
  if (!isSure) return undefined;

  const how = asksHow(retrieval.query);
  const around = await surroundingsOf(context.ports.index, best.found);
  const position = positionOf(around, best.excerpt);
  const steps = how ? await procedureOf(context, options, retrieval) : listAfter(around, position);
  if (steps?.cut) context.notices.add(context.words.plain("listGoesOn"));
  if (steps) return steps.excerpts;
  if (position < 0) return [best.excerpt];
  if (how && best.excerpt.block.kind === "paragraph") return paragraphAt(around, position);
  const sentences = withLeads(around, sentencesAt(around, position, options));
  return sentences.length === 1 ? [clip(best, retrieval.coverage, MAX_QUOTE_CHARS)] : sentences;
}

/** The steps in or after the best passage that has any. Its bullets give way to numbered steps that teach the task. */
async function procedureOf(
  { ports }: AnswerContext,
  options: readonly Option[],
  { found, query }: Retrieval,
): Promise<Steps | undefined> {
  const top = options[0]?.found.score ?? 0;
  let loose: Steps | undefined;
  for (const each of found.filter(({ score, passage }) => score >= top - PROCEDURE_HEADSTART && !passage.contents)) {
    if (loose && !teaches(each.passage, query)) continue;
    const around = await surroundingsOf(ports.index, each);
    const anchors = [...options.map(({ excerpt }) => excerpt), ...around].filter((excerpt) =>
      isSameSource(excerpt, each),
    );
    for (const anchor of anchors) {
      const steps = stepsAt(around, positionOf(around, anchor));
      // A list that merely stands near a better passage is no procedure for this question; numbered steps are.
      const numbered = steps?.excerpts.some(({ block }) =>
        block.kind !== "item" ? /^\p{L}+ \d/u.test(block.text) : /\d/.test(block.marker),
      );
      const isBest = each === options[0]?.found;
      if (numbered && (isBest || (each.relevance ?? 0) > LEAST_FOR_STEPS)) return steps;
      if (steps && isBest) {
        loose = steps;
        break;
      }
    }
  }
  return loose;
}

function sentencesAt(around: readonly Excerpt[], position: number, options: readonly Option[]): Excerpt[] {
  const chosen = wholeAt(around, position);
  const isChosen = (excerpt: Excerpt) =>
    positionOf(
      chosen.filter(({ document }) => document.id === excerpt.document.id),
      excerpt,
    ) >= 0;
  const fits = (more: Excerpt) =>
    [...chosen, more].reduce((sum, { text }) => sum + text.length + 3, 0) <= MAX_QUOTE_CHARS;
  const first = around[position] as Excerpt;
  const apart: Excerpt[] = [];

  let sure = 0;
  for (const { excerpt, chance } of options) {
    const beside = isSameSource(excerpt, first);
    const standsAlone =
      !excerpt.block.continues && !/[:：?？]$/.test(excerpt.text) && (beside || excerpt.block.kind !== "row");
    if (!isChosen(excerpt)) {
      const repeats = chosen.some(({ text }) => text === excerpt.text);
      if (
        chosen.length >= MOST_SENTENCES ||
        sure >= SURE_ENOUGH ||
        chance < WORTH_SHOWING[beside ? "beside" : "apart"] ||
        !standsAlone ||
        repeats ||
        !fits(excerpt)
      )
        continue;
      const same = beside ? around[positionOf(around, excerpt)] : undefined;
      chosen.push(same ?? excerpt);
      if (!same) apart.push(excerpt);
    }
    sure += chance;
  }
  const before = around[position - 1];
  if (before?.block === first.block && LEANS_BACK.test(first.text) && !isChosen(before) && fits(before))
    chosen.push(before);
  return [...around.filter((excerpt) => chosen.includes(excerpt)), ...apart];
}

/** An excerpt with what it cannot be read without: its other half over the page, its table's header, a question's reply. */
function wholeAt(around: readonly Excerpt[], position: number): Excerpt[] {
  const excerpt = around[position] as Excerpt;
  const [before, after] = [around[position - 1], around[position + 1]];
  const isOpen = (text: string) => !/[.!。！]["”’)\]]*$/.test(text);
  if (excerpt.block.kind === "row") {
    const isHeader = ({ block }: Excerpt) => block.kind === "row" && block.header === true;
    const above = around.slice(0, position).filter((other) => isSameSource(other, excerpt));
    const last = above.findLastIndex(isHeader);
    return [
      ...above.slice(above.findLastIndex((other, index) => index < last && !isHeader(other)) + 1, last + 1),
      excerpt,
    ];
  }
  const head = before && excerpt.opens && excerpt.block.continues && isOpen(before.text) ? [before] : [];
  const runsOn =
    after &&
    isOpen(excerpt.text) &&
    (after.block.continues === true || (/[:：?？]$/.test(excerpt.text) && after.block.kind !== "heading"));
  return [...head, excerpt, ...(runsOn ? [after] : [])];
}
