import { escapeUTF8 } from "entities/escape";

const widthOf = (letter: string) => (letter > "\u2E7F" ? 1.8 : /[A-Z@%mw]/.test(letter) ? 1.25 : 1);

/** In widths of an average Latin letter. */
export const lengthOf = (text: string) => Array.from(text).reduce((sum, letter) => sum + widthOf(letter), 0);

/** A line of text as XML allows it, cut to a length of `most`. */
export function svgText(x: number, y: number, content: string, most: number, style = ""): string {
  let width = 0;
  const letters = Array.from(content.replace(/[\s\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, " "));
  const kept = letters.filter((letter) => (width += widthOf(letter)) <= most);
  return `<text x="${x}" y="${y}" ${style}>${escapeUTF8(kept.join(""))}${kept.length < letters.length ? "…" : ""}</text>`;
}

/** Words in lines of a length up to `most`. What does not fit stays on the last line, to be cut there. */
export function wrapped(content: string, most: number, mostLines = 3): string[] {
  const lines = [""];
  for (const { segment, isWordLike } of new Intl.Segmenter("en", { granularity: "word" }).segment(content)) {
    const last = lines.pop() ?? "";
    // A line keeps room for the punctuation after its last word.
    const breaks = isWordLike && last && lines.length + 1 < mostLines && lengthOf(last + segment) > most - 3;
    lines.push(...(breaks ? [last.trimEnd(), segment] : [last + segment]));
  }
  return lines;
}
