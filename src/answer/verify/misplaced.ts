import { stemOf, stemsOf, topicWordsOf } from "../../search/words.js";
import { isSameFigure } from "./bounds.js";
import { clausesOf } from "./clauses.js";
import { isYear } from "./derivation.js";
import { factsOf, type WrittenFigure } from "./figures.js";
import type { EvidenceLine } from "./source-lines.js";

const countsIn = (text: string) => factsOf(text).figures.filter((figure) => !figure.idle && !isYear(figure));

/**
 * Whether a figure is given to the wrong thing, which the entailment model misses: the evidence has a clause with
 * another figure of its unit, which shares all the words that the figure's own clause shares, and more.
 */
export function misplacesFigure(parts: readonly string[], lines: readonly EvidenceLine[]): boolean {
  const given = lines
    .filter(({ facts }) => facts.figures.length > 0)
    .flatMap(({ cells, text }) => cells ?? piecesOf(text))
    .map((text) => ({ figures: countsIn(text), stems: stemsOf(text) }));
  return parts.some((part) => {
    const [figure, ...more] = countsIn(part);
    if (!figure || more.length > 0) return false;
    const words = topicWordsOf(part).filter((word) => !/^\d/.test(word) || /^(19|20)\d\d$/.test(word));
    const sharedWith = ({ stems }: { stems: Set<string> }) => words.filter((word) => stems.has(stemOf(word)));
    const isOwn = ({ figures }: { figures: WrittenFigure[] }) => figures.some((each) => isSameFigure(each, figure));
    const isAlike = ({ unit, counts }: WrittenFigure) => unit === figure.unit && (unit !== undefined || counts === figure.counts);
    const own = given.filter(isOwn).map(sharedWith);
    const rivals = given.filter((clause) => !isOwn(clause) && clause.figures.some(isAlike));
    const outdoes = (rival: string[]) =>
      own.every((shared) => rival.length > shared.length && shared.every((word) => rival.includes(word)));
    return own.length > 0 && rivals.map(sharedWith).some(outdoes);
  });
}

/** A sentence with several figures, cut so that each clause with a figure keeps the figureless ones before it. */
export function piecesOf(sentence: string): string[] {
  const pieces = [""];
  for (const clause of clausesOf(sentence)) {
    const hasBoth = countsIn(pieces.at(-1) ?? "").length > 0 && countsIn(clause).length > 0;
    pieces.push(hasBoth ? clause : `${pieces.pop() ?? ""} ${clause}`);
  }
  return pieces;
}
