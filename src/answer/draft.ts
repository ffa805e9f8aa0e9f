import type { AnswerPart, Citation } from "../core/answer.js";
import type { Document } from "../core/document.js";
import { textOf } from "../core/passage.js";
import { placeOf, type Excerpt } from "./excerpt.js";

/** Gets a part, and the files that the answer has cited so far. */
export type PartListener = (part: AnswerPart, cited: readonly Document[]) => void;

/** An answer as it grows. A citation gets its number at its first use, so what was streamed never has to change. */
export class Draft {
  readonly parts: AnswerPart[] = [];
  /** Each citation's excerpts: those of one passage, or of neighbouring passages on one page. */
  private readonly cited: Excerpt[][] = [];

  constructor(private readonly onPart?: PartListener) {}

  /** Adds a sentence. `grounds` are the words that it stands on; a connecting line has none. */
  add(text: string, grounds: readonly Excerpt[] = [], opens?: AnswerPart["opens"]): void {
    this.push({ text, cites: this.numbersOf(grounds), opens });
  }

  /** Adds what a chat model wrote, in its own layout. */
  addWritten(part: Omit<AnswerPart, "cites">, grounds: readonly Excerpt[]): void {
    this.push({ ...part, cites: this.numbersOf(grounds) });
  }

  /** Adds the file's own words in their own layout. A run of excerpts from one place carries one marker, at its end. */
  quote(excerpts: readonly Excerpt[]): void {
    const numbers = excerpts.map((excerpt) => this.numbersOf([excerpt]));
    const outermost = Math.min(...excerpts.flatMap(({ block }) => (block.kind === "item" ? block.depth : [])));
    excerpts.forEach((excerpt, index) => {
      const before = excerpts[index - 1];
      const { block } = excerpt;
      const runsOn = before && (excerpt.opens ? block.continues === true : before.block === block);
      const skips = runsOn && before.block === block && excerpt.start - before.end > 2;
      const opens = block.kind === "item" ? { marker: block.marker, depth: block.depth - outermost } : "paragraph";
      const cites = numbers[index]?.[0] === numbers[index + 1]?.[0] ? [] : (numbers[index] ?? []);
      this.push({ text: skips ? `… ${excerpt.text}` : excerpt.text, cites, opens: runsOn ? undefined : opens });
    });
  }

  /** Someone is reading the parts as they come, so none can be taken back. */
  get streams(): boolean {
    return this.onPart !== undefined;
  }

  clear(): void {
    this.parts.length = 0;
    this.cited.length = 0;
  }

  get citations(): Citation[] {
    return this.cited.map((excerpts) => {
      const ordered = excerpts.toSorted((a, b) => a.passage.ordinal - b.passage.ordinal || a.start - b.start);
      const [first, last] = [ordered[0], ordered.at(-1)] as [Excerpt, Excerpt];
      const texts = [...new Map(ordered.map(({ passage }) => [passage.ordinal, textOf(passage)])).values()];
      const whole = texts.join("\n");
      const rows = ordered.flatMap(({ block }) => (block.kind === "row" && !block.header ? (block.number ?? []) : []));
      return {
        ...placeOf(first, rows),
        quote: whole.slice(first.start, whole.length - textOf(last.passage).length + last.end),
      };
    });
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
