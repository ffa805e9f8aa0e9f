import { hasDigit } from "../../search/characters.js";
import { stemOf, stemsOf, topicWordsOf } from "../../search/words.js";

import { splitClauses } from "./clauses.js";
import { isBareYear } from "./derivation.js";
import { factsOf, type Facts, type WrittenFigure } from "./figures.js";
import { figuresMatching } from "./match-facts.js";
import type { EvidenceLine } from "./source-lines.js";

interface Clause {
  line: EvidenceLine;
  facts: Facts;
  stems: Set<string>;
  /** A table's row that was read as running text. There is no telling which column a figure is in. */
  isRunOfFigures: boolean;
}

const isNumeral = (word: string) => hasDigit(word.charAt(0));
const countsIn = (text: string) => factsOf(text).figures.filter((figure) => !figure.idle && !isBareYear(figure));

/**
 * Whether a figure is given to the wrong thing, which the entailment model misses: the evidence has a clause with
 * another figure of its unit, which shares all the words that the figure's own clause shares, and more.
 */
export function misplacesFigure(parts: readonly string[], lines: readonly EvidenceLine[], question: string): boolean {
  const single = parts.filter((part) => countsIn(part).length === 1);
  const given =
    single.length > 0
      ? lines
          .filter(({ facts, excerpt }) => facts.figures.length > 0 && excerpt?.block.kind !== "heading")
          .flatMap(clausesIn)
      : [];
  const asked = topicWordsOf(question).map(stemOf);
  return single.some((part) => {
    const matches = countsIn(part).flatMap((figure) => given.flatMap(({ facts }) => figuresMatching(facts, figure)));
    const own = given.filter(({ facts }) => facts.figures.some((each) => matches.includes(each)));
    const words = topicWordsOf(part).filter((word) => !isNumeral(word) || isBareYear({ text: word }));
    const sharedWith = ({ stems }: Clause) => words.filter((word) => stems.has(stemOf(word)));
    if (own.some((clause) => clause.isRunOfFigures && sharedWith(clause).length > 0)) return false;

    const outdoes = (rival: Clause, clause: Clause) => {
      const [more, fewer] = [sharedWith(rival), sharedWith(clause)];
      // "After 5 years it is 28 days" answers one who asks about 7 years, however much the general rule shares.
      const fitsQuestion =
        !clause.line.cells && asked.some((stem) => clause.line.stems.has(stem) && !rival.line.stems.has(stem));
      return !fitsQuestion && more.length > fewer.length && fewer.every((word) => more.includes(word));
    };
    return given.some(
      (rival) =>
        !own.includes(rival) &&
        own.every(({ isRunOfFigures }) => rival.isRunOfFigures || !isRunOfFigures) &&
        rival.facts.figures.some((other) => matches.some((match) => areAlike(match, other))) &&
        sharedWith(rival).some((word) => !isNumeral(word)) &&
        own.every((clause) => outdoes(rival, clause)),
    );
  });
}

function clausesIn(line: EvidenceLine): Clause[] {
  return (line.cells ?? splitByFigure(line.text)).map((text) => ({
    line,
    facts: { ...line.facts, figures: countsIn(text) },
    stems: stemsOf(text),
    isRunOfFigures: /\d\)? [$£€( ]*\d/.test(text),
  }));
}

const areAlike = (a: WrittenFigure, b: WrittenFigure) =>
  a.unit === b.unit && (a.unit !== undefined || a.counts === b.counts);

/** A sentence with several figures, cut so that each clause with a figure keeps the figureless ones before it. */
export function splitByFigure(sentence: string): string[] {
  const pieces = [""];
  for (const clause of splitClauses(sentence)) {
    const hasBoth = countsIn(pieces.at(-1) ?? "").length > 0 && countsIn(clause).length > 0;
    pieces.push(hasBoth ? clause : `${pieces.pop() ?? ""} ${clause}`);
  }
  return pieces;
}
