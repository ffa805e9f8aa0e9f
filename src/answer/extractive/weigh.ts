import { contextOf } from "../../core/context.js";
import { orElse } from "../../core/errors.js";
import { detectLanguage, isForeignTo } from "../../core/language.js";
import { textOf } from "../../core/passage.js";
import type { Embedder, AnswerSpan } from "../../core/ports/models.js";
import { cosineOf } from "../../core/vectors.js";
import { followsFromTask } from "../../search/how-to.js";
import { hasSpan } from "../../search/question-kind.js";
import type { Found } from "../../search/found.js";
import type { Retrieval } from "../../search/search.js";
import { exactTermsOf } from "../../search/terms.js";
import { wordsOf } from "../../search/words.js";
import { excerptsOf, type Excerpt } from "../excerpt.js";
import type { AnswerPorts } from "../context.js";
import { lacksKind } from "./kinds.js";
import { rowReaderOf } from "./named-row.js";

/** An excerpt that may be the answer. */
export interface Option {
  excerpt: Excerpt;
  found: Found;
  /** The share of the question that it holds. */
  covered: number;
  /** The reranker's log-odds for it alone. */
  relevance?: number;
  span?: AnswerSpan;
  /** Its own nearness to the question, and its passage's. The best option has them, and foreign ones the first. */
  cosine?: number;
  passageCosine?: number;
  /** It is in another language than the question. */
  foreign?: boolean;
  /** The chance that, of all the options, this is the one. */
  chance: number;
}

/** Passages that are read closely: the best, and those within so many log-odds of it. */
const CLOSE = { most: 3, within: 4.5 };
/** Excerpts of one passage that the reranker scores. A table may have many more. */
const MOST_SCORED = 10;
/** Fitted as docs/quality.md describes. Without a span, the reranker or else the words carry its share. */
const WEIGHTS = {
  passage: 0.6,
  span: 0.21,
  relevance: 0.06,
  covered: 0.7,
  relevanceAlone: 0.35,
  coveredAlone: 7,
  cosineAlone: 10,
  wrongKind: 1.5,
  consequence: 4,
};
/** For an excerpt that the reranker or the reader had no room for. */
const LEAST = { relevance: -12, span: -30 };
/** Below this the reader is sure that no few words answer, and its order of the sentences means little. */
const NO_SPAN = -5;

type Models = Pick<AnswerPorts, "reranker" | "reader" | "embedder" | "embedders">;
type Read = Omit<Option, "chance">;

/** The excerpts of the best passages, likeliest first. */
export async function weigh(models: Models, retrieval: Retrieval): Promise<Option[]> {
  const { found, query } = retrieval;
  const sound = found.filter((each) => !each.passage.contents && quotable(excerptsOf(each)).length > 0);
  const close = sound.slice(0, CLOSE.most).filter(({ score }) => score >= (sound[0]?.score ?? 0) - CLOSE.within);
  const read = (await Promise.all(close.map((each) => readClosely(models, retrieval, each)))).flat();

  const exactTerms = exactTermsOf(query).map(asWords);
  const exactIn = ({ excerpt }: Read) => exactTerms.filter((term) => asWords(excerpt.text).includes(term)).length;
  const mostExact = Math.max(...read.map(exactIn));
  const options = read.filter((option) => exactIn(option) === mostExact);

  const bySpans = options.every(({ span }) => span) && options.some(({ span }) => (span?.score ?? 0) > NO_SPAN);
  const byRelevance = options.every(({ relevance }) => relevance !== undefined);
  const ownOdds = ({ excerpt, covered, relevance = 0, span, foreign, cosine = 0 }: Read) => {
    if (foreign) return WEIGHTS.cosineAlone * cosine;
    if (bySpans)
      return (
        WEIGHTS.span * Math.max(LEAST.span, span?.score ?? 0) +
        WEIGHTS.relevance * relevance +
        WEIGHTS.covered * covered
      );
    if (byRelevance) return WEIGHTS.relevanceAlone * relevance + WEIGHTS.covered * covered;
    return WEIGHTS.coveredAlone * covered - (lacksKind(query, excerpt.text) ? WEIGHTS.wrongKind : 0);
  };
  const odds = options.map(
    (option) =>
      WEIGHTS.passage * option.found.score +
      ownOdds(option) -
      (followsFromTask(option.excerpt.text, query) ? WEIGHTS.consequence : 0),
  );
  const best = Math.max(...odds);
  const total = odds.reduce((sum, each) => sum + Math.exp(each - best), 0);
  const ranked = options
    .map((option, index): Option => ({ ...option, chance: Math.exp((odds[index] ?? 0) - best) / total }))
    .sort((a, b) => b.chance - a.chance);

  const [first] = ranked;
  if (first?.found.english) {
    const { block, text, passage } = first.excerpt;
    // A list entry says little without the heading that it stands under.
    const forms = block.kind === "item" ? [text, `${passage.headings.at(-1) ?? ""} ${text}`] : [text];
    [first.cosine] = (await nearnessOf(models.embedder, query, forms)).sort((a, b) => b - a);
    if (first.found.document.embedder === models.embedder.id) first.passageCosine = first.found.cosine;
  }
  return ranked;
}

