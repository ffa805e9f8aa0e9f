import { isFunctionWord } from "../../core/language.js";
import { hasLowerCase } from "../../search/characters.js";
import { stemOf, wordsOf } from "../../search/words.js";
import { isMonth } from "../../core/values/prose-dates.js";
import { addressesOf } from "./links.js";

const CAPITALISED = /(?<![\p{L}\p{N}])\p{Lu}[\p{L}\p{M}]+(?![\p{L}\p{N}])/gu;
/** What may stand between the words of one name, as in "Order of the British Empire" or "Edgar D. Mitchell". */
const JOINT = /^([ -]| (of|to|de|von|van)( the)? | \p{Lu}\. )$/u;
/** Two words that share this many first letters may be forms of one name, as "Norway" and "Norwegian" are. */
const SHARED_LETTERS = 4;
const DERIVED = /(ian|an|ish|ese|ic|ism|ist)$/;

const areForms = (a: string, b: string) =>
  a.slice(0, SHARED_LETTERS) === b.slice(0, SHARED_LETTERS) && (DERIVED.test(a) || DERIVED.test(b));

const initialsOf = (words: readonly string[]) => words.map((word) => word[0]).join("");

/**
 * The names in a text, each as its folded words: runs of capitalised words.
 * A word that opens a sentence or a quotation has its capital anyway, so alone it is no name.
 */
export function namesOf(text: string): string[][] {
  const runs: { words: string[]; end: number; opens: boolean }[] = [];
  for (const { 0: written, index } of text.matchAll(CAPITALISED)) {
    const [word = ""] = wordsOf(written);
    const lower = hasLowerCase(written);
    if (lower && (isFunctionWord(word) || isMonth(word))) continue;
    const last = runs.at(-1);
    const end = index + written.length;
    if (last && JOINT.test(text.slice(last.end, index))) Object.assign(last, { words: [...last.words, word], end });
    else
      runs.push({
        words: [word],
        end,
        opens: lower && (/[:“"(\n] ?$/.test(text.slice(Math.max(0, index - 2), index)) || index <= 1),
      });
  }
  return runs.filter(({ words, opens }) => !opens || words.length > 1).map(({ words }) => words);
}

/**
 * Tells whether a text has a name: as it is, in another form, or as initials. A fuller form of a name that it has
 * passes ("Shizuoka Prefecture" for "Shizuoka"), unless the text completes it otherwise ("Edgar Hoover" for "Edgar Mitchell").
 */
export function nameFinder(text: string): (name: string[]) => boolean {
  const stems = new Set(wordsOf(text).map(stemOf));
  const names = namesOf(`. ${text.replaceAll("\n", " . ")}`);
  const initials = namesOf(`. ${text.replace(/ (and|for|&) /g, " ")}`).map(initialsOf);
  const dotted = (text.match(/(?:\p{L}\.){2,}/gu) ?? []).flatMap((letters) => wordsOf(letters.replaceAll(".", "")));
  // A firm is often named only by its site.
  const hosts = addressesOf(text).flatMap((address) => address.match(/[a-z\d-]+(?=\.[a-z]{2,3}(\/|$))/g) ?? []);
  const has = (word: string) =>
    stems.has(stemOf(word)) ||
    dotted.includes(word) ||
    hosts.some((host) => host.includes(word)) ||
    initials.some((letters) => letters.includes(word)) ||
    names.flat().some((other) => areForms(word, other));

  return (name) => {
    const found = name.map(has);
    if (!found.includes(true)) return name.length > 1 && [...dotted, ...stems].includes(initialsOf(name));
    // For each missing word beside a found one: does the text always put another word in that place?
    const replaced = (known: string, side: -1 | 1) => {
      const uses = names.filter((other) => other.includes(known));
      return uses.length > 0 && uses.every((other) => other[other.indexOf(known) + side] !== undefined);
    };
    return !name.some(
      (word, index) =>
        found[index] && ([-1, 1] as const).some((side) => found[index + side] === false && replaced(word, side)),
    );
  };
}

/** Whether a name is written in capitals in `sentence`, and is the initials of a phrase of `text`. */
export function isAcronym([word = "", ...more]: string[], text: string, sentence: string): boolean {
  if (more.length > 0 || word.length < 3 || !sentence.includes(word.toUpperCase())) return false;
  const words = wordsOf(text);
  return [words, words.filter((each) => !isFunctionWord(each))].some((phrase) => initialsOf(phrase).includes(word));
}
