import type { Embedder, EntailmentScores } from "../../core/ports/models.js";
import { topicWordsOf, wordsOf } from "../../search/words.js";
import { singleSpaced } from "../plain-text.js";
import { boundsOf, turnsBound } from "./bounds.js";
import { cachingEmbedder } from "./caching-embedder.js";
import type { CheckModels } from "./check-models.js";
import { figuresOf, type Claim } from "./claim.js";
import { differsByPrefix } from "./clauses.js";
import { isPrecise } from "./derivation.js";
import type { Evidence } from "./evidence.js";
import { isWorking, type Traced } from "./exact-facts.js";
import { hasFigure } from "./match-facts.js";
import { misplacesFigure, splitByFigure } from "./misplaced.js";
import { measureNovelty, type Novelty } from "./novelty.js";
import { hypothesisOf, nearestInMeaning, premiseOf } from "./premises.js";
import { judgeRemark } from "./remarks.js";
import type { EvidenceLine } from "./source-lines.js";
import type { Verdict } from "./verdict.js";
import { assertionOf, keepsBounds } from "./yes-or-no.js";

type Lines = readonly EvidenceLine[];

/** From this probability on, a premise entails a sentence. */
const ENTAILED = 0.7;
/** The probabilities from which a contradiction is possible, raises a doubt, and is taken for certain. */
const CONTRADICTED = { possible: 0.3, doubtful: 0.7, certain: 0.95 };
/** The shares of novel words up to which a sentence repeats or may paraphrase its sources, and from which it is unrelated. */
const NOVELTY = { repeats: 0.1, rewords: 0.25, paraphrases: 0.55, unrelated: 0.7, whollyNew: 0.85 };
/** A paraphrase must reach this relevance to its grounds, in the reranker's log-odds, after a penalty on its novel share. */
const RELEVANCE = { floor: -5, penalty: 12 };
/** Working and lead-ins have words of their own, such as "therefore" and "rounded". */
const OWN_WORDS = { share: 0.5, count: 4, unremarkable: 2 };

const SHORT_WORDS = 6;
const LARGE_AMOUNT = 100_000;

const hasFewOwnWords = ({ words, share }: Novelty) => words <= OWN_WORDS.count || share <= OWN_WORDS.share;

/** Judges what an English sentence means against its grounds. Its exact facts have been traced before. */
export class MeaningCheck {
  private readonly embedder: Embedder;
  private readonly scores = new Map<string, EntailmentScores>();

  constructor(
    private readonly models: CheckModels,
    private readonly evidence: Evidence,
  ) {
    this.embedder = cachingEmbedder(models.embedder);
  }

  async judge(traced: Traced): Promise<Verdict> {
    const { claim, grounds } = traced;
    const working = isWorking(traced) ? await this.judgeWorking(traced) : undefined;
    if (working) return working;
    const settled = (await judgeRemark(this.embedder, claim, this.evidence)) ?? this.doubtBlindSpots(traced);
    if (settled) return settled;

    const hypothesis = hypothesisOf(claim, grounds);
    let contradicted = 1;
    for (const lines of [grounds.slice(0, 1), grounds]) {
      const scores = await this.read(lines, hypothesis);
      if (scores.entailed >= ENTAILED) return entailedBy(lines, traced);
      // One line alone often seems to contradict a sentence that draws on two.
      contradicted = Math.min(contradicted, scores.contradicted);
    }
    const verdict = await this.judgeUnentailed(traced, contradicted);
    if (!verdict.fault) return verdict;
    const nearest = await nearestInMeaning(this.embedder, hypothesis, grounds, this.evidence);
    // More text around a line that contradicts must not drown it out.
    if (verdict.fault === "contradicted" && nearest.some((line) => line === grounds[0])) return verdict;
    return (await this.read(nearest, hypothesis)).entailed >= ENTAILED ? entailedBy(nearest, traced) : verdict;
  }

