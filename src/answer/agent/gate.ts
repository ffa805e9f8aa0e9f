import { orElse } from "../../core/errors.js";
import { detectLanguage, isForeignTo } from "../../core/language.js";
import type { Embedder, Reranker } from "../../core/ports/models.js";
import { stemOf, stemsOf } from "../../search/words.js";
import { check, type Verdict } from "../verify/check.js";
import { claimWordsOf } from "../verify/connectives.js";
import { Evidence, evidenceLineOf, type EvidenceLine } from "../verify/old-evidence.js";
import { factsOf, type WrittenFigure } from "../verify/figures.js";
import { addressesOf } from "../verify/links.js";
import type { Draft } from "../draft.js";
import { excerptsOf, type Source } from "../excerpt.js";
import type { Written } from "../../core/written.js";

export interface GateOptions {
  models: { embedder: Embedder; reranker: Reranker };
  question: string;
  /** The passages that the model was shown. The list grows as it uses tools. */
  supplied: readonly Source[];
  draft: Draft;
  translate(sentence: string, into: string): Promise<string>;
}

const MAX_CONNECTING_WORDS = 14;
/** How many other passages a failed sentence is tried against. */
const MOST_RECITES = 3;
const REFUSAL = /^(sorry\W+)?(but )?i (do not|don['’]t) know\b/i;
const GAP =
  /\b(sources?|files?|documents?|passages?|text|context)\b.{0,20}\b(do(es)? ?n[o'’]t|no) |\b(could ?n[o'’]t|cannot|can['’]t|unable to) (find|answer)\b|\bno (information|mention)\b/i;
const GAP_WORDS =
  /^(contain|include|specify|provide|give|find|unable|cannot|couldn|context|available|enough|regarding|sorry|unfortunately|question|anything)/;

/** Lets into the draft only the sentences that their sources bear out. */
export class Gate {
  kept = 0;
  dropped = 0;
  /** The model said that the sources do not answer. */
  refused = false;
  /** A sentence in another language could not be translated, so only its figures were checked. */
  unverified = false;
  ms = 0;
  /** Lines that claim nothing. They are shown only if something that passes follows them. */
  private connecting: Written[] = [];
  private gaps: Written[] = [];
  /** The layout of a dropped sentence, which the next one of its line inherits. */
  private opens: Written["opens"];
  private readonly seen = new Set<string>();
  private readonly figures: WrittenFigure[] = [];
  private readonly lines = new Map<Source, EvidenceLine[]>();

  constructor(private readonly options: GateOptions) {}

  async offer(written: Written): Promise<void> {
    const started = performance.now();
    const { text } = written;
    const opens = written.opens ?? this.opens;
    this.opens = opens;
    if (REFUSAL.test(text)) this.refused = true;
    else if (GAP.test(text) && this.addsNothing(text, GAP_WORDS)) this.gaps.push({ ...written, opens: "paragraph" });
    else if (this.connects(written)) this.connect({ ...written, opens });
    else if (!this.seen.has(text + written.markers.join())) await this.admit({ ...written, opens });
    this.seen.add(text + written.markers.join());
    this.ms += performance.now() - started;
  }

  /** Ends the answer with what the model said that the files leave open. */
  finish(): void {
    if (this.gaps.length > 0) this.refused = true;
    if (this.kept > 0) for (const { text, opens } of this.gaps) this.options.draft.add(text, [], opens);
  }

  private connect(written: Written) {
    this.connecting.push(written);
    this.opens = undefined;
  }

  private async admit(written: Written) {
    const verdict = await this.verdictOn(written);
    if (verdict.fault) {
      // A heading or lead-in that cannot be checked is no loss. A "Yes." falls with the sentence that backs it.
      if (!written.text.endsWith(":")) this.dropped++;
      this.opens = this.connecting.find(({ text }) => !text.endsWith(":"))?.opens ?? this.opens;
      this.connecting = this.connecting.filter(({ text }) => text.endsWith(":"));
      return;
    }
    for (const { text, opens } of this.connecting.splice(0)) this.options.draft.add(text, [], opens);
    const workings = verdict.workings.filter((working) => !squeezed(written.text).includes(squeezed(working)));
    const text =
      workings.length > 0
        ? written.text.replace(/[.。]?$/, (stop) => ` (${workings.join("; ")})${stop}`)
        : written.text;
    this.options.draft.add(text, verdict.grounds, written.opens);
    this.figures.push(...verdict.figures);
    this.opens = undefined;
    this.kept++;
  }

  private async verdictOn({ text, markers }: Written): Promise<Verdict> {
    const { supplied, models } = this.options;
    const cited = [...new Set(markers.flatMap((marker) => supplied[marker - 1] ?? []))];
    const language = detectLanguage(text) ?? detectLanguage(this.options.question);
    const theirs = this.evidenceOf(cited.length > 0 ? cited : supplied).language;
    let sentence = text;
    if (theirs && isForeignTo(text, language, theirs)) {
      // The figures are checked as they were written, and the rest in translation.
      const plain = await check(models, text, this.evidenceOf(cited.length > 0 ? cited : supplied), {
        earlier: this.figures,
        foreign: true,
      });
      if (plain.fault) return plain;
      sentence = await orElse("", () => this.options.translate(text, theirs));
      if (!sentence || detectLanguage(sentence) === language) {
        this.unverified ||= cited.length > 0;
        return cited.length > 0 ? plain : { fault: "unsupported" };
      }
    }

    const stems = [...claimWordsOf(sentence).map(stemOf)];
    const overlapOf = (source: Source) =>
      stems.filter((stem) => this.linesOf(source).some((line) => line.stems.has(stem))).length;
    const others = supplied
      .filter((source) => !cited.includes(source))
      .sort((a, b) => overlapOf(b) - overlapOf(a))
      .slice(0, MOST_RECITES);
    const together = [...cited, ...others].slice(0, Math.max(2, cited.length + 1));
    let first: Verdict | undefined;
    for (const sources of [cited, ...others.map((other) => [other]), together].filter((each) => each.length > 0)) {
      const verdict = await check(models, sentence, this.evidenceOf(sources), { earlier: this.figures });
      // Where the cited passage says the opposite, a loose match elsewhere must not save the sentence.
      if (!verdict.fault && (first?.fault !== "contradicted" || overlapOf(sources.at(-1) as Source) === stems.length))
        return verdict;
      first ??= verdict;
    }
    return first ?? { fault: "unsupported" };
  }

  /** A short line that leads to what follows: "In short:", "Yes.", or "To book a room:" for a question about that. */
  private connects({ text }: Written): boolean {
    if (text.split(/\s+/).length > MAX_CONNECTING_WORDS) return false;
    return (
      claimWordsOf(text).length === 0 ||
      (text.endsWith(":") && factsOf(text).figures.every(({ idle }) => idle) && this.addsNothing(text))
    );
  }

  private addsNothing(text: string, allowed?: RegExp): boolean {
    const asked = stemsOf(this.options.question);
    return (
      addressesOf(text).length === 0 &&
      claimWordsOf(text).every((word) => asked.has(stemOf(word)) || allowed?.test(word))
    );
  }

  private evidenceOf(sources: readonly Source[]): Evidence {
    return new Evidence(sources.flatMap((source) => this.linesOf(source)));
  }

  private linesOf(source: Source): EvidenceLine[] {
    const lines = this.lines.get(source) ?? excerptsOf(source).map(evidenceLineOf);
    this.lines.set(source, lines);
    return lines;
  }
}

const squeezed = (text: string) =>
  text
    .replace(/[−–]/g, "-")
    .replace(/[x*]/g, "×")
    .replace(/\//g, "÷")
    .replace(/[^\d.+×÷=-]/g, "");
