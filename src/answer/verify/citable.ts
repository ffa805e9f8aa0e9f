import type { Claim } from "./claim.js";
import type { Evidence } from "./evidence.js";
import { hasFigure } from "./match-facts.js";
import type { EvidenceLine } from "./source-lines.js";

/**
 * The grounds that are worth citing. Where the sources that the model named bear a sentence out, a line elsewhere that
 * only shares a word or a number with it is no source of it. One that gives a figure which they lack is.
 */
export function citable(claim: Claim, grounds: readonly EvidenceLine[], evidence: Evidence): EvidenceLine[] {
  const cited = evidence.cited(claim.written.markers);
  const isCited = ({ source }: EvidenceLine) => source !== undefined && cited.includes(source);
  if (!grounds.some(isCited)) return [...grounds];
  const given = [evidence.statedIn(cited), evidence.stated(evidence.asked)];
  const lacking = claim.facts.figures.filter(
    (figure) => !figure.idle && !given.some(({ facts }) => hasFigure(facts, figure)),
  );
  return grounds.filter(
    (line, rank) => rank === 0 || isCited(line) || lacking.some((figure) => hasFigure(line.facts, figure)),
  );
}
