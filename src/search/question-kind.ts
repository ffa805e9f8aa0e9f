import { termsOf } from "./terms.js";

/** It wants an explanation, a list or a yes, and not a few words that could be pointed at. */
const OPEN =
  /^(?:[^?]*, )?(?:how (?!many|much|long|old|far|often)|why\b|(?:is|are|does|do|can|could|should|will|would|has|have|may|must|am)\b|explain|describe|tell)|\bwhat (?:happens|should|if|are (?:the|some)|is the (?:process|procedure|policy))\b|^what does .* (?:cover|include)\b/i;
const ASKS = /\b(wh(?:at|ich|o|om|ose|en|ere)|how|name)\b/i;
const YES_OR_NO = /^\W*(?:is|are|does|do|can|could|should|will|would|has|have|may|must|am)\b/i;
const PERSONAL = /\b(i|my|me|we|our|you|your)\b/i;
const LEAST_TERMS = 3;
const MOST_BRIEF_TERMS = 4;

/** A few words of a sentence can answer it, as they cannot a yes-or-no question or a few keywords. */
export const hasSpan = (question: string) =>
  (ASKS.test(question) || /\bwhy\b/i.test(question)) && !YES_OR_NO.test(question);

/** It speaks of "I", "we" or "you". Such a question seldom shares its wording with the file. */
export const isPersonal = (question: string) => PERSONAL.test(question.replace(/(?<=\b\p{Lu}\p{L}+ )I\b/gu, ""));

/**
 * It asks for one fact, and describes it. The reranker and the reader were trained on such questions. They score a
 * few keywords, a yes-or-no question or "what do I do" far lower, however well a passage answers.
 */
export const asksFact = (question: string) =>
  ASKS.test(question) && !OPEN.test(question) && !isPersonal(question) && termsOf(question).length >= LEAST_TERMS;

/** A few everyday words, as in "how do I book". They give the reranker little to go by. */
export const isBrief = (question: string) => !asksFact(question) && termsOf(question).length <= MOST_BRIEF_TERMS;