  async judgeYesOrNo(saysYes: boolean, reason: Claim, grounds: Lines): Promise<Verdict> {
    const { question } = this.evidence;
    const doubted: Verdict = { outcome: "unconfirmed", fault: "contradicted", grounds };
    const isWithin = keepsBounds(question, [figuresOf(reason).length > 0 ? reason.text : (grounds[0]?.text ?? "")]);
    if (isWithin === "unknown") return saysYes ? doubted : { outcome: "confirmed", grounds, isWeak: true };
    if (isWithin === saysYes) return { outcome: "confirmed", grounds };
    if (isWithin !== undefined) return saysYes ? { ...doubted, outcome: "leftOut" } : doubted;

    const hypothesis = assertionOf(question);
    if (!hypothesis) return { outcome: "confirmed", grounds, isWeak: true };
    const readings = [await this.read(reason.text, hypothesis), await this.read(grounds, hypothesis)];
    const inFavour = readings.map(({ entailed, contradicted }) => (saysYes ? entailed : contradicted));
    const against = readings.map(({ entailed, contradicted }) => (saysYes ? contradicted : entailed));
    if (Math.min(...against) >= CONTRADICTED.certain) return { ...doubted, outcome: "leftOut" };
    const [isBacked, isOpposed] = [Math.max(...inFavour) >= ENTAILED, Math.max(...against) >= CONTRADICTED.doubtful];
    return isOpposed && !isBacked ? doubted : { outcome: "confirmed", grounds, isWeak: isOpposed || !isBacked };
  }

  async bearingOf(lines: Lines, text: string): Promise<"entailed" | "contradicted" | undefined> {
    const { entailed, contradicted } = await this.read(lines, text);
    return entailed >= ENTAILED ? "entailed" : contradicted >= CONTRADICTED.doubtful ? "contradicted" : undefined;
  }

  /** No source entails a figure that is worked out, so only the words around the figures are read. */
  private async judgeWorking(traced: Traced): Promise<Verdict | undefined> {
    const { claim, isGuessed, computed } = traced;
    const novelty = await this.noveltyOf(traced);
    const isWordy = !hasFewOwnWords(novelty);
    if (isWordy && (novelty.share >= NOVELTY.unrelated || !computed.some(isPrecise))) return undefined;
    const grounds = traced.grounds.filter(({ facts }) => figuresOf(claim).some((figure) => hasFigure(facts, figure)));
    const words = singleSpaced(claim.arithmetic.prose.replace(/\S*[\d=≈]\S*/g, ""));
    const scores = topicWordsOf(words).length > 1 ? await this.read(grounds, words) : undefined;
    const isWeak =
      isGuessed ||
      isWordy ||
      novelty.hasNewClause ||
      (scores?.contradicted ?? 0) >= CONTRADICTED.doubtful ||
      this.misplaces(traced);
    return { outcome: "confirmed", grounds: grounds.length > 0 ? grounds : traced.grounds.slice(0, 1), isWeak };
  }

  /** What the entailment model is known to miss: a bound turned round, figures swapped, "unpaid" for "paid". */
  private doubtBlindSpots(traced: Traced): Verdict | undefined {
    const { claim, grounds, borrowed } = traced;
    const texts = grounds.map(({ text }) => text);
    const bounds = boundsOf(claim.text).filter(({ subject }) => !borrowed.some(({ text }) => subject.includes(text)));
    if (turnsBound(bounds, texts) || differsByPrefix(claim.text, texts.join(" ")))
      return { outcome: "unconfirmed", fault: "contradicted", grounds };
    return this.misplaces(traced) ? { outcome: "unconfirmed", fault: "figure", grounds } : undefined;
  }

  private misplaces({ claim, grounds }: Traced): boolean {
    const sources = new Set(grounds.flatMap(({ source }) => source ?? []));
    const lines = [...sources].flatMap((source) => this.evidence.linesOf(source));
    return misplacesFigure(claim.cells ?? splitByFigure(claim.arithmetic.prose), lines, this.evidence.asked);
  }

