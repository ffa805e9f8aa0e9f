import { contextOf, withContext, wordsOfName } from "../../core/context.js";
import { languageOf } from "../../core/language.js";
import { textOf } from "../../core/passage.js";
import { hasDigit } from "../../search/characters.js";
import { mentionsOf, questionWordsOf } from "../../search/mentions.js";
import type { Retrieval } from "../../search/search.js";
import { termsOf } from "../../search/terms.js";
import { phraseShareOf, stemOf, stemsOf, topicWordsOf, wordsOf } from "../../search/words.js";
import type { Reading } from "./read.js";
import { givesWanted, lacksWanted, wantedBy } from "./wanted.js";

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
const ASKS = new Set(["what", "which", "who", "whom", "whose", "when", "where", "how", "why"]);
const PERSONAL = new Set(["i", "my", "me", "we", "our", "you", "your"]);
const MODAL = new Set(["must", "should", "shall", "will", "may", "please"]);

const within = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));
const hasAny = (text: string, words: ReadonlySet<string>) => wordsOf(text).some((word) => words.has(word));

/**
 * The reader was trained on questions about an encyclopedia, and there its "no answer" can be trusted. It says the same
 * of most right answers to a few keywords or to "can I…", and of texts that give rules or address their reader.
 */
function suitsReader({ query, found }: Retrieval): number {
  const texts = found.slice(0, 3).map(({ passage }) => textOf(passage));
  const reports = texts.filter((text) => !hasAny(text, MODAL) && !hasAny(text, PERSONAL));
  const isQuiz = hasAny(query, ASKS) && !hasAny(query, PERSONAL) && termsOf(query).length > 1;
  return Number(isQuiz && 2 * reports.length > texts.length);
}

/** What speaks for each excerpt against the others. */
export function choiceSignalsOf(retrieval: Retrieval, readings: readonly Reading[]): Signals[] {
  const [asked, isHowTo] = [stemsOf(retrieval.query), wantedBy(retrieval.query) === "several"];
  return readings.map(({ excerpt, found, span, covered, relevance = 0, cosine = 0, said, passageCosine = 0 }) => ({
    passage: found.score,
    passageRelevance: found.relevance ?? 0,
    passageCosine,
    relevance,
    cosine,
    covered,
    span: within(span?.score ?? 0, -2 * MOST_SPAN, MOST_SPAN),
    headed: retrieval.coverage.of(found.passage.headings.at(-1) ?? ""),
    // "Cancelling an order" has all the words of "how do I order", and is about something else.
    task: Number(
      isHowTo &&
        asked.has(stemOf(topicWordsOf(found.passage.headings.at(-1) ?? "").find((word) => !hasDigit(word)) ?? "")),
    ),
    step: Number(isHowTo && excerpt.block.kind === "item" && parseInt(excerpt.block.marker) > 0),
    length: Math.log(1 + said.length),
    lacksWanted: Number(lacksWanted(retrieval.query, said)),
    givesWanted: Number(givesWanted(retrieval.query, said)),
  }));
}

/** What speaks for or against a quote being an answer. `readings` are those that it shows, the deciding one first. */
export function confidenceSignalsOf(retrieval: Retrieval, readings: readonly Reading[], chance: number): Signals {
  const { query, coverage } = retrieval;
  const [best] = readings as [Reading];
  const { document, passage, score, relevance: passageRelevance = 0 } = best.found;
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
  const relevance = mostOf((reading) => reading.relevance);
  const [suited, personal] = [suitsReader(retrieval), Number(hasAny(query, PERSONAL))];
  const language = languageOf(query);
  return {
    chance,
    margin: within(score - (rival?.score ?? score - 3), -3, 6),
    passageRelevance,
    passageCosine: best.passageCosine ?? 0,
    relevance,
    cosine: mostOf((reading) => reading.cosine),
    span,
    suited,
    suitedSpan: suited * span,
    suitedRelevance: suited * Math.max(relevance, passageRelevance),
    personal,
    covered: coverage.of(`${context}\n${best.said}`),
    coveredAround: coverage.of([context, ...readings.map(({ said }) => said)].join("\n")),
    pairs: phraseShareOf(query, whole),
    terms: Math.log(1 + termsOf(query).length),

    headed: coverage.of(context),
    // The models score a word or two low, however well a passage answers.
    brief: Number(termsOf(query).length <= 2 && coverage.of(whole) > 0),
    unrivalled: Number(chance > 0.95),
    missingName: Number(lacked.some(({ proper }) => proper)),
    missingFigure: Number(lacked.some(({ word }) => Number(word) > 0)),
    // Single Chinese characters match by chance.
    unspaced: Number(language === "zh" || language === "ja"),
  };
}
