import { factsOf, type WrittenFigure } from "./figures.js";
import { isSame } from "./match-facts.js";
import { CLAUSE_END, DENIAL } from "./polarity.js";

const AT_MOST = "up to|at most|under|below|less than|fewer than|within|maximum of";
const AT_LEAST = "at least|over|above|more than|greater than|exceed(?:s|ing)?|in excess of|minimum of";
const BOUND = new RegExp(`\\b(?:(${AT_MOST})|${AT_LEAST}) (?=(\\S+ ?\\S*))`, "gi");

interface Bound {
  figure: WrittenFigure;
  isUpper: boolean;
}

/** A denial turns a bound round: "may not exceed 5" and "over 5 is not covered" both set a ceiling. */
function boundsOf(sentence: string): Bound[] {
  return sentence.split(CLAUSE_END).flatMap((clause) => {
    const isDenied = clause.match(DENIAL) !== null;
    return Array.from(clause.matchAll(BOUND)).flatMap(([, upper, next = ""]) =>
      factsOf(next)
        .figures.slice(0, 1)
        .map((figure) => ({ figure, isUpper: (upper !== undefined) !== isDenied })),
    );
  });
}

/** Whether a claim makes a floor of a figure that the evidence gives only as a ceiling, or the other way round. */
export function turnsBound(claim: string, evidence: readonly string[]): boolean {
  const said = boundsOf(claim);
  const given = said.length > 0 ? evidence.flatMap(boundsOf) : [];
  return said.some(({ figure: { values }, isUpper }) => {
    const same = given.filter(({ figure }) => figure.values.some((value) => values.some((own) => isSame(own, value))));
    return same.length > 0 && same.every((bound) => bound.isUpper !== isUpper);
  });
}
