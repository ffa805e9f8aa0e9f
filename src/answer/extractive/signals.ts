import { contextOf, withContext, wordsOfName } from "../../core/context.js";
import { languageOf } from "../../core/language.js";
import { mentionsOf, questionWordsOf } from "../../search/mentions.js";
import type { Retrieval } from "../../search/search.js";
import { termsOf } from "../../search/terms.js";
import { phraseShareOf, wordsOf } from "../../search/words.js";
import type { Reading } from "./read.js";
import { lacksWanted, wantedBy } from "./wanted.js";

export type Signals = Record<string, number>;

/**
 * What could read an excerpt: all the local `models`, only a `reranker` such as a service's, a multilingual embedder
 * that bridges two languages by `meaning`, or nothing but the comparison of `words`.
 */
export type Situation = "models" | "reranker" | "meaning" | "words";

export function situationOf({ found, span, relevance, cosine, foreign }: Reading): Situation {
  if (foreign) return "meaning";
  if (found.relevance === undefined) return "words";
  return span && relevance !== undefined && cosine !== undefined ? "models" : "reranker";
}

/** The reader's log-odds say no more beyond these. */
const MOST_SPAN = 12;
const PERSONAL = new Set(["i", "my", "me", "we", "our", "you", "your", "im"]);

const within = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));

/** What speaks for one excerpt against the others. */
export function choiceSignalsOf({ query }: Retrieval, reading: Reading): Signals {
  const { found, span, covered, relevance = 0, cosine = 0, said } = reading;
  return {
    passage: found.score,
    passageRelevance: found.relevance ?? 0,
    passageCosine: reading.passageCosine ?? 0,
    passageCovered: found.covered,
    relevance,
    cosine,
    covered,
    span: within(span?.score ?? 0, -2 * MOST_SPAN, MOST_SPAN),
    length: Math.log(1 + said.length),
    lacksWanted: Number(lacksWanted(query, said)),
  };
}

/** What speaks for or against a quote being an answer. `readings` are those that it shows, the deciding one first. */
export function confidenceSignalsOf(retrieval: Retrieval, readings: readonly Reading[], chance: number): Signals {
  const { query, coverage } = retrieval;
  const [best] = readings as [Reading];
  const { document, passage } = best.found;
  const mostOf = (valueOf: (reading: Reading) => number | undefined) =>
    Math.max(...readings.map((reading) => valueOf(reading) ?? 0));
  const context = contextOf(document, passage);
  const whole = [wordsOfName(document.file), ...passage.headings, withContext(document, passage)].join("\n");
  const missing = new Set(coverage.missingFrom(whole));
  const words = questionWordsOf(query);
  // A name that says which file is meant need not stand on the page.
  const naming = mentionsOf(document, words);
  const lacked = words.filter(({ word }, at) => missing.has(word) && !naming.has(at));
  const rival = retrieval.found.find((found) => found !== best.found);
  const span = within(
    mostOf((reading) => reading.span?.score),
    -MOST_SPAN,
    MOST_SPAN,
  );
  const personal = Number(wordsOf(query).some((word) => PERSONAL.has(word)));
  const language = languageOf(query);
  return {
    chance,
    margin: within(best.found.score - (rival?.score ?? best.found.score - 3), -3, 6),
    passageRelevance: best.found.relevance ?? 0,
    passageCosine: best.passageCosine ?? 0,
    relevance: mostOf((reading) => reading.relevance),
    cosine: mostOf((reading) => reading.cosine),
    spanFound: Math.max(0, span),
    spanLacking: Math.max(0, -span),
    // The reader does not know who "I" am, nor what to point at for a yes or for a few keywords.
    spanLackingForFact: isQuiz(query) && !personal ? Math.max(0, -span) : 0,
    quiz: Number(isQuiz(query) && !personal),
    personal,
    passageCovered: coverage.of(whole),
    covered: coverage.of(`${context}\n${best.said}`),
    coveredAround: coverage.of([context, ...readings.map(({ said }) => said)].join("\n")),
    pairs: phraseShareOf(query, whole),
    terms: Math.log(1 + termsOf(query).length),
    unknownTerms: coverage.unknown,
    missingName: Number(lacked.some(({ proper }) => proper)),
    missingFigure: Number(lacked.some(({ word }) => Number(word) > 0)),
    wantsFigure: Number(["amount", "time"].includes(wantedBy(query) ?? "")),
    // Single Chinese characters match by chance, and Arabic words change too much to match whole.
    unspaced: Number(language === "zh" || language === "ja"),
    arabic: Number(language === "ar"),
  };
}

const ASKS = new Set(["what", "which", "who", "whom", "whose", "when", "where", "how", "why"]);

/** It has a question word, and describes what it asks for. The reranker and the reader were trained on such questions. */
const isQuiz = (question: string) => wordsOf(question).some((word) => ASKS.has(word)) && termsOf(question).length >= 3;
