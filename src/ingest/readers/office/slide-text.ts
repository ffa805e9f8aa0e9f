import type { Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { raised, tidy } from "../clean.js";
import { MAX_DEPTH } from "../list-marker.js";
import { childOf, childrenOf, textIn, within, type Element } from "../markup.js";
import { numeral, type Numerals } from "../numerals.js";
import { tableBlocks } from "../table.js";

const STYLES: Partial<Record<string, Numerals>> = {
  alphaLc: "letters",
  alphaUc: "LETTERS",
  romanLc: "roman",
  romanUc: "ROMAN",
};
/** The highest number at which PowerPoint lets a list start. */
const MAX_START = 32_767;

function runText(run: Element): string {
  const text = run.name === "br" ? " " : textIn(childOf(run, "t"));
  return Number(childOf(run, "rPr")?.attributes.baseline) > 0 ? raised(text) : text;
}

const textOf = (paragraph: Element) => tidy(childrenOf(paragraph).map(runText).join(""));

/** All of a text body as one line. */
export const lineIn = (body: Element | undefined): string => tidy(childrenOf(body, "p").map(textOf).join(" "));

/** `scheme` is a name such as "alphaLcParenR". */
function markerOf(scheme: string, count: number): string {
  const number = numeral(count, STYLES[scheme.slice(0, 7)]);
  return scheme.endsWith("ParenBoth") ? `(${number})` : `${number}${scheme.endsWith("ParenR") ? ")" : "."}`;
}

/** The paragraphs of a text body. In a `bulleted` one they are list entries unless they say otherwise. */
export function textBodyBlocks(body: Element | undefined, bulleted: boolean): Block[] {
  let counts: (number | undefined)[] = [];
  return childrenOf(body, "p").flatMap((paragraph): Block[] => {
    const text = textOf(paragraph);
    if (text === "") return [];
    const properties = childOf(paragraph, "pPr");
    const depth = within(properties?.attributes.lvl, 0, MAX_DEPTH);
    const numbered = childOf(properties, "buAutoNum")?.attributes;
    const count = numbered && (counts[depth] ?? within(numbered.startAt, 1, MAX_START) - 1) + 1;
    counts = counts.slice(0, depth);
    counts[depth] = count;
    if (count) return [{ kind: "item", marker: markerOf(numbered.type ?? "", count), depth, text }];
    const hasBullet = childOf(properties, "buChar") !== undefined || (bulleted && !childOf(properties, "buNone"));
    return [hasBullet ? { kind: "item", marker: "•", depth, text } : { kind: "paragraph", text }];
  });
}

export const isSet = (value: string | undefined): boolean => value === "1" || value === "true";

export function slideTableBlocks(table: Element, allowance: Allowance): Block[] {
  const rows = childrenOf(table, "tr");
  const hasHeader = isSet(childOf(table, "tblPr")?.attributes.firstRow);
  const tableRows = rows.map((row, at) => ({
    header: hasHeader && at === 0,
    cells: childrenOf(row, "tc")
      .filter(({ attributes }) => !isSet(attributes.hMerge) && !isSet(attributes.vMerge))
      .map((cell) => ({
        text: lineIn(childOf(cell, "txBody")),
        across: within(cell.attributes.gridSpan, 1, row.children.length),
        down: within(cell.attributes.rowSpan, 1, rows.length),
      })),
  }));
  return tableBlocks(tableRows, allowance);
}
