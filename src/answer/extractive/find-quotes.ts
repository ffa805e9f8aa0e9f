import type { Document } from "../../core/document.js";
import { withContext } from "../../core/context.js";
import { isFunctionWord } from "../../core/language.js";
import type { Retrieval } from "../../search/search.js";
import { termsOf } from "../../search/terms.js";
import { stemOf, stemsOf, wordsOf } from "../../search/words.js";
import type { AnswerContext } from "../context.js";
import { carriesOn, withTurnBefore } from "../follow-up.js";
import { quotesFor, type Quote, type Room } from "./quote.js";

export interface TextQuestion {
  question: string;
  documents: readonly Document[];
  /** The files that an "it" points to. */
  likely?: readonly Document[];
  /** The question before it, on which it may lean. */
  before?: string;
  room?: Room;
}

/** One way to read a question, and the passages that may then answer it, the likeliest first. */
export interface Attempt {
  question: string;
  retrieval: Retrieval;
  quotes: Quote[];
  confidence: number;
}

/** A question of so many terms that is answered with this confidence is not tried with the turn before. */
const STANDS_ALONE = { terms: 3, confidence: 1 };
/** In log-odds: what the form with the turn before needs above the question alone, and what a continuation's opening is worth. */
const [BORROWING_COSTS, CARRYING_ON] = [1, 2];
/** A question of fewer terms than this finds something anywhere, so its confidence alone says little. */
const TELLING_TERMS = 2;
/** The share of a follow-up's own terms that a passage must hold. The last answer's passage always fits the rest. */
const OWN_SHARE = 0.6;

/** They stand for something in the turn before. */
const STAND_INS = new Set(["one", "ones", "same", "mean", "meant"]);

/** The tables ask for the text's evidence, and the text may then answer, so each attempt is kept for its question. */
const attempts = new WeakMap<AnswerContext, Map<string, Promise<Attempt>>>();

function attempt(context: AnswerContext, { question, documents, likely = [], room }: TextQuestion): Promise<Attempt> {
  const made = attempts.get(context) ?? new Map<string, Promise<Attempt>>();
  const key = JSON.stringify([question, room, ...[documents, likely].map((some) => some.map(({ id }) => id))]);
  const work = async () => {
    const retrieval = await context.search(question, documents, likely);
    const quotes = await context.stages.time("quote", () => quotesFor(context, retrieval, room));
    return { question, retrieval, quotes, confidence: quotes[0]?.confidence ?? -Infinity };
  };
  const result = made.get(key) ?? work();
  attempts.set(context, made.set(key, result));
  return result;
}

/** Tries a question alone and with the turn before, and gives the better result. */
export async function findQuotes(context: AnswerContext, asked: TextQuestion): Promise<Attempt> {
  const { question, documents, before } = asked;
  const alone = await attempt(context, asked);
  // The "long" of "how long" asks, so an answer need not repeat it.
  const asking = wordsOf(question).filter((_, at, words) => words[at - 1] === "how");
  const terms = termsOf(alone.retrieval.query).filter(
    (term) => !STAND_INS.has(term) && !asking.includes(term) && !isFunctionWord(term),
  );
  const isClear = terms.length >= STANDS_ALONE.terms && alone.confidence >= STANDS_ALONE.confidence;
  if (before === undefined || isClear) return alone;

  const joined = await withTurnBefore({ embedder: context.ports.embedder, documents }, question, before);
  const leaning = await attempt(context, { ...asked, question: joined });
  const [best] = leaning.quotes[0]?.options ?? [];
  if (!best || joined === question) return alone;
  const { document, passage } = best.found;
  const held = stemsOf(`${document.file}\n${withContext(document, passage)}`);
  const own = terms.length === 0 ? 1 : terms.filter((term) => held.has(stemOf(term))).length / terms.length;
  const lead = CARRYING_ON * (Number(carriesOn(question)) + Number(terms.length < TELLING_TERMS)) - BORROWING_COSTS;
  const isBetter = leaning.confidence + lead > alone.confidence || (alone.confidence < 0 && leaning.confidence >= 0);
  return own >= OWN_SHARE && isBetter ? leaning : alone;
}
