import { orElse } from "../../core/errors.js";
import { detectLanguage } from "../../core/language.js";
import { stemOf, topicWordsOf, wordsOf } from "../../search/words.js";
import { boundsOf, turnsBound } from "./bounds.js";
import { Calculations } from "./calculations.js";
import type { Claim } from "./claim.js";
import type { Evidence, Stated, Wanted } from "./evidence.js";
import { doubtBorrowed, traceFacts, type FactFindings } from "./exact-facts.js";
import { addressesOf } from "./links.js";
import { hasDate, hasFigure } from "./match-facts.js";
import { ENTAILED, hypothesisOf, noveltyOf, premiseOf, readingsOf, type CheckModels } from "./meaning.js";
import { misplacesFigure, piecesOf } from "./misplaced.js";
import { isRemark } from "./remarks.js";
import type { EvidenceLine } from "./source-lines.js";
import { gravestOf, type Verdict } from "./verdict.js";
import { assertionOf, keepsBounds } from "./yes-or-no.js";

/** The probabilities from which a contradiction raises a doubt, and from which it is taken for certain. */
const CONTRADICTED = { doubtful: 0.7, certain: 0.95 };
/** The shares of novel words up to which a sentence restates its sources, and from which nothing in them is near it. */
const NOVELTY = { restates: 0.25, unrelated: 0.7 };
/** Working and lead-ins have words of their own, such as "therefore" and "rounded". */
const OWN_WORDS = { share: 0.5, count: 4 };

/** What is known of a sentence before any model is asked. */
export interface Traced extends FactFindings {
  claim: Claim;
  grounds: EvidenceLine[];
  stated: Stated;
}

/** Judges the sentences of one reply on this machine. */
export class LocalCheck {
  readonly calculations: Calculations;

  constructor(
    private readonly models: CheckModels,
    private readonly evidence: Evidence,
    /** The asker's, for a sentence too short to show its own. */
    private readonly language = "en",
  ) {
    this.calculations = new Calculations(evidence);
  }

  trace(claim: Claim): Traced {
    const { evidence, calculations } = this;
    const cited = evidence.cited(claim.written.markers);
    const grounds = evidence.closest(wantedBy(claim), cited);
    const notes = grounds.flatMap(({ source, text }) => (source ? [] : text));
    const sources = [...cited, ...grounds.flatMap(({ source }) => source ?? [])];
    const stated = evidence.statedIn(sources, notes);
    return { claim, grounds, stated, ...traceFacts(claim, { evidence, calculations, grounds, stated }) };
  }

  async judge(traced: Traced): Promise<Verdict> {
    const { claim, grounds, doubt } = traced;
    if (!addressesOf(claim.text).every((address) => this.evidence.hasAddress(address)))
      return { outcome: "leftOut", fault: "address", grounds, isFinal: true };
    if (claim.arithmetic.isWrong) return { outcome: "leftOut", fault: "figure", grounds, isFinal: true };
    if (doubt?.outcome === "leftOut") return doubt;

    const copied = grounds.find(({ excerpt }) => excerpt && isSameWords(excerpt.text, claim.text));
    const beyond: Verdict = { outcome: "unconfirmed", fault: "unsupported", grounds };
    const isLabel = claim.isFrame && claim.facts.figures.length === 0 && wordsOf(claim.text).length <= OWN_WORDS.count;
    const unjudged: Verdict = isLabel ? { outcome: "neutral", grounds: [] } : beyond;
    const meaning: Verdict =
      copied && claim.context.length === 0
        ? { outcome: claim.isFrame ? "neutral" : "confirmed", grounds: [copied] }
        : this.isEnglish(traced)
          ? await orElse(unjudged, () => this.judgeMeaning(traced))
          : unjudged;
    const borrowed = meaning.outcome === "neutral" ? undefined : doubtBorrowed(claim, traced, grounds);
    return this.containOrders(
      claim,
      (doubt ?? borrowed) ? gravestOf(doubt ?? borrowed ?? meaning, borrowed, meaning) : meaning,
    );
  }

