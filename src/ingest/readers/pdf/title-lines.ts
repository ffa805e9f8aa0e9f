import type { Hyphens } from "./hyphens.js";
import { isCentred } from "./lines.js";
import { textOfParagraph, type Paragraph } from "./paragraphs.js";
import { LEADS_ON } from "./tables/body.js";
import { namesOwner } from "./tables/masthead.js";
import { LARGER, roundSize } from "./typography.js";

/** A title stands among a page's first paragraphs. */
const OPENING = 6;
const MAX_LINES = 3;
/** In type sizes, from baseline to baseline: for any two lines of a title, and for those that evidently belong together. */
const [MAX_STEP, MAX_LOOSE_STEP] = [1.7, 2.4];

function goesOn(title: Paragraph, next: Paragraph): boolean {
  const [{ last }, { first }] = [title, next];
  const isAlike = roundSize(first.size) === roundSize(last.size) && first.bold === last.bold && !first.entry;
  const isOneColumn = title.cells.length === 1 && next.cells.length === 1 && !first.lattice && !last.lattice;
  if (!isAlike || !isOneColumn || title.lines.length + next.lines.length > MAX_LINES) return false;
  if ([title, next].some((one) => namesOwner(textOfParagraph(one))) || ".!?".includes(last.text.slice(-1)))
    return false;
  const shareMiddle = Math.abs(first.left + first.right - last.left - last.right) < first.size;
  const shareEdge = Math.min(Math.abs(first.left - last.left), Math.abs(first.right - last.right)) < first.size / 2;
  const belong = (shareMiddle && !shareEdge) || LEADS_ON.test(last.text) || last.text.endsWith(":");
  const step = (first.y - last.y) / first.size;
  return (shareMiddle || shareEdge) && step > 0 && step < (belong ? MAX_LOOSE_STEP : MAX_STEP);
}

/** Makes one paragraph of a first page's title, whose lines are short and often further apart than a paragraph's. */
export function withTitleWhole(paragraphs: Paragraph[], bodySize: number, hyphens: Hyphens): Paragraph[] {
  const sizes = paragraphs.slice(0, OPENING).map(({ first }) => roundSize(first.size));
  const at = sizes.indexOf(Math.max(...sizes));
  const [title, next] = [paragraphs[at], paragraphs[at + 1]];
  if (!title || !next || !goesOn(title, next)) return paragraphs;
  const { first } = title;
  if (first.size < bodySize * LARGER && !(at === 0 && first.bold && isCentred(first))) return paragraphs;
  const cell = { ...first, text: hyphens.join(textOfParagraph(title), textOfParagraph(next)) };
  const whole = { ...title, last: next.last, lines: [...title.lines, ...next.lines], cells: [cell] };
  return withTitleWhole(paragraphs.toSpliced(at, 2, whole), bodySize, hyphens);
}
