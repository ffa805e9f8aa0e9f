import { CELL_GAP } from "../../../core/answer-layout.js";
import { sentencesOf } from "../../../core/sentences.js";
import type { Written } from "../../../core/written.js";
import { inlineOf, type Inline } from "./inline.js";

/** Whether there is anything to read in it. */
export const hasWords = ({ text }: { text: string }) => /[\p{L}\p{N}]/u.test(text);

/** The sentences of some prose. One without words, such as a marker on its own, is among them. */
export function sentencePartsOf(markdown: string): Written[] {
  const inline = inlineOf(markdown);
  let start = 0;
  const sentences = sentencesOf(inline.text).map((sentence) => partOf(inline, start, (start += sentence.length)));
  return sentences.length > 0 ? sentences : [partOf(inline)];
}

export function headingPartOf(markdown: string, heading: number): Written {
  const { text, markers } = partOf(inlineOf(markdown));
  return { text, markers, opens: "paragraph", heading };
}

export function rowPartOf(line: string, header: boolean): Written {
  const pieces = line.trim().split(/(?<!\\)\|/);
  // The bars at a row's ends are optional.
  const cells = pieces.slice(pieces[0] ? 0 : 1, pieces.at(-1) ? undefined : -1).map((cell) => partOf(inlineOf(cell)));
  let next = 0;
  const emphasis = cells.flatMap(({ text, emphasis = [] }) => {
    const offset = next;
    next += text.length + CELL_GAP.length;
    return emphasis.map(([start, end]): [number, number] => [offset + start, offset + end]);
  });
  const texts = cells.map(({ text }) => text);
  return {
    text: texts.join(CELL_GAP),
    markers: [...new Set(cells.flatMap(({ markers }) => markers))],
    opens: "paragraph",
    row: { cells: texts, ...(header && { header }) },
    ...(emphasis.length > 0 && { emphasis }),
  };
}

/** A stretch of a line. A marker belongs to the text before it, unless it opens the line. */
function partOf(inline: Inline, start = 0, end = inline.text.length): Written {
  const text = inline.text.slice(start, end).trimEnd();
  const markers = inline.markers.filter(({ at }) => (at > start || start === 0) && at <= end);
  const emphasis = inline.bold
    .map(([from, to]): [number, number] => [Math.max(from - start, 0), Math.min(to - start, text.length)])
    .filter(([from, to]) => from < to);
  return { text, markers: [...new Set(markers.map(({ source }) => source))], ...(emphasis.length > 0 && { emphasis }) };
}
