import { detectLanguage } from "../../core/language.js";
import type { Embedder, Reranker } from "../../core/ports/models.js";
import { stemOf } from "../../search/words.js";
import type { Excerpt } from "../excerpt.js";
import { boundsOf, turnsBound } from "./bounds.js";
import { claimWordsOf } from "./connectives.js";
import type { Evidence, EvidenceLine } from "./old-evidence.js";
import { factsOf, type WrittenFigure } from "./figures.js";
import { addressesOf, withoutAddresses } from "./links.js";
import { hasDate, hasFigure, hasIdentifier, isOutnumbered } from "./match-facts.js";
import { namesOf } from "./names.js";
import { isContradicted } from "./polarity.js";
import { isSupported } from "./support.js";
import { workingOf } from "./working.js";

export type Fault = "address" | "identifier" | "date" | "figure" | "name" | "contradicted" | "unsupported";

export type Verdict =
  | { fault: Fault }
  | {
      fault?: undefined;
      grounds: Excerpt[];
      /** The sentence's figures. */ figures: WrittenFigure[];
      /** How each computed figure comes about. */ workings: string[];
    };

export interface CheckOptions {
  /** Figures of the answer's earlier sentences, which have passed. */
  earlier?: WrittenFigure[];
  /** The sentence is in another language than the evidence, so its words cannot be compared. */
  foreign?: boolean;
}

/** Holds one sentence against the text that it cites. */
export async function check(
  models: { embedder: Embedder; reranker: Reranker },
  sentence: string,
  evidence: Evidence,
  { earlier = [], foreign }: CheckOptions = {},
): Promise<Verdict> {
  const given = addressesOf(evidence.facts.folded);
  const isGiven = (address: string) =>
    given.some((other) => other === address || other.replace(/^\w+:\/\//, "") === address) ||
    (!/[/:]/.test(address) && evidence.facts.folded.includes(address));
  if (!addressesOf(sentence).every(isGiven)) return { fault: "address" };

  const text = withoutAddresses(sentence).replace(PAGE_REFERENCE, " ");
  const facts = factsOf(text);
  if (!facts.identifiers.every((code) => hasIdentifier(evidence.facts, code))) return { fault: "identifier" };
  if (!facts.dates.every((date) => hasDate(evidence.facts, date))) return { fault: "date" };

  const words = claimWordsOf(facts.rest);
  const wanted = words.map(stemOf).map((stem) => (line: EvidenceLine) => line.stems.has(stem));
  const figures = facts.figures.filter(({ idle }) => !idle);
  const cited = figures.filter(
    (figure) => hasFigure(evidence.facts, figure) && !isMisplaced(figure, figures, wanted, evidence),
  );
  const nearby = evidence.closest(wanted).flatMap((line) => line.facts.figures);
  if (facts.figures.some((figure) => figure.idle && isOutnumbered(figure, nearby, evidence.facts)))
    return { fault: "figure" };
  const workings: string[] = [];
  for (const figure of figures.filter((each) => !cited.includes(each))) {
    const stated = [
      ...cited,
      ...earlier,
      ...figures.slice(0, figures.indexOf(figure)).filter((each) => !cited.includes(each)),
    ];
    const working = workingOf(figure, sentence.toLowerCase(), { stated, cited: nearby });
    if (working) workings.push(working);
    else if (
      !hasFigure(
        { ...facts, dates: [], identifiers: [], figures: earlier.filter((each) => !hasFigure(evidence.facts, each)) },
        figure,
      )
    )
      return { fault: "figure" };
  }

  const language = detectLanguage(sentence);
  // German gives every noun a capital, and a translation respells names; initials and full names still stand out.
  const names = namesOf(text).filter((name) => !(foreign ?? language === "de") || (!foreign && name.length > 1));
  if (!names.every((name) => evidence.hasName(name) || name.every((word) => isUnitName(word))))
    return { fault: "name" };

  const exact = [
    ...cited.map((figure) => (line: EvidenceLine) => hasFigure(line.facts, figure)),
    ...facts.dates.map((date) => (line: EvidenceLine) => hasDate(line.facts, date)),
    ...facts.identifiers.map((code) => (line: EvidenceLine) => line.facts.identifiers.includes(code)),
    ...addressesOf(sentence).map(
      (address) => (line: EvidenceLine) => line.excerpt.text.toLowerCase().includes(address),
    ),
  ];
  const closest = evidence.closest([...wanted, ...exact, ...exact]);
  const grounds = evidence.lines.filter((line) => closest.includes(line)).map(({ excerpt }) => excerpt);
  if (foreign)
    return { grounds: grounds.length > 0 ? grounds : evidence.lines.map(({ excerpt }) => excerpt), figures, workings };

  const sentences = evidence.lines.map(({ excerpt }) => excerpt.text);
  if (isContradicted(sentence, sentences) || turnsBound(boundsOf(sentence), sentences))
    return { fault: "contradicted" };
  const claim = {
    text: sentence,
    words,
    exactFacts: exact.length + workings.length,
    english: (language ?? evidence.language ?? "en") === "en",
  };
  const supported = await isSupported(models, claim, evidence, grounds.map((excerpt) => excerpt.text).join(" "));
  return supported ? { grounds, figures, workings } : { fault: "unsupported" };
}

/** The citation gives the page. The sentence's own mention of one is no figure of the file. */
const PAGE_REFERENCE = /\b(pages?|steps?) \d{1,4}\b(?![.,]\d)/gi;

const isUnitName = (word: string) => /^(usd|gbp|eur|jpy|am|pm|fy)$/.test(word);

/** A figure taken from the wrong line: the line that the sentence is clearly about gives another in the same unit. */
function isMisplaced(
  figure: WrittenFigure,
  all: WrittenFigure[],
  wanted: ((line: EvidenceLine) => boolean)[],
  { lines }: Evidence,
): boolean {
  if (!figure.unit) return false;
  const overlapOf = (line: EvidenceLine) => wanted.filter((holds) => holds(line)).length;
  const own = Math.max(-1, ...lines.filter((line) => hasFigure(line.facts, figure)).map(overlapOf));
  const rivals = lines.filter(
    ({ facts }) =>
      facts.figures.some(({ unit }) => unit === figure.unit) && !all.some((each) => hasFigure(facts, each)),
  );
  return own >= 0 && rivals.some((line) => overlapOf(line) >= own + 2);
}
