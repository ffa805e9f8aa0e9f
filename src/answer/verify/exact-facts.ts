import { detectLanguage } from "../../core/language.js";
import { hasDigit } from "../../search/characters.js";
import { isConstant, type Calculations } from "./calculations.js";
import type { Claim } from "./claim.js";
import { isDerivable, isPrecise, isBareYear } from "./derivation.js";
import { statesResult } from "./equations.js";
import type { Evidence, Stated } from "./evidence.js";
import type { WrittenFigure } from "./figures.js";
import { withoutAddresses } from "./links.js";
import { hasDate, hasFigure, hasIdentifier, isOutnumbered } from "./match-facts.js";
import { isAcronym, namesOf } from "./names.js";
import type { EvidenceLine } from "./source-lines.js";
import { gravestOf, type Fault, type Verdict } from "./verdict.js";

export interface FactContext {
  evidence: Evidence;
  calculations: Calculations;
  /** The lines that are closest to the sentence. */
  grounds: readonly EvidenceLine[];
  /** What the sources of those lines state, and the cited ones. */
  stated: Stated;
}

export interface FactFindings {
  /** Set where a fact has no origin. */
  doubt?: Verdict;
  /** The figures with no origin that no arithmetic explains either. */
  unexplained: WrittenFigure[];
  /** The figures that the reply works out. */
  computed: WrittenFigure[];
  /** The figures that only the asker gave. */
  borrowed: WrittenFigure[];
  /** The kind of another fact that only the asker gave. */
  borrowedFault?: Fault;
  /** A computed figure has no written working, so it may match by chance. */
  isGuessed: boolean;
}

/** What is known of a sentence before any model is asked. */
export interface Traced extends FactFindings, Pick<FactContext, "grounds" | "stated"> {
  claim: Claim;
}

export const isWorking = ({ claim, computed }: Traced) =>
  computed.length > 0 || claim.arithmetic.expressions.length > 0;

const UNIT_NAMES = ["usd", "gbp", "eur", "jpy", "am", "pm", "fy"];

/** Traces each code, date, figure and name of a sentence to the sources, the asker, the notes or arithmetic. */
export function traceFacts(claim: Claim, context: FactContext): FactFindings {
  const { evidence, grounds, stated } = context;
  const asked = evidence.stated(evidence.asked);
  const noted = evidence.stated(evidence.notes.join("\n"));
  const figures = traceFigures(claim, context, asked);
  const codes = claim.facts.identifiers.filter(
    (code) => ![stated, noted].some(({ facts }) => hasIdentifier(facts, code)),
  );
  const dates = claim.facts.dates.filter((date) => ![stated, noted].some(({ facts }) => hasDate(facts, date)));
  const nearby = [claim.text, evidence.asked, ...grounds.map(({ text }) => text)].join(" ");
  const names = namesIn(claim).filter(
    (name) =>
      ![stated, asked, evidence.everything].some((origin) => origin.hasName(name)) &&
      !isAcronym(name, nearby, claim.text),
  );

  const doubtIf = (isSo: boolean, outcome: Verdict["outcome"], fault: Fault) =>
    isSo ? { outcome, fault, grounds } : undefined;
  const hasNewCode = codes.some((code) => !hasIdentifier(asked.facts, code));
  const hasNewDate = dates.some((date) => !hasDate(asked.facts, date));
  const doubt = gravestOf(
    doubtIf(hasNewCode, "leftOut", "identifier"),
    doubtIf(hasNewDate, "leftOut", "date"),
    doubtIf(figures.unexplained.length > 0, "leftOut", "figure"),
    doubtIf(figures.isDoubtful, "unconfirmed", "figure"),
    // One capitalised word is a weak sign: it may be a title, a label or a translation.
    doubtIf(names.length > 0, names.some((name) => name.length > 1) ? "leftOut" : "unconfirmed", "name"),
  );
  return { ...figures, doubt, borrowedFault: codes.length > 0 ? "identifier" : dates.length > 0 ? "date" : undefined };
}

