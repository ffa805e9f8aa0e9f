import { LRUCache } from "lru-cache";
import { wordsOfName } from "../core/context.js";
import type { Document } from "../core/document.js";
import { isFunctionWord } from "../core/language.js";
import { hasDigit, hasLetter, isDigits } from "./characters.js";
import { withoutPeriods } from "./periods.js";
import { stemOf, wordsOf } from "./words.js";

/** A word of a question, with its offsets. */
export interface QuestionWord {
  word: string;
  stem: string;
  start: number;
  end: number;
  /** Written as names are: with a capital that does not just open a sentence, or with letters and digits. */
  proper: boolean;
  capitals: boolean;
}

/** An abbreviation shorter than this matches too much. */
const MIN_ABBREVIATION = 3;
/** Longer than this, a title is a sentence whose words name nothing. */
const MAX_TITLE_WORDS = 12;

export function questionWordsOf(question: string): QuestionWord[] {
  return Array.from(
    question.matchAll(/\d+-\p{L}(?!\p{L})|([\p{L}\p{N}\p{M}]+)(?:['’]s\b)?/gu),
    ({ 0: text, 1: bare = text.replace("-", ""), index: start }) => {
      const capitals = /^\p{Lu}{2,}$/u.test(bare);
      const opensSentence = /(^|[.?!:]\s+)$/.test(question.slice(Math.max(0, start - 3), start));
      const proper = capitals || (/\p{Lu}/u.test(bare) && !opensSentence) || (hasDigit(bare) && hasLetter(bare));
      const word = wordsOf(bare).join("");
      return { word, stem: stemOf(word), start, end: start + text.length, proper, capitals };
    },
  );
}

/** A line of a cover page that is a firm's name. */
const FIRM = /^[^\n]{2,60}?(?=,? (?:inc|corp|corporation|company|co|ltd|limited|plc|llc|gmbh|ag|s\.?a|n\.?v)\.?$)/im;

/** One thing that a document is called, in the forms in which a question may give it. */
interface Name {
  words: string[];
  stems: string[];
  /** Each word with the next. */
  joined: string[];
  initials: string;
}

/** Every question is held against every document that it may see, so their names are worked out once. */
const names = new LRUCache<string, Name[]>({ max: 100_000 });

/** Its file name, the folders above it, its title, and the firm on its cover. */
function namesOf({ id, file, title = "", opening = "" }: Document): Name[] {
  // A title and an opening arrive while the file is being read.
  const key = `${id} ${title.length} ${opening.length}`;
  const known = names.get(key);
  if (known) return known;
  const found = [wordsOfName(file), ...file.split("/").slice(0, -1), title, FIRM.exec(opening)?.[0] ?? ""]
    .map((name) =>
      withoutPeriods(name)
        .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
        .replace(/(?<=\d)[- ](?=\p{L}(?!\p{L}))/gu, ""),
    )
    .map((name) => wordsOf(name).filter((word) => !isFunctionWord(word) && !isDigits(word)))
    .filter((words) => words.length > 0 && words.length <= MAX_TITLE_WORDS)
    .map((words) => ({
      words,
      stems: words.map(stemOf),
      joined: words.map((word, index) => word + (words[index + 1] ?? "")),
      initials: words.map((word) => word[0]).join(""),
    }));
  names.set(key, found);
  return found;
}

/** The positions of the tokens that name a document. */
export function mentionsOf(document: Document, tokens: readonly QuestionWord[]): Set<number> {
  return new Set(namesOf(document).flatMap((name) => mentionsOfName(name, tokens)));
}

function mentionsOfName({ words, stems, joined, initials }: Name, tokens: readonly QuestionWord[]): number[] {
  /** Which of the name's words a token stands for, or -1. */
  const placeOf = ({ word, stem, capitals }: QuestionWord, index: number): number => {
    const [before, after] = [tokens[index - 1]?.word ?? " ", tokens[index + 1]?.word ?? " "];
    const short = capitals && word.length >= MIN_ABBREVIATION;
    return words.findIndex(
      (part, place) =>
        stems[place] === stem ||
        joined[place] === word ||
        (part.length === word.length + after.length && part === word + after) ||
        (part.length === before.length + word.length && part === before + word) ||
        (short && (joined[place]?.startsWith(word) === true || initials.startsWith(word, place))),
    );
  };

  const runs: { position: number; place: number; proper: boolean }[][] = [[]];
  tokens.forEach((token, position) => {
    const place = placeOf(token, position);
    if (place >= 0 && (token.capitals || !isFunctionWord(token.word)))
      runs.at(-1)?.push({ position, place, proper: token.proper });
    else if (!["and", "of", "the"].includes(token.word)) runs.push([]);
  });
  // One common word from the middle of a name is chance: "health" does not name the "Acme Health Plan".
  return runs
    .filter((run) => run.length > 1 || run[0]?.proper === true || run[0]?.place === 0)
    .flatMap((run) => run.map(({ position }) => position));
}
