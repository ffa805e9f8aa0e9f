import { nameOfPlace } from "../../core/answer.js";
import { lineOf } from "../../core/page.js";
import { estimateTokens } from "../../core/ports/chat-model.js";
import { excerptsOf, isSameSource, placeOf, type Source } from "../excerpt.js";
import { inert } from "./prompt.js";

/** The passages that the model has been shown, numbered from 1. Only these can be cited. */
export class Supplied {
  readonly sources: Source[] = [];

  /** Adds as many as fit, in order. Returns the text to show the model, and how many were left out. */
  add(sources: readonly Source[], tokens: number): { text: string; leftOut: number } {
    const texts: string[] = [];
    const fresh = sources.filter(
      (source, index) => ![...this.sources, ...sources.slice(0, index)].some((other) => isSameSource(source, other)),
    );
    for (const source of fresh) {
      const text = render(source, this.sources.length + 1);
      tokens -= estimateTokens(text);
      if (tokens < 0) break;
      this.sources.push(source);
      texts.push(text);
    }
    return { text: texts.join("\n"), leftOut: fresh.length - texts.length };
  }
}

function render(source: Source, number: number): string {
  const body = excerptsOf(source).map(({ block, text, opens }) =>
    opens ? `\n${lineOf({ ...block, text })}` : ` ${text}`,
  );
  const label = [nameOfPlace({ ...placeOf(source), heading: undefined }), source.passage.headings.join(" > ")]
    .filter(Boolean)
    .join(" — ");
  // A file's own footnote marks would pass for source numbers.
  return `<source>\n[${number}] ${inert(label + body.join("")).replace(/\[(\d+)\]/g, "($1)")}\n</source>`;
}
