import type { AnswerPart, Citation } from "../core/answer.js";
import type { Document } from "../core/document.js";
import { citationOf } from "./citation.js";
import { decidingWords } from "./deciding-words.js";
import type { Excerpt } from "./excerpt.js";
import { quotedParts, type Deciding } from "./quoted-parts.js";

/** Gets a part, and the files that the answer has cited so far. */
export type PartListener = (part: AnswerPart, cited: readonly Document[]) => void;

/** An answer as it grows. A citation gets its number at its first use, so what was streamed never has to change. */
export class Draft {
  readonly parts: AnswerPart[] = [];
  /** Each citation's excerpts: those of one passage, or of neighbouring passages on one page. */
  private readonly cited: Excerpt[][] = [];
  private readonly deciding: Deciding[] = [];

  constructor(private readonly onPart?: PartListener) {}

  /** Adds a sentence. `grounds` are the words that it stands on; a connecting line has none. */
  add(text: string, grounds: readonly Excerpt[] = [], opens?: AnswerPart["opens"]): void {
    this.push({ text, cites: this.numbersOf(grounds), opens });
  }

  /** Adds what a chat model wrote, in its own layout. */
  addWritten(part: Omit<AnswerPart, "cites">, grounds: readonly Excerpt[]): void {
    this.deciding.push(...decidingWords(part.text, grounds));
    this.push({ ...part, cites: this.numbersOf(grounds) });
  }

  /**
   * Adds the file's own words in their own layout, with the deciding ones in bold. A run of excerpts from one place
   * carries one marker, at its end.
   */
  quote(excerpts: readonly Excerpt[], deciding: readonly Deciding[] = []): void {
    this.deciding.push(...deciding);
    const numbers = excerpts.map((excerpt) => this.numbersOf([excerpt]));
    quotedParts(excerpts, deciding).forEach((part, index) => {
      this.push({ ...part, cites: numbers[index]?.[0] === numbers[index + 1]?.[0] ? [] : (numbers[index] ?? []) });
    });
  }

  /** Someone is reading the parts as they come, so none can be taken back. */
  get streams(): boolean {
    return this.onPart !== undefined;
  }

  clear(): void {
    this.parts.length = 0;
    this.cited.length = 0;
    this.deciding.length = 0;
  }

  get citations(): Citation[] {
    return this.cited.map((excerpts) => citationOf(excerpts, this.deciding));
  }

  get text(): string {
    return this.parts
      .map(({ text, cites, opens, row }, index) => {
        const line = [text, cites.map((number) => `[${number}]`).join("")].filter(Boolean).join(" ");
        const isBlock = opens === "paragraph" && !(row && !row.header && this.parts[index - 1]?.row);
        const gap = index === 0 ? "" : opens === undefined ? " " : isBlock ? "\n\n" : "\n";
        return typeof opens === "object" ? `${gap}${"  ".repeat(opens.depth)}${opens.marker} ${line}` : gap + line;
      })
      .join("");
  }

  private push(part: AnswerPart) {
    this.parts.push(part);
    this.onPart?.(
      part,
      this.cited.flatMap(([first]) => first?.document ?? []),
    );
  }

  private numbersOf(grounds: readonly Excerpt[]): number[] {
    const numbers = grounds.map((excerpt) => {
      const beside = ({ document, passage }: Excerpt) =>
        document.id === excerpt.document.id &&
        passage.page === excerpt.passage.page &&
        passage.label === excerpt.passage.label &&
        passage.section === excerpt.passage.section &&
        Math.abs(passage.ordinal - excerpt.passage.ordinal) <= 1;
      const index = this.cited.findIndex((excerpts) => excerpts.some(beside));
      this.cited[index]?.push(excerpt);
      return index < 0 ? this.cited.push([excerpt]) : index + 1;
    });
    return [...new Set(numbers)].sort((a, b) => a - b);
  }
}
