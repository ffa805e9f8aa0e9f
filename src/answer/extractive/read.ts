import { CELL_GAP } from "../../core/answer-layout.js";
import { contextOf, withContext } from "../../core/context.js";
import { orElse } from "../../core/errors.js";
import { detectLanguage, isForeignTo } from "../../core/language.js";
import { textOf } from "../../core/passage.js";
import { isHeader } from "../../core/table-layout.js";
import type { AnswerSpan, Embedder } from "../../core/ports/models.js";
import { cosineOf } from "../../core/vectors.js";
import type { Found } from "../../search/found.js";
import type { Retrieval } from "../../search/search.js";
import { exactTermsOf } from "../../search/terms.js";
import { wordsOf } from "../../search/words.js";
import type { AnswerPorts } from "../context.js";
import { excerptsOf, type Excerpt } from "../excerpt.js";
import { namedRowOf } from "./named-row.js";

/** An excerpt that may be the answer, with what the models that can read it make of it. */
export interface Reading {
  excerpt: Excerpt;
  found: Found;
  /** The excerpt as the models read it. A row has its columns' names. */
  said: string;
  /** The share of the question that it holds, beside the other excerpts of its passage. */
  covered: number;
  /** The reranker's log-odds for it alone. */
  relevance?: number;
  span?: AnswerSpan;
  /** Its nearness to the question, and its passage's. */
  cosine?: number;
  passageCosine?: number;

  /** It is in another language than the question. */
  foreign?: boolean;
}

type Models = Pick<AnswerPorts, "reranker" | "reader" | "embedder" | "embedders">;

/** Passages that are read closely: the best, and those within so many log-odds of it. */
const CLOSE = { most: 4, within: 5 };
/** Excerpts of one passage that the reranker scores. A table may have many more. */
const MOST_SCORED = 8;
/** The reranker's score for a text on another subject, which an excerpt gets that it had no room for. */
const LOWEST_RELEVANCE = -12;

/** The excerpts of the best passages. Where the question has a code or quoted words, those that hold most of them. */
export async function readClosely(models: Models, retrieval: Retrieval): Promise<Reading[]> {
  const sound = retrieval.found.filter((each) => !each.passage.contents && quotable(excerptsOf(each)).length > 0);
  const close = sound.slice(0, CLOSE.most).filter(({ score }) => score >= (sound[0]?.score ?? 0) - CLOSE.within);
  const readings = (await Promise.all(close.map((found) => readPassage(models, retrieval, found)))).flat();
  // One label may stand in tables about different things, so an answer that the reader finds in prose goes first.
  const isInProse = readings.some(({ excerpt, span }) => excerpt.block.kind !== "row" && (span?.score ?? 0) > 0);
  const table = sound.find((found) => !isInProse && namedRowOf(retrieval, found, 1));
  if (table) {
    const own = close.includes(table) ? readings : await readPassage(models, retrieval, table);
    return own.filter(({ excerpt }) => excerpt.block === namedRowOf(retrieval, table, 1)?.block);
  }

  const asWords = (text: string) => ` ${wordsOf(text).join(" ")} `;
  const exactTerms = exactTermsOf(retrieval.query).map(asWords);
  const counts = readings.map(
    ({ excerpt }) => exactTerms.filter((term) => asWords(excerpt.text).includes(term)).length,
  );
  return readings.filter((_, at) => counts[at] === Math.max(...counts));
}

async function readPassage(models: Models, { query, coverage }: Retrieval, found: Found): Promise<Reading[]> {
  const all = excerptsOf(found);
  const excerpts = quotable(all);
  const texts = excerpts.map((excerpt) => (excerpt.block.kind === "row" ? rowInWords(excerpt, all) : excerpt.text));
  const shares = coverage.among(texts);
  const readings = excerpts.map((excerpt, at) => ({ excerpt, found, said: texts[at] ?? "", covered: shares[at] ?? 0 }));

  const bridge = found.bridged && models.embedders.find(({ id }) => id === found.document.embedder);
  if (bridge && isForeignTo(query, detectLanguage(query), detectLanguage(textOf(found.passage)))) {
    const cosines = await nearnessOf(bridge, query, texts);
    return readings.map((reading, at) => ({
      ...reading,
      cosine: cosines[at],
      passageCosine: found.cosine,
      foreign: cosines.length > 0,
    }));
  }
  if (!found.english) return readings;

  // Without its context, a text that does not repeat the company or year of its title would not answer.
  const context = contextOf(found.document, found.passage);
  const [, ...spans] = await orElse([], () => models.reader.find(query, [`${context}.`, ...texts]));
  const pointedAt = Math.max(...spans.map(({ score }) => score));
  const priorityOf = (at: number) => (spans[at]?.score === pointedAt ? Infinity : (shares[at] ?? 0));
  const scored = [...texts.keys()].sort((a, b) => priorityOf(b) - priorityOf(a)).slice(0, MOST_SCORED);
  const inContext = scored.map((at) => `${context}\n${texts[at] ?? ""}`);
  const scores = await orElse([], () => models.reranker.score(query, inContext));
  const cosines = await nearnessOf(
    models.embedder,
    query,
    scored.map((at) => texts[at] ?? ""),
  );
  // Another embedder's cosines are on another scale than the one that the weights were fitted on.
  const isLocal = found.document.embedder === models.embedder.id && found.document.state === "ready";
  const [passageCosine] =
    isLocal && found.cosine !== undefined
      ? [found.cosine]
      : await nearnessOf(models.embedder, query, [withContext(found.document, found.passage)]);
  return readings.map((reading, at) => ({
    ...reading,
    passageCosine,
    span: spans[at],
    relevance: scores[scored.indexOf(at)] ?? (scores.length > 0 ? LOWEST_RELEVANCE : undefined),
    cosine: cosines[scored.indexOf(at)] ?? (cosines.length > 0 ? 0 : undefined),
  }));
}

async function nearnessOf(embedder: Embedder, query: string, texts: readonly string[]): Promise<number[]> {
  const [asked, ...said] = await orElse([], () => embedder.embed([query, ...texts], "query"));
  return asked ? said.map((vector) => cosineOf(asked, vector)) : [];
}

/** The models know prose only, so "Larch | 265 | 261" becomes "Larch: This week is 265, Last week is 261." */
function rowInWords(row: Excerpt, passage: readonly Excerpt[]): string {
  const header =
    passage
      .slice(0, passage.indexOf(row))
      .findLast(({ block }) => isHeader(block))
      ?.text.split(CELL_GAP) ?? [];
  const [label = "", ...cells] = row.text.split(CELL_GAP);
  const values = cells.flatMap((cell, at) => (cell.trim() ? [header[at + 1], cell].filter(Boolean).join(" is ") : []));
  return values.length > 0 ? `${label}: ${values.join(", ")}.` : label;
}

/** A heading or a table's header names a topic and answers nothing, unless it has a figure and is all there is. */
function quotable(excerpts: Excerpt[]): Excerpt[] {
  const body = excerpts.filter((excerpt) => excerpt.block.kind !== "heading" && !isHeader(excerpt.block));
  return body.length > 0 ? body : excerpts.filter(({ text }) => wordsOf(text).some((word) => Number(word) > 0));
}
