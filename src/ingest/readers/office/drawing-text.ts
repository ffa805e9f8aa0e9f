import type { Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { tidy } from "../clean.js";
import { MAX_DEPTH } from "../list-marker.js";
import { childOf, childrenOf, textIn, within, type Element } from "../markup.js";
import { numeral, type Numerals } from "../numerals.js";
import { textOfRuns, type Run } from "../runs.js";
import { tableBlocks } from "../table.js";
import { equationText, isEquation } from "./equation.js";
import type { Part } from "./package.js";
import { inFont, tickOf } from "./symbols.js";
import { isSet } from "./values.js";

const STYLES = new Map<string, Numerals>([
  ["alphaLc", "letters"],
  ["alphaUc", "LETTERS"],
  ["romanLc", "roman"],
  ["romanUc", "ROMAN"],
]);
/** The highest number at which PowerPoint lets a list start. */
const MAX_START = 32_767;
const BULLETS = new Set(["buNone", "buAutoNum", "buChar", "buBlip"]);

function runsIn(element: Element, part: Part): Run[] {
  if (isEquation(element)) return [{ text: equationText(element) }];
  if (element.name === "br") return [{ text: " " }];
  if (element.name !== "r" && element.name !== "fld")
    return childrenOf(element).flatMap((child) => runsIn(child, part));
  const format = childOf(element, "rPr");
  const { strike = "noStrike", baseline = "" } = format?.attributes ?? {};
  const [latin, symbols] = ["latin", "sym"].map((font) => childOf(format, font)?.attributes.typeface);
  // The font for symbols applies to the private-use characters alone.
  const signs = Array.from(textIn(childOf(element, "t")), (sign) =>
    inFont(sign, sign >= "\uF000" ? (symbols ?? latin) : latin),
  );
  return [
    {
      text: signs.join(""),
      struck: strike !== "noStrike",
      raised: Number.parseFloat(baseline) > 0,
      link: part.addressIn(childOf(format, "hlinkClick")),
    },
  ];
}

/** The runs of a text body, with a space after each paragraph. */
export const runsOfBody = (body: Element | undefined, part: Part): Run[] =>
  childrenOf(body, "p").flatMap((paragraph) => [...runsIn(paragraph, part), { text: " " }]);

/** All of a text body as one line. */
export const lineIn = (body: Element | undefined, part: Part): string => tidy(textOfRuns(runsOfBody(body, part)));

/** `scheme` is a name such as "alphaLcParenR". */
function markerOf(scheme: string, count: number): string {
  const number = numeral(count, STYLES.get(scheme.slice(0, 7)));
  return scheme.endsWith("ParenBoth") ? `(${number})` : `${number}${scheme.endsWith("ParenR") ? ")" : "."}`;
}

/** What a text body takes over from the placeholder that it fills. */
export interface InheritedText {
  /** List styles, the nearest first. */
  styles?: Element[];
  /** Its paragraphs are list entries unless they or the styles say otherwise. */
  bulleted?: boolean;
}

/** The paragraphs of a shape on a slide, in a chart or on a sheet. */
export function textBodyBlocks(body: Element | undefined, part: Part, inherited: InheritedText = {}): Block[] {
  const styles = [childOf(body, "lstStyle"), ...(inherited.styles ?? [])];
  let counts: (number | undefined)[] = [];
  return childrenOf(body, "p").flatMap((paragraph): Block[] => {
    const text = tidy(textOfRuns(runsIn(paragraph, part)));
    if (text === "") return [];
    const own = childOf(paragraph, "pPr");
    const depth = within(own?.attributes.lvl, 0, MAX_DEPTH);
    const settings = [own, ...styles.map((style) => childOf(style, `lvl${depth + 1}pPr`))].flatMap((one) =>
      childrenOf(one),
    );
    const bullet = settings.find(({ name }) => BULLETS.has(name));
    const { type = "", startAt, char } = bullet?.attributes ?? {};
    const count = bullet?.name === "buAutoNum" ? (counts[depth] ?? within(startAt, 1, MAX_START) - 1) + 1 : undefined;
    counts = counts.slice(0, depth);
    counts[depth] = count;
    if (count) return [{ kind: "item", marker: markerOf(type, count), depth, text }];
    if (bullet ? bullet.name === "buNone" : !inherited.bulleted) return [{ kind: "paragraph", text }];
    const tick = tickOf(char, settings.find(({ name }) => name === "buFont")?.attributes.typeface);
    return [{ kind: "item", marker: "•", depth, text: tick + text }];
  });
}

export function drawnTableBlocks(table: Element, part: Part, allowance: Allowance): Block[] {
  const rows = childrenOf(table, "tr");
  const hasHeader = isSet(childOf(table, "tblPr")?.attributes.firstRow);
  const tableRows = rows.map((row, at) => ({
    header: hasHeader && at === 0,
    cells: childrenOf(row, "tc")
      .filter(({ attributes }) => !isSet(attributes.hMerge) && !isSet(attributes.vMerge))
      .map((cell) => ({
        text: lineIn(childOf(cell, "txBody"), part),
        across: within(cell.attributes.gridSpan, 1, row.children.length),
        down: within(cell.attributes.rowSpan, 1, rows.length),
      })),
  }));
  return tableBlocks(tableRows, allowance);
}
