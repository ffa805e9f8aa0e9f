import { childOf, childrenOf, within, type Element } from "../markup.js";
import { numeral, type Numerals } from "../numerals.js";
import { inFont } from "../office/symbols.js";
import { entryOf, type Entry } from "../story/entry.js";

const NUMERALS = new Map<string | undefined, Numerals>([
  ["a", "letters"],
  ["A", "LETTERS"],
  ["i", "roman"],
  ["I", "ROMAN"],
]);
export const MAX_LIST_DEPTH = 9;
const MAX_COUNT = 1e9;

/** The count at each level of one list, or of the headings. */
export class Counter {
  private counts: number[] = [];

  /** The next entry at a depth, as a list style prints it. `start` is the number that the entry gives itself. */
  next(style: Element | undefined, depth: number, start?: string): Entry | undefined {
    const levels = childrenOf(style).slice(0, MAX_LIST_DEPTH + 1);
    const levelAt = (at: number) => levels.find(({ attributes }) => attributes[":level"] === String(at + 1));
    const startAt = (at: number) => within(levelAt(at)?.attributes[":start-value"] ?? "1", 0, MAX_COUNT);
    const own = start === undefined ? (this.counts[depth] ?? startAt(depth) - 1) + 1 : within(start, 0, MAX_COUNT);
    this.counts = [...Array.from({ length: depth }, (_, at) => this.counts[at] ?? startAt(at)), own];

    const level = levelAt(depth);
    if (level?.attributes[":num-format"] === undefined) {
      const { ":font-name": name, ":font-family": font = name } = childOf(level, "text-properties")?.attributes ?? {};
      const isOutline = style?.name === "outline-style";
      return isOutline ? undefined : entryOf(inFont(level?.attributes[":bullet-char"] ?? "", font), depth, true);
    }
    const { ":num-prefix": prefix = "", ":num-suffix": suffix = "", ":display-levels": shown } = level.attributes;
    const numbers = this.counts.map((count, at) => {
      const format = levelAt(at)?.attributes[":num-format"];
      return format ? numeral(count, NUMERALS.get(format)) : "";
    });
    // LibreOffice keeps Word's own template, in which "%2%" stands for the second level's number.
    const template = level.attributes[":num-list-format"]?.split("%");
    const printed = template
      ? template.map((part, at) => (at % 2 === 1 ? (numbers[Number(part) - 1] ?? "") : part)).join("")
      : prefix +
        numbers
          .slice(-within(shown, 1, depth + 1))
          .filter(Boolean)
          .join(".") +
        suffix;
    return entryOf(printed, depth, false);
  }
}