/** A passage's excerpts, each with what the models that can read it make of it. */
async function readClosely(models: Models, retrieval: Retrieval, found: Found): Promise<Read[]> {
  const { query, coverage } = retrieval;
  const excerpts = quotable(excerptsOf(found));
  const texts = excerpts.map(({ text }) => text);
  const shares = coverage.among(texts);
  const options = excerpts.map((excerpt, index) => ({ excerpt, found, covered: shares[index] ?? 0 }));

  const bridge = found.bridged && models.embedders.find(({ id }) => id === found.document.embedder);
  if (bridge && isForeignTo(query, detectLanguage(query), detectLanguage(textOf(found.passage)))) {
    const cosines = await nearnessOf(bridge, query, texts);
    return options.map((option, index) => ({ ...option, cosine: cosines[index], foreign: cosines.length > 0 }));
  }
  if (!found.english) return options;

  const scored = options.toSorted((a, b) => b.covered - a.covered).slice(0, MOST_SCORED);
  const context = contextOf(found.document, found.passage);
  const inContext = scored.map(({ excerpt }) => `${context}\n${excerpt.text}`);
  const scores = await orElse([], () => models.reranker.score(query, inContext));
  // Without its context, a text that does not repeat the company or year of its title would not answer.
  const [, ...spans] = hasSpan(query)
    ? await orElse([], () => models.reader.find(query, [`${context}.`, ...texts]))
    : [];
  let readRow: ReturnType<typeof rowReaderOf> | undefined;
  return options.map((option, index) => ({
    ...option,
    relevance: scores[scored.indexOf(option)] ?? (scores.length > 0 ? LEAST.relevance : undefined),
    span:
      spans[index] && option.excerpt.block.kind === "row"
        ? (readRow ??= rowReaderOf(retrieval, found))(option.excerpt.text)
        : spans[index],
  }));
}

async function nearnessOf(embedder: Embedder, query: string, texts: readonly string[]): Promise<number[]> {
  const [asked, ...said] = await orElse([], () => embedder.embed([query, ...texts], "query"));
  return asked ? said.map((vector) => cosineOf(asked, vector)) : [];
}

const asWords = (text: string) => ` ${wordsOf(text).join(" ")} `;

/** A heading or a table's header names a topic and answers nothing, unless the passage holds nothing else. */
function quotable(excerpts: Excerpt[]): Excerpt[] {
  const body = excerpts.filter(({ block }) => block.kind !== "heading" && !(block.kind === "row" && block.header));
  return body.length > 0 ? body : excerpts.filter(({ text }) => /\d/.test(text));
}
