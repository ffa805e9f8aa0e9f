import { sentencesOf } from "../../core/sentences.js";
import { hasWord } from "../../search/words.js";
import { boundsOf, isSameFigure, isWithin } from "./bounds.js";
import { isWorking, type Traced } from "./exact-facts.js";
import type { WrittenFigure } from "./figures.js";
import { gravestOf, type Verdict } from "./verdict.js";

/**
 * What only the asker said is evidence about the asker alone. Their figure may be held against one of the files, as in
 * "Your £80 claim is above £50", but not be passed off as one of them.
 */
export function doubtBorrowed(traced: Traced, asked: string): Verdict | undefined {
  const { borrowed, grounds, borrowedFault } = traced;
  if (isWorking(traced)) return undefined;
  return gravestOf(
    ...borrowed.map((figure) => doubtFigure(figure, traced, asked)),
    borrowedFault && { outcome: "unconfirmed", fault: borrowedFault, grounds },
  );
}

function doubtFigure(figure: WrittenFigure, { claim, grounds }: Traced, asked: string): Verdict | undefined {
  const given = grounds.flatMap(({ facts }) => facts.figures);
  const rivals = given.filter(({ unit }) => unit && unit === figure.unit);
  const bounds = boundsOf(claim.text);
  const limits = bounds.filter((bound) => rivals.some((rival) => isSameFigure(rival, bound.figure)));
  if (limits.some((bound) => bound.subject.includes(figure.text) && !isWithin(figure, bound)))
    return { outcome: "leftOut", fault: "contradicted", grounds };

  const isLimit = bounds.some((bound) => isSameFigure(bound.figure, figure));
  if (limits.length > 0 && !isLimit) return undefined;
  const statesGiven = claim.facts.figures.some((own) => given.some((other) => isSameFigure(other, own)));
  if (!isLimit && isAboutAsker(figure, claim.text, asked, statesGiven))
    return { outcome: "confirmed", grounds, isWeak: true };
  return { outcome: rivals.length > 0 && !statesGiven ? "leftOut" : "unconfirmed", fault: "figure", grounds };
}

/** "Your £80 claim", or what the asker told of themselves beside a figure of the files. */
function isAboutAsker({ text }: WrittenFigure, sentence: string, asked: string, statesGiven: boolean): boolean {
  const isTold = sentencesOf(asked).some(
    (said) => said.includes(text) && hasWord(said, "i", "my", "we", "our") && !said.includes("?"),
  );
  const isTheirs = /\byour \W?$/i.test(sentence.slice(0, Math.max(0, sentence.indexOf(text))));
  return isTheirs || (isTold && statesGiven && hasWord(sentence, "you", "your"));
}
