import { wordsOfName } from "../../core/context.js";
import { detectLanguage, fold } from "../../core/language.js";
import { stemsOf } from "../../search/words.js";
import type { Excerpt } from "../excerpt.js";
import { factsOf, type Facts } from "./figures.js";
import { nameFinder } from "./names.js";

/** A sentence seldom draws on more sentences than this. */
const MOST_GROUNDS = 3;

export interface EvidenceLine {
  excerpt: Excerpt;
  stems: Set<string>;
  facts: Facts;
}

export const evidenceLineOf = (excerpt: Excerpt): EvidenceLine => ({
  excerpt,
  stems: stemsOf(excerpt.text),
  facts: factsOf(excerpt.text),
});

/** What some passages say, with the names, titles, headings and page numbers that the model saw above them. */
export class Evidence {
  readonly facts: Facts & { folded: string };
  readonly stems: Set<string>;
  readonly language: string | undefined;
  readonly hasName: (name: string[]) => boolean;

  constructor(readonly lines: readonly EvidenceLine[]) {
    const labels = lines.flatMap(({ excerpt: { document, passage } }) => [
      document.file,
      wordsOfName(document.file),
      document.title ?? "",
      ...passage.headings,
    ]);
    const body = lines.map(({ excerpt }) => excerpt.text).join("\n");
    const text = [...new Set(labels), body].join("\n");
    this.facts = { ...factsOf(text), folded: fold(text) };
    this.stems = stemsOf(text);
    this.language = detectLanguage(body);
    this.hasName = nameFinder(text);
  }

  /** The few lines that together hold most of what is wanted, best first. Each test of `wanted` is one thing. */
  closest(wanted: readonly ((line: EvidenceLine) => boolean)[]): EvidenceLine[] {
    const chosen: EvidenceLine[] = [];
    for (let left = wanted; chosen.length < MOST_GROUNDS;) {
      const gains = this.lines.map((line) => left.filter((holds) => holds(line)).length);
      const most = Math.max(0, ...gains);
      const best = this.lines[gains.indexOf(most)];
      if (!best || most === 0) break;
      chosen.push(best);
      left = left.filter((holds) => !holds(best));
    }
    return chosen;
  }
}