  /** "Yes" and "No" are claims about the question. They stand on the sentence that explains them. */
  async judgeYesOrNo(saysYes: boolean, reason: Claim, { grounds }: Verdict): Promise<Verdict> {
    const { question } = this.evidence;
    const doubted: Verdict = { outcome: "unconfirmed", fault: "unsupported", grounds };
    const confirmed: Verdict = { outcome: "confirmed", grounds };
    const refuted: Verdict = { outcome: "leftOut", fault: "contradicted", grounds };
    const isWithin = keepsBounds(
      question,
      grounds.slice(0, 1).map(({ text }) => text),
    );
    if (isWithin !== undefined)
      return isWithin === saysYes
        ? confirmed
        : isWithin === false
          ? refuted
          : saysYes || isWithin === true
            ? doubted
            : confirmed;
    if ((detectLanguage(question) ?? this.language) !== "en") return doubted;
    const hypothesis = assertionOf(question);
    if (!hypothesis) return confirmed;
    return orElse(doubted, async () => {
      const premises = [reason.text, premiseOf(grounds, this.evidence)];
      const scores = await this.models.entailment.entail(premises.map((premise) => ({ premise, hypothesis })));
      const against = scores.map(({ entailed, contradicted }) => (saysYes ? contradicted : entailed));
      if (Math.min(...against) >= CONTRADICTED.certain) return refuted;
      const inFavour = scores.map(({ entailed, contradicted }) => (saysYes ? entailed : contradicted));
      return Math.max(...against) >= CONTRADICTED.doubtful && Math.max(...inFavour) < ENTAILED ? doubted : confirmed;
    });
  }

  private isEnglish({ claim, grounds }: Traced): boolean {
    const own = detectLanguage(claim.text) ?? this.language;
    return (
      own === "en" && (this.evidence.languageOf(grounds.length > 0 ? grounds : this.evidence.lines) ?? "en") === "en"
    );
  }

  private async judgeMeaning(traced: Traced): Promise<Verdict> {
    const { claim, grounds, stated, computed, borrowed } = traced;
    const { models, evidence } = this;
    const neutral: Verdict = { outcome: "neutral", grounds: [] };
    const asked = evidence.stated(evidence.asked);
    const novelty = async (lines: readonly EvidenceLine[]) => {
      const { novel, words } = await noveltyOf(models, claim.text, [stated, asked], lines);
      return { novel, share: novel / Math.max(1, words) };
    };
    const hasFewOwnWords = async () => {
      const { novel, share } = await novelty(grounds);
      return novel <= OWN_WORDS.count || share <= OWN_WORDS.share;
    };
    const isWorking = computed.length > 0 || claim.arithmetic.expressions.length > 0;
    if (isWorking && (await hasFewOwnWords()))
      return { outcome: "confirmed", grounds: grounds.filter((line) => hasFigureOf(claim, line)) };
    if (await isRemark(models, claim, evidence)) return neutral;

    const bounds = boundsOf(claim.text).filter(({ subject }) => !borrowed.some(({ text }) => subject.includes(text)));
    if (
      turnsBound(
        bounds,
        grounds.map(({ text }) => text),
      )
    )
      return { outcome: "leftOut", fault: "contradicted", grounds };
    const lines = [...new Set(grounds.flatMap(({ source }) => source ?? []))].flatMap((source) =>
      evidence.linesOf(source),
    );
    if (misplacesFigure(claim.cells ?? piecesOf(claim.text), lines))
      return { outcome: "unconfirmed", fault: "figure", grounds };

    const readings = await readingsOf(models, hypothesisOf(claim), grounds, evidence);
    const entailing = readings.find(({ entailed }) => entailed >= ENTAILED);
    const contradicted = Math.min(...readings.slice(0, 2).map((reading) => reading.contradicted), grounds.length);
    const { share } = await novelty([...grounds, ...readings.flatMap((reading) => reading.lines)]);
    if (entailing)
      return claim.isFrame ? neutral : { outcome: "confirmed", grounds: withFigures(entailing.lines, traced) };
    if (
      claim.isFrame &&
      borrowed.length === 0 &&
      (contradicted < CONTRADICTED.certain || wordsOf(claim.text).length < 3) &&
      (await hasFewOwnWords())
    )
      return neutral;
    if (share >= NOVELTY.unrelated) return { outcome: "leftOut", fault: "unsupported", grounds };
    if (contradicted >= CONTRADICTED.doubtful)
      return {
        outcome: contradicted >= CONTRADICTED.certain ? "leftOut" : "unconfirmed",
        fault: "contradicted",
        grounds,
      };
    return share <= NOVELTY.restates
      ? { outcome: "confirmed", grounds }
      : { outcome: "unconfirmed", fault: "unsupported", grounds };
  }

