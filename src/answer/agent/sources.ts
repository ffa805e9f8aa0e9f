import { nameOfPlace } from "../../core/answer.js";
import { lineOf, type Block } from "../../core/page.js";
import type { Passage } from "../../core/passage.js";
import { estimateTokens, type ToolCall } from "../../core/ports/chat-model.js";
import { placeOf, type Excerpt, type Source } from "../excerpt.js";
import { singleSpaced } from "../plain-text.js";
import { inert } from "./inert.js";

/** What a tool has worked out from files, such as a query's result. It is cited to the places that it was made from. */
export interface Derived {
  title: string;
  lines: { block: Block; grounds: readonly Excerpt[] }[];
  /** The call that makes it again for a follow-up. */
  call?: Omit<ToolCall, "id">;
  /** Runs once, if the answer cites it. */
  onCited?: () => Promise<void> | void;
}

/** The sources of one question, numbered from 1. Only these can be cited. */
export class SourceList {
  readonly all: Source[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly shown = new Set<number>();
  private readonly derived = new Map<Passage, Derived>();

  /** A passage's number. It gets one when it is first shown, or first cited in the notes on a part of a file. */
  numberOf(source: Source): number {
    const number = this.numbers.get(keyOf(source)) ?? this.all.push(source);
    this.numbers.set(keyOf(source), number);
    return number;
  }

  isShown(source: Source): boolean {
    return this.shown.has(this.numbers.get(keyOf(source)) ?? 0);
  }

  /** What it would take to show those of these that have not been shown. */
  costOf(sources: readonly Source[]): number {
    return sources.reduce((sum, source) => sum + (this.isShown(source) ? 0 : tokensOfSource(source)), 0);
  }

  /** The text of as many passages as fit, in order, and those that did not. None is shown twice. */
  show(sources: readonly Source[], tokens: number): { text: string; rest: Source[] } {
    const texts: string[] = [];
    for (const [at, source] of sources.entries()) {
      if (this.isShown(source)) continue;
      tokens -= tokensOfSource(source);
      if (tokens < 0) return { text: texts.join("\n"), rest: sources.slice(at) };
      const number = this.numberOf(source);
      this.shown.add(number);
      texts.push(renderSource(source, number));
    }
    return { text: texts.join("\n"), rest: [] };
  }

  /** The text of a tool's result, with as many of its lines as fit. */
  showDerived(derived: Derived, tokens: number): string {
    const { title, lines } = derived;
    const document = lines.flatMap(({ grounds }) => grounds)[0]?.document;
    if (!document) return `${inert(title)}: nothing.`;
    tokens -= estimateTokens(title);
    const blocks = lines.map(({ block }) => block).filter((block) => (tokens -= estimateTokens(block.text) + 1) >= 0);
    // Apart from every passage of the file, so that none is taken for its neighbour.
    const position = -2 * (this.all.length + 1);
    const source = { document, passage: { ordinal: position, section: position, headings: [title], blocks } };
    this.derived.set(source.passage, derived);
    const leftOut = lines.length - blocks.length;
    const more = leftOut > 0 ? `\n${leftOut} more lines did not fit.` : "";
    return renderSource(source, this.numberOf(source), title) + more;
  }

  derivedOf({ passage }: Source): Derived | undefined {
    return this.derived.get(passage);
  }

  /** The words of the files behind some excerpts, which may be lines of a tool's result. */
  inFiles(excerpts: readonly Excerpt[]): Excerpt[] {
    const grounds = excerpts.flatMap((excerpt) => {
      const lines = this.derivedOf(excerpt)?.lines;
      return lines ? ((lines.find(({ block }) => block === excerpt.block) ?? lines[0])?.grounds ?? []) : excerpt;
    });
    return [...new Set(grounds)];
  }
}

const keyOf = ({ document, passage }: Source) => `${document.id} ${passage.ordinal}`;

export const tokensOfSource = (source: Source) => estimateTokens(renderSource(source, 100));

export function renderSource(source: Source, number: number, title?: string): string {
  const { headings, blocks } = source.passage;
  const place = nameOfPlace({ ...placeOf(source), heading: undefined });
  const own = new Set(blocks.flatMap(({ kind, text }) => (kind === "heading" ? text : [])));
  const above = headings.filter((heading) => !own.has(heading)).join(" > ");
  const lines = blocks.map((block) => (block.kind === "heading" ? `# ${block.text}` : lineOf(block)));
  const label = singleSpaced(title ?? [place, above].filter(Boolean).join(" — "));
  return `<source>\n[${number}] ${inert([label, ...lines].join("\n"))}\n</source>`;
}
