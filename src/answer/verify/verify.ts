import { orElse } from "../../core/errors.js";
import type { Written } from "../../core/written.js";
import { topicWordsOf } from "../../search/words.js";
import type { CheckModels } from "./check-models.js";
import { citable } from "./citable.js";
import { ClaimReader, type Claim } from "./claim.js";
import { Evidence } from "./evidence.js";
import type { Traced } from "./exact-facts.js";
import { LocalCheck } from "./local-check.js";
import { Presenter } from "./presenter.js";
import { reconsider } from "./reconsider.js";
import { opinionsIn, requestFor } from "./second-opinion.js";
import { gravestOf, isDoubted, type Verdict } from "./verdict.js";
import type { CheckSummary, ReplyCheck, ReplyCheckOptions, Verifier } from "./verifier.js";

export const verifierOf = (models: CheckModels): Verifier => ({
  begin: (options) => new CheckedReply(models, options),
});

interface Entry {
  traced: Traced;
  /** Missing while it waits for a later sentence: for the working of its figure, or the reason for its yes or no. */
  verdict?: Verdict;
}

const isBareYesOrNo = ({ saysYes, text }: Claim) =>
  saysYes !== undefined && topicWordsOf(text).every((word) => word === "not" || word === "cannot");

/** Checks each sentence as it comes. From the first doubted one on, the reply is held until its end. */
class CheckedReply implements ReplyCheck {
  private readonly reader = new ClaimReader();
  private readonly evidence: Evidence;
  private readonly local: LocalCheck;
  private readonly presenter: Presenter;
  /** Those not yet shown, in order. */
  private readonly entries: Entry[] = [];

  constructor(
    models: CheckModels,
    private readonly options: ReplyCheckOptions,
  ) {
    this.evidence = new Evidence(options);
    this.local = new LocalCheck(models, this.evidence, options.words.language);
    this.presenter = new Presenter(options);
  }

  async offer(written: Written): Promise<void> {
    await this.evidence.catchUp();
    const claim = this.reader.read(written);
    this.local.calculations.add(claim.arithmetic.isWrong ? [] : claim.arithmetic.expressions, claim.facts.figures);
    const entry: Entry = { traced: this.local.trace(claim) };
    this.entries.push(entry);
    if (!isBareYesOrNo(claim) && entry.traced.doubt?.fault !== "figure") entry.verdict = await this.judge(entry.traced);
    await this.judgeBareAnswers(false);
    this.release(this.options.secondOpinion ? isDoubted : () => false);
  }

  async finish(): Promise<CheckSummary> {
    for (const entry of this.entries) {
      if (entry.verdict || isBareYesOrNo(entry.traced.claim)) continue;
      entry.traced = this.local.trace(entry.traced.claim);
      entry.verdict = await this.judge(entry.traced);
    }
    await this.judgeBareAnswers(true);
    await this.askSecondOpinion();
    this.release(() => false);
    return this.presenter.finish();
  }

  private async judge(traced: Traced): Promise<Verdict> {
    const { claim } = traced;
    const verdict = await this.local.judge(traced);
    if (claim.saysYes === undefined || verdict.outcome === "leftOut") return verdict;
    return gravestOf(verdict, await this.local.judgeYesOrNo(claim.saysYes, claim, verdict));
  }

  /** A "Yes." alone is no better than the first claim after it. */
  private async judgeBareAnswers(isLast: boolean) {
    for (const [index, entry] of this.entries.entries()) {
      const { saysYes } = entry.traced.claim;
      if (entry.verdict || saysYes === undefined || !isBareYesOrNo(entry.traced.claim)) continue;
      const reason = this.entries.slice(index + 1).find(({ verdict }) => verdict?.outcome !== "neutral");
      if (reason?.verdict) {
        const own = await this.local.judgeYesOrNo(saysYes, reason.traced.claim, reason.verdict);
        entry.verdict = gravestOf(own, { ...reason.verdict, isFinal: false });
      } else if (isLast) entry.verdict = { outcome: "unconfirmed", fault: "unsupported", grounds: [] };
    }
  }

  private async askSecondOpinion() {
    const { secondOpinion, inputTokens } = this.options;
    const doubted = this.entries.flatMap((entry) =>
      entry.verdict && isDoubted(entry.verdict) ? { entry, verdict: entry.verdict } : [],
    );
    const sentences = doubted.map(({ entry, verdict }) => ({ claim: entry.traced.claim, grounds: verdict.grounds }));
    const request = secondOpinion && requestFor(sentences, this.evidence, inputTokens);
    if (!secondOpinion || !request) return;
    const opinions = opinionsIn(await orElse("", () => secondOpinion(request)), this.evidence);
    doubted.forEach(({ entry, verdict }, index) => {
      const opinion = opinions.get(index);
      if (opinion) entry.verdict = reconsider(verdict, opinion, entry.traced);
    });
  }

  private release(mustWait: (verdict: Verdict) => boolean) {
    for (let [next] = this.entries; next?.verdict && !mustWait(next.verdict); [next] = this.entries) {
      const { claim } = next.traced;
      this.presenter.add(claim.written, {
        ...next.verdict,
        grounds: citable(claim, next.verdict.grounds, this.evidence),
      });
      this.entries.shift();
    }
  }
}
