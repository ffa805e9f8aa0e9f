import { wordsOfName } from "../../core/context.js";
import type { Block } from "../../core/page.js";
import { textOf } from "../../core/passage.js";
import { stemsOf } from "../../search/words.js";
import { excerptsOf, type Excerpt, type Source } from "../excerpt.js";
import { givesOrders } from "../prompt-injection.js";
import { factsOf, type Facts } from "./figures.js";
import { scaleWordsOf, withScaleWords } from "./match-facts.js";

/** A sentence or row of a source, or a note. */
export interface EvidenceLine {
  /** A note has none. */
  excerpt?: Excerpt;
  source?: Source;
  /** As it reads alone: a row has its header's words. */
  text: string;
  /** The lead-in of a list entry. */
  leadIn?: string;
  /** Its parts that give one figure each: a row's cells with their labels. */
  cells?: string[];
  stems: Set<string>;
  facts: Facts;
  /** It gives orders to a model, or follows such an order in its paragraph. */
  isSuspect?: boolean;
}

export const lineOfText = (text: string): EvidenceLine => ({
  text,
  stems: stemsOf(text),
  facts: factsOf(withScaleWords(text)),
});

/** What the model saw above a source's text. */
export const labelsOf = ({ document, passage }: Source): string[] =>
  [document.file, wordsOfName(document.file), document.title, passage.label, ...passage.headings].flatMap((label) =>
    label ? label : [],
  );

/** A row's cells, each after its column's name. */
export const labelledCells = (cells: readonly string[], header: readonly string[] = []): string[] =>
  cells.flatMap((cell, at) =>
    cell ? [header.length === cells.length && header[at], cell].filter(Boolean).join(": ") : [],
  );

export function linesOfSource(source: Source): EvidenceLine[] {
  // A table gives its scale once, for all its rows.
  const scales = scaleWordsOf([...source.passage.headings, textOf(source.passage)].join("\n")).join(" ");
  return plainLinesOf(source).map((line) => ({
    ...line,
    facts: { ...line.facts, rest: `${line.facts.rest} ; ${scales}` },
  }));
}

function plainLinesOf(source: Source): EvidenceLine[] {
  let header: string[] | undefined;
  let leadIn: string | undefined;
  let suspect: Block | undefined;
  return excerptsOf(source).map((excerpt) => {
    const { block, text } = excerpt;
    if (givesOrders(text)) suspect = block;
    const common = { excerpt, source, isSuspect: suspect === block };
    if (block.kind === "row") {
      const values = text.split("|").map((cell) => cell.trim());
      if (block.header) header = values;
      const [label = "", ...cells] = labelledCells(values, block.header ? [] : header);
      const line = lineOfText(`${[label, ...cells].join("; ")}.`);
      return { ...line, ...common, cells: cells.map((cell) => `${label}; ${cell}`) };
    }
    if (block.kind === "item") return { ...lineOfText(text), ...common, leadIn };
    leadIn = text.endsWith(":") ? text : undefined;
    return { ...lineOfText(text), ...common };
  });
}
