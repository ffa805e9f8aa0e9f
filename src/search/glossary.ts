import { questionWordsOf, type QuestionWord } from "./mentions.js";
import { stemOf, wordsOf } from "./words.js";

/** The operator's groups of terms that mean the same. */
export type Glossary = readonly (readonly string[])[];

/** A term of a question, and the others that a page may have for it. */
export interface Gloss {
  asked: string;
  others: string[];
  /** Whether a text has it in any of those forms. */
  isIn(text: string): boolean;
}

const stemsIn = (text: string) => wordsOf(text).map(stemOf);

/** A term counts in any case and inflection. Of two that overlap, the longer one is meant. */
export function glossesOf(question: string, glossary: Glossary): Gloss[] {
  const words = questionWordsOf(question);
  const found = glossary.flatMap((terms) => {
    const [first] = terms.flatMap((term) => spanOf(term, words) ?? []);
    return first ? { ...first, terms } : [];
  });
  return found
    .filter(
      (one) =>
        !found.some(({ start, end }) => start <= one.start && end >= one.end && end - start > one.end - one.start),
    )
    .map(({ start, end, terms }) => ({
      asked: question.slice(start, end),
      others: terms.filter((term) => !spanOf(term, words)),
      isIn(text) {
        const said = ` ${stemsIn(text).join(" ")} `;
        return terms.some((term) => said.includes(` ${stemsIn(term).join(" ")} `));
      },
    }));
}

function spanOf(term: string, words: readonly QuestionWord[]): { start: number; end: number } | undefined {
  const stems = stemsIn(term);
  // In "1 hr", the letters are a unit.
  const isUnit = (at: number) =>
    term === term.toUpperCase() && !words[at]?.capitals && Number(words[at - 1]?.word) >= 0;
  const at = words.findIndex((_, at) => stems.every((stem, next) => words[at + next]?.stem === stem) && !isUnit(at));
  const [first, last] = [words[at], words[at + stems.length - 1]];
  return first && last && stems.length > 0 ? { start: first.start, end: last.end } : undefined;
}

/** The question with the first other form after each term, for a model that does not know the jargon. */
export function withGlosses(question: string, glosses: readonly Gloss[]): string {
  const endOf = ({ asked }: Gloss) => (question.includes(asked) ? question.indexOf(asked) + asked.length : -1);
  let [text, taken] = ["", 0];
  for (const gloss of glosses.toSorted((a, b) => endOf(a) - endOf(b))) {
    const [end, [plain]] = [endOf(gloss), gloss.others];
    if (plain && end > 0) [text, taken] = [`${text}${question.slice(taken, end)} (${plain})`, end];
  }
  return text + question.slice(taken);
}