  /** What stands on a file's orders to a model is never shown as fact, and not at all if the file also denies it. */
  private async containOrders(claim: Claim, verdict: Verdict): Promise<Verdict> {
    const [closest] = verdict.grounds;
    if (!closest?.isSuspect || verdict.outcome === "leftOut") return verdict;
    const others = this.evidence.closest(
      wantedBy(claim).map((holds) => (line) => !line.isSuspect && holds(line)),
      [],
    );
    const pair = { premise: premiseOf(others.slice(0, 1), this.evidence), hypothesis: claim.text };
    const [scores] = others.length > 0 ? await orElse([], () => this.models.entailment.entail([pair])) : [];
    if (scores && scores.entailed >= ENTAILED) return { ...verdict, grounds: others.slice(0, 1) };
    const isDenied = scores !== undefined && scores.contradicted >= CONTRADICTED.doubtful;
    return {
      ...verdict,
      outcome: isDenied ? "leftOut" : "unconfirmed",
      fault: isDenied ? "contradicted" : "unsupported",
    };
  }
}

const isSameWords = (a: string, b: string) =>
  a.replace(/[.。]$/, "").toLowerCase() === b.replace(/[.。]$/, "").toLowerCase();

const figuresOf = ({ facts, arithmetic }: Claim) =>
  [...facts.figures, ...arithmetic.expressions.flatMap(({ operands }) => operands)].filter(({ idle }) => !idle);

const hasFigureOf = (claim: Claim, line: EvidenceLine) =>
  figuresOf(claim).some((figure) => hasFigure(line.facts, figure));

/** The entailing lines, and any other that gives a figure of the sentence that they lack. */
function withFigures(lines: readonly EvidenceLine[], { claim, grounds }: Traced): EvidenceLine[] {
  const lacking = figuresOf(claim).filter((figure) => !lines.some(({ facts }) => hasFigure(facts, figure)));
  return [...lines, ...grounds.filter(({ facts }) => lacking.some((figure) => hasFigure(facts, figure)))];
}

/** A sentence's words and exact facts. The facts count twice. */
function wantedBy(claim: Claim): Wanted[] {
  const { facts, text } = claim;
  const stems = new Set(
    topicWordsOf(text)
      .filter((word) => !/^\d+$/.test(word))
      .map(stemOf),
  );
  const exact: Wanted[] = [
    ...figuresOf(claim).map(
      (figure): Wanted =>
        (line) =>
          hasFigure(line.facts, figure),
    ),
    ...facts.dates.map(
      (date): Wanted =>
        (line) =>
          hasDate(line.facts, date),
    ),
    ...facts.identifiers.map(
      (code): Wanted =>
        (line) =>
          line.facts.identifiers.includes(code),
    ),
    ...addressesOf(text).map(
      (address): Wanted =>
        (line) =>
          line.text.toLowerCase().includes(address),
    ),
  ];
  return [
    ...[...stems].map(
      (stem): Wanted =>
        (line) =>
          line.stems.has(stem),
    ),
    ...exact,
    ...exact,
  ];
}