function traceFigures(claim: Claim, { evidence, calculations, grounds, stated }: FactContext, asked: Stated) {
  const figures = claim.facts.figures.filter((figure) => !figure.idle && !isFactorIn(claim.arithmetic.prose, figure));
  const nearby = grounds.flatMap(({ facts }) => facts.figures);
  const isOwnResult = (figure: WrittenFigure) =>
    claim.arithmetic.expressions.some(({ values }) => values.some((value) => statesResult(figure, value)));
  const known = figures.filter(
    (figure) => hasFigure(stated.facts, figure) || (isBareYear(figure) && evidence.hasFigure(figure)),
  );
  const computed = figures.filter(
    (figure) => !known.includes(figure) && (calculations.gives(figure) || isOwnResult(figure)),
  );
  const borrowed = figures.filter(
    (figure) => !known.includes(figure) && !computed.includes(figure) && hasFigure(asked.facts, figure),
  );
  const missing = () => figures.filter((figure) => ![...known, ...computed, ...borrowed].includes(figure));
  const follows = (figure: WrittenFigure) =>
    isDerivable(figure, [...known, ...computed, ...borrowed]) ||
    (isPrecise(figure) &&
      (calculations.implies(figure) ||
        linesAbout(claim, evidence).some(({ facts }) => isDerivable(figure, facts.figures))));
  for (let next; (next = missing().find(follows));) computed.push(next);

  const mayFollow = (figure: WrittenFigure) =>
    calculations.implies(figure) ||
    isDerivable(figure, [...nearby, ...asked.facts.figures]) ||
    isCount(figure, nearby) ||
    // The span of "a 3-year average".
    (computed.length > 0 && figure.unit === "year");
  const unknownOperands = claim.arithmetic.expressions.flatMap((expression) => calculations.unknownIn(expression));
  const outnumbered = claim.facts.figures.some((figure) => figure.idle && isOutnumbered(figure, nearby, stated.facts));
  return {
    computed,
    borrowed,
    isGuessed: computed.some((figure) => !calculations.gives(figure)),
    unexplained: [...missing().filter((figure) => !mayFollow(figure)), ...unknownOperands],
    // Working speaks of itself in small numbers: "rounded to two places".
    isDoubtful:
      outnumbered || missing().some((figure) => computed.length === 0 || figure.unit || hasDigit(figure.text)),
  };
}

/** The lines that have a word of the sentence. */
function linesAbout({ text }: Claim, evidence: Evidence): EvidenceLine[] {
  const words = [...evidence.stated(text).stems].filter((stem) => stem.length > 3);
  return evidence.lines.filter(({ stems }) => words.some((word) => stems.has(word)));
}

/** A constant of a formula in words, as in "(start + end) / 2". */
const isFactorIn = (prose: string, figure: WrittenFigure) =>
  isConstant(figure, true) &&
  new RegExp(`(?:[÷×*]|\\)/| [/x] |(?:divid|multipl)\\w+ by) ?${figure.text}(?![.,]?\\d)`).test(prose);

/** A small whole number that the sources give no other number for may be a count of their entries. */
const isCount = ({ unit, counts, values: [value = NaN] }: WrittenFigure, nearby: readonly WrittenFigure[]) =>
  !unit && Number.isInteger(value) && value <= 100 && !nearby.some((other) => other.counts === counts);

function namesIn({ text, isFrame, written }: Claim): string[][] {
  // German gives every noun a capital, and so do a title and the terms of a formula.
  if (isFrame || text.includes(" = ") || detectLanguage(text) === "de") return [];
  const unlabelled = (written.row?.cells.join("\n") ?? text).replace(/^[^:=.]{1,60}[:=]/, "");
  return namesOf(withoutAddresses(unlabelled)).filter((name) => !name.every((word) => UNIT_NAMES.includes(word)));
}
