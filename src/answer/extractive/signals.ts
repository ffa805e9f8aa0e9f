import { contextOf, withContext, wordsOfName } from "../../core/context.js";
import { isFunctionWord } from "../../core/language.js";
import { mentionsOf, questionWordsOf } from "../../search/mentions.js";
import { periodsOf } from "../../search/periods.js";
import { isPersonal } from "../../search/question-kind.js";
import type { Retrieval } from "../../search/search.js";
import { termsOf } from "../../search/terms.js";
import { phraseShareOf, stemOf, wordsOf } from "../../search/words.js";
import { factsOf } from "../verify/figures.js";
import { hasDate, hasFigure } from "../verify/match-facts.js";
import { denies, hasOpposite } from "./polarity.js";
import { excerptsOf } from "../excerpt.js";
import type { Option } from "./weigh.js";

/** What speaks for or against the best excerpt being an answer. */
export type Signals = ReturnType<typeof signalsOf>;

/** A lead beyond this says no more. */
const MOST_MARGIN = 6;
/** Nor do the reader's log-odds beyond these, for an answer and against one. */
const MOST_SPAN = { found: 15, lacking: 10 };
const SURE_FRAME_WORDS = 4;
/** Words by which a text says what does not apply, without a "not". */
const EXCLUDES =
  /\b(exclusions?|exceptions?|except|limitations?|restrictions?|unless|only|fail\w*|refus\w+|lack\w*)\b/i;

export function signalsOf({ query, found, coverage }: Retrieval, option: Option) {
  const { excerpt, found: best, span, relevance, cosine, passageCosine } = option;
  const { document, passage } = best;
  const name = `${wordsOfName(document.file)}\n${document.title ?? ""}`;
  const whole = `${name}\n${passage.headings.join("\n")}\n${withContext(document, passage)}`;
  const near = `${contextOf(document, passage)}\n${excerpt.text}`;
  const neighbours = excerptsOf(best).filter(
    ({ block, start, end }) =>
      block === excerpt.block && Math.min(Math.abs(end - excerpt.start), Math.abs(start - excerpt.end)) < 3,
  );

  // A name or year that says which file is meant need not stand on the page.
  const tokens = questionWordsOf(query);
  const naming = mentionsOf(document, tokens);
  const names = tokens.filter(({ proper, word }, at) => proper && !/\d/.test(word) && !naming.has(at));
  const { years } = periodsOf(name);
  const asked = factsOf(query.replace(/\b\d{4}\b/g, (year) => (years.includes(Number(year)) ? "" : year)));
  const lacks = (facts: typeof asked) =>
    asked.figures.some((figure) => !figure.idle && !hasFigure(facts, figure)) ||
    asked.dates.some((date) => !hasDate(facts, date));
  const own = factsOf(excerpt.text);
  const [missing, missingNearby] = [new Set(coverage.missingFrom(whole)), new Set(coverage.missingFrom(near))];
  const particulars = tokens.flatMap(({ proper, word }) => (proper || /\d/.test(word) ? word : []));
  const rival = found.find(
    (other) => other.document !== document || Math.abs(other.passage.ordinal - passage.ordinal) > 1,
  );
  const framed = `${passage.headings.at(-1) ?? ""}\n${excerpt.block.kind === "item" ? whole : excerpt.text}`;
  const pointed = span?.score ?? 0;

  return {
    relevance: Math.max(best.relevance ?? -Infinity, relevance ?? -Infinity),
    spanFound: Math.max(0, Math.min(MOST_SPAN.found, pointed)),
    // The reader does not know who "I" am, and often finds no answer for that reason alone.
    spanLacking: isPersonal(query) ? 0 : Math.max(0, Math.min(MOST_SPAN.lacking, -pointed)),
    cosine: cosine ?? 0,
    passageCosine: passageCosine ?? cosine ?? 0,
    coveredNearby: coverage.of(near),
    coveredAround: coverage.of([near, ...neighbours.map(({ text }) => text)].join(" ")),
    margin: Math.max(0, Math.min(MOST_MARGIN, best.score - (rival?.score ?? best.score - MOST_MARGIN / 2))),
    missingName: Number(names.some(({ word }) => missing.has(word))),
    missingFigure: Number(lacks(factsOf(whole))),
    otherFigure: Number(lacks(own) && own.figures.length + own.dates.length > 0 && excerpt.block.kind !== "row"),
    denial: Number(denies(query) && !denies(framed) && !EXCLUDES.test(framed) && !isPersonal(query)),
    opposite: Number(hasOpposite(query, excerpt.text)),
    swapped: swapOf(query, excerpt.text, missing),
    swappedName: swapOf(query, excerpt.text, new Set(particulars.filter((word) => missingNearby.has(word)))),
    pairs: phraseShareOf(query, excerpt.text),
    terms: Math.log(1 + termsOf(query).length),
    personal: Number(isPersonal(query)),
  };
}

/**
 * How much of the question's own phrase the sentence has around another word, as "discovery of oil in the" has for
 * "discovery of gas in the". From 0 to 1.
 */
function swapOf(question: string, sentence: string, missing: ReadonlySet<string>): number {
  const asked = wordsOf(question);
  const said = wordsOf(sentence).map(stemOf);
  const stems = asked.map(stemOf);
  const frames = asked.flatMap((word, at) =>
    said.flatMap((other, position) => {
      if (!missing.has(word) || stems.includes(other) || isFunctionWord(other)) return [];
      const agreeing = (step: 1 | -1) => {
        const words: string[] = [];
        for (let by = step; stems[at + by] !== undefined && stems[at + by] === said[position + by]; by += step)
          words.push(asked[at + by] ?? "");
        return words;
      };
      const frame = [...agreeing(-1), ...agreeing(1)];
      return frame.some((each) => !isFunctionWord(each)) ? frame.length : [];
    }),
  );
  return Math.min(1, Math.max(0, ...frames) / SURE_FRAME_WORDS);
}
