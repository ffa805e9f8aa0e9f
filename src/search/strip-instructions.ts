import { sentencesOf } from "../core/sentences.js";
import { topicWordsOf } from "./words.js";

/** A sentence about how to answer, and not about what. */
const INSTRUCTION =
  /^\W*(?:please |kindly |then |also )?(?:(?:answer|respond|reply|round|(?:assume|imagine|pretend) (?:that )?you|act as|base|rely|approach|address|express|format|keep it|be brief|cite|thanks?)\b|(?:give|provide|state|present|write) (?:a|an|your|the) (?:\w+ )?(?:response|answer|reply)\b|you are an?\b)|\b(?:state that|say so|explain why|your answers?)\b/i;
const PREAMBLE =
  /^\W*(?:(?:(?:hi|hello|hey)(?: \w+)?[,.!]|[^?]{0,200}\b(?:the|this|my|following) question\b[^:?]{0,150}:|quick question\W|(?:can|could) you (?:please )?(?:tell me|let me know))\s*)+/i;
/** "(in USD millions)", but not "(in London)" */
const UNITS =
  /\s*\((?:in|as an?) (?=[^)]*(?:[%$£€]|\b(?:usd|eur|gbp|dollars|euros|pounds|thousands?|[mb]illions?|percent\w*|ratio|decimal|fraction|number|units)\b))[^)]{1,30}\)/gi;

/** A question without the greetings and instructions around it, whose words would steer the search. */
export function stripInstructions(question: string): string {
  const sentences = sentencesOf(question).map((sentence) => sentence.replace(PREAMBLE, "").replace(UNITS, ""));
  const asks = (sentence: string) => /[?？؟]\s*$/.test(sentence);
  const kept = sentences.filter((sentence) => asks(sentence) || !INSTRUCTION.test(sentence));
  const stripped = kept.join("").trim();
  return topicWordsOf(stripped).length > 0 ? stripped : question;
}
