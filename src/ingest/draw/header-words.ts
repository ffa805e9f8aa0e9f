import { lettersOf, type PageWord } from "./page-letters.js";

/** A line with less of its letters in the header is the text above the table. */
const MIN_SHARE = 0.6;
/** In type sizes. No header has a gap of this height in it, or under it. */
const MAX_GAP = 5;

/**
 * The words of a table's header. A reader joins the tiers of each column ("Year ended June 30, 2023"), so its cells
 * are not on the page as they are written. The header is the lines above the body that are made of its words.
 */
export function headerWords<Word extends PageWord>(
  words: readonly Word[],
  header: string,
  body: readonly Word[],
): Word[] {
  const [top] = body.toSorted((a, b) => a.y - b.y);
  if (!top) return [];
  const [left, right] = [Math.min(...body.map((word) => word.left)), Math.max(...body.map((word) => word.right))];
  const lines = new Map<number, Word[]>();
  for (const word of words.filter(({ y }) => y < top.y - top.size / 2))
    lines.set(word.line, [...(lines.get(word.line) ?? []), word]);
  const upwards = [...lines.values()]
    .filter((line) => line.some((word) => word.right > left && word.left < right))
    .sort(([a], [b]) => (b?.y ?? 0) - (a?.y ?? 0));

  const lettersIn = (some: readonly Word[]) => lettersOf(some.map(({ text }) => text).join(""));
  const wanted = lettersOf(header);
  let missing = header.split(" ").map(lettersOf);
  const found: Word[] = [];
  let below = top.y;
  for (const line of upwards) {
    const { y = 0 } = line[0] ?? {};
    const own = line.filter(({ text }) => wanted.includes(lettersOf(text)));
    const letters = lettersIn(own);
    if (missing.length === 0 || below - y > top.size * MAX_GAP) break;
    if (letters.length < lettersIn(line).length * MIN_SHARE) {
      // A line of units may stand between the header and the body.
      if (found.length > 0) break;
    } else if (letters) {
      found.unshift(...own);
      missing = missing.filter((part) => !letters.includes(part));
      below = y;
    }
  }
  return missing.join("").length <= wanted.length * (1 - MIN_SHARE) ? found : [];
}
