import { wordsOfName } from "../core/context.js";
import type { Document } from "../core/document.js";
import { orElse } from "../core/errors.js";
import { isFunctionWord, mayBeEnglish } from "../core/language.js";
import type { Embedder } from "../core/ports/models.js";
import { monthOf } from "../core/values/months.js";
import { cosineOf } from "../core/vectors.js";
import { questionWordsOf, type QuestionWord } from "../search/mentions.js";
import { stemsOf, topicWordsOf } from "../search/words.js";

/** "And for part-time staff?", "What about 2022?" */
const CARRIES_ON =
  /^[^\p{L}\p{N}]*(?:(?:(?:and |but |so |ok,? )?(?:what|how) about|and|but|also,?|same for|und|y|et|а|и)\s+|那|وماذا عن)/iu;
/** It has a question word or a verb in front, and so is no mere phrase. */
const CLAUSE =
  /\b(?:what|which|who|whom|how|when|where|why)s?\b|(?<!that )\b(?:is|are|was|were|am|do|does|did|can|could|must|should|would|will|has|have|i)\b/i;
/** Two phrases whose vectors are this near are of a kind: "employees" and "contractors". */
const LEAST_COSINE = 0.4;
/** A chain of follow-ups must not pile up all that was ever asked. */
const MOST_BORROWED = 10;
const MOST_PHRASE_WORDS = 4;

interface Lookups {
  embedder: Embedder;
  documents: readonly Document[];
}

/** A phrase that is no question by itself, such as "and in March?". */
export const isFragment = (question: string) => !CLAUSE.test(question.replace(CARRIES_ON, ""));

/** It opens as a continuation does. */
export const carriesOn = (question: string) => CARRIES_ON.test(question);

const withoutStop = (text: string) => text.replace(/[\s?？.!]+$/, "");
const topical = (text: string) =>
  questionWordsOf(text).filter(({ word, capitals }) => capitals || !isFunctionWord(word));

/**
 * A question as it would read if it leaned on the one before. A phrase takes the place of its counterpart there, and a
 * whole question borrows the subject.
 */
export async function withTurnBefore(lookups: Lookups, question: string, last: string): Promise<string> {
  const [own, before] = [withoutStop(question.replace(CARRIES_ON, "")), withoutStop(last)];
  // After "and", a capital shows a name.
  const phrase = carriesOn(question) ? `and ${own}` : own;
  if (isFragment(question)) return `${(await swapIn(lookups, before, phrase)) ?? `${before}, ${own}`}?`;
  const [said, words] = [stemsOf(own), topical(before)];
  const rivals = rivalNameOf(words, topical(own), lookups.documents);
  const subject = words.filter((word) => !said.has(word.stem) && !rivals.includes(word));
  const borrowed = subject.slice(0, MOST_BORROWED).map(({ start, end }) => before.slice(start, end));
  return borrowed.length > 0 ? `${own} (${borrowed.join(" ")})?` : question;
}

/** A text with a phrase in the place of its counterpart, if it has one. */
export async function swapIn(lookups: Lookups, text: string, phrase: string): Promise<string | undefined> {
  const [words, own] = [topical(text), topical(phrase)];
  const [first, last] = [own[0], own.at(-1)];
  if (!first || !last || own.length > MOST_PHRASE_WORDS) return undefined;
  const rivals = rivalNameOf(words, own, lookups.documents);
  const isNamed = rivals.length > 0;
  const stretches = stretchesOf(text, isNamed ? rivals : words, own.length + Number(isNamed));
  // In "the standard one", the last word only stands for the noun before.
  const end = last.word === "one" ? (own.at(-2) ?? last).end : last.end;
  const by = phrase.slice(first.start, end);
  const counterpart = isNamed ? stretches.at(-1) : await likest(lookups.embedder, stretches, by, own);
  return counterpart && text.slice(0, counterpart.start) + by + text.slice(counterpart.end);
}

interface Stretch {
  text: string;
  start: number;
  end: number;
  words: QuestionWord[];
}

/** Every run of up to `most` of these words that stand next to each other, the shorter first. */
function stretchesOf(text: string, words: readonly QuestionWord[], most: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let size = 1; size <= Math.max(most, 2); size++)
    for (let at = 0; at + size <= words.length; at++) {
      const run = words.slice(at, at + size);
      const [start = 0, end = 0] = [run[0]?.start, run.at(-1)?.end];
      const isUnbroken = run.every((word, next) => next === 0 || word.start - (run[next - 1]?.end ?? 0) === 1);
      const cutsCompound = text[start - 1] === "-" || text[end] === "-";
      if (isUnbroken && !cutsCompound) stretches.push({ text: text.slice(start, end), start, end, words: run });
    }
  return stretches;
}

/** What a word's spelling says it is. */
function kindOf({ word, proper }: QuestionWord): string {
  if (Number(word) >= 0) return word.length === 4 ? "year" : "number";
  return monthOf(word) > 0 ? "month" : proper ? "name" : "word";
}

/** A month for a month, a name for a name, and among other words the nearest in meaning. */
async function likest(embedder: Embedder, stretches: Stretch[], phrase: string, own: QuestionWord[]) {
  const kindsOf = (words: QuestionWord[]) =>
    words.length > 1 && words.every(({ proper }) => proper) ? "name" : [...new Set(words.map(kindOf))].join();
  const alike = stretches.filter(({ words }) => kindsOf(words) === kindsOf(own));
  const isPlain = own.some((word) => kindOf(word) === "word");
  const rivals = !isPlain && alike.length > 0 ? alike : stretches;
  const asLong = rivals.filter(({ words }) => words.length === own.length);
  const texts = [phrase, ...rivals.map(({ text }) => text)];
  const [vector, ...vectors] = mayBeEnglish(phrase) ? await orElse([], () => embedder.embed(texts, "query")) : [];
  const said = stemsOf(phrase);
  const nearness = rivals.map(({ words }, at) => {
    const other = vectors[at];
    const shared = words.filter(({ stem }) => said.has(stem)).length;
    if (shared === words.length) return -1;
    return vector && other ? cosineOf(vector, other) : shared / Math.max(words.length, own.length);
  });
  const nearest = rivals[nearness.lastIndexOf(Math.max(...nearness))];
  if (rivals === alike) return nearest && (asLong.length === 0 || asLong.includes(nearest)) ? nearest : asLong.at(-1);
  return Math.max(...nearness) >= LEAST_COSINE ? nearest : undefined;
}

/** Where a phrase is in the name of a file, the earlier words that name a sibling of that file and not the file itself. */
function rivalNameOf(words: QuestionWord[], own: QuestionWord[], documents: readonly Document[]): QuestionWord[] {
  const names = documents.map(({ file }) => topicWordsOf(wordsOfName(file)).join(" ")).map(stemsOf);
  const has = (name: Set<string>) => (word: QuestionWord) => name.has(word.stem);
  const fresh = own.filter(({ stem }) => !words.some((word) => word.stem === stem));
  const named = names.filter((name) => fresh.some(has(name)));
  const isSibling = (name: Set<string>) =>
    !named.includes(name) && named.some((other) => 2 * [...name].filter((stem) => other.has(stem)).length >= name.size);
  const siblings = names.filter(isSibling);
  return words.filter((word) => siblings.some((name) => has(name)(word)) && !named.some((name) => has(name)(word)));
}