  /** A small model fails to confirm many a true sentence, so one that is not contradicted may pass as a paraphrase. */
  private async judgeUnentailed(traced: Traced, contradicted: number): Promise<Verdict> {
    const { claim, grounds, borrowed } = traced;
    const novelty = await this.noveltyOf(traced);
    const isContradicted = contradicted >= CONTRADICTED.doubtful;
    if (claim.isFrame && hasFewOwnWords(novelty)) {
      const isLabel = wordsOf(claim.text).length < 3;
      const isWeak = !isLabel && (isContradicted || borrowed.length > 0 || novelty.words >= OWN_WORDS.unremarkable);
      const misleads = contradicted >= CONTRADICTED.certain || boundsOf(claim.text).length * borrowed.length > 0;
      if (isLabel || !misleads) return { outcome: "neutral", grounds, isWeak };
    }
    if (await this.isUnrelated(traced, novelty)) return { outcome: "leftOut", fault: "unsupported", grounds };
    if (isContradicted && novelty.share <= NOVELTY.paraphrases)
      return {
        outcome: contradicted >= CONTRADICTED.certain ? "leftOut" : "unconfirmed",
        fault: "contradicted",
        grounds,
      };
    if (isContradicted || !((await this.paraphrases(traced, novelty)) || (await this.renamesItem(traced))))
      return { outcome: "unconfirmed", fault: "unsupported", grounds };
    const isWeak =
      novelty.share > NOVELTY.repeats || contradicted >= CONTRADICTED.possible || figuresOf(claim).length > 1;
    return { outcome: claim.isFrame ? "neutral" : "confirmed", grounds, isWeak };
  }

  /** Nothing in the sources is near it. The question's words count only beside some word or figure of the sources. */
  private async isUnrelated(traced: Traced, { share }: Novelty): Promise<boolean> {
    if (share < NOVELTY.unrelated) return false;
    const hasGivenFigure = figuresOf(traced.claim).some((figure) => hasFigure(traced.stated.facts, figure));
    if (share >= NOVELTY.whollyNew && !hasGivenFigure) return true;
    return (await this.noveltyOf(traced, true)).share >= NOVELTY.unrelated;
  }

  /** A large amount from the sources, under the question's name for it: "capex" for "purchases of equipment". */
  private async renamesItem(traced: Traced): Promise<boolean> {
    const hasAmount = traced.claim.facts.figures.some(
      (figure) => isPrecise(figure) && (figure.values[0] ?? 0) >= LARGE_AMOUNT,
    );
    if (!hasAmount) return false;
    const { share, hasNewClause } = await this.noveltyOf(traced, true);
    return share <= NOVELTY.paraphrases && !hasNewClause;
  }

  private async paraphrases({ claim, grounds }: Traced, { words, share, hasNewClause }: Novelty): Promise<boolean> {
    if (hasNewClause || grounds.length === 0 || share > NOVELTY.paraphrases) return false;
    // In a short sentence, a single new word may be all that it is about.
    if (share <= NOVELTY.rewords && (words < 0.5 || topicWordsOf(claim.text).length >= SHORT_WORDS)) return true;
    const [relevance = -Infinity] = await this.models.reranker.score(claim.text, [premiseOf(grounds, this.evidence)]);
    return relevance - RELEVANCE.penalty * share >= RELEVANCE.floor;
  }

  /** The question's words vouch for working and lead-ins. They must not for a claim, or a leading question would. */
  private noveltyOf(traced: Traced, withQuestion = traced.claim.isFrame || isWorking(traced)): Promise<Novelty> {
    const { claim, grounds, stated } = traced;
    const asked = withQuestion ? [this.evidence.stated(this.evidence.asked)] : [];
    return measureNovelty(this.embedder, claim.text, [stated, ...asked], premiseOf(grounds, this.evidence));
  }

  private async read(given: Lines | string, hypothesis: string): Promise<EntailmentScores> {
    const premise = typeof given === "string" ? given : premiseOf(given, this.evidence);
    const key = `${premise}\n${hypothesis}`;
    const known = premise ? this.scores.get(key) : { entailed: 0, contradicted: 0 };
    const [scores = { entailed: 0, contradicted: 0 }] = known
      ? [known]
      : await this.models.entailment.entail([{ premise, hypothesis }]);
    this.scores.set(key, scores);
    return scores;
  }
}

/** Its grounds are the entailing lines, and any other that gives a figure which they lack. */
function entailedBy(lines: Lines, { claim, grounds }: Traced): Verdict {
  const lacking = figuresOf(claim).filter((figure) => !lines.some(({ facts }) => hasFigure(facts, figure)));
  const more = grounds.filter(({ facts }) => lacking.some((figure) => hasFigure(facts, figure)));
  return { outcome: claim.isFrame ? "neutral" : "confirmed", grounds: [...lines, ...more] };
}
