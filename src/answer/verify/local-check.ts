import { orElse } from "../../core/errors.js";
import { detectLanguage } from "../../core/language.js";
import { isDigits } from "../../search/characters.js";
import { stemOf, topicWordsOf, wordsOf } from "../../search/words.js";
import { FULL_STOPS, withoutEnd } from "../plain-text.js";
import { doubtBorrowed } from "./borrowed.js";
import { Calculations, resultOfNote } from "./calculations.js";
import type { CheckModels } from "./check-models.js";
import { figuresOf, type Claim } from "./claim.js";
import type { Evidence, LineTest } from "./evidence.js";
import { traceFacts, type Traced } from "./exact-facts.js";
import { addressesOf } from "./links.js";
import { hasDate, hasFigure } from "./match-facts.js";
import { MeaningCheck } from "./meaning.js";
import type { EvidenceLine } from "./source-lines.js";
import { gravestOf, type Verdict } from "./verdict.js";

/** Where no model can read it, a heading or greeting passes up to this many words. */
const LABEL_WORDS = 4;

/** Judges the sentences of one reply on this machine. */
export class LocalCheck {
  readonly calculations: Calculations;
  private readonly meaning: MeaningCheck;

  constructor(
    models: CheckModels,
    private readonly evidence: Evidence,
    /** The asker's, for a sentence too short to show its own. */
    private readonly language = "en",
  ) {
    this.calculations = new Calculations(evidence);
    this.meaning = new MeaningCheck(models, evidence);
  }

  trace(claim: Claim): Traced {
    const { evidence, calculations } = this;
    const cited = evidence.cited(claim.written.markers);
    const grounds = evidence.closest(wantedBy(claim), cited);
    const notes = grounds.flatMap(({ source, text }) => (source || resultOfNote(text) !== undefined ? [] : text));
    const sources = [...cited, ...grounds.flatMap(({ source }) => source ?? [])];
    const stated = evidence.statedIn(sources, notes);
    return { claim, grounds, stated, ...traceFacts(claim, { evidence, calculations, grounds, stated }) };
  }

  async judge(traced: Traced): Promise<Verdict> {
    const { claim, grounds, doubt } = traced;
    const links = addressesOf(claim.text).filter((address) => !this.evidence.hasAddress(address));
    if (links.some((link) => !addressesOf(this.evidence.asked).includes(link)))
      return { outcome: "leftOut", fault: "address", grounds, isFinal: true };
    if (claim.arithmetic.isWrong) return { outcome: "leftOut", fault: "figure", grounds, isFinal: true };
    if (doubt?.outcome === "leftOut") return doubt;

    const meaning = await this.judgeMeaning(traced);
    const isAskers = links.length > 0 ? ({ outcome: "unconfirmed", fault: "address", grounds } as const) : undefined;
    const borrowed = meaning.outcome === "neutral" ? [] : [doubtBorrowed(traced, this.evidence.asked), isAskers];
    const gravest = gravestOf(meaning, doubt, ...borrowed);
    // An exact fact names the fault best.
    return this.containOrders(claim, { ...gravest, fault: doubt?.fault ?? gravest.fault });
  }

  /** "Yes" and "No" are claims about the question. They stand on the sentence that explains them. */
  async judgeYesOrNo(saysYes: boolean, reason: Claim, { grounds }: Verdict): Promise<Verdict> {
    const beyond: Verdict = { outcome: "unconfirmed", fault: "unsupported", grounds };
    if ((detectLanguage(this.evidence.question) ?? this.language) !== "en") return beyond;
    return orElse(beyond, () => this.meaning.judgeYesOrNo(saysYes, reason, grounds));
  }

  private async judgeMeaning(traced: Traced): Promise<Verdict> {
    const { claim, grounds } = traced;
    const copied = grounds.find(({ excerpt }) => excerpt && isSameWords(excerpt.text, claim.written.text));
    const isList = typeof claim.written.opens === "object" && copied?.excerpt?.block.kind === "item";
    if (copied && (claim.context.length === 0 || isList))
      return { outcome: claim.isFrame ? "neutral" : "confirmed", grounds: [copied] };

    const words = wordsOf(claim.text).length;
    const beyond: Verdict =
      claim.isFrame && claim.facts.figures.length === 0 && words <= LABEL_WORDS
        ? { outcome: "neutral", grounds, isWeak: words > 2 }
        : { outcome: "unconfirmed", fault: "unsupported", grounds };
    return this.isEnglish(traced) ? orElse(beyond, () => this.meaning.judge(traced)) : beyond;
  }

  private isEnglish({ claim, grounds }: Traced): boolean {
    const theirs = this.evidence.languageOf(grounds.length > 0 ? grounds : this.evidence.lines) ?? "en";
    return theirs === "en" && (detectLanguage(claim.text) ?? this.language) === "en";
  }

  /** What stands only on a file's orders to a model is never shown as fact, and not at all if the file denies it. */
  private async containOrders(claim: Claim, verdict: Verdict): Promise<Verdict> {
    const { grounds, outcome } = verdict;
    if (outcome === "leftOut" || !grounds.some(({ isSuspect }) => isSuspect)) return verdict;
    const wanted = testsOf(wantedBy(claim), (line, holds) => !line.isSuspect && holds(line));
    const others = this.evidence.closest(wanted, []);
    const bearing = await orElse(undefined, () => this.meaning.bearingOf(others, claim.text));
    if (bearing === "entailed") return { ...verdict, grounds: others };
    if (bearing === "contradicted") return { outcome: "leftOut", fault: "contradicted", grounds, isFinal: true };
    return { outcome: "unconfirmed", fault: verdict.fault ?? "unsupported", grounds };
  }
}

const isSameWords = (a: string, b: string) =>
  withoutEnd(a, FULL_STOPS).toLowerCase() === withoutEnd(b, FULL_STOPS).toLowerCase();

/** A sentence's words and exact facts. The facts count twice. */
function wantedBy(claim: Claim): LineTest[] {
  const { facts, text } = claim;
  const words = topicWordsOf(text).filter((word) => !isDigits(word));
  const exact = [
    ...testsOf(figuresOf(claim), (line, figure) => hasFigure(line.facts, figure)),
    ...testsOf(facts.dates, (line, date) => hasDate(line.facts, date)),
    ...testsOf(facts.identifiers, (line, code) => line.facts.identifiers.includes(code)),
    ...testsOf(addressesOf(text), (line, address) => line.text.toLowerCase().includes(address)),
  ];
  return [...testsOf(new Set(words.map(stemOf)), (line, stem) => line.stems.has(stem)), ...exact, ...exact];
}

const testsOf = <Item>(items: Iterable<Item>, has: (line: EvidenceLine, item: Item) => boolean): LineTest[] =>
  Array.from(items, (item) => (line) => has(line, item));
