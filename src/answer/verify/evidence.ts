import { setImmediate as nextTurn } from "node:timers/promises";
import { detectLanguage, fold } from "../../core/language.js";
import { stemsOf } from "../../search/words.js";
import type { Source } from "../excerpt.js";
import { factsOf, type Facts, type WrittenFigure } from "./figures.js";
import { addressesOf } from "./links.js";
import { hasFigure, scaleWordsOf, withScaleWords } from "./match-facts.js";
import { nameFinder } from "./names.js";
import { labelsOf, lineOfText, linesOfSource, type EvidenceLine } from "./source-lines.js";
import type { Grounds } from "./verifier.js";

/** A sentence seldom draws on more lines than this. */
const MOST_GROUNDS = 4;
/** How much more a line counts when the sentence cites its source. */
const CITED_WEIGHT = 1.5;

/** Something that a sentence says, as a test of whether a line has it. */
export type LineTest = (line: EvidenceLine) => boolean;

/** All that some text states. */
export class Stated {
  readonly facts: Facts & { folded: string };
  readonly stems: Set<string>;
  private finder?: (name: string[]) => boolean;

  constructor(readonly text: string) {
    this.facts = { ...factsOf(withScaleWords(text)), folded: fold(text) };
    this.stems = stemsOf(text);
  }

  hasName(name: string[]): boolean {
    return (this.finder ??= nameFinder(this.text))(name);
  }
}

/** What a reply may stand on, read once and kept up with the sources as they grow. */
export class Evidence {
  private readonly linesBySource = new Map<Source | string, EvidenceLine[]>();
  private readonly statedByText = new Map<string, Stated>();

  /** What was derived from all the evidence, when it had `size` sources and notes. */
  private whole: { size: number; lines?: EvidenceLine[]; stated?: Stated } = { size: 0 };

  constructor(private readonly grounds: Grounds) {}

  /** Reads the sources that are new, and lets other work run in between. A whole file takes a while. */
  async catchUp(): Promise<void> {
    for (const source of this.sources.filter((each) => !this.linesBySource.has(each))) {
      this.linesOf(source);
      await nextTurn();
    }
  }

  private get current() {
    const size = this.sources.length + this.notes.length;
    return this.whole.size === size ? this.whole : (this.whole = { size });
  }

  get question(): string {
    return this.grounds.question;
  }

  /** All the asker's words. */
  get asked(): string {
    return [...this.grounds.earlier, this.grounds.question].join("\n");
  }

  get notes(): readonly string[] {
    return this.grounds.notes;
  }

  get sources(): readonly Source[] {
    return this.grounds.sources;
  }

  get lines(): EvidenceLine[] {
    return (this.current.lines ??= [...this.sources, ...this.notes].flatMap((each) => this.linesOf(each)));
  }

  linesOf(source: Source | string): EvidenceLine[] {
    const lines =
      this.linesBySource.get(source) ??
      (typeof source === "string" ? source.split("\n").map(lineOfText) : linesOfSource(source));
    this.linesBySource.set(source, lines);
    return lines;
  }

  cited(markers: readonly number[]): Source[] {
    return [...new Set(markers.flatMap((marker) => this.sources[marker - 1] ?? []))];
  }

  /** What some sources state, with their labels. */
  statedIn(sources: readonly Source[], notes: readonly string[] = []): Stated {
    const body = this.sources.filter((source) => sources.includes(source)).flatMap((source) => this.linesOf(source));
    // The scale of a long table stands in an earlier passage of its page.
    const onSamePage = this.sources.filter(({ document, passage }) =>
      sources.some((source) => source.document.id === document.id && source.passage.page === passage.page),
    );
    const scales = onSamePage.flatMap((source) => scaleWordsOf(this.linesOf(source)[0]?.facts.rest ?? ""));
    const labels = new Set([...sources.flatMap(labelsOf), ...scales]);
    return this.stated([...labels, ...body.map(({ excerpt }) => excerpt?.text), ...notes].join("\n"));
  }

  get everything(): Stated {
    return (this.current.stated ??= this.statedIn(this.sources, this.notes));
  }

  stated(text: string): Stated {
    const stated = this.statedByText.get(text) ?? new Stated(text);
    this.statedByText.set(text, stated);
    return stated;
  }

  hasFigure(figure: WrittenFigure): boolean {
    return hasFigure(this.everything.facts, figure);
  }

  /** Whether a web address stands in the evidence, and not only in a file's orders to a model. */
  hasAddress(address: string): boolean {
    const texts = [
      ...this.lines.flatMap(({ text, isSuspect }) => (isSuspect ? [] : text)),
      ...this.sources.flatMap(labelsOf),
    ];
    const text = texts.join("\n").toLowerCase();
    const bare = (link: string) => link.replace(/^(https?:\/\/)?(www\.)?/, "");
    const isHost = !/[/:]/.test(address);
    return addressesOf(text).some((other) => bare(other) === bare(address)) || (isHost && hasHost(text, address));
  }

  languageOf(lines: readonly EvidenceLine[]): string | undefined {
    const sources = new Set(lines.flatMap(({ source }) => source ?? []));
    return detectLanguage([...sources].flatMap((source) => this.linesOf(source).map(({ text }) => text)).join(" "));
  }

  /** The few lines that together hold most of what is wanted, best first. What few lines have counts most. */
  closest(wanted: readonly LineTest[], cited: readonly Source[]): EvidenceLine[] {
    const lines = this.lines;
    let left = wanted.map((holds) => new Set(lines.filter(holds))).filter(({ size }) => size > 0);
    const chosen: EvidenceLine[] = [];
    while (chosen.length < MOST_GROUNDS && left.length > 0) {
      const gains = new Map<EvidenceLine, number>();
      for (const holders of left) {
        for (const line of holders) gains.set(line, (gains.get(line) ?? 0) + Math.log(1 + lines.length / holders.size));
      }
      const worthOf = ([line, gain]: [EvidenceLine, number]) => {
        const isNear = line.source && (cited.includes(line.source) || line.source === chosen[0]?.source);
        return (gain * (isNear ? CITED_WEIGHT : 1)) / (line.isSuspect ? CITED_WEIGHT : 1) - line.stems.size / 1000;
      };
      const [best] = [...gains].reduce((a, b) => (worthOf(b) > worthOf(a) ? b : a));
      chosen.push(best);
      left = left.filter((holders) => !holders.has(best));
    }
    return chosen;
  }
}

/** "example.com" is in "mail@example.com", but "ample.com" is not. */
const hasHost = (text: string, host: string) =>
  text.split(/[^a-z\d.-]+/).some((word) => `.${word}.`.includes(`.${host}.`));
