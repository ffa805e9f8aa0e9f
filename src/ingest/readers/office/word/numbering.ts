import { tidy } from "../../clean.js";
import { MAX_DEPTH } from "../../list-marker.js";
import { childOf, childrenOf, within, type Element } from "../../markup.js";
import { numeral, type Numerals } from "../../numerals.js";
import { tickOf } from "../symbols.js";
import { isOn, valAt } from "../values.js";
import type { ParagraphStyle } from "./styles.js";

const STYLES = new Map<string, Numerals>([
  ["lowerLetter", "letters"],
  ["upperLetter", "LETTERS"],
  ["lowerRoman", "roman"],
  ["upperRoman", "ROMAN"],
]);
/** The largest whole number that Word stores. */
const MAX_START = 2 ** 31 - 1;
/** Room for "Article XXVIII, Section 12.3". */
const MAX_MARKER_CHARS = 40;

const byId = (elements: Element[], attribute: string) =>
  new Map(elements.map((one) => [one.attributes[attribute], one]));
const atLevel = (elements: Element[], depth: number) =>
  elements.find(({ attributes }) => attributes[":ilvl"] === String(depth));

/** Counts numbered paragraphs as Word does. The file holds no numbers, yet people ask about "clause 4.2". */
export class WordNumbering {
  private readonly lists: Map<string | undefined, Element>;
  private readonly schemes: Map<string | undefined, Element>;
  /** Lists that share a scheme count on from one another, unless one restarts. */
  private readonly counts = new Map<Element, (number | undefined)[]>();
  private readonly restarted = new Set<Element>();

  constructor(root: Element | undefined) {
    this.lists = byId(childrenOf(root, "num"), ":numId");
    this.schemes = byId(childrenOf(root, "abstractNum"), ":abstractNumId");
  }

  private schemeOf(list: Element | undefined): Element | undefined {
    const scheme = this.schemes.get(valAt(list, "abstractNumId"));
    const link = valAt(scheme, "numStyleLink");
    return link === undefined ? scheme : [...this.schemes.values()].find((other) => valAt(other, "styleLink") === link);
  }

  /** The marker of the next paragraph in a style, if that is a list's. */
  next({ id, listId, listLevel }: ParagraphStyle): { marker: string; depth: number; tick?: string } | undefined {
    const list = this.lists.get(listId);
    const scheme = list && this.schemeOf(list);
    if (!list || !scheme) return undefined;
    const levels = childrenOf(scheme, "lvl");
    const styled = levels.find((level) => id !== undefined && valAt(level, "pStyle") === id);
    const depth = within(listLevel ?? styled?.attributes[":ilvl"], 0, MAX_DEPTH);
    const overrideAt = (at: number) => atLevel(childrenOf(list, "lvlOverride"), at);
    const levelAt = (at: number) => childOf(overrideAt(at), "lvl") ?? atLevel(levels, at);
    const startAt = (at: number) =>
      within(valAt(overrideAt(at), "startOverride") ?? valAt(levelAt(at), "start") ?? "1", 0, MAX_START);

    const before = this.counts.get(scheme) ?? [];
    const restart = childOf(overrideAt(depth), "startOverride");
    const last = restart && !this.restarted.has(restart) ? undefined : before[depth];
    if (restart) this.restarted.add(restart);
    const counts = Array.from({ length: depth }, (_, at) => before[at] ?? startAt(at));
    this.counts.set(scheme, counts);
    counts.push(last === undefined ? startAt(depth) : last + 1);

    if (valAt(levelAt(depth), "numFmt") === "bullet") {
      const font = childOf(levelAt(depth), "rPr", "rFonts")?.attributes[":ascii"];
      return { marker: "•", depth, tick: tickOf(valAt(levelAt(depth), "lvlText"), font) };
    }
    const isLegal = isOn(childOf(levelAt(depth), "isLgl"));
    const marker = (valAt(levelAt(depth), "lvlText") ?? "").replace(/%([1-9])/g, (_, place: string) => {
      const at = Number(place) - 1;
      const format = valAt(levelAt(at), "numFmt") ?? "";
      const count = numeral(counts[at] ?? startAt(at), isLegal ? undefined : STYLES.get(format));
      return format === "none" ? "" : count.padStart(format === "decimalZero" ? 2 : 1, "0");
    });
    return marker.trim() === "" ? undefined : { marker: tidy(marker.slice(0, MAX_MARKER_CHARS)), depth };
  }
}
