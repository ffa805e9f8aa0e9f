import { isFunctionWord } from "../core/language.js";
import { monthOf } from "../core/values/months.js";
import { topicWordsOf, wordsOf } from "../search/words.js";

/** "And for part-time staff?", "What about 2022?" */
const CARRIES_ON =
  /^\W*(?:(?:and |but |so |ok,? )?(?:what|how) about|and|but|also,?|same for|what if|und|y|et|а|и)\s+|^那|^وماذا عن/iu;
const POINTS_BACK =
  /\b(its?|they|them|their|theirs|he|him|his|she|her|those|these|that one|the same|(?:is|was|does|did|do|about|for|of|to|with) (?:that|this))\b/i;
/** An "it" that stands for nothing. */
const EMPTY_IT =
  /\b(is|was|would) it (be )?(possible|ok|okay|allowed|true|necessary|safe|required|mandatory|legal)\b.{8}|\bit (takes?|costs?) to\b/i;
/** "Can employees bring their dogs?" */
const OWN_THEY = /\b(can|may|must|should|do|will) (the )?(?!this|his)(\p{L}{3,}s|staff|people)\b.* (their|they)\b/iu;
/** It starts as a question that has a verb of its own. */
const WHOLE = /^(what|which|who|how|when|where|why|is|are|was|were|does|do|did|can|must)\b/i;
/** With more topic words than this, a question says enough by itself, and its pronoun points into the question. */
const MOST_OWN_WORDS = 3;
const BARE =
  /^\W*(why|why not|when|where|who|how|how (much|many|long|often|so)|since when|which ones?|for whom|more|tell me more|go on|what else|anything else)\W*$/i;
/** "In December?", but not "In December, is the office closed?" */
const FRAGMENT =
  /^\W*(for|in|on|at|with|without|during|after|before)\b(?!.*\b(what|which|who|whom|how|when|where|why|(?<!that )(is|are|was|were|am|do|does|did|can|could|must|should|would|has|have)|(may|will) (i|we|you|the))\b)/i;

/** Whether a pronoun may stand for something outside the question. IT is a department, unless all is in capitals. */
function hasLoosePronoun(question: string): boolean {
  const text = /\p{Ll}/u.test(question) ? question.replace(/\bIT\b/g, "") : question;
  return POINTS_BACK.test(text) && !EMPTY_IT.test(text) && !OWN_THEY.test(text);
}

export const pointsBack = (question: string) =>
  hasLoosePronoun(question) && topicWordsOf(question).length <= MOST_OWN_WORDS;

/** Whether a question leans on the one before it. */
export function isFollowUp(question: string): boolean {
  const words = topicWordsOf(question).length;
  const rest = question.replace(CARRIES_ON, "");
  return (
    BARE.test(question) ||
    pointsBack(question) ||
    // "Also, how much does parking cost?" changes the subject.
    (CARRIES_ON.test(question) && (WHOLE.test(rest) ? topicWordsOf(rest).length < 2 : words <= 2 * MOST_OWN_WORDS)) ||
    (FRAGMENT.test(question) && words <= MOST_OWN_WORDS)
  );
}

/** A follow-up that stands alone, made with no model: it takes the place of its counterpart in the last question. */
export function borrow(question: string, last: string): string {
  const fragment = question.replace(CARRIES_ON, "").replace(/[\s?？.!]+$/, "");
  const before = last.replace(/[\s?？.!]+$/, "");
  if (BARE.test(fragment) || WHOLE.test(fragment) || pointsBack(fragment)) return `${fragment} (${subjectOf(before)})?`;
  return `${swapIn(before, fragment) ?? `${before}, ${fragment}`}?`;
}

const subjectOf = (question: string) =>
  (question.match(/[\p{L}\p{N}][\p{L}\p{N}'’-]*/gu) ?? [])
    .filter((word) => !isFunctionWord(word.toLowerCase()))
    .join(" ");

const NAME = /(?<!^)\b\p{Lu}[\p{L}-]+(?: \p{Lu}[\p{L}-]+)*/gu;

function swapIn(question: string, fragment: string): string | undefined {
  const [, preposition, phrase = fragment] =
    /^(for|in|on|at|with|of|under|during|after|before) (.+)/i.exec(fragment) ?? [];
  const replaceLast = (pattern: RegExp, by: string, fits: (words: string) => boolean = () => true) => {
    const match = Array.from(question.matchAll(pattern)).findLast(([words]) => fits(words));
    return match && question.slice(0, match.index) + by + question.slice(match.index + match[0].length);
  };
  const isAlike = (name: string) => monthOf(name) > 0 === monthOf(phrase) > 0;
  const isAsLong = (name: string) => isAlike(name) && name.includes(" ") === phrase.includes(" ");
  const [head = ""] = wordsOf(phrase).slice(-1);
  const [, compound] = /^\p{L}+(-\p{L}+)/u.exec(phrase) ?? [];
  const word = String.raw`(?!(?:do|does|did|is|are|for|of|in|the|can)\b)[\p{L}-]+`;
  return (
    // A year for a year, "part-time staff" for "full-time staff", a name for a name, or "for …" for "for …".
    (/^(fy ?)?\d{4}$/i.test(phrase) ? replaceLast(/\b(fy ?)?\d{4}\b/gi, phrase) : undefined) ??
    (compound
      ? replaceLast(
          new RegExp(String.raw`\p{L}+${compound}${phrase.includes(" ") ? `(?: ${word})?` : ""}`, "giu"),
          phrase,
        )
      : undefined) ??
    (phrase.includes(" ") && head
      ? replaceLast(new RegExp(String.raw`(?:the )?(?:${word} )?\b${head}\b`, "giu"), phrase)
      : undefined) ??
    (/^\p{Lu}/u.test(phrase)
      ? (replaceLast(NAME, phrase, isAsLong) ?? replaceLast(NAME, phrase, isAlike))
      : undefined) ??
    (preposition
      ? replaceLast(new RegExp(String.raw`\b${preposition} (?:(?! (?:in|on|at|for|under) ).)+`, "gi"), fragment)
      : undefined) ??
    (preposition
      ? undefined
      : replaceLast(/(?<=\b(?:for|of|on|about) )(?:(?! (?:in|on|at|for|of|under) ).)+$/gi, phrase))
  );
}
